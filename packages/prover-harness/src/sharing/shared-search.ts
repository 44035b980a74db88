/** One search, as its hub sees it: who has which guiding path, who is idle, and how it ended. */
import type { Letter, News, Order, Report } from "./messages.js";
import { type Path, PathTree } from "./path-tree.js";

export type Deliver = (thread: number, letter: Letter) => void;

interface Member {
  readonly thread: number;
  readonly visit: number;
  path: Path | undefined;
  ticket: number;
  /** It has been asked for a cut, or once the search is over, been told so. */
  isAsked: boolean;
}

export class SharedSearch {
  private readonly tree: PathTree;
  private readonly members: Map<number, Member> = new Map();
  /** The paths that nobody has, the oldest first. */
  private readonly waiting: Set<Path>;
  /** For the threads that are still to come. */
  private backlog: Order[] = [];
  private abandoned: Order | undefined;

  /** `awaited` are the threads that may yet enter. */
  constructor(
    private readonly awaited: Set<number>,
    private readonly proves: boolean,
    private readonly deliver: Deliver,
  ) {
    this.tree = new PathTree(proves);
    this.waiting = new Set([this.tree.root]);
  }

  awaits(thread: number): boolean {
    return this.awaited.has(thread);
  }

  enter(thread: number, visit: number): void {
    const member: Member = { thread, visit, path: undefined, ticket: 0, isAsked: false };
    this.members.set(thread, member);
    for (const order of this.backlog) this.tell(member, order);
    this.awaited.delete(thread);
    this.settle();
  }

  /** The thread will not be back. */
  leave(thread: number): void {
    const path = this.members.get(thread)?.path;
    if (path !== undefined) this.waiting.add(path);
    this.members.delete(thread);
    this.awaited.delete(thread);
    this.settle();
  }

  hear(thread: number, report: Report): void {
    const member = this.members.get(thread);
    if (member === undefined || this.isOver) return;
    if (report.type === "news") {
      this.spread(member, report.news);
      return;
    }
    // A thread may speak of a path that another has closed meanwhile.
    const path = "ticket" in report && report.ticket === member.ticket ? member.path : undefined;
    if (report.type === "cut" && path !== undefined) {
      const [kept, given] = this.tree.cut(path, { author: thread, number: report.kept });
      member.path = kept;
      member.isAsked = false;
      this.waiting.add(given);
    } else if (report.type === "closed" && (path !== undefined || report.places.length === 0)) {
      member.path = undefined;
      this.tree.close(path ?? this.tree.root, report.places, { author: thread, number: report.step });
    } else if (report.type === "abandon") this.abandoned = report;
    if (this.isOver) {
      for (const each of this.members.values()) each.isAsked = false;
      this.conclude(member);
    }
    this.settle();
  }

  private get isOver(): boolean {
    return this.tree.root.isOver || this.abandoned !== undefined;
  }

  private spread(author: Member, news: News): void {
    const order: Order = { type: "news", author: author.thread, news };
    for (const member of this.members.values()) if (member !== author) this.tell(member, order);
    if (this.awaited.size > 0) this.backlog.push(order);
  }

  private settle(): void {
    const members = [...this.members.values()];
    const needsProof = this.proves && this.abandoned === undefined;
    if (this.awaited.size === 0 || (this.isOver && !needsProof)) this.backlog = [];
    if (!this.isOver) this.shareOut(members);
    // One thread builds the proof. The others stand by, in case it dies.
    else
      for (const member of members)
        if (!needsProof || !members.some(({ isAsked }: Member): boolean => isAsked)) this.conclude(member);
  }

  private conclude(member: Member): void {
    if (!member.isAsked) this.tell(member, this.abandoned ?? { type: "refuted", joins: this.tree.joins });
    member.isAsked = true;
  }

  private shareOut(members: readonly Member[]): void {
    const busy: Member[] = [];
    for (const member of members) {
      if (member.path === undefined || member.path.isOver) this.assign(member);
      if (member.path !== undefined) busy.push(member);
    }
    // The shortest path is likely to hold the most work. An ask that is unanswered may stay so, where no split comes.
    const unasked = busy.filter(({ isAsked }: Member): boolean => !isAsked);
    unasked.sort((a: Member, b: Member): number => (a.path as Path).length - (b.path as Path).length);
    for (const member of unasked.slice(0, members.length - busy.length)) {
      member.isAsked = true;
      this.tell(member, { type: "cut" });
    }
  }

  private assign(member: Member): void {
    const hadPath = member.path !== undefined;
    member.path = undefined;
    member.isAsked = false;
    for (const path of this.waiting) {
      this.waiting.delete(path);
      if (path.isOver) continue;
      member.path = path;
      this.tell(member, { type: "path", ticket: ++member.ticket, literals: path.literals });
      return;
    }
    if (hadPath) this.tell(member, { type: "wait" });
  }

  private tell({ thread, visit }: Member, order: Order): void {
    this.deliver(thread, { visit, order });
  }
}
