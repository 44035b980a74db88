/**
 * SInE axiom selection (Hoder and Voronkov): an axiom is taken to be about its rarest symbols, and is
 * selected once one of those occurs in a goal or in a selected axiom.
 */
import {
  COST,
  type InputFormula,
  isAnyEquality,
  type Meter,
  type Problem,
  type SymbolId,
  symbolsOf,
} from "@splitlab/logic/internal";

const isConjectured = ({ role }: InputFormula): boolean =>
  role === "conjecture" || role === "negated_conjecture";

/** Reads a problem once, and selects from it any number of times. */
export class AxiomSelector {
  /** By formula: its symbols, and in how many formulas the rarest of them is. */
  private readonly symbols: SymbolId[][] = [];
  private readonly rarest: number[];
  /** By symbol: the formulas that have it. */
  private readonly holders: number[][];

  constructor(
    private readonly problem: Problem,
    meter: Meter,
  ) {
    const { bank, formulas } = problem;
    const holders = Array.from({ length: bank.signature.size }, (): number[] => []);
    formulas.forEach(({ formula }, index) => {
      const all = symbolsOf(bank, formula);
      meter.spend(COST.selectedFormula + all.length);
      const isNew = (symbol: SymbolId): boolean =>
        !isAnyEquality(bank.signature, symbol) &&
        holders[symbol].at(-1) !== index &&
        holders[symbol].push(index) > 0;
      this.symbols.push(all.filter(isNew));
    });
    this.holders = holders;
    this.rarest = this.symbols.map((own) =>
      own.reduce((least, symbol) => Math.min(least, holders[symbol].length), formulas.length),
    );
  }

  /**
   * The goals and the axioms that they lead to in at most `depth` steps. A symbol triggers an axiom if it is in at
   * most `tolerance` (1 or more) times as many formulas as the axiom's rarest symbol. Gives the problem itself if
   * nothing goes or there is no goal. A model of the result shows nothing about the problem.
   */
  select(tolerance: number, depth: number): Problem {
    const { problem, symbols, holders, rarest } = this;
    const { formulas } = problem;
    const isGoal = (input: InputFormula): boolean => isConjectured(input) || input.role === "hypothesis";
    if (!formulas.some(isGoal)) return problem;
    const selected = Uint8Array.from(formulas, (input, index) =>
      Number(isGoal(input) || symbols[index].length === 0),
    );
    const reached = new Uint8Array(holders.length);
    let newest = [...formulas.keys()].filter((index) => selected[index] === 1);
    for (let step = 0; step < depth && newest.length > 0; step++) {
      const triggered: number[] = [];
      for (const symbol of newest.flatMap((index) => symbols[index])) {
        if (reached[symbol] === 1) continue;
        reached[symbol] = 1;
        for (const axiom of holders[symbol]) {
          if (selected[axiom] === 1 || holders[symbol].length > tolerance * rarest[axiom]) continue;
          selected[axiom] = 1;
          triggered.push(axiom);
        }
      }
      newest = triggered;
    }
    return selected.includes(0)
      ? { ...problem, formulas: formulas.filter((_, index) => selected[index] === 1) }
      : problem;
  }
}
