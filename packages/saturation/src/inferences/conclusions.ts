/**
 * The conclusion of each rule, where σ is the most general unifier of the primed and unprimed terms.
 * `generator.ts` has the conditions under which a rule applies; none of them bears on soundness.
 *
 *     resolution            C | A       D | ~A'      gives  (C | D)σ
 *     factoring             C | A | A'               gives  (C | A)σ
 *     superposition         C | l = r   D[l']        gives  (C | D[r])σ, at every occurrence of l' in D
 *     equality resolution   C | s != s'              gives  Cσ
 *     equality factoring    C | s = t | s' = u       gives  (C | t != u | s' = u)σ
 */
import { IntList, literalOf } from "@splitlab/logic/internal";
import { type KeptClause, Line, type Place, type Use } from "../clauses.js";
import type { Literal, Term, TermStore } from "../terms/store.js";
import { Unifier } from "../terms/unifier.js";
import type { Workspace } from "../workspace.js";
import {
  EQUALITY_FACTORING,
  EQUALITY_RESOLUTION,
  FACTORING,
  type Inference,
  isBinary,
  isGenerating,
  RESOLUTION,
  SUPERPOSITION,
} from "./inference.js";

/** The side of an equation at `place`. The other side is at `place ^ 1`. */
export function sideAt(terms: TermStore, clause: KeptClause, place: Place): Term {
  return terms.arg(clause.literals[place >> 1] >> 1, place & 1);
}

export class Conclusions {
  /** Reads the first premise on side 0, and the second on side 1. */
  readonly unifier: Unifier;
  /** The last conclusion that was built. */
  readonly literals = new IntList();

  constructor(private readonly space: Workspace) {
    this.unifier = new Unifier(space.terms, space.tally);
  }

  /** Finds the unifier of an inference, if it has one. */
  private unify({ rule, first, place, second, target }: Inference): boolean {
    const { unifier } = this;
    const { terms } = this.space;
    const atom = first.literals[place >> 1] >> 1;
    unifier.reserve(Math.max(first.variableCount, second.variableCount));
    switch (rule) {
      case RESOLUTION:
        return unifier.unify(atom, 0, second.literals[target >> 1] >> 1, 1);
      case FACTORING:
        return unifier.unify(atom, 0, first.literals[target >> 1] >> 1, 0);
      case SUPERPOSITION:
        return unifier.unify(sideAt(terms, first, place), 0, target, 1);
      case EQUALITY_RESOLUTION:
        return unifier.unify(terms.arg(atom, 0), 0, terms.arg(atom, 1), 0);
      default:
        return unifier.unify(sideAt(terms, first, place), 0, sideAt(terms, first, target), 0);
    }
  }

  /** Puts the conclusion in `literals`. The unifier must be that of the inference. */
  build({ rule, first, place, second, target }: Inference): void {
    const { unifier, literals } = this;
    const { terms } = this.space;
    literals.length = 0;
    if (rule === SUPERPOSITION) {
      const replacement = unifier.instance(sideAt(terms, first, place ^ 1), 0);
      for (let i = 0; i < second.literals.length; i++) {
        const literal = second.literals[i];
        literals.push((unifier.replacing(literal >> 1, 1, target, replacement) << 1) | (literal & 1));
      }
    } else if (rule === RESOLUTION) this.addOthers(second, target, 1);
    else if (rule === EQUALITY_FACTORING) {
      const t = unifier.instance(sideAt(terms, first, place ^ 1), 0);
      const u = unifier.instance(sideAt(terms, first, target ^ 1), 0);
      literals.push(literalOf(terms.equation(terms.data[first.literals[place >> 1] >> 1], t, u), false));
    }
    this.addOthers(first, place, 0);
  }

  /** Puts the conclusion of an inference that was found before in `literals`. */
  copyInto(inference: Inference, literals: IntList): void {
    literals.length = 0;
    if (!isGenerating(inference.rule)) for (const literal of inference.first.literals) literals.push(literal);
    else for (const literal of this.buildAgain(inference)) literals.push(literal);
  }

  /** The conclusion of an inference that was found before, with its justification. */
  justify(inference: Inference): Line {
    const { rule, first, second } = inference;
    if (!isGenerating(rule)) return first.line;
    const literals = this.buildAgain(inference);
    const uses: Use[] = [{ line: first.line, images: this.unifier.substitution(first.variableCount, 0) }];
    if (isBinary(rule))
      uses.push({ line: second.line, images: this.unifier.substitution(second.variableCount, 1) });
    const assumptions = this.space.assumptions.union(first.assumptions, second.assumptions);
    return new Line(literals, assumptions, uses);
  }

  private buildAgain(inference: Inference): Literal[] {
    if (!this.unify(inference)) throw new Error("the premises of a waiting clause do not unify");
    this.build(inference);
    return this.literals.slice();
  }

  private addOthers({ literals }: KeptClause, place: Place, side: number): void {
    for (let i = 0; i < literals.length; i++)
      if (i !== place >> 1) this.literals.push(this.unifier.literal(literals[i], side));
  }
}
