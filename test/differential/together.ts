/** Several searches of one problem that take turns in this thread, over lines that are slow and may break. */
import type { Problem } from "@splitlab/logic";
import type { ProveOptions, Result } from "@splitlab/prover-harness";
import type { InternalOptions, Link, Report } from "@splitlab/prover-harness/internal";
import { localLinks, prove, Stopped, Teammate, totalStats } from "./product.js";

export interface Team {
  readonly size: number;
  /** The work between two exchanges. */
  readonly pace: number;
  /** A message is held back at each look with this chance, in per cent. */
  readonly delay: number;
  /** By thread: it dies when it has sent this many messages, and those that are held back are lost. */
  readonly lives?: readonly number[];
  /** `prove` by default. */
  readonly prover?: (problem: Problem, options: InternalOptions) => Promise<Result>;
  /** Hears of all that reaches the hub. */
  readonly overhear?: (report: Report, thread: number) => void;
}

class Line implements Link {
  readonly index: number;
  readonly size: number;
  private readonly held: Report[] = [];
  private life: number;
  private luck: number;
  private withheld = false;
  private wake: (value: unknown) => void = () => {};

  constructor(
    private readonly link: Link,
    private readonly team: Team,
  ) {
    this.index = link.index;
    this.size = link.size;
    this.life = team.lives?.[link.index] ?? Infinity;
    this.luck = link.index + team.pace;
  }

  send(report: Report): void {
    if (report.type === "quit") return;
    this.held.push(structuredClone(report));
    this.life--;
    this.pass(false);
  }

  receive(): ReturnType<Link["receive"]> {
    this.pass(false);
    this.withheld = this.isLate();
    return this.withheld ? undefined : this.link.receive();
  }

  arrival(): Promise<unknown> {
    const arrival = this.link.arrival();
    this.pass(true);
    return new Promise((resolve) => {
      this.wake = resolve;
      arrival.then(resolve);
      if (this.withheld) resolve(undefined);
    });
  }

  allocate(length: number): Int32Array {
    return this.link.allocate(length);
  }

  /** The thread's run is over. */
  close(): void {
    if (this.life > 0) this.pass(true);
    this.link.send({ type: "quit" });
  }

  cancel(): void {
    this.life = 0;
    this.wake(undefined);
  }

  private pass(all: boolean): void {
    if (this.life <= 0) throw new Stopped("cancelled");
    while (this.held.length > 0 && (all || !this.isLate())) {
      this.team.overhear?.(this.held[0], this.index);
      this.link.send(this.held.shift() as Report);
    }
  }

  private isLate(): boolean {
    this.luck = (Math.imul(this.luck, 1103515245) + 12345) >>> 0;
    return (this.luck >>> 16) % 100 < this.team.delay;
  }
}

/** As the command has it: the first answer wins, and the counters are summed. */
export function together(team: Team): (problem: Problem, options: ProveOptions) => Promise<Result> {
  const prover = async (problem: Problem, options: ProveOptions): Promise<Result> => {
    const lines = localLinks(team.size).map((link) => new Line(link, team));
    const ended: Result[] = [];
    const goesOn = ({ status }: Result): boolean => status === "GaveUp" || status === "User";
    await Promise.all(
      lines.map(async (line) => {
        try {
          const result = await (team.prover ?? prove)(problem, {
            ...options,
            team: new Teammate(line, team.pace),
          });
          ended.push(result);
          if (goesOn(result)) return line.close();
        } catch (thrown) {
          for (const each of lines) each.cancel();
          throw thrown;
        }
        for (const each of lines) each.cancel();
      }),
    );
    const result =
      ended.find((each) => !goesOn(each)) ?? ended.find(({ status }) => status === "GaveUp") ?? ended[0];
    return { ...result, stats: totalStats(ended.map(({ stats }) => stats)) };
  };
  return Object.defineProperty(prover, "name", { value: JSON.stringify(team) });
}
