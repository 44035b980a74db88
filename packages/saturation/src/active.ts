/** The active clauses: those that were picked and are still needed. All inferences among them have been made. */
import type { KeptClause } from "./clauses.js";
import { Generator, type Receiver } from "./inferences/generator.js";
import { Partners } from "./inferences/partners.js";
import { Selection } from "./inferences/selection.js";
import { BackwardSimplifier, type Retire } from "./simplification/backward.js";
import { ForwardSimplifier } from "./simplification/forward.js";
import { setFilters } from "./simplification/subsumption.js";
import type { Workspace } from "./workspace.js";

export class ActiveClauses {
  readonly simplifier: ForwardSimplifier;
  private readonly backward: BackwardSimplifier;
  private readonly selection: Selection;
  private readonly generator: Generator;

  constructor(
    private readonly space: Workspace,
    hasEquality: boolean,
    receive: Receiver,
  ) {
    const partners = new Partners(space, hasEquality);
    this.simplifier = new ForwardSimplifier(space);
    this.backward = new BackwardSimplifier(space, this.simplifier.rewriter, hasEquality);
    this.selection = new Selection(space, partners);
    this.generator = new Generator(space, partners, receive);
  }

  /** Adds `given`, tells `retired` of each clause that it displaces, and with `infers` makes its inferences. */
  add(given: KeptClause, infers: boolean, retired: Retire): void {
    const { backward } = this;
    const retire: Retire = (clause, isSubsumed) => {
      this.remove(clause);
      retired(clause, isSubsumed);
    };
    this.space.matcher.reserve(given.variableCount);
    setFilters(this.space.terms, given);
    given.active = true;
    const rules = this.simplifier.add(given);
    backward.subsumeWith(given, retire);
    for (const rule of rules) backward.rewriteWith(rule, retire);
    backward.add(given);
    this.selection.apply(given);
    this.generator.add(given, infers);
  }

  /** The fingerprint indexes drop the clause when they next come across it. */
  remove(clause: KeptClause): void {
    if (!clause.active) return;
    clause.active = false;
    this.simplifier.remove(clause);
  }
}
