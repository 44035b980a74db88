/** Backward simplification: finding the active clauses that a picked clause subsumes, cuts or rewrites. */
import { isPositive } from "@splitlab/logic/internal";
import type { KeptClause } from "../clauses.js";
import { FingerprintIndex } from "../indexes/fingerprint-index.js";
import { ARITY, NO_TERM, type Term } from "../terms/store.js";
import type { Workspace } from "../workspace.js";
import type { RewriteRule, Rewriter } from "./rewriter.js";
import { SUBSUMED, Subsumption, UNRELATED } from "./subsumption.js";

/** Is told of each clause that is found, and must make it inactive. */
export type Retire = (clause: KeptClause, isSubsumed: boolean) => void;

export class BackwardSimplifier {
  /** Every atom of the active clauses, and with equality every subterm. */
  private readonly index: FingerprintIndex;
  private readonly subsumption: Subsumption;

  constructor(
    private readonly space: Workspace,
    private readonly rewriter: Rewriter,
    private readonly hasEquality: boolean,
  ) {
    this.index = new FingerprintIndex(space.terms, space.tally);
    this.subsumption = new Subsumption(space);
  }

  add(clause: KeptClause): void {
    for (const literal of clause.literals) this.addTerm(literal >> 1, clause);
  }

  /** Whatever `given` subsumes or cuts has an instance of its first atom. */
  subsumeWith(given: KeptClause, retire: Retire): void {
    const { terms, matcher, tally } = this.space;
    const atom = given.literals[0] >> 1;
    for (const crossed of terms.isEquation(given.literals[0]) ? [false, true] : [false]) {
      for (const occurrences of this.index.instances(atom, crossed)) {
        const { term, clauses } = occurrences;
        matcher.undo(0);
        const matches = crossed
          ? matcher.extendSides(atom, terms.arg(term, 1), terms.arg(term, 0))
          : matcher.extend(atom, term);
        if (!matches) continue;
        occurrences.tidy();
        tally.scans += 2 * clauses.length;
        for (const clause of clauses) {
          const effect = this.subsumption.compare(given, clause);
          if (effect !== UNRELATED) retire(clause, effect === SUBSUMED);
        }
      }
    }
  }

  rewriteWith(rule: RewriteRule, retire: Retire): void {
    const { matcher } = this.space;
    for (const { term, clauses } of this.index.instances(rule.left)) {
      if (!matcher.match(rule.left, term)) continue;
      const images = matcher.images.slice(0, rule.clause.variableCount);
      if (this.rewriter.apply(rule, images, term, NO_TERM) === NO_TERM) continue;
      for (const clause of clauses) {
        if (!clause.active) continue;
        const otherSide = this.otherSide(clause, term);
        if (otherSide === NO_TERM || this.rewriter.apply(rule, images, term, otherSide) !== NO_TERM)
          retire(clause, false);
      }
    }
  }

  /** If `clause` is a positive unit equation with the side `term`, its other side. */
  private otherSide({ literals }: KeptClause, term: Term): Term {
    const { terms } = this.space;
    if (literals.length > 1 || !isPositive(literals[0]) || !terms.isEquation(literals[0])) return NO_TERM;
    const [s, t] = [terms.arg(literals[0] >> 1, 0), terms.arg(literals[0] >> 1, 1)];
    return term === s ? t : term === t ? s : NO_TERM;
  }

  private addTerm(term: Term, clause: KeptClause): void {
    const { terms } = this.space;
    if (term < 0 || !this.index.add(term, clause, 0) || !this.hasEquality) return;
    for (let i = 0; i < terms.data[term + ARITY]; i++) this.addTerm(terms.arg(term, i), clause);
  }
}
