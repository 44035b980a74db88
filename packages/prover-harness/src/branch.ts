/** The branch that the search is on, and the moves from one branch to another. */

import { type Candidates, type ContextLiteral, NONE } from "@splitlab/core/internal";
import { COST } from "@splitlab/logic/internal";
import { type ClauseRef, EXPLAINED, NO_CLAUSE } from "./context/arena.js";
import type { Pairing } from "./context-unifier.js";
import type { Engines } from "./engines.js";
import type { Events, RestartCause } from "./events.js";
import type { Explained, GuidingPaths, Step } from "./guiding-paths.js";
import { NO_STEP, type ProofLog } from "./proof/log.js";
import type { State } from "./state.js";

export class Branch {
  /** A clause that is false in the context, and has not been dealt with yet. */
  closing: ClauseRef = NO_CLAUSE;
  /** The splits made since the oldest open left split, itself included. */
  splitsInSubtree = 0;
  /** Whether what the search derives may rest on a promise, and not on the clauses alone. */
  isPromised = false;

  constructor(
    private readonly state: State,
    private readonly engines: Engines,
    private readonly store: Candidates<Pairing, Explained>,
    private readonly paths: GuidingPaths,
    private readonly events: Events,
    private readonly log: ProofLog | undefined,
  ) {}

  /** How many of the oldest choice points a guiding path assumes. They have no right side. */
  get assumed(): number {
    return this.paths.assumed;
  }

  /** The literals that a search which is cut or shared assumes. One that is implied needs no choice point. */
  get path(): readonly ContextLiteral[] {
    return this.paths.cuts;
  }

  get hasJumped(): boolean {
    return this.paths.used;
  }

  /** Whether some left split still has its right side to come. */
  get hasOpenSplit(): boolean {
    return this.state.trail.level > this.paths.assumed;
  }

  /** Opens a choice point for a left split. */
  open(step: Step): void {
    const { trail } = this.state;
    this.splitsInSubtree = this.hasOpenSplit ? this.splitsInSubtree + 1 : 1;
    trail.open(step.literal);
    if (step.kind === "left") this.paths.assumed++;
    this.paths.record(step, trail.level);
  }

  /** Retracts a left split and all that came after it, and adds its right split. */
  backtrack(retracted: ContextLiteral, explanation: Explained): void {
    this.goBack(this.state.trail.levels[retracted >> 1] - 1);
    this.store.backtrack(retracted, explanation);
    this.addRightSplits();
  }

  /** Goes back to `level` with no right split. `then` runs before the remembered ones are added. */
  retract(level: number, then: () => void): void {
    // The literals of `path` are assumed again, but the steps of a jump are replayed only once.
    this.goBack(this.hasJumped ? Math.max(level, this.paths.assumed) : level);
    this.store.retract();
    then();
    this.addRightSplits();
  }

  restart(cause: RestartCause): void {
    this.retract(this.paths.assumed, () => this.events.restart(cause));
  }

  /** Adds the oldest open left split to `path`, and gives it. */
  assumeOldest(): ContextLiteral {
    const { paths } = this;
    const literal = this.state.trail.leftSplit(++paths.assumed);
    paths.placed = paths.cuts.push(literal);
    return literal;
  }

  /** Takes up another `path`, which has the assumptions of the oldest `level` choice points too. */
  follow(path: ContextLiteral[], level: number): void {
    this.paths.cuts = path;
    this.paths.placed = 0;
    if (level < this.state.trail.level) this.retract(level, (): void => this.events.restart("path"));
  }

  /** Leaves the subtree under the oldest open left split, to come back along a guiding path. */
  jump(): void {
    const literal: ContextLiteral = this.state.trail.leftSplit(this.paths.assumed + 1);
    const explanation: Explained = this.promise(this.paths.assumed + 1);
    this.paths.leave(literal, explanation.step);
    this.events.jump(literal);
    this.backtrack(literal, explanation);
  }

  /** Explains the right split of an unrefuted choice point by every left split above it, so that none is jumped over. */
  promise(level: number): Explained {
    const literals: ContextLiteral[] = Array.from({ length: level - 1 }, (_, above) =>
      this.state.trail.leftSplit(above + 1),
    );
    this.isPromised = true;
    return { literals, step: this.log?.promise() ?? NO_STEP };
  }

  /** Takes one step of a guiding path. */
  replay(step: Step): void {
    const replay = this.store.select(step);
    if (replay.kind === "skip") return;
    const opponent: ContextLiteral = replay.kind === "close" ? replay.by : NONE;
    if (step.kind === "right") this.addRightSplit(step.literal, step.explanation, opponent);
    else if (opponent === NONE) this.open(step);
    else if (step.kind === "left") this.closing = this.state.arena.link(step.literal ^ 1, opponent ^ 1);
    else this.paths.abandonSteps();
    this.events.replay(step);
  }

  /** Retracts every choice point, or at -1 the whole context, and forgets all candidates. */
  clear(level: 0 | -1): void {
    this.rewind(level);
    this.paths.goBack(level);
    this.store.clear();
    if (level === 0) return;
    this.isPromised = false;
    this.log?.startOver();
  }

  /** Takes the choice points above `level` out of the context. The store must be told before it is used again. */
  rewind(level: number): void {
    this.events.assigned();
    this.engines.goBack(level);
    this.events.unassigned();
  }

  private goBack(level: number): void {
    this.rewind(level);
    this.paths.goBack(level);
    this.paths.abandonSteps();
    this.events.backtrack();
  }

  private addRightSplits(): void {
    for (let next = this.store.selectRightSplit(); next !== undefined; next = this.store.selectRightSplit()) {
      this.events.rightSplit(next.literal, next.explanation.literals, next.reused);
      this.addRightSplit(next.literal, next.explanation, next.kind === "close" ? next.by : NONE);
      if (this.closing !== NO_CLAUSE) return;
    }
  }

  private addRightSplit(literal: ContextLiteral, explanation: Explained, opponent: ContextLiteral): void {
    const { arena, trail, meter } = this.state;
    const reason: ContextLiteral[] = [literal, ...explanation.literals.map((split) => split ^ 1)];
    meter.spent += COST.rightSplit + reason.length;
    this.closing = trail.imply(literal, arena.add(reason, reason.length, EXPLAINED, 0, explanation.step));
    if (this.closing === NO_CLAUSE && opponent !== NONE) this.closing = arena.link(literal ^ 1, opponent ^ 1);
    this.paths.record({ kind: "right", literal, explanation }, trail.level);
  }
}
