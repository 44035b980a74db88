/** Clauses compiled for the join: every argument is a slot that holds a constant or a variable's value. */
import {
  atomOf,
  type Literal,
  placeholderIndex,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { type Defaults, isGuard } from "./defaults.js";
import type { SortedClauses } from "./domains.js";

export interface Pattern {
  readonly symbol: SymbolId;
  /** The lowest bit of its literals. */
  readonly sign: number;
  readonly slots: Int32Array;
}

export interface Rule {
  /** The index of its clause. */
  readonly source: number;
  /** The slots: first the variables, then the constants. */
  readonly values: Int32Array;
  readonly variableCount: number;
  /** The guards that are joined. */
  readonly guards: readonly Pattern[];
  readonly others: readonly Pattern[];
  /** The variables that the join leaves free, and what each ranges over. */
  readonly free: readonly { readonly slot: number; readonly domain: readonly Term[] }[];
  /** The instance being built: the guards, then the others. */
  readonly literals: Int32Array;
}

/** One guard's turn in a join. */
export interface JoinStep {
  readonly guard: number;
  /** For each argument, whether it gives its slot a value, instead of being compared with it. */
  readonly binds: readonly boolean[];
  /** The positions whose values are known beforehand. */
  readonly known: readonly number[];
}

/** Planning is cubic in the guards, and leaving some out only costs needless instances. */
const MAX_JOINED_GUARDS = 12;

/** Compiles the clauses, with their constants as terms of `atoms`. */
export function compileRules(set: SortedClauses, defaults: Defaults, atoms: TermBank): Rule[] {
  const { bank } = set;
  const domains: Term[][] = set.domains.map((domain) => domain.map((symbol) => atoms.make(symbol)));
  return set.clauses.map((clause, source) => {
    const sorts: readonly number[] = set.sorts.variables[source];
    const values: Term[] = sorts.map(() => 0);
    const slotOf = (arg: Term): number =>
      arg < 0 ? placeholderIndex(arg) : values.push(atoms.make(bank.symbol(arg))) - 1;
    const compile = (literal: Literal): Pattern => ({
      symbol: bank.symbol(atomOf(literal)),
      sign: literal & 1,
      slots: new Int32Array(bank.args(atomOf(literal)).map(slotOf)),
    });
    const joined: Literal[] = clause.literals
      .filter((literal) => isGuard(bank, defaults, literal) && !bank.isGround(atomOf(literal)))
      .sort((left, right) => bank.arity(atomOf(right)) - bank.arity(atomOf(left)))
      .slice(0, MAX_JOINED_GUARDS);
    const guards: Pattern[] = joined.map(compile);
    const others: Pattern[] = clause.literals.filter((literal) => !joined.includes(literal)).map(compile);
    return {
      source,
      values: new Int32Array(values),
      variableCount: sorts.length,
      guards,
      others,
      free: sorts
        .map((sort, slot) => ({ slot, domain: domains[sort] }))
        .filter(({ slot }) => !guards.some((guard) => guard.slots.includes(slot))),
      literals: new Int32Array(clause.literals.length),
    };
  });
}

/** A join that starts at guard `first`, and goes on with whichever guard is best determined. */
export function planJoin(rule: Rule, first: number): JoinStep[] {
  const bound = new Uint8Array(rule.values.length).fill(1, rule.variableCount);
  const waiting = new Set<number>(rule.guards.keys());
  const steps: JoinStep[] = [];
  for (let guard: number = first; waiting.delete(guard); ) {
    const slots: number[] = [...rule.guards[guard].slots];
    const known: number[] = [...slots.keys()].filter((position) => bound[slots[position]] !== 0);
    const binds: boolean[] = slots.map((slot) => {
      const isNew: boolean = bound[slot] === 0;
      bound[slot] = 1;
      return isNew;
    });
    steps.push({ guard, binds, known });
    let best: number = Number.POSITIVE_INFINITY;
    for (const next of waiting) {
      let open = 0;
      let linked = false;
      for (const slot of rule.guards[next].slots) {
        if (bound[slot] === 0) open++;
        else if (slot < rule.variableCount) linked = true;
      }
      const cost: number = linked ? open : open + rule.variableCount;
      if (cost < best) [best, guard] = [cost, next];
    }
  }
  return steps;
}
