/**
 * SInE axiom selection (Hoder and Voronkov): an axiom is taken to be about its rarest symbols, and is
 * selected once one of those occurs in a goal or in a selected axiom.
 */
import {
  EQUALITY,
  type InputFormula,
  type Problem,
  type SymbolId,
  symbolsOf,
} from "@splitlab/logic/internal";

const isGoal = ({ role }: InputFormula): boolean =>
  role === "conjecture" || role === "negated_conjecture" || role === "hypothesis";

/**
 * The goals and the axioms that they lead to. A symbol triggers an axiom if it is in at most `tolerance`
 * (1 or more) times as many formulas as the axiom's rarest symbol. Gives `problem` itself if nothing
 * goes or there is no goal. A model of the result shows nothing about `problem`.
 */
export function selectAxioms(problem: Problem, tolerance: number): Problem {
  const { bank, formulas } = problem;
  if (!formulas.some(isGoal)) return problem;
  const symbols: SymbolId[][] = formulas.map(({ formula }: InputFormula): SymbolId[] =>
    [...new Set(symbolsOf(bank, formula))].filter((symbol) => symbol !== EQUALITY),
  );
  const frequency = new Int32Array(bank.signature.size);
  for (const own of symbols) for (const symbol of own) frequency[symbol]++;

  const triggered: number[][] = Array.from(frequency, (): number[] => []);
  const selected = new Set<number>();
  symbols.forEach((own: SymbolId[], index: number): void => {
    if (own.length === 0 || isGoal(formulas[index])) selected.add(index);
    let rarest: number = formulas.length;
    for (const symbol of own) rarest = Math.min(rarest, frequency[symbol]);
    for (const symbol of own) if (frequency[symbol] <= tolerance * rarest) triggered[symbol].push(index);
  });

  // A set's iterator also visits what is added on the way.
  for (const index of selected) {
    for (const symbol of symbols[index]) for (const axiom of triggered[symbol].splice(0)) selected.add(axiom);
  }
  if (selected.size === formulas.length) return problem;
  return { ...problem, formulas: formulas.filter((_, index: number): boolean => selected.has(index)) };
}
