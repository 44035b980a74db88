/** Evaluates formulas in a finite model, or in a model over all terms and infinitely many new constants. */
import { EQUALITY, type SymbolId, type Term, type TermBank } from "@splitlab/logic/internal";
import { Context } from "./context.js";
import { isQuantifier, type Normal } from "./formulas.js";
import type { Bindings } from "./terms.js";
import { Unchecked } from "./verdict.js";

type Code<T> = () => T;

/** A quantifier whose enumeration may take more steps than this is tested against the context instead. */
const ENUMERATION_LIMIT = 1e5;
const TABLE_LIMIT = 1 << 24;

const product = (ranges: readonly number[]): number => ranges.reduce((all, range) => all * range, 1);

function cellOf(args: readonly Code<number>[], ranges: readonly number[]): number {
  let cell = 0;
  for (let i = 0; i < args.length; i++) cell = cell * ranges[i] + Math.min(args[i](), ranges[i] - 1);
  return cell;
}

/** `compute`, run once for each value of `args`. */
function remembered(args: Code<number>[], ranges: readonly number[], compute: Code<boolean>): Code<boolean> {
  if (product(ranges) > TABLE_LIMIT) return compute;
  const table: Int8Array | number[] = args.length > 0 ? new Int8Array(product(ranges)) : [];
  return () => {
    const cell: number = cellOf(args, ranges);
    table[cell] ||= compute() ? 1 : -1;
    return table[cell] > 0;
  };
}

export class Structure {
  readonly context: Context;
  /** An argument that is not below its range is read as the last element that is. */
  readonly ranges = new Map<SymbolId, readonly number[]>();
  private readonly tables = new Map<SymbolId, Map<number, number>>();

  /** `domain` lists the distinct objects that are the elements, and is empty if the model is infinite. */
  constructor(
    private readonly bank: TermBank,
    readonly domain: readonly Term[],
  ) {
    this.context = new Context(bank, domain.length > 0 ? (atom) => this.denote(atom, []) : undefined);
    for (const [i, element] of domain.entries()) this.tableOf(element).set(0, i);
    if (domain.length > 0) this.context.add(bank.make(EQUALITY, [-1, -1]));
  }

  /** Sets the value of a function at some elements. Any other value is the first element. */
  define(application: Term, element: Term): void {
    const cell: number = cellOf(this.argumentsOf(application, []), this.rangesOf(application));
    this.tableOf(application).set(cell, this.compileTerm(element, [])());
  }

  /** Throws `Unchecked` if the model is infinite and the formula's quantifiers alternate. */
  holds(formula: Normal): boolean {
    const { bank, context, domain } = this;
    /** The element that each variable stands for, and the ranges of the places that it occurs in. */
    const [values, places]: [number[], Set<number>[]] = [[], []];
    const reach = (x: Term): number => Math.max(...places[~x]);
    const note = (term: Term): void => {
      for (const [i, arg] of bank.isGround(term) ? [] : bank.args(term).entries()) {
        if (arg < 0) places[~arg] = (places[~arg] ?? new Set()).add(this.rangesOf(term)[i]);
        else note(arg);
      }
    };
    const survey = (node: Normal): void =>
      node.kind === "literal" ? note(node.value >> 1) : node.parts.forEach(survey);
    /** The cost of enumerating `node`, or NaN if the context's test does not apply. Notes its variables. */
    const cost = (node: Normal, kind: string | undefined, bound: Bindings): number => {
      if (isQuantifier(node) && node.kind !== kind) return Number.NaN;
      if (isQuantifier(node)) bound.set(node.value, node.value);
      const flat = (arg: Term): boolean =>
        arg < 0 ? !bound.has(arg) || places[~arg].size === 1 : bank.isGround(arg);
      if (node.kind === "literal" && domain.length > 0 && !bank.args(node.value >> 1).every(flat))
        return Number.NaN;
      const larger = (most: number, part: Normal): number =>
        most && Math.max(most, cost(part, node.kind === "iff" ? undefined : kind, bound));
      return node.parts.reduce(larger, product(node.free.filter((x) => bound.has(x)).map(reach)) || 1);
    };
    const compile = (node: Normal): Code<boolean> => {
      if (node.kind === "literal") {
        const [atom, sign] = [node.value >> 1, node.value % 2 === 0];
        if (domain.length === 0) return () => context.read(atom).value === sign;
        const args: Code<number>[] = this.argumentsOf(atom, values);
        if (bank.symbol(atom) === EQUALITY) return () => (args[0]() === args[1]()) === sign;
        const look: Code<boolean> = () => context.read(this.denote(atom, values, true)).value === sign;
        return node.free.length === 0 ? look : remembered(args, this.rangesOf(atom), look);
      }
      if (!isQuantifier(node)) {
        const parts: Code<boolean>[] = node.parts
          .toSorted((a, b) => Math.sign(a.parts.length) - Math.sign(b.parts.length))
          .map(compile);
        if (node.kind === "iff") return () => parts[0]() === parts[1]();
        return node.kind === "and" ? () => parts.every((part) => part()) : () => parts.some((part) => part());
      }
      const [wanted, bound, slot] = [node.kind === "forall", new Map<Term, Term>(), ~node.value];
      const steps: number = cost(node, node.kind, bound);
      const elements = domain.length > 0 ? (x: Term): Term[] => domain.slice(0, reach(x)) : undefined;
      let compute: Code<boolean> = () => {
        for (const x of node.free) bound.set(x, domain[values[~x]]);
        return context.always(node, wanted, bound, elements) === wanted;
      };
      if (!elements && Number.isNaN(steps)) throw new Unchecked("its quantifiers alternate");
      if (elements && !(steps > ENUMERATION_LIMIT)) {
        const [body, count] = [compile(node.parts[0]), reach(node.value)];
        compute = () => {
          for (values[slot] = 0; values[slot] < count; values[slot]++) if (body() !== wanted) return !wanted;
          return wanted;
        };
      }
      return remembered(
        node.free.map((x) => this.compileTerm(x, values)),
        node.free.map(reach),
        compute,
      );
    };
    survey(formula);
    return compile(formula)();
  }

  private rangesOf(term: Term): readonly number[] {
    return this.ranges.get(this.bank.symbol(term)) ?? Array(this.bank.arity(term)).fill(this.domain.length);
  }

  private tableOf(term: Term): Map<number, number> {
    const symbol: SymbolId = this.bank.symbol(term);
    return this.tables.get(symbol) ?? (this.tables.set(symbol, new Map()).get(symbol) as Map<number, number>);
  }

  private argumentsOf(term: Term, values: readonly number[]): Code<number>[] {
    return this.bank.args(term).map((arg) => this.compileTerm(arg, values));
  }

  private compileTerm(term: Term, values: readonly number[]): Code<number> {
    if (term < 0) return () => values[~term];
    const [args, ranges, table] = [this.argumentsOf(term, values), this.rangesOf(term), this.tableOf(term)];
    return () => table.get(cellOf(args, ranges)) ?? 0;
  }

  /** The atom with elements within its ranges for arguments. Variables stay unless it is to be `ground`. */
  private denote(atom: Term, values: readonly number[], ground = false): Term {
    const ranges: readonly number[] = this.rangesOf(atom);
    const element = (arg: Term, i: number): Term =>
      arg < 0 && !ground ? arg : this.domain[Math.min(this.compileTerm(arg, values)(), ranges[i] - 1)];
    return this.bank.make(this.bank.symbol(atom), this.bank.args(atom).map(element));
  }
}
