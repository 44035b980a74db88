/** The clauses of one search, by id: first those with variables, then the ground ones, then `~A | A` for each ground atom. */
import type { ContextLiteral } from "@splitlab/core/internal";
import type { Clause } from "@splitlab/logic/internal";
import { isGroundClause, type Translation } from "@splitlab/preprocess/internal";
import { GroundClauses } from "./ground/ground-clauses.js";
import { ClauseIndex } from "./join/clause-index.js";
import type { State } from "./state.js";

export class InputClauses {
  /** The clauses with variables. */
  readonly lifted: readonly Clause[];
  readonly ground: GroundClauses;
  readonly index: ClauseIndex;

  constructor(
    private readonly state: State,
    { bank, clauses, ground }: Translation,
  ) {
    this.lifted = clauses.filter((clause) => !isGroundClause(bank, clause));
    this.ground = new GroundClauses(
      state,
      clauses.filter((clause) => isGroundClause(bank, clause)),
      ground,
    );
    this.index = new ClauseIndex(state, this.lifted);
    this.ground.indexAtoms();
  }

  /** How many the problem has, which leaves out `~A | A`. */
  get count(): number {
    return this.lifted.length + this.ground.refs.length;
  }

  /** The literals of a clause without variables, in an order that watching does not change. */
  groundLiterals(id: number): ContextLiteral[] {
    const atom = id - this.count;
    if (atom >= 0) return [atom * 2, atom * 2 + 1];
    return this.state.arena.literals(this.ground.refs.data[id - this.lifted.length]).sort((a, b) => a - b);
  }

  isFromConjecture(id: number): boolean {
    if (id < this.lifted.length) return this.lifted[id].fromConjecture;
    return id < this.count && this.ground.isFromConjecture(id - this.lifted.length);
  }
}
