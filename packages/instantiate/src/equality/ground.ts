/**
 * Decides ground clauses with equality by propositional search. The first round has the equality
 * instances that go through values. An assignment that congruence closure contradicts adds the
 * instances that it violates, for another round. There are finitely many, so the rounds end.
 */

import type { ClauseSet, Translation } from "@splitlab/clausify/internal";
import { applicationsOf } from "@splitlab/clausify/internal";
import {
  atomOf,
  type Clause,
  COST,
  isAnyEquality,
  isPositive,
  type Literal,
  literalOf,
  type Meter,
  type Model,
  type Term,
} from "@splitlab/logic/internal";
import { closureModel } from "./closure-model.js";
import { CongruenceClosure } from "./congruence-closure.js";
import { GroundEncoding } from "./ground-encoding.js";
import { addValueInstances } from "./values.js";

/** Reads assignments modulo equality, and adds to the encoding what rules out the inconsistent ones. */
class Refinement {
  /** The terms and the atoms but equations. */
  private readonly applications: Term[];
  private readonly literals = new Set<Literal>();
  private readonly added = new Set<string>();
  private readonly explained = new Set<Literal>();

  constructor(
    private readonly encoding: GroundEncoding,
    private readonly meter: Meter,
  ) {
    const { bank, clauses } = encoding;
    this.applications = applicationsOf(bank, clauses).filter(
      (term) => !isAnyEquality(bank.signature, bank.symbol(term)),
    );
    for (const clause of clauses) for (const literal of clause.literals) this.literals.add(literal);
  }

  model(context: readonly Literal[]): Model | undefined {
    const { bank, clauses } = this.encoding;
    const closure = new CongruenceClosure(bank, this.applications, this.meter);
    const assigned = new Set<Literal>(context.filter(isPositive));
    // Only the true atoms that some clause asks for count.
    const facts: Term[] = [];
    for (const literal of assigned) {
      if (!this.literals.has(literal)) continue;
      const atom: Term = atomOf(literal);
      if (isAnyEquality(bank.signature, bank.symbol(atom)))
        closure.merge(bank.arg(atom, 0), bank.arg(atom, 1));
      else facts.push(atom);
    }
    const witnesses = new Map<Term, Term>(facts.map((atom) => [closure.find(atom), atom]));
    const holds = (atom: Term): boolean =>
      isAnyEquality(bank.signature, bank.symbol(atom))
        ? closure.find(bank.arg(atom, 0)) === closure.find(bank.arg(atom, 1))
        : witnesses.has(closure.find(atom));
    const satisfied = (clause: Clause): boolean =>
      clause.literals.some((literal) => holds(atomOf(literal)) === isPositive(literal));

    this.meter.spend(COST.equalityLiteral * (clauses.length + this.literals.size));
    this.explained.clear();
    if (this.separatesObjects(closure) && clauses.every(satisfied)) {
      const terms: Term[] = this.applications.filter(
        (t) => bank.signature.kinds[bank.symbol(t)] !== "predicate",
      );
      return closureModel(bank, closure, terms, witnesses.values());
    }
    for (const literal of this.literals) {
      const atom: Term = atomOf(literal);
      if (isPositive(literal) || assigned.has(literalOf(atom, true)) || !holds(atom)) continue;
      if (isAnyEquality(bank.signature, bank.symbol(atom)))
        this.explain(closure, [[bank.arg(atom, 0), bank.arg(atom, 1)]]);
      else {
        const witness = witnesses.get(closure.find(atom)) as Term;
        const conclusion: Literal[] = [literalOf(witness, false), literalOf(atom, true)];
        this.explain(closure, this.addCongruence(witness, atom, conclusion));
      }
    }
    return undefined;
  }

  private separatesObjects(closure: CongruenceClosure): boolean {
    const { encoding } = this;
    const objects = new Map<Term, Term>();
    let separates = true;
    for (const term of this.applications) {
      if (!encoding.isObject(term)) continue;
      const other: Term | undefined = objects.get(closure.find(term));
      objects.set(closure.find(term), term);
      if (other === undefined) continue;
      separates = false;
      this.add([encoding.unequal(term, other)], encoding.disequation(term, other));
      this.explain(closure, [[term, other]]);
    }
    return separates;
  }

  /**
   * Adds instances by which unit propagation makes each pair equal. They are short and name the
   * equations in between, so that one round serves for exponentially many chains.
   */
  private explain(closure: CongruenceClosure, pairs: [Term, Term][]): void {
    const { encoding } = this;
    for (const [s, t] of pairs) {
      if (this.explained.has(encoding.equal(s, t))) continue;
      this.explained.add(encoding.equal(s, t));
      const start: Term = Math.min(s, t);
      for (const { from, to, byCongruence } of closure.path(start, Math.max(s, t))) {
        if (from !== start) {
          this.add([encoding.unequal(start, from), encoding.unequal(from, to), encoding.equal(start, to)]);
        }
        if (!byCongruence) continue;
        for (const pair of this.addCongruence(from, to, [encoding.equal(from, to)])) pairs.push(pair);
      }
    }
  }

  /** Adds that `conclusion` holds if `s` and `t` have equal arguments, and gives those that are not the same. */
  private addCongruence(s: Term, t: Term, conclusion: readonly Literal[]): [Term, Term][] {
    const { encoding } = this;
    const pairs: [Term, Term][] = encoding.bank
      .args(s)
      .map((arg, i): [Term, Term] => [arg, encoding.bank.arg(t, i)])
      .filter(([a, b]) => a !== b);
    this.add(pairs.map(([a, b]) => encoding.unequal(a, b)).concat(conclusion));
    return pairs;
  }

  private add(literals: Literal[], premise?: Clause): void {
    const key: string = literals.join();
    this.meter.spend(COST.explainedEquation);
    if (this.added.has(key)) return;
    this.added.add(key);
    this.encoding.add(literals, premise);
  }
}

/** The rounds for a ground `set`. The next one exists once `model` has turned down an assignment of this one. */
export function* flattenGroundEquality(set: ClauseSet, meter: Meter): Iterable<Translation> {
  const encoding = new GroundEncoding(set, meter);
  addValueInstances(encoding, meter);
  let refinement: Refinement | undefined;
  let size: number;
  do {
    size = encoding.size;
    yield {
      bank: set.bank,
      clauses: encoding.clauses,
      ground: encoding.instances,
      refutes: true,
      model: (context: readonly Literal[]): Model | undefined => {
        refinement ??= new Refinement(encoding, meter);
        return refinement.model(context);
      },
    };
  } while (encoding.size > size);
}
