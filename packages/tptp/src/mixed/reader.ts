/**
 * Gives TXF and THF their meaning: resolves names, checks types, and builds expressions.
 *
 * The definitions of one `$let` hold in its body alone, so their values see only the symbols outside it. In TXF, a symbol
 * that is not declared has TPTP's default type: it is a predicate where a formula must stand, and else a function.
 */
import type { Expression, Expressions, Macro } from "@splitlab/expressions/internal";
import {
  BOOLEAN,
  type DeclaredSort,
  INDIVIDUAL,
  quoteName,
  type Signature,
  type SymbolId,
  type SymbolType,
} from "@splitlab/logic/internal";
import type { Lexer } from "../lexer.js";
import { printSort, printType } from "../print-types.js";
import { abridged, type ReadError } from "../read-error.js";
import type { Typing } from "../typing.js";
import type { Application, Let, LocalDefinition, Operation, Quantified, Span, Syntax } from "./syntax.js";

interface Local {
  readonly type: SymbolType;
  readonly macro: Macro;
}

/** What each name means at one place. */
class Scope<Meaning> {
  private readonly meanings: Map<string, Meaning[]> = new Map();

  get(name: string): Meaning | undefined {
    return this.meanings.get(name)?.at(-1);
  }

  bind(name: string, meaning: Meaning): Meaning {
    if (!this.meanings.has(name)) this.meanings.set(name, []);
    this.meanings.get(name)?.push(meaning);
    return meaning;
  }

  unbind(name: string): void {
    this.meanings.get(name)?.pop();
  }
}

const counted = (count: number): string => `${count} argument${count === 1 ? "" : "s"}`;

/** Reads one statement. */
export class MixedReader {
  /** The distinct objects that it has. */
  readonly objects: Set<SymbolId> = new Set();
  private readonly variables: Scope<Expression> = new Scope();
  private readonly locals: Scope<Local> = new Scope();
  /** The names whose definitions are being read. */
  private readonly pending: Scope<true> = new Scope();

  /** With `curried`, it reads THF. */
  constructor(
    private readonly lexer: Lexer,
    private readonly signature: Signature,
    private readonly typing: Typing,
    private readonly build: Expressions,
    private readonly curried: boolean,
  ) {}

  formula(syntax: Syntax): Expression {
    return this.ofSort(syntax, BOOLEAN, "a formula must have the type");
  }

  private ofSort(syntax: Syntax, sort: DeclaredSort, need: string, why: string = ""): Expression {
    const found: Expression = this.read(syntax, sort);
    if (found.sort === sort) return found;
    const [has, wanted] = [found.sort, sort].map((each: DeclaredSort): string =>
      abridged(printSort(this.signature.sorting, each)),
    );
    throw this.typeError(syntax, `has the sort ${has}, but ${need} ${wanted}${why}`);
  }

  /** `likely` decides only whether a symbol that is not declared is a predicate. */
  private read(syntax: Syntax, likely: DeclaredSort): Expression {
    switch (syntax.kind) {
      case "variable":
        return this.variables.get(syntax.name) ?? this.refuseFree(syntax.name, syntax);
      case "object": {
        const object: SymbolId = this.typing.objectNamed(syntax.name);
        this.objects.add(object);
        return this.build.apply(object);
      }
      case "word":
        return this.application(syntax, likely);
      case "defined":
        return this.defined(syntax, likely);
      case "operator":
        return this.operation(syntax);
      case "let":
        return this.withLocals(syntax, likely);
      default:
        return this.quantified(syntax);
    }
  }

  private refuseFree(name: string, { start }: Span): never {
    const advice = "quantify it, with brackets round all that the quantifier covers";
    throw this.lexer.error("InputError", `the variable ${abridged(name)} is free; ${advice}`, start);
  }

  private application(syntax: Application, likely: DeclaredSort): Expression {
    const { name } = syntax;
    const local: Local | undefined = this.locals.get(name);
    const declared: SymbolId | undefined = this.typing.symbolNamed(name);
    const symbol: SymbolId | undefined = local ? undefined : (declared ?? this.undeclared(syntax, likely));
    const type: SymbolType = local?.type ?? this.typing.typeOf(symbol as SymbolId);
    const shown: string = abridged(quoteName(name));
    if (syntax.args.length !== type.args.length)
      throw this.miscounted(
        syntax,
        type.args.length,
        `${shown} has the type ${printType(this.signature.sorting, type)}`,
      );
    const why: string =
      local === undefined && declared === undefined ? `, since ${shown} is not declared` : "";
    const args: Expression[] = [];
    for (const [i, arg] of syntax.args.entries())
      args.push(this.ofSort(arg, type.args[i], `argument ${i + 1} of ${shown} must have the sort`, why));
    return local ? this.build.call(local.macro, args) : this.build.apply(symbol as SymbolId, args);
  }

  private undeclared({ name, args, start }: Application, likely: DeclaredSort): SymbolId {
    const { lexer, signature } = this;
    const shown: string = abridged(quoteName(name));
    if (this.pending.get(name) && signature.named(name).length === 0) {
      const cause = `the definitions of a $let hold only in its body, and no ${shown} is declared outside it`;
      throw lexer.error("InputError", cause, start);
    }
    if (this.curried)
      throw lexer.error("InputError", `${shown} is not declared; in thf, give it a type before this`, start);
    const symbol: SymbolId = signature.intern(
      name,
      args.length,
      likely === BOOLEAN ? "predicate" : "function",
    );
    const fault: string | undefined = this.typing.useWithOneKind(symbol, true);
    if (fault !== undefined) throw lexer.error("Inappropriate", fault, start);
    return symbol;
  }

  private defined(syntax: Application, likely: DeclaredSort): Expression {
    const { name, args } = syntax;
    if (name === "$distinct") {
      if (args.length === 0) throw this.miscounted(syntax, 1, "it needs the terms to keep apart");
      return this.build.distinct(this.alike(args, INDIVIDUAL));
    }
    const count: number = name === "$ite" ? 3 : 0;
    if (args.length !== count) throw this.miscounted(syntax, count, `${name} takes ${count}`);
    if (name !== "$ite") return this.build.truth(name === "$true");
    const condition: Expression = this.formula(args[0]);
    const [then, otherwise] = this.alike(args.slice(1), likely, "the other case is");
    return this.build.ite(condition, then, otherwise);
  }

  private operation(syntax: Operation): Expression {
    const { build } = this;
    const { name, args } = syntax;
    const count: number = name === "~" ? 1 : 2;
    if (syntax.prefix && args.length !== count)
      throw this.miscounted(syntax, count, `${name} takes ${count}`);
    if (name === "=" || name === "!=") {
      const [left, right] = this.alike(args, INDIVIDUAL);
      return name === "=" ? build.equal(left, right) : build.not(build.equal(left, right));
    }
    const parts: Expression[] = [];
    for (const arg of args) parts.push(this.formula(arg));
    if (name === "&" || name === "|") return build.junction(name === "&" ? "and" : "or", parts);
    return name === "~" ? build.not(parts[0]) : build.binary(name, parts[0], parts[1]);
  }

  /** Expressions that must all have the sort of the first. */
  private alike(
    all: readonly Syntax[],
    likely: DeclaredSort,
    how: string = "it is compared with",
  ): Expression[] {
    const found: Expression[] = [this.read(all[0], likely)];
    const need = `${how} ${this.lexer.excerpt(all[0].start, Math.min(all[0].end, all[0].start + 100))}, which has the sort`;
    for (const other of all.slice(1)) found.push(this.ofSort(other, found[0].sort, need));
    return found;
  }

  private quantified({ kind, variables, body }: Quantified): Expression {
    // A name that is listed twice is one variable, as in fof.
    const sorts: Map<string, DeclaredSort> = new Map();
    for (const { name, sort } of variables) sorts.set(name, sort);
    const bound: Expression[] = [];
    for (const [name, sort] of sorts) bound.push(this.variables.bind(name, this.build.variable(sort)));
    const inner: Expression = this.formula(body);
    for (const name of sorts.keys()) this.variables.unbind(name);
    return this.build.quantified(kind, bound, inner);
  }

  private withLocals({ definitions, body }: Let, likely: DeclaredSort): Expression {
    const locals: Local[] = [];
    for (const { name } of definitions) this.pending.bind(name, true);
    for (const definition of definitions) locals.push(this.local(definition));
    for (const [i, { name }] of definitions.entries()) {
      this.pending.unbind(name);
      this.locals.bind(name, locals[i]);
    }
    const inner: Expression = this.read(body, likely);
    for (const { name } of definitions) this.locals.unbind(name);
    return inner;
  }

  private local({ name, type, parameters, value }: LocalDefinition): Local {
    const bound = parameters.map(
      (parameter: string, i: number): Expression =>
        this.variables.bind(parameter, this.build.variable(type.args[i])),
    );
    const body: Expression = this.ofSort(
      value,
      type.result,
      `the value of ${abridged(quoteName(name))} must have the sort`,
    );
    for (const parameter of parameters) this.variables.unbind(parameter);
    return { type, macro: this.build.macro(bound, body) };
  }

  /** In THF too few arguments are no fault, but make a function. */
  private miscounted(syntax: Application | Operation, wanted: number, because: string): ReadError {
    const given: number = syntax.args.length;
    if (!this.curried || given > wanted)
      return this.typeError(syntax, `has ${counted(given)}, but ${because}`);
    const written: string = this.lexer.excerpt(syntax.start, syntax.end);
    const cause = `${written} lacks ${counted(wanted - given)}, and a function as a value is higher order, which is not supported`;
    return this.lexer.error("Inappropriate", cause, syntax.start);
  }

  private typeError({ start, end }: Span, fault: string): ReadError {
    return this.lexer.error("InputError", `type error: ${this.lexer.excerpt(start, end)} ${fault}`, start);
  }
}
