/**
 * The candidates store. A candidate waits in the strategy's order, and is tested only when it comes
 * up. If it is blocked then, it is parked on its blocker's choice point, so that backtracking touches
 * only what it frees. It dies with the choice point in which it arrived.
 */
import { blockerOf, opponentOf, strikersOf } from "./applicability.js";
import { AtomChoice } from "./atom-choice.js";
import {
  type Candidates,
  type ContextLiteral,
  type ContextUnifier,
  type Environment,
  type Explanation,
  type GuidingStep,
  NONE,
  type Replay,
  type RightSplitSelection,
  type Selection,
} from "./contract.js";
import { CandidateView, Entry } from "./entry.js";
import { ContractError } from "./errors.js";
import { Exceeding } from "./exceeding.js";
import { RightSplits } from "./right-splits.js";
import type { RunningStrategy } from "./running-strategy.js";
import type { Candidate } from "./views.js";
import { Waiting } from "./waiting.js";

class Store<U extends ContextUnifier, E extends Explanation> implements Candidates<U, E> {
  /** Offered since the last `select`, all in choice point `arrivedAt`. */
  private arrived: U[] = [];
  private arrivedAt = 0;
  private nextId = 0;
  /** For each choice point: the candidates that it blocks, and how often it has been retracted. */
  private readonly parked: Entry<U>[][] = [];
  private readonly stamps: number[] = [];
  /** The search level at the last call, and the deepest choice point that holds anything. */
  private level = 0;
  private top = 0;
  private exhausted = false;
  readonly waiting: Waiting<Entry<U>, Candidate>;
  readonly atoms: AtomChoice | undefined;
  private readonly atomSelection: { readonly kind: "atom"; literal: ContextLiteral } = {
    kind: "atom",
    literal: NONE,
  };
  private readonly exceeding: Exceeding<U>;
  private readonly rightSplits: RightSplits<E>;

  constructor(
    private readonly environment: Environment<U>,
    private readonly strategy: RunningStrategy,
    memory: RunningStrategy,
  ) {
    this.waiting = new Waiting(
      strategy,
      "split",
      (view) => CandidateView.entryOf(view, environment.views) as Entry<U> | undefined,
      undefined,
      environment.watcher,
    );
    const { atomOrder } = strategy.parts;
    this.atoms = atomOrder && environment.ground && new AtomChoice(strategy, atomOrder, environment.ground);
    this.exceeding = new Exceeding(environment);
    this.rightSplits = new RightSplits(environment, memory);
  }

  get size(): number {
    return this.waiting.size + this.arrived.length;
  }

  add(unifier: U): void {
    this.follow();
    if (this.arrivedAt !== this.level) this.enqueueArrivals();
    this.arrivedAt = this.level;
    this.arrived.push(unifier);
    this.environment.statistics.candidates++;
  }

  select(): Selection<U> | undefined;
  select(step: GuidingStep<E>): Replay;
  select(step?: GuidingStep<E>): Selection<U> | Replay | undefined {
    this.follow();
    this.enqueueArrivals();
    if (step !== undefined) return this.replay(step);
    const literal: ContextLiteral = this.atoms === undefined ? NONE : this.atoms.next();
    if (literal === NONE) return this.selectWaiting();
    this.atomSelection.literal = literal;
    return this.atomSelection;
  }

  viewOf(unifier: U): Candidate {
    const entry = new Entry(unifier, this.nextId++, 0, this.stamps, this.environment.views);
    this.environment.watcher?.arrive?.(entry.view);
    this.environment.watcher?.leave?.(entry.view, true);
    return entry.view;
  }

  selectRightSplit(): RightSplitSelection<E> | undefined {
    return this.rightSplits.next();
  }

  checkExceeding(): void {
    if (!this.exhausted) throw new ContractError("checkExceeding comes only after select gave nothing");
    this.exceeding.check();
  }

  isElementIncomplete(element: ContextLiteral): boolean {
    return this.exceeding.isIncomplete(element);
  }

  dropExceeding(element: ContextLiteral): void {
    this.follow();
    this.exceeding.drop(element);
  }

  remainderToString(unifier: U): string {
    return (
      unifier.remainder.map((literal) => this.environment.views.literal(literal)).join(" | ") || "$false"
    );
  }

  backtrack(retracted: ContextLiteral, explanation: E): void {
    const { context, state } = this.environment;
    if (context.holds(retracted)) throw new ContractError("the search state is backtracked before the store");
    if (!explanation.literals.every((split) => context.holds(split))) {
      throw new ContractError("the explanation of a right split is in the context");
    }
    this.goBack(state.level);
    this.rightSplits.remember(retracted ^ 1, explanation, state.level);
  }

  retract(): void {
    this.goBack(this.environment.state.level);
  }

  clear(): void {
    this.goBack(-1);
  }

  private selectWaiting(): Selection<U> | undefined {
    const context = this.environment.context;
    for (let entry = this.waiting.pop(); entry !== undefined; entry = this.waiting.pop()) {
      if (!entry.isLive) continue;
      const blocker: ContextLiteral = blockerOf(context, entry.unifier);
      if (blocker !== NONE) this.park(entry, context.levelOf(blocker));
      else {
        const selection: Selection<U> | undefined = this.apply(entry);
        if (selection !== undefined) return selection;
      }
    }
    this.exhausted = true;
    return undefined;
  }

  /** Checks the order of calls, and notes the choice points opened since the last. */
  private follow(): void {
    const level: number = this.environment.state.level;
    if (level < this.level) throw new ContractError("the store is told whenever the search state goes back");
    if (this.rightSplits.unfinished) {
      throw new ContractError("after backtracking, every right split is applied before any split or assert");
    }
    this.level = level;
    this.top = Math.max(this.top, level + 1);
    while (this.stamps.length <= this.top) {
      this.stamps.push(0);
      this.parked.push([]);
    }
    this.exhausted = false;
  }

  private enqueueArrivals(): void {
    if (this.arrived.length === 0) return;
    const { arrived, arrivedAt, exceeding } = this;
    const { context, views } = this.environment;
    this.arrived = [];
    this.waiting.sweep((entry) => entry.isLive);
    for (const unifier of arrived) {
      const blocker: ContextLiteral = blockerOf(context, unifier);
      // A blocker that is no newer than the candidate outlives it.
      if (blocker !== NONE && context.levelOf(blocker) <= arrivedAt) continue;
      if (arrivedAt < this.level || !exceeding.exceedsOutright(unifier)) {
        this.waiting.push(new Entry(unifier, this.nextId++, arrivedAt, this.stamps, views));
      } else if (unifier.newest === NONE) exceeding.keep(unifier);
      else exceeding.drop(unifier.newest);
    }
  }

  /** What an applicable candidate yields; nothing if all that is left of it exceeds the bound. */
  private apply(entry: Entry<U>): Selection<U> | undefined {
    const { unifier, view: candidate } = entry;
    const { context, bound, views } = this.environment;
    const struck: ContextLiteral[] = strikersOf(context, unifier);
    const open: ContextLiteral[] = unifier.remainder.filter((_, index) => struck[index] === NONE);
    const within: ContextLiteral[] = unifier.ground
      ? open
      : open.filter((literal) => !bound.exceeds(literal));
    if (open.length > 1 && within.length > 0) {
      const chosen: number = this.strategy.choose(
        within.map((literal) => views.literal(literal)),
        candidate,
      );
      this.park(entry, this.level + 1);
      return { kind: "split", literal: within[chosen], candidate, priority: entry.priority };
    }
    this.park(entry, this.level);
    if (open.length === 0) return { kind: "close", unifier, struck };
    if (within.length === 1) return { kind: "unit", literal: within[0], unifier, struck };
    this.exceeding.keep(unifier);
    return undefined;
  }

  private replay(step: GuidingStep<E>): Replay {
    const context = this.environment.context;
    if (context.subsumer(step.literal) !== NONE) return { kind: "skip" };
    if (step.kind === "right" && !step.explanation.literals.every((split) => context.holds(split)))
      return { kind: "skip" };
    const by: ContextLiteral = opponentOf(context, step.literal);
    return by === NONE ? { kind: "add" } : { kind: "close", by };
  }

  private park(entry: Entry<U>, level: number): void {
    if (level > entry.level) this.parked[level].push(entry);
  }

  private goBack(level: number): void {
    const { parked, stamps } = this;
    const top: number = Math.min(this.top, stamps.length - 1);
    for (let retracted: number = level + 1; retracted <= top; retracted++) stamps[retracted]++;
    for (let retracted: number = level + 1; retracted <= top; retracted++) {
      const freed: Entry<U>[] = parked[retracted];
      for (let entry = freed.pop(); entry !== undefined; entry = freed.pop()) {
        if (entry.level <= level) this.waiting.push(entry);
      }
    }
    if (this.arrivedAt > level) this.arrived = [];
    this.level = Math.max(level, 0);
    this.top = this.level;
    this.exhausted = false;
    this.exceeding.goBack(level);
    this.rightSplits.goBack(level);
  }
}

/** An empty store, ordered by `strategy`. Right splits are remembered by the `memory` part of `memory`. */
export function createCandidates<U extends ContextUnifier, E extends Explanation>(
  environment: Environment<U>,
  strategy: RunningStrategy,
  memory: RunningStrategy = strategy,
): Candidates<U, E> {
  return new Store<U, E>(environment, strategy, memory);
}
