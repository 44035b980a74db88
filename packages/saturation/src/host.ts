/** What saturation asks of the search above it. */
import type { Clause } from "@splitlab/logic/internal";
import type { Name } from "./assumptions.js";
import type { Line } from "./clauses.js";

/** The ground clause "one of the assumptions fails, or one of the names holds". With no name, it is Close. */
export interface SplitClause {
  /** All are enabled when the clause is handed over. */
  readonly assumptions: readonly Name[];
  readonly names: readonly Name[];
  /** The same clause as a step of a proof, whose parents are built when they are read. */
  readonly derivation: Clause;
  /** The clause that was split, and its id while it waited. */
  readonly line: Line;
  readonly origin: number;
}

export interface Host {
  /** A clause has begun to wait. The host must pick it some time, and may read `Saturation.waiting` for it. */
  offer(id: number): void;
  /** From now on, whenever the assumptions are enabled, one of the names must be enabled too. */
  require(clause: SplitClause): void;
}
