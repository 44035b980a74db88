/**
 * Half a definition cannot help a refutation if nothing else could object to what it demands: `F => p` is
 * idle where `p` is nowhere else negative, and `f(xs) = t` where `f` is nowhere else at all.
 */
import {
  addSymbols,
  atomOf,
  type Formula,
  type InputFormula,
  isPositive,
  type Problem,
  partsOf,
  type SymbolId,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Needs } from "../clausify.js";
import { type Demand, halvesOf } from "./definition.js";

/** A symbol and a sign, packed like a literal. A function occurs with both signs. */
type Signed = number;
const POSITIVE = 1;
const NEGATIVE = 2;
const BOTH = 3;
const opposite = (signs: number): number => (signs === BOTH ? BOTH : signs ^ BOTH);

function signsOfPart(formula: Formula, index: number, signs: number): number {
  if (formula.kind !== "binary") return formula.kind === "not" ? opposite(signs) : signs;
  const { connective } = formula;
  if (connective === "<=>" || connective === "<~>") return BOTH;
  return connective === (index === 0 ? "<=" : "=>") ? signs : opposite(signs);
}

function addOccurrences(bank: TermBank, formula: Formula, signs: number, found: Signed[]): void {
  for (const [index, part] of partsOf(formula).entries())
    addOccurrences(bank, part, signsOfPart(formula, index, signs), found);
  if (formula.kind !== "atom") return;
  const symbols: SymbolId[] = [];
  addSymbols(bank, formula.atom, symbols);
  for (const [index, symbol] of symbols.entries()) {
    if (index > 0 || signs & POSITIVE) found.push(symbol << 1);
    if (index > 0 || signs & NEGATIVE) found.push((symbol << 1) | 1);
  }
}

interface Half {
  readonly demands: readonly Demand[];
  readonly occurrences: readonly Signed[];
  /** The other half of its equivalence, which never objects. */
  twin?: Half;
  dropped: boolean;
}

function halfOf(bank: TermBank, demands: readonly Demand[]): Half {
  const [{ input, conditions, head, value }] = demands;
  const occurrences: Signed[] = [];
  if (typeof value !== "boolean") addOccurrences(bank, input.formula, POSITIVE, occurrences);
  else {
    for (const condition of conditions) addOccurrences(bank, condition, NEGATIVE, occurrences);
    addOccurrences(bank, { kind: "atom", atom: head }, value ? POSITIVE : NEGATIVE, occurrences);
  }
  return { demands, occurrences, dropped: false };
}

/** The idle demands, in an order in which each is idle once those before it have gone. */
function idleDemands({ bank, formulas }: Problem): { idle: Demand[]; gone: Set<InputFormula> } {
  const counts = new Int32Array(2 * bank.signature.size);
  const waiting = new Map<Signed, [Half, Demand][]>();
  const objection = ({ head, value }: Demand): Signed => (bank.symbol(head) << 1) | (value === true ? 1 : 0);
  for (const input of formulas) {
    const halves: Half[] = halvesOf(bank, input).map((demands) => halfOf(bank, demands));
    const occurrences: Signed[] = halves.flatMap((half) => half.occurrences);
    if (halves.length === 0)
      addOccurrences(bank, input.formula, input.role === "conjecture" ? NEGATIVE : POSITIVE, occurrences);
    for (const signed of occurrences) counts[signed]++;
    for (const [index, half] of halves.entries()) {
      half.twin = halves[1 - index];
      for (const demand of half.demands) {
        if (!waiting.has(objection(demand))) waiting.set(objection(demand), []);
        waiting.get(objection(demand))?.push([half, demand]);
      }
    }
  }
  const idle: Demand[] = [];
  const gone = new Set<InputFormula>();
  const pending: Signed[] = [...waiting.keys()].filter((signed) => counts[signed] <= 1);
  for (const signed of pending) {
    for (const [half, demand] of waiting.get(signed) ?? []) {
      const own: number = half.twin?.dropped ? 0 : 1;
      if (half.dropped || counts[signed] > own) continue;
      half.dropped = true;
      idle.push(demand);
      if (half.twin?.dropped !== false) gone.add(demand.input);
      for (const other of half.occurrences) if (--counts[other] <= 1) pending.push(other);
    }
  }
  return { idle, gone };
}

/** A problem without its idle demands. It is refutable exactly if the whole one is. */
export interface Pruned {
  /** Without the definitions that are wholly idle. */
  readonly problem: Problem;
  /** Whether a clause of `problem` belongs to no idle half. */
  readonly needs: Needs;
  /** What a model of the needed clauses has yet to meet, last first. */
  readonly idle: readonly Demand[];
}

export function pruneDefinitions(problem: Problem): Pruned {
  const { bank, formulas } = problem;
  const { idle, gone } = idleDemands(problem);
  const halved = new Map<InputFormula, Demand>(idle.map((demand) => [demand.input, demand]));
  const needs: Needs = (input, literals) => {
    const demand: Demand | undefined = halved.get(input);
    return (
      demand === undefined ||
      !literals.some(
        (literal) =>
          bank.symbol(atomOf(literal)) === bank.symbol(demand.head) && isPositive(literal) === demand.value,
      )
    );
  };
  return { problem: { ...problem, formulas: formulas.filter((input) => !gone.has(input)) }, needs, idle };
}
