/** The variables of one file: which of them are bound at the place that is being read, and with what sort. */
import {
  type DeclaredSort,
  INDIVIDUAL,
  placeholderIndex,
  type Term,
  variable,
} from "@splitlab/logic/internal";
import { TypeParser } from "./declarations.js";
import type { Lexer } from "./lexer.js";
import { abridged } from "./read-error.js";
import type { Typing } from "./typing.js";

export class Scopes {
  /** For each variable index, the sort that the innermost quantifier around this place gives it, if one does. */
  readonly bound: (DeclaredSort | undefined)[] = [];
  /** For each variable index, where the scope of its last quantifier began and ended. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** For each variable index, where the last list of variables that has it began. */
  private readonly lastLists: number[] = [];
  /** What `bound` was before each quantified variable around this place. */
  private readonly hidden: (DeclaredSort | undefined)[] = [];
  private readonly listed: Term[] = [];
  private readonly types: TypeParser;
  private mustBind: boolean = false;
  private formulaStart: number = 0;

  /** `indexes` numbers the variable names. */
  constructor(
    private readonly lexer: Lexer,
    private readonly indexes: Map<string, number>,
    typing: Typing,
  ) {
    this.types = new TypeParser(lexer, typing);
  }

  /** A formula starts here. If it is `closed`, a free variable is an error. */
  begin(closed: boolean): void {
    // The formula before may have been given up within a quantifier.
    if (this.hidden.length > 0) this.bound.length = this.hidden.length = 0;
    this.mustBind = closed;
    this.formulaStart = this.lexer.start;
  }

  /** Reads `[X, Y: sort] :`, and gives each variable once. */
  bind(typed: boolean): Term[] {
    const { lexer, bound } = this;
    if (typed && (lexer.is(">") || lexer.is("*")))
      throw lexer.error("Inappropriate", "polymorphism is not supported");
    lexer.expect("[", "'[' and the quantifier's variables (negation is written ~)");
    const list = lexer.start;
    let count = 0;
    do {
      if (!lexer.is("variable")) throw lexer.unexpected("a variable, which starts with a capital letter");
      const index = this.indexOf(lexer.take());
      if (lexer.is(":") && !typed) {
        throw lexer.unexpected("',' or ']' (variables have no types in fof; use tff)");
      }
      if (this.lastLists[index] !== list) {
        this.lastLists[index] = list;
        this.listed[count++] = variable(index);
        this.hidden.push(bound[index]);
      }
      bound[index] = lexer.accept(":") ? this.types.sort() : INDIVIDUAL;
    } while (lexer.accept(","));
    lexer.expect("]", "',' or ']'");
    lexer.expect(":", "':' after the quantifier's variables");
    return this.listed.slice(0, count);
  }

  unbind(variables: readonly Term[], scopeStart: number): void {
    for (let i = variables.length - 1; i >= 0; i--) {
      const index = placeholderIndex(variables[i]);
      this.bound[index] = this.hidden.pop();
      this.starts[index] = scopeStart;
      this.ends[index] = this.lexer.previousEnd;
    }
  }

  occurrence(name: string, start: number): Term {
    const index: number = this.indexOf(name);
    if (this.mustBind && this.bound[index] === undefined) {
      const scope = this.starts[index] >= this.formulaStart;
      const advice = scope
        ? `its quantifier covers only ${this.lexer.excerpt(this.starts[index], this.ends[index])}, so put brackets round all that it should cover`
        : "quantify it, with brackets round all that the quantifier covers";
      throw this.lexer.error("InputError", `the variable ${abridged(name)} is free; ${advice}`, start);
    }
    return variable(index);
  }

  /** No variable that can be written has this one's name. */
  unwritten(): Term {
    return variable(this.indexOf("$distinct"));
  }

  private indexOf(name: string): number {
    let index: number | undefined = this.indexes.get(name);
    if (index === undefined) {
      index = this.indexes.size;
      this.indexes.set(name, index);
    }
    return index;
  }
}
