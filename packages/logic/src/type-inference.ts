/** The types of made-up symbols. Two places have one sort if a variable or a symbol stands in both. */
import { partsOf } from "./formula-parts.js";
import type { Formula } from "./formulas.js";
import { atomOf, type Literal } from "./literals.js";
import type { SymbolId } from "./signature.js";
import { BOOLEAN, type DeclaredSort, type Sorting, UNCONNECTED } from "./sorting.js";
import type { Term, TermBank } from "./terms.js";

/** A set of places. The first ones are the declared sorts. */
type Group = number;

export class TypeInference {
  private readonly links: Group[];
  /** For each symbol, the groups of its arguments and then of its value. */
  private readonly places = new Map<SymbolId, Group[]>();

  constructor(
    private readonly bank: TermBank,
    private readonly sorting: Sorting,
  ) {
    this.links = [...sorting.names.keys()];
  }

  addClause(literals: readonly Literal[]): void {
    const variables = new Map<Term, Group>();
    for (const literal of literals) this.visit(atomOf(literal), variables);
  }

  addFormula(formula: Formula, variables: Map<Term, Group> = new Map()): void {
    if (formula.kind === "atom") this.visit(formula.atom, variables);
    const own = "variables" in formula ? formula.variables : [];
    const hidden = own.map((x) => variables.get(x));
    for (const x of own) variables.delete(x);
    for (const part of partsOf(formula)) this.addFormula(part, variables);
    for (const [i, x] of own.entries()) variables.set(x, hidden[i] ?? this.newGroup());
  }

  /** Gives the bank a sorting of its own, which has every symbol that was met. */
  declare(unconnected: DeclaredSort = UNCONNECTED): Sorting {
    const { signature } = this.bank;
    const sorting = this.sorting.copy();
    for (const [symbol, groups] of this.places) {
      const sorts = groups.map((group) => {
        const root = this.find(group);
        return root < sorting.names.length ? root : unconnected;
      });
      const result = signature.kinds[symbol] === "predicate" ? BOOLEAN : sorts[sorts.length - 1];
      sorting.declare(signature, symbol, { args: sorts.slice(0, -1), result });
    }
    signature.sorting = sorting;
    return sorting;
  }

  private visit(term: Term, variables: Map<Term, Group>): Group {
    if (term < 0) {
      if (!variables.has(term)) variables.set(term, this.newGroup());
      return variables.get(term) as Group;
    }
    const { bank } = this;
    const places = this.placesOf(bank.symbol(term));
    const arity = bank.arity(term);
    for (let i = 0; i < arity; i++) this.join(places[i], this.visit(bank.arg(term, i), variables));
    return places[arity];
  }

  private placesOf(symbol: SymbolId): Group[] {
    let places = this.places.get(symbol);
    if (places === undefined) {
      const { signature } = this.bank;
      const type = this.sorting.typeOf(signature, symbol);
      const sorts = type
        ? [...type.args, type.result]
        : Array(signature.arities[symbol] + 1).fill(UNCONNECTED);
      places = sorts.map((sort) => (sort >= 0 ? sort : this.newGroup()));
      this.places.set(symbol, places);
    }
    return places;
  }

  private newGroup(): Group {
    return this.links.push(this.links.length) - 1;
  }

  private find(start: Group): Group {
    const { links } = this;
    let group = start;
    while (links[group] !== group) {
      links[group] = links[links[group]];
      group = links[group];
    }
    return group;
  }

  /** Two declared sorts stay apart, so where a term is in the wrong place, what came first holds. */
  private join(first: Group, second: Group): void {
    const [left, right] = [this.find(first), this.find(second)];
    const later = Math.max(left, right);
    if (later >= this.sorting.names.length) this.links[later] = Math.min(left, right);
  }
}
