/**
 * Guesses the goal of a problem that marks none. Whoever asks whether a claim follows writes its denial, and axioms are
 * seldom denials: they are universal. The facts that the claim assumes are about the same rare constants.
 */
import {
  defineStrategy,
  type FormulaView,
  type Premise,
  type SymbolView,
  type TermView,
} from "@splitlab/core";

/** How much a formula looks like a denied claim, by its form. */
const DENIED_GENERALITY = 6;
const DENIED_COMPOUND = 4.5;
const DENIED_FACT = 4;
/** Theories keep their constants apart in this way too. */
const CONSTANTS_DIFFER = 2;
const NEGATIVE_CLAUSE = 1;
/** A goal is written last, or else before the lemmas that might prove it. */
const LAST = 1.5;
const FIRST_DENIAL = 1;

/** A constant is rare if it is in at most so many formulas. */
const RARE = 8;

function isGround(formula: FormulaView): boolean {
  if (formula.kind === "atom") return formula.atom.ground;
  if (formula.kind === "not") return isGround(formula.body);
  if (formula.kind === "binary") return isGround(formula.left) && isGround(formula.right);
  return formula.kind === "truth" || ("parts" in formula && formula.parts.every(isGround));
}

function isNegativeClause(formula: FormulaView): boolean {
  if (formula.kind === "forall") return isNegativeClause(formula.body);
  if (formula.kind === "or") return formula.parts.every(isNegativeClause);
  return formula.kind === "not" && formula.body.kind === "atom";
}

function likeness(formula: FormulaView): number {
  if (formula.kind === "not" && formula.body.kind !== "atom")
    return isGround(formula) ? DENIED_COMPOUND : DENIED_GENERALITY;
  if (!isNegativeClause(formula)) return 0;
  if (!isGround(formula)) return NEGATIVE_CLAUSE;
  const atom = formula.kind === "not" && formula.body.kind === "atom" ? formula.body.atom : undefined;
  const isOfConstants =
    atom?.symbol?.equality && atom.args.every(({ depth }: TermView): boolean => depth === 0);
  return isOfConstants ? CONSTANTS_DIFFER : DENIED_FACT;
}

/** Of equals, the first. */
function denialAmong(premises: readonly Premise[]): Premise | undefined {
  let best: Premise | undefined;
  let most = 0;
  for (const premise of premises) {
    const form = premise.symbols.length === 0 ? 0 : likeness(premise.formula);
    if (form === 0) continue;
    const isFirst = form >= DENIED_FACT && most < DENIED_FACT;
    const score = form + (premise === premises.at(-1) ? LAST : isFirst ? FIRST_DENIAL : 0);
    if (score > most) [best, most] = [premise, score];
  }
  return best;
}

function rareConstantsOf(denial: Premise, premises: readonly Premise[]): Set<SymbolView> {
  const counts = new Map<SymbolView, number>();
  for (const symbol of denial.symbols) if (symbol.arity === 0) counts.set(symbol, 0);
  for (const { symbols } of premises)
    for (const symbol of symbols) if (counts.has(symbol)) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  for (const [symbol, count] of counts) if (count > RARE) counts.delete(symbol);
  return new Set(counts.keys());
}

/** Takes the premise that looks most like a denied claim for the goal, with the ground facts about its rare constants. */
export default defineStrategy({
  name: "goal-guess",
  description: "the premise that looks most like a denied claim is the goal",
  guessGoal(premises: readonly Premise[]): readonly Premise[] {
    const denial = denialAmong(premises);
    if (denial === undefined) return [];
    const rare = rareConstantsOf(denial, premises);
    const isAssumed = (premise: Premise): boolean =>
      premise.symbols.some((symbol: SymbolView): boolean => rare.has(symbol)) && isGround(premise.formula);
    return premises.filter((premise: Premise): boolean => premise === denial || isAssumed(premise));
  },
});
