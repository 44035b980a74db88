/** A finite model, or one over all terms and infinitely many new constants, and evaluation in it. */
import { EQUALITY, type Literal, type SymbolId, type Term, type TermBank } from "@splitlab/logic/internal";
import { Context } from "./context.js";
import { isQuantifier, type Normal } from "./formulas.js";
import type { Bindings } from "./terms.js";

type Code<T> = () => T;

/** A quantifier that may take more steps than this to enumerate is tested against the context instead. */
const ENUMERATION_LIMIT = 1e5;
const TABLE_LIMIT = 1 << 24;

const product = (ranges: readonly number[]): number => ranges.reduce((all, range) => all * range, 1);

function offset(args: readonly Code<number>[], ranges: readonly number[]): number {
  return args.reduce((at, arg, i) => at * ranges[i] + Math.min(arg(), ranges[i] - 1), 0);
}

/** `compute`, run once for each value of `args`. */
function remembered(args: Code<number>[], ranges: readonly number[], compute: Code<boolean>): Code<boolean> {
  if (product(ranges) > TABLE_LIMIT) return compute;
  const table: Int8Array | number[] = args.length > 0 ? new Int8Array(product(ranges)) : [];
  return () => {
    const at: number = offset(args, ranges);
    table[at] ||= compute() ? 1 : -1;
    return table[at] > 0;
  };
}

export class Structure {
  readonly finite: boolean;
  readonly context: Context;
  /** An argument that is not below its range is read as the last element that is. */
  readonly ranges = new Map<SymbolId, readonly number[]>();
  /** Functions that give their first argument. In an infinite model, any other builds a new term. */
  readonly projections = new Set<SymbolId>();
  private readonly tables: Map<number, number>[] = [];

  /** `domain` lists the distinct objects that are the elements, and is empty if the model is infinite. */
  constructor(
    private readonly bank: TermBank,
    readonly domain: readonly Term[],
  ) {
    this.finite = domain.length > 0;
    this.context = new Context(bank, (atom) => (this.finite ? this.denote(atom) : atom));
    for (const [i, element] of domain.entries()) this.tables[bank.symbol(element)] = new Map([[0, i]]);
    if (this.finite) this.context.add(bank.make(EQUALITY, [-1, -1]), []);
  }

  readonly isElement = (t: Term): boolean => t > 0 && this.domain[this.compile(t)()] === t;

  /** The predicate or function, applied to elements, to which a literal gives a value. */
  readonly cellOf = (literal: Literal): Term | undefined => {
    const [cell, value] =
      this.bank.symbol(literal >> 1) === EQUALITY ? this.bank.args(literal >> 1) : [literal >> 1];
    if (value !== undefined && (literal & 1 || cell < 0 || !this.isElement(value))) return undefined;
    return !this.isElement(cell) && this.bank.args(cell).every(this.isElement) ? cell : undefined;
  };

  /** Sets the value of a function at some elements. Any other value is the first element. */
  define(cell: Term, element: Term): void {
    const at: number = offset(this.compileArguments(cell), this.rangesOf(cell));
    this.tables[this.bank.symbol(cell)] ??= new Map();
    this.tables[this.bank.symbol(cell)].set(at, this.compile(element)());
  }

  project(term: Term): Term {
    if (term < 0 || this.projections.size === 0) return term;
    const args: Term[] = this.bank.args(term).map((arg) => this.project(arg));
    return this.projections.has(this.bank.symbol(term))
      ? args[0]
      : this.bank.make(this.bank.symbol(term), args);
  }

  /** The value of a closed formula, or undefined if the model is infinite and quantifiers alternate. */
  holds(formula: Normal): boolean | undefined {
    const { bank, context, domain, finite } = this;
    /** The element that each variable stands for, and the ranges of the places that it occurs in. */
    const [values, places]: [number[], Set<number>[]] = [[], []];
    const reach = (x: Term): number => Math.max(...places[~x]);
    const note = (term: Term): void => {
      for (const [i, arg] of bank.isGround(term) ? [] : bank.args(term).entries()) {
        if (arg < 0) places[~arg] = (places[~arg] ?? new Set()).add(this.rangesOf(term)[i]);
        else note(arg);
      }
    };
    const survey = (f: Normal): void => (f.kind === "literal" ? note(f.value >> 1) : f.parts.forEach(survey));
    /** The steps that enumeration may take, or NaN if the context's test does not apply. Fills `bound`. */
    const cost = (node: Normal, kind: string, bound: Bindings): number => {
      if (isQuantifier(node) && node.kind !== kind) return Number.NaN;
      if (isQuantifier(node)) bound.set(node.value, node.value);
      const flat = (t: Term): boolean => (t < 0 ? !bound.has(t) || places[~t].size === 1 : bank.isGround(t));
      if (node.kind === "literal" && finite && !bank.args(node.value >> 1).every(flat)) return Number.NaN;
      const own: number = product(node.free.filter((x) => bound.has(x)).map(reach)) || 1;
      const inner: string = node.kind === "iff" ? "none" : kind;
      return node.parts.reduce((most, part) => most && Math.max(most, cost(part, inner, bound)), own);
    };
    let decidable = true;
    const compile = (node: Normal): Code<boolean> => {
      if (node.kind === "literal") {
        const [atom, sign] = [node.value >> 1, node.value % 2 === 0];
        if (!finite) return () => context.read(atom).value === sign;
        const args: Code<number>[] = this.compileArguments(atom, values);
        if (bank.symbol(atom) === EQUALITY) return () => (args[0]() === args[1]()) === sign;
        const look: Code<boolean> = () => context.read(this.denote(atom, values)).value === sign;
        return node.free.length === 0 ? look : remembered(args, this.rangesOf(atom), look);
      }
      if (!isQuantifier(node)) {
        const parts: Code<boolean>[] = node.parts
          .toSorted((a, b) => a.parts.length - b.parts.length)
          .map(compile);
        if (node.kind === "iff") return () => parts[0]() === parts[1]();
        return node.kind === "and" ? () => parts.every((part) => part()) : () => parts.some((part) => part());
      }
      const [wanted, bound, slot] = [node.kind === "forall", new Map<Term, Term>(), ~node.value];
      const steps: number = cost(node, node.kind, bound);
      const elements = finite ? (x: Term): Term[] => domain.slice(0, reach(x)) : undefined;
      let compute: Code<boolean> = () => {
        for (const x of node.free) bound.set(x, domain[values[~x]]);
        return context.always(node, wanted, bound, elements) === wanted;
      };
      if (!finite) decidable &&= !Number.isNaN(steps);
      else if (!(steps > ENUMERATION_LIMIT)) {
        const [body, count] = [compile(node.parts[0]), reach(node.value)];
        compute = () => {
          for (values[slot] = 0; values[slot] < count; values[slot]++) if (body() !== wanted) return !wanted;
          return wanted;
        };
      }
      const args: Code<number>[] = node.free.map((x) => this.compile(x, values));
      return remembered(args, node.free.map(reach), compute);
    };
    survey(formula);
    const code: Code<boolean> = compile(formula);
    return decidable ? code() : undefined;
  }

  private rangesOf(term: Term): readonly number[] {
    return this.ranges.get(this.bank.symbol(term)) ?? Array(this.bank.arity(term)).fill(this.domain.length);
  }

  private compileArguments(term: Term, values?: readonly number[]): Code<number>[] {
    return this.bank.args(term).map((arg) => this.compile(arg, values));
  }

  private compile(term: Term, values: readonly number[] = []): Code<number> {
    if (term < 0) return () => values[~term];
    const [args, ranges] = [this.compileArguments(term, values), this.rangesOf(term)];
    return () => this.tables[this.bank.symbol(term)]?.get(offset(args, ranges)) ?? 0;
  }

  /** The atom with elements within its ranges for arguments. Without `values`, variables stay. */
  private denote(atom: Term, values?: readonly number[]): Term {
    const ranges: readonly number[] = this.rangesOf(atom);
    const element = (arg: Term, i: number): Term =>
      arg < 0 && !values ? arg : this.domain[Math.min(this.compile(arg, values)(), ranges[i] - 1)];
    return this.bank.make(this.bank.symbol(atom), this.bank.args(atom).map(element));
  }
}
