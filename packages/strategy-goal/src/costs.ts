/** The cost of a term: its weight, where a symbol counts more the further it is from the conjecture. */
import type { ProblemView, SymbolView, TermView } from "@splitlab/core";

/** Half the cheapest symbol, since a general literal says more. */
const PLACEHOLDER = 0.5;

function addGroundTerms(term: TermView, found: Set<TermView>): void {
  if (found.has(term)) return;
  if (term.ground) found.add(term);
  for (const arg of term.args) addGroundTerms(arg, found);
}

export class Costs {
  private readonly known: Map<TermView, number> = new Map();

  constructor(
    problem: ProblemView,
    private readonly ofSymbol: (symbol: SymbolView) => number,
  ) {
    const goalTerms = new Set<TermView>();
    for (const clause of problem.clauses) {
      if (!clause.fromConjecture) continue;
      for (const { args } of clause.literals) for (const arg of args) addGroundTerms(arg, goalTerms);
    }
    // The conjecture is about these terms, so even a large one is nearly as cheap as a constant.
    for (const term of goalTerms) this.known.set(term, PLACEHOLDER * Math.sqrt(term.weight));
  }

  /** Only arguments are remembered, since a literal seldom comes twice. */
  of({ symbol, args }: TermView): number {
    if (symbol === undefined) return PLACEHOLDER;
    let sum = this.ofSymbol(symbol);
    for (const arg of args) sum += this.known.get(arg) ?? this.remember(arg);
    return sum;
  }

  private remember(term: TermView): number {
    const cost = this.of(term);
    this.known.set(term, cost);
    return cost;
  }
}
