/**
 * From written terms to well-sorted expressions. A name means the innermost binder of it, or else the function of that
 * name. It is looked up where it is written, and each binder makes new variables, so nothing is ever captured.
 */
import { type Expression, Expressions } from "@splitlab/expressions/internal";
import { BOOLEAN, type DeclaredSort, type Signature } from "@splitlab/logic/internal";
import type { ReadError } from "@splitlab/tptp";
import { type Applicable, CORE } from "./core.js";
import { Scope } from "./scope.js";
import { type Sorts, wrongCount } from "./sorts.js";
import type { List, Source, Syntax } from "./source.js";
import { needs, theoryOf } from "./theories.js";

/** A function of the script. */
export interface Entry extends Applicable {
  /** Set if `:named` made it. */
  readonly labelled?: Expression;
}

const LITERALS: Readonly<Record<string, string>> = {
  number: "arithmetic",
  bits: "bit-vectors",
  string: "strings",
};

/** The reserved word that a list starts with, if any. */
function formOf(syntax: Syntax): string | undefined {
  const head: Syntax | undefined = syntax.kind === "list" ? syntax.items[0] : undefined;
  return head?.kind === "reserved" ? head.text : undefined;
}

const constant = (value: Expression): Applicable => ({
  arity: 0,
  sortAt: (): DeclaredSort => value.sort,
  apply: (): Expression => value,
});

export class Terms {
  readonly make: Expressions;
  readonly scope: Scope<Entry>;
  /** For each name, what its binders bind it to, the innermost last. */
  private readonly bound: Map<string, Expression[]> = new Map();
  /** The variables of the binders around the term that is being read, the oldest first. */
  private readonly open: Set<Expression> = new Set();

  constructor(
    private readonly source: Source,
    private readonly sorts: Sorts,
    signature: Signature,
  ) {
    this.make = new Expressions(signature);
    this.scope = new Scope(source, (name: string): boolean => CORE.has(name));
  }

  read(syntax: Syntax): Expression {
    if (syntax.kind !== "list") return this.application(syntax, syntax, []);
    const form: string | undefined = formOf(syntax);
    if (form === "let") return this.lets(syntax);
    if (form === "forall" || form === "exists") return this.quantified(form, syntax);
    if (form === "!") return this.annotated(syntax);
    if (form === "as" || form === "_") return this.application(syntax, syntax, []);
    const [head, ...args] = this.source.items(syntax, "a function with its arguments", 2, Infinity);
    return this.application(syntax, head, args);
  }

  /** `role` says what must have the sort. */
  readAs(sort: DeclaredSort, syntax: Syntax, role: string): Expression {
    const value: Expression = this.read(syntax);
    if (value.sort !== sort) throw this.mismatch(syntax, value.sort, role, sort);
    return value;
  }

  /** The variables of a list such as `((x U) (y V))`, and what `read` gives while they are bound. */
  under(list: Syntax, read: () => Expression): [variables: Expression[], body: Expression] {
    const pairs = this.pairs(list, "(VARIABLE SORT)");
    const names: string[] = this.scope.boundNames(pairs.map(([name]: readonly Syntax[]): Syntax => name));
    const variables = pairs.map(
      ([, sort]: readonly Syntax[]): Expression => this.make.variable(this.sorts.read(sort)),
    );
    this.bind(names, variables);
    for (const variable of variables) this.open.add(variable);
    try {
      return [variables, read()];
    } finally {
      for (const variable of variables) this.open.delete(variable);
      this.unbind(names);
    }
  }

  pairs(list: Syntax, form: string): (readonly Syntax[])[] {
    const { source } = this;
    return source
      .items(list, `a list of ${form}`)
      .map((pair: Syntax): readonly Syntax[] => source.items(pair, form, 2));
  }

  /** The name that `:named` gives to the whole of a term. */
  labelOf(syntax: Syntax): string | undefined {
    if (syntax.kind !== "list" || formOf(syntax) !== "!") return undefined;
    const [label] = this.labels(syntax);
    return label === undefined ? this.labelOf(syntax.items[1]) : this.source.symbol(label);
  }

  /** The values of one `let` are all read before any is bound. A loop, since tools nest thousands. */
  private lets(outermost: List): Expression {
    const levels: string[][] = [];
    let syntax: Syntax = outermost;
    try {
      while (formOf(syntax) === "let") {
        const parts: readonly Syntax[] = this.source.items(syntax, "(let ((NAME TERM) ...) TERM)", 3);
        const pairs = this.pairs(parts[1], "(NAME TERM)");
        const names = this.scope.boundNames(pairs.map(([name]: readonly Syntax[]): Syntax => name));
        this.bind(
          names,
          pairs.map(([, value]: readonly Syntax[]): Expression => this.read(value)),
        );
        levels.push(names);
        syntax = parts[2];
      }
      return this.read(syntax);
    } finally {
      for (const names of levels) this.unbind(names);
    }
  }

  private quantified(kind: "forall" | "exists", syntax: List): Expression {
    const [, list, body] = this.source.items(syntax, `(${kind} ((VARIABLE SORT) ...) TERM)`, 3);
    const read = (): Expression => this.readAs(BOOLEAN, body, `the body of ${kind}`);
    return this.make.quantified(kind, ...this.under(list, read));
  }

  /** No attribute changes the meaning of its term. `:named` defines a constant. */
  private annotated(syntax: List): Expression {
    const labels: Syntax[] = this.labels(syntax);
    const value: Expression = this.read(syntax.items[1]);
    for (const label of labels) {
      if (!this.isClosed(value))
        throw this.source.error("InputError", "a term with a free variable cannot be :named", label);
      this.scope.add(label, { ...constant(value), labelled: value });
    }
    return value;
  }

  private labels(syntax: List): Syntax[] {
    const { source } = this;
    const items: readonly Syntax[] = source.items(syntax, "(! TERM :ATTRIBUTE ...)", 3, Infinity);
    const labels: Syntax[] = [];
    for (let at = 2; at < items.length; at++) {
      const key: Syntax = items[at];
      if (key.kind !== "keyword") throw source.unexpected("an attribute such as :named", key);
      const hasValue: boolean = at + 1 < items.length && items[at + 1].kind !== "keyword";
      if (hasValue) at++;
      if (key.text !== ":named") continue;
      if (!hasValue) throw source.error("SyntaxError", "a symbol must follow :named", key);
      labels.push(items[at]);
    }
    return labels;
  }

  private isClosed(value: Expression): boolean {
    const [oldest] = this.open;
    const parts: Set<Expression> = new Set(oldest === undefined ? [] : [value]);
    for (const part of parts) {
      if (this.open.has(part)) return false;
      // What is older than the variables cannot hold them.
      for (const arg of part.args) if (arg.id >= oldest.id) parts.add(arg);
    }
    return true;
  }

  private application(whole: Syntax, head: Syntax, written: readonly Syntax[]): Expression {
    const { source } = this;
    const qualified = formOf(head) === "as" ? source.items(head, "(as SYMBOL SORT)", 3) : undefined;
    const sort: DeclaredSort | undefined = qualified && this.sorts.read(qualified[2]);
    const name: Syntax = qualified?.[1] ?? head;
    const meaning: Applicable = this.meaningOf(name);
    const { arity, orMore } = meaning;
    if (orMore ? written.length < arity : written.length !== arity) {
      const takes: string | number = orMore ? `${arity} or more` : arity;
      throw source.error("InputError", wrongCount(source.excerpt(name), takes, written.length), whole);
    }
    const args: Expression[] = [];
    for (const arg of written) args.push(this.read(arg));
    for (let place = 0; place < args.length; place++) {
      const wanted: DeclaredSort = meaning.sortAt(place, args);
      if (args[place].sort === wanted) continue;
      const role = `argument ${place + 1} of ${source.excerpt(name)}`;
      throw this.mismatch(written[place], args[place].sort, role, wanted);
    }
    const value: Expression = meaning.apply(this.make, args);
    if (sort !== undefined && value.sort !== sort) throw this.mismatch(whole, value.sort, "by 'as' it", sort);
    return value;
  }

  private meaningOf(name: Syntax): Applicable {
    if (name.kind === "symbol") {
      const value: Expression | undefined = this.bound.get(name.text)?.at(-1);
      const meaning = value ? constant(value) : (this.scope.get(name.text) ?? CORE.get(name.text));
      if (meaning !== undefined) return meaning;
    }
    const { source } = this;
    const shown: string = source.excerpt(name);
    const theory: string | undefined = this.theoryOf(name);
    if (theory !== undefined) throw source.error("Inappropriate", needs(shown, theory), name);
    if (name.kind !== "symbol") throw source.unexpected("a term", name);
    throw source.error("InputError", `${shown} is not declared`, name);
  }

  private theoryOf(name: Syntax): string | undefined {
    if (name.kind !== "list") return LITERALS[name.kind] ?? theoryOf("function", name.text);
    if (formOf(name) !== "_") return undefined;
    const [, indexed] = this.source.items(name, "(_ SYMBOL INDEX ...)", 3, Infinity);
    return theoryOf("function", this.source.symbol(indexed)) ?? "a theory";
  }

  private mismatch(syntax: Syntax, has: DeclaredSort, role: string, wanted: DeclaredSort): ReadError {
    const { source, sorts } = this;
    const found = `${source.excerpt(syntax)} has the sort ${sorts.shown(has)}`;
    const cause = `type error: ${found}, but ${role} must have the sort ${sorts.shown(wanted)}`;
    return source.error("InputError", cause, syntax);
  }

  private bind(names: readonly string[], values: readonly Expression[]): void {
    for (const [i, name] of names.entries()) {
      if (!this.bound.get(name)?.push(values[i])) this.bound.set(name, [values[i]]);
    }
  }

  private unbind(names: readonly string[]): void {
    for (const name of names) this.bound.get(name)?.pop();
  }
}
