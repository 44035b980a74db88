/** The clauses of the log as steps of a proof. Each is built when it is asked for, and its parents when they are. */
import { type Clause, derive, type Literal } from "@splitlab/logic/internal";
import { type ClauseLog, FIRST_REF, type Lit, type Ref } from "./clause-log.js";
import type { Numbering } from "./numbering.js";

export class Derivations {
  private readonly built: Map<Ref, Clause> = new Map();
  /** By clause: 1 if it descends from the conjecture. */
  private descends: Uint8Array | undefined;

  constructor(
    private readonly log: ClauseLog,
    private readonly numbering: Numbering,
  ) {}

  of(ref: Ref): Clause {
    let clause: Clause | undefined = this.built.get(ref);
    if (clause === undefined) {
      const origin: number = this.log.originOf(ref);
      clause = origin >= 0 ? this.numbering.given(origin) : this.derived(ref);
      this.built.set(ref, clause);
    }
    return clause;
  }

  isFromConjecture(clause: Ref): boolean {
    const { log, numbering } = this;
    if (this.descends === undefined) {
      const descends = new Uint8Array(log.length + 1);
      const does = (parent: Ref): boolean => descends[parent] === 1;
      for (let ref: Ref = FIRST_REF; ref <= log.length; ref = log.next(ref)) {
        const origin: number = log.originOf(ref);
        descends[ref] = Number(
          origin >= 0 ? numbering.isFromConjecture(origin) : log.parentsOf(ref).some(does),
        );
      }
      this.descends = descends;
    }
    return this.descends[clause] === 1;
  }

  private derived(ref: Ref): Clause {
    const { log, numbering } = this;
    const literals = log.literalsOf(ref).map((literal: Lit): Literal => numbering.literal(literal));
    const parents = (): Clause[] => log.parentsOf(ref).map((parent: Ref): Clause => this.of(parent));
    return derive("resolution", literals, parents, this.isFromConjecture(ref));
  }
}
