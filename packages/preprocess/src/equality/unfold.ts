/** Equations that only name a term: `f(X, Y) = t` in a unit clause, and `X != t` in any clause. */

import type { ClauseSet } from "@splitlab/clausify/internal";
import { applicationsOf, isEquality, isUnitEquation, leftOf, rightOf } from "@splitlab/clausify/internal";
import {
  type Abbreviation,
  atomOf,
  type Clause,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  placeholderIndex,
  placeholdersOf,
  type SymbolId,
  substitute,
  substituteLiteral,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { conclude, type Premise } from "./conclude.js";

/** No term is unfolded beyond this weight, since nested definitions can double it at each step. */
const MAX_WEIGHT = 200;

interface Definition extends Abbreviation {
  readonly clause: Clause;
}

/** The clause with each `X != t` resolved away, where `X` is not in `t`. */
function resolveVariables(bank: TermBank, start: Clause, meter: Meter): Clause {
  let clause: Clause = start;
  for (let i = 0; i < clause.literals.length; i++) {
    const literal: Literal = clause.literals[i];
    if (isPositive(literal) || !isEquality(bank, literal)) continue;
    const sides: Term[] = bank.args(atomOf(literal));
    const [x, term] = sides[0] < 0 ? sides : sides.reverse();
    if (x > 0 || bank.weight(term) > MAX_WEIGHT || placeholdersOf(bank, term).has(x)) continue;
    const instance: Literal[] = clause.literals.map((l) =>
      substituteLiteral(bank, l, (y) => (y === x ? term : y)),
    );
    meter.spend(30 * instance.length);
    if (instance.some((l, j) => bank.weight(atomOf(l)) > MAX_WEIGHT && l !== clause.literals[j])) continue;
    const rest: Literal[] = instance.filter((l) => l !== instance[i]);
    clause = conclude(bank, rest, [{ clause, instance }]);
    i = -1;
  }
  return clause;
}

export interface Unfolded {
  readonly definitions: readonly Clause[];
  readonly clauses: readonly Clause[];
  /** What the definitions say. Undefined if a limit has left one of their symbols in the clauses. */
  unfolded(): Abbreviation[] | undefined;
}

/** Resolves variables, takes the definitions out of the set, and replaces the symbols that they define in the rest. */
export function unfoldDefinitions(set: ClauseSet, meter: Meter): Unfolded {
  const { bank } = set;
  const definitions = new Map<SymbolId, Definition>();
  /** The weight of `term` unfolded, or more than the limit if that is greater or it mentions `symbol`. */
  const unfoldedWeight = (term: Term, symbol: SymbolId, room: number): number => {
    meter.spend(1);
    if (term < 0) return 1;
    if (room <= 0 || bank.symbol(term) === symbol) return MAX_WEIGHT + 1;
    const definition: Definition | undefined = definitions.get(bank.symbol(term));
    let weight: number =
      1 + (definition === undefined ? 0 : unfoldedWeight(definition.body, symbol, room - 1));
    for (const arg of bank.args(term)) weight += unfoldedWeight(arg, symbol, room - weight);
    return weight;
  };
  const defines = (head: Term, body: Term): boolean => {
    if (head < 0 || definitions.has(bank.symbol(head))) return false;
    if (bank.signature.kinds[bank.symbol(head)] !== "function") return false;
    const args: Term[] = bank.args(head);
    if (args.some((arg) => arg > 0) || new Set(args).size < args.length) return false;
    if (unfoldedWeight(body, bank.symbol(head), MAX_WEIGHT) > MAX_WEIGHT) return false;
    return placeholdersOf(bank, body, new Set(args)).size === args.length;
  };
  const resolved = set.clauses.map((clause) => resolveVariables(bank, clause, meter));
  const others: Clause[] = resolved.filter((clause) => {
    if (!isUnitEquation(bank, clause) || !isPositive(clause.literals[0])) return true;
    const sides: Term[] = [leftOf(bank, clause.literals[0]), rightOf(bank, clause.literals[0])];
    for (const [head, body] of [sides, [sides[1], sides[0]]]) {
      if (!defines(head, body)) continue;
      definitions.set(bank.symbol(head), { clause, head, body });
      return false;
    }
    return true;
  });
  const clauses =
    definitions.size === 0 ? others : others.map((clause) => unfold(bank, definitions, clause, meter));
  return {
    definitions: Array.from(definitions.values(), ({ clause }) => clause),
    clauses,
    unfolded: () =>
      applicationsOf(bank, clauses).some((term) => definitions.has(bank.symbol(term)))
        ? undefined
        : [...definitions.values()],
  };
}

function unfold(
  bank: TermBank,
  definitions: ReadonlyMap<SymbolId, Definition>,
  clause: Clause,
  meter: Meter,
): Clause {
  const premises: Premise[] = [{ clause, instance: clause.literals }];
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    if (term < 0) return term;
    let result: Term | undefined = done.get(term);
    if (result !== undefined) return result;
    meter.spend(12);
    result = bank.make(bank.symbol(term), bank.args(term).map(visit));
    const definition: Definition | undefined = definitions.get(bank.symbol(term));
    if (definition !== undefined && premises.length <= MAX_WEIGHT) {
      const images: Term[] = [];
      for (const [i, arg] of bank.args(result).entries())
        images[placeholderIndex(bank.arg(definition.head, i))] = arg;
      const image = (x: Term): Term => images[placeholderIndex(x)];
      const body: Term = substitute(bank, definition.body, image);
      if (bank.weight(body) <= MAX_WEIGHT) {
        const instance: Literal = substituteLiteral(bank, definition.clause.literals[0], image);
        premises.push({ clause: definition.clause, instance: [instance] });
        const unfolded: Term = visit(body);
        if (bank.weight(unfolded) <= MAX_WEIGHT) result = unfolded;
      }
    }
    done.set(term, result);
    return result;
  };
  const literals: Literal[] = clause.literals.map((l) => literalOf(visit(atomOf(l)), isPositive(l)));
  return premises.length === 1 ? clause : conclude(bank, literals, premises);
}
