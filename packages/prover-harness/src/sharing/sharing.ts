/**
 * One search among several threads, or cut into paths that one thread takes in turn.
 *
 * A thread *assumes* the literals of its guiding path: they are left splits without a right side, and never facts. So
 * every lemma follows from the clauses alone, holds on every path, and may go to every thread. Only a promise breaks
 * that, and while one is in force nothing leaves the thread. An exhausted context is a model on any path.
 * A refutation is claimed once the hub has seen every path close.
 */
import { type ContextLiteral, Pause } from "@splitlab/core/internal";
import { EXPLAINED, KIND, LEMMA, NO_CLAUSE, STEP } from "../context/arena.js";
import { type LogEntry, NO_STEP, type StepRef } from "../proof/log.js";
import { CommonGround } from "./common-ground.js";
import { Correspondent } from "./correspondent.js";
import type { SharingHost } from "./host.js";
import { Inbox } from "./inbox.js";
import type { Join, News, Order, Quoted } from "./messages.js";
import { Outbox } from "./outbox.js";
import { localLinks, Teammate } from "./teammate.js";

/** Lemmas of at most this glue go to the other threads. */
const SHARED_GLUE = 6;
/** The glue that is given to what a path has shown, so that it is kept. */
const LASTING_GLUE = 2;

/** Unwinds a search that another thread has found to show nothing. */
export class Abandoned {
  constructor(readonly why: string | undefined) {}
}

export class Sharing {
  private readonly host: SharingHost;
  private readonly inbox: Inbox;
  /** Absent where the search has one thread. */
  private readonly outbox: Outbox | undefined;
  private readonly others: Correspondent[] = [];
  /** A search in one thread gets a team of its own with the first cut. */
  private team: Teammate | undefined;
  /** Undefined while the thread has no path. */
  private ticket: number | undefined;
  private lookAt: number = 0;
  /** Whether an idle thread waits for a cut, and whether the split to cut at is being made. */
  private wanted: "no" | "yes" | "next" = "no";
  /** The split that the guide wants cut, unless there has been a conflict since. */
  private advice: { readonly level: number; readonly conflicts: number } | undefined;
  /** The right splits that have become lemmas. */
  private readonly explained: Set<string> = new Set();
  /** Set once every path has closed. */
  private refutation: StepRef | undefined;

  /** Before the search starts, while it is the same in every thread. */
  constructor(setup: SharingHost, team: Teammate | undefined) {
    const log = setup.translation.refutes ? setup.log : undefined;
    const host = { ...setup, log };
    this.host = host;
    this.inbox = new Inbox(host);
    if (team === undefined) return;
    const { index, size } = team.link;
    const common = new CommonGround(host.state, host.input);
    this.outbox = new Outbox(host, common, team.link);
    this.others = Array.from({ length: size }, (): Correspondent => new Correspondent(host, common));
    log?.join({
      index,
      size,
      entry: (author: number, step: StepRef): LogEntry => this.others[author].entry(step),
    });
    this.team = team;
    team.enter(`${common.key} ${log !== undefined}`, log !== undefined);
  }

  get cuts(): number {
    return this.host.branch.path.length;
  }

  get isCutDue(): boolean {
    return this.wanted === "next" && !this.host.branch.hasOpenSplit;
  }

  /** Call it where propagation has settled. Gives whether the context has changed. Throws `Pause` while there is no path. */
  attend(): boolean {
    const { team } = this;
    if (team === undefined) return false;
    const { state, branch } = this.host;
    if (this.advice !== undefined || this.wanted === "next") this.makeCuts();
    if (state.meter.spent < this.lookAt) return false;
    if (this.exchange(team)) return true;
    if (this.ticket === undefined) throw new Pause(team.link.arrival());
    this.lookAt = state.meter.spent + team.pace;
    if (this.wanted !== "yes") return false;
    this.wanted = "next";
    // The oldest split may be long out of date, and the strategy's first choice now is the better one to cut at.
    if (state.settings.lemmas === "none" || !state.settings.lemmaRestarts || !branch.hasOpenSplit)
      return false;
    branch.restart("path");
    return true;
  }

  /** The search has a new lemma. */
  learnt(literals: readonly ContextLiteral[], glue: number, step: StepRef): void {
    if (glue <= SHARED_GLUE && !this.inbox.isBusy && !this.host.branch.isPromised)
      this.outbox?.addLemma(literals, glue, step);
  }

  /** The guide wants the next split to be a cut. */
  cut(): void {
    const { state, branch } = this.host;
    // What a jump has promised, no path may rest on.
    if (branch.hasJumped) return;
    if (this.team === undefined) this.goAlone();
    this.advice = { level: state.trail.level + 1, conflicts: state.stats.conflicts };
  }

  /** Where paths are assumed, a jump assumes the right split, and promises nothing. Gives whether the search has moved. */
  jump(): boolean {
    const { state, branch } = this.host;
    if (this.team === undefined) {
      branch.jump();
      return true;
    }
    if (!this.mayCut) return false;
    const left = state.trail.leftSplit(branch.assumed + 1);
    this.keepRightSplits(state.trail.level);
    this.reportCut(left ^ 1);
    branch.follow([...branch.path, left ^ 1], branch.assumed);
    return true;
  }

  /** No open split is to blame for a conflict, which shows `clause`. Gives whether the search goes on along another path. */
  closed(clause: readonly ContextLiteral[], step: StepRef): boolean {
    const { team } = this;
    const { branch } = this.host;
    if (team === undefined || this.refutation !== undefined) return false;
    const places = clause.map((literal: ContextLiteral): number => branch.path.indexOf(literal ^ 1));
    if (branch.isPromised || places.includes(-1)) throw new Error("a path closed on more than its literals");
    if (clause.length > 0) this.keep([...new Set(clause)], step);
    this.outbox?.send(true);
    team.link.send({ type: "closed", ticket: this.ticket ?? 0, places, step });
    if (clause.length > 0) this.takeUp(undefined, []);
    return clause.length > 0;
  }

  /** Whether there is an open left split, of which the oldest can be part of any thread's path. */
  private get mayCut(): boolean {
    const { state, branch } = this.host;
    return branch.hasOpenSplit && (this.outbox?.canSend(state.trail.leftSplit(branch.assumed + 1)) ?? true);
  }

  private goAlone(): void {
    this.team = new Teammate(localLinks(1)[0]);
    this.team.enter("", this.host.log !== undefined);
    // The first order is the empty path, which the search is on.
    this.ticket = (this.team.receive() as Extract<Order, { type: "path" }>).ticket;
  }

  /** Gives whether the context has changed. */
  private exchange(team: Teammate): boolean {
    const { state, branch } = this.host;
    this.outbox?.send(false);
    while (this.refutation === undefined) {
      const order = team.receive();
      if (order === undefined) break;
      if (this.obey(order)) return true;
    }
    if (this.refutation !== undefined) {
      branch.closing = state.arena.add([], 0, LEMMA, 0, this.refutation);
      return true;
    }
    // Without lemmas, to go back would lose the right splits, which are all that the search remembers.
    return (state.settings.lemmas !== "none" || state.trail.level === 0) && this.inbox.takeIn();
  }

  /** Gives whether the context has changed. */
  private obey(order: Order): boolean {
    if (order.type === "abandon") throw new Abandoned(order.why);
    if (order.type === "news") this.read(order.author, order.news);
    else if (order.type === "cut") this.wanted = this.ticket === undefined ? "no" : "yes";
    else if (order.type === "refuted") this.refutation = this.join(order.joins);
    else {
      if (order.type === "wait") this.takeUp(undefined, []);
      else this.takeUp(order.ticket, order.literals);
      return true;
    }
    return false;
  }

  private takeUp(ticket: number | undefined, literals: readonly Quoted[]): void {
    this.ticket = ticket;
    this.wanted = "no";
    this.advice = undefined;
    this.lookAt = 0;
    this.host.branch.follow(
      literals.map((literal: Quoted): ContextLiteral => this.ours(literal)),
      0,
    );
  }

  private read(author: number, news: News): void {
    const other = this.others[author];
    const { lemmas } = news;
    other.hear(news);
    for (let at = 0; at < lemmas.length; at += 3 + lemmas[at]) {
      const literals: ContextLiteral[] = [];
      for (let i = 0; i < lemmas[at]; i++) literals.push(other.contextLiteral(lemmas[at + 3 + i]));
      this.inbox.add({ literals, glue: lemmas[at + 1], author, step: lemmas[at + 2] });
    }
  }

  private ours({ author, number }: Quoted): ContextLiteral {
    return author === this.team?.link.index ? number : this.others[author].contextLiteral(number);
  }

  /** The step of the empty clause. */
  private join(joins: readonly Join[]): StepRef {
    const { log } = this.host;
    const steps: StepRef[] = [];
    if (log === undefined) return NO_STEP;
    const stepOf = (parent: Quoted | number): StepRef =>
      typeof parent === "number" ? steps[parent] : log.imported(parent.author, parent.number);
    const denial = (literal: Quoted): ContextLiteral => this.ours(literal) ^ 1;
    for (const { path, parents } of joins) steps.push(log.consequence(path.map(denial), parents.map(stepOf)));
    return steps[steps.length - 1];
  }

  /** Assumes the oldest open left splits, as far as that is wanted, and gives their right sides away. */
  private makeCuts(): void {
    const { state, branch } = this.host;
    const { advice } = this;
    const advised = advice?.conflicts === state.stats.conflicts ? advice.level : 0;
    this.advice = undefined;
    while (this.mayCut && (branch.assumed < advised || this.wanted === "next")) {
      this.keepRightSplits(branch.assumed);
      this.reportCut(branch.assumeOldest());
    }
  }

  private reportCut(kept: ContextLiteral): void {
    this.wanted = "no";
    this.host.events.jump(kept ^ 1);
    this.outbox?.explain(kept);
    this.outbox?.send(true);
    this.team?.link.send({ type: "cut", ticket: this.ticket as number, kept });
  }

  /** Turns the right splits up to `level` into lemmas, so that no path refutes their left splits again. */
  private keepRightSplits(level: number): void {
    const { trail, arena, settings } = this.host.state;
    if (settings.lemmas !== "none" || this.host.branch.isPromised) return;
    for (const literal of trail.literals.subarray(0, trail.lengthAt(level))) {
      const reason = trail.reasons[literal >> 1];
      if (reason === NO_CLAUSE || arena.data[reason + KIND] !== EXPLAINED) continue;
      const clause = arena.literals(reason);
      const key = clause.join();
      if (!this.explained.has(key)) this.keep(clause, arena.data[reason + STEP]);
      this.explained.add(key);
    }
  }

  /** Makes a lemma of `clause`, in every thread. */
  private keep(clause: ContextLiteral[], step: StepRef): void {
    this.outbox?.addLemma(clause, LASTING_GLUE, step);
    this.inbox.add({ literals: clause, glue: LASTING_GLUE, author: this.team?.link.index ?? 0, step });
  }
}
