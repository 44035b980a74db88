/** An infinite interpretation: a definition for each predicate, in which `=` holds between a term and itself alone. */

import {
  equalityOfArgument,
  type Formula,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { asEquivalence, conjuncts, underForall } from "../formulas.js";
import { equalitiesOf } from "../sorts.js";
import { areDistinctVariables, isEquation, symbolsOfTerm } from "../terms.js";
import { atLine, demand } from "../verdict.js";
import { CaseReader } from "./cases.js";
import { InfiniteStructure } from "./infinite.js";

/** The source `introduced(theory, [theory(equality), …], [])` marks the predicate that stands for the problem's `=`. */
function definesEquality({ source }: AnnotatedFormula): boolean {
  const records = source?.name === "introduced" ? (source.args[1]?.args ?? []) : [];
  return records.some(({ name, args }) => name === "theory" && args[0]?.name === "equality");
}

export class HerbrandReader {
  readonly structure: InfiniteStructure;
  private readonly cases: CaseReader;
  private readonly defined = new Set<SymbolId>();
  /** The predicates as the definitions write them, which has another name for equality. */
  private readonly heads = new Set<SymbolId>();

  constructor(
    private readonly bank: TermBank,
    definitions: readonly AnnotatedFormula[],
    projections: readonly AnnotatedFormula[],
  ) {
    this.structure = new InfiniteStructure(bank);
    this.cases = new CaseReader(bank, (term) => this.hasNoProjection(term));
    for (const line of projections) {
      atLine("formula", line, () => this.structure.addProjection(underForall(line.formula)));
    }
    for (const line of definitions) {
      atLine("formula", line, () => {
        for (const formula of conjuncts(line.formula))
          this.define(underForall(formula), definesEquality(line));
      });
    }
    for (const equality of equalitiesOf(bank))
      if (!this.defined.has(equality)) this.structure.atoms.addIdentity(equality);
  }

  interprets(symbol: SymbolId): boolean {
    return this.bank.signature.kinds[symbol] !== "predicate" || this.defined.has(symbol);
  }

  /** `p(X0, X1) <=> cases` */
  private define(formula: Formula, isEquality: boolean): void {
    const { bank } = this;
    const fault = "it does not define a predicate at distinct variables";
    const [left, right] = asEquivalence(formula);
    demand(left.kind === "atom", fault);
    const { atom } = left;
    demand(!isEquation(bank, atom) && areDistinctVariables(bank.args(atom)), fault);
    demand(!isEquality || bank.arity(atom) === 2, "equality has two arguments");
    const predicate = isEquality
      ? equalityOfArgument(bank.signature, bank.symbol(atom), 0)
      : bank.symbol(atom);
    demand(
      !this.defined.has(predicate) && !this.heads.has(bank.symbol(atom)),
      "its predicate is defined twice",
    );
    this.heads.add(bank.symbol(atom));
    this.defined.add(predicate);
    for (const next of this.cases.read(bank.make(predicate, bank.args(atom)), right)) {
      this.structure.atoms.add(next);
    }
  }

  private hasNoProjection(term: Term): boolean {
    return ![...symbolsOfTerm(this.bank, term)].some((symbol) => this.structure.projections.has(symbol));
  }
}
