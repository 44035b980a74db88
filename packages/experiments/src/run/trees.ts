// Follows the process tree of each run, to measure it and to end all of it.
import { spawn } from "node:child_process";
import type { Writable } from "node:stream";
import { type ProcessInfo, type ProcessTable, signalProcess } from "./processes.js";

/** Each run has its own value for this variable, which marks even a descendant that has left its parent. */
export const MARK = "SPLITLAB_RUN";

/** Holds the ids that are to die, and kills them when its input ends: that is, when we die, even by SIGKILL. */
const JANITOR = `
const ids = new Set();
require("node:readline").createInterface({ input: process.stdin })
  .on("line", (line) => (line[0] === "+" ? ids.add(line.slice(1)) : ids.delete(line.slice(1))))
  .on("close", () => { for (const id of ids) try { process.kill(Number(id), "SIGKILL"); } catch {} });`;

/** Megabytes by which a sum of resident sizes must pass the peak to be worth a closer look. */
const SLACK = 8;
/** Proportional sizes take a walk through the page tables, which gets one part in this many of the time. */
const WEIGHING_SHARE = 10;

export interface Tree {
  /** The first process, which leads a process group of its own. */
  readonly root: number;
  readonly mark: string;
  readonly members: Set<number>;
  /** The most seconds and megabytes seen so far. */
  cpu: number;
  peak: number;
  /** When its proportional sizes may next be read. */
  nextWeighing: number;
}

/** The megabytes of a tree, with each page counted once however many of its processes share it. */
function weigh(tree: Tree, table: ProcessTable): number {
  let megabytes: number = 0;
  for (const pid of tree.members) megabytes += table.proportional(pid) ?? table.info(pid)?.memory ?? 0;
  return megabytes;
}

/** Resident sizes count the pages of a forked process again, so their sum raises the peak only once confirmed. */
function confirmPeak(tree: Tree, table: ProcessTable): void {
  const started: number = performance.now();
  if (started < tree.nextWeighing) return;
  const first: number = weigh(tree, table);
  // A process that ends during a reading leaves its share to those read later, which counts it twice.
  if (first > tree.peak) tree.peak = Math.max(tree.peak, Math.min(first, weigh(tree, table)));
  tree.nextWeighing = started + (performance.now() - started) * WEIGHING_SHARE;
}

export class Trees {
  private readonly trees = new Set<Tree>();
  /** Processes that belong to no run. Each is looked at once. */
  private strangers: Set<number>;
  private readonly janitor: Writable;

  constructor(private readonly table: () => ProcessTable) {
    this.strangers = new Set(table().pids);
    const janitor = spawn(process.execPath, ["-e", JANITOR], {
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    janitor.on("error", () => {}).unref();
    this.janitor = janitor.stdin.on("error", () => {});
  }

  follow(root: number, mark: string): Tree {
    const tree: Tree = { root, mark, members: new Set([root]), cpu: 0, peak: 0, nextWeighing: 0 };
    this.strangers.delete(root);
    this.trees.add(tree);
    this.janitor.write(`+${-root}\n`);
    return tree;
  }

  /** Finds new members, and brings each tree's figures up to date. */
  sample(): void {
    const table: ProcessTable = this.table();
    this.adopt(table);
    for (const tree of this.trees) {
      let cpu: number = 0;
      let memory: number = 0;
      for (const pid of tree.members) {
        const info: ProcessInfo | undefined = table.info(pid);
        if (info === undefined) {
          this.forget(tree, pid);
          continue;
        }
        cpu += info.cpu;
        memory += info.memory;
        tree.peak = Math.max(tree.peak, info.peak);
      }
      if (memory > tree.peak + SLACK) confirmPeak(tree, table);
      tree.cpu = Math.max(tree.cpu, cpu);
    }
  }

  /** Kills a tree. Its members are stopped first, so that none can start a child unseen. */
  end(tree: Tree): void {
    if (!this.trees.has(tree)) return;
    signalProcess(-tree.root, "SIGSTOP");
    const stopped = new Set<number>();
    for (;;) {
      this.sample();
      const running: number[] = [...tree.members].filter((pid) => !stopped.has(pid));
      if (running.length === 0) break;
      for (const pid of running) {
        signalProcess(pid, "SIGSTOP");
        stopped.add(pid);
      }
    }
    signalProcess(-tree.root, "SIGKILL");
    for (const pid of tree.members) {
      signalProcess(pid, "SIGKILL");
      this.forget(tree, pid);
    }
    this.janitor.write(`~${-tree.root}\n`);
    this.trees.delete(tree);
  }

  close(): void {
    this.janitor.end();
  }

  private forget(tree: Tree, pid: number): void {
    tree.members.delete(pid);
    this.janitor.write(`~${pid}\n`);
  }

  private adopt(table: ProcessTable): void {
    const strangers = new Set<number>();
    const trees: Tree[] = [...this.trees];
    for (const pid of table.pids) {
      if (this.strangers.has(pid)) strangers.add(pid);
      else if (!trees.some((tree) => tree.members.has(pid))) {
        const info: ProcessInfo | undefined = table.info(pid);
        if (info === undefined) continue;
        const environment: string = table.environment(pid);
        const owner: Tree | undefined = trees.find(
          (tree) =>
            info.group === tree.root ||
            tree.members.has(info.parent) ||
            environment.includes(`${MARK}=${tree.mark}`),
        );
        if (owner === undefined) strangers.add(pid);
        else {
          owner.members.add(pid);
          this.janitor.write(`+${pid}\n`);
        }
      }
    }
    this.strangers = strangers;
  }
}
