/**
 * The processes that a worker has started. A limit or a signal ends a thread wherever it is, so their ids are kept in
 * shared memory, where the main thread finds them.
 */
import { workerData } from "node:worker_threads";

/** Cell 0 is 1 once no more may start. Each other is `FREE`, `STARTING`, or the id of a process that leads a group. */
export type ChildTable = Int32Array;

const CELLS = 64;
const FREE = 0;
const STARTING = -1;
const LONGEST_START_MS = 2000;

export function newChildTable(): ChildTable {
  return new Int32Array(new SharedArrayBuffer(CELLS * Int32Array.BYTES_PER_ELEMENT));
}

function killGroup(pid: number): void {
  try {
    process.kill(process.platform === "win32" ? pid : -pid, "SIGKILL");
  } catch {
    // It has gone already.
  }
}

/** On the main thread. */
export function endChildren(table: ChildTable): void {
  Atomics.store(table, 0, 1);
  for (let cell = 1; cell < CELLS; cell++) {
    Atomics.wait(table, cell, STARTING, LONGEST_START_MS);
    const pid: number = Atomics.exchange(table, cell, FREE);
    if (pid > 0) killGroup(pid);
  }
}

/** On a worker: `start` must make a process that leads its own group. `kill` ends that group, once. */
export function adopt<Child extends { readonly pid?: number }>(
  start: () => Child,
): { child: Child; kill(): void } {
  const table: ChildTable = (workerData as { children: ChildTable }).children;
  const cell: number = table.indexOf(FREE, 1);
  if (cell < 0) throw new Error(`a search may have at most ${CELLS - 1} processes`);
  Atomics.store(table, cell, STARTING);
  let pid: number = FREE;
  try {
    if (Atomics.load(table, 0) === 1) throw new Error("the run is over");
    const child: Child = start();
    pid = child.pid ?? FREE;
    const kill = (): void => {
      if (pid === FREE || Atomics.load(table, cell) !== pid) return;
      killGroup(pid);
      Atomics.store(table, cell, FREE);
    };
    return { child, kill };
  } finally {
    Atomics.store(table, cell, pid);
    Atomics.notify(table, cell);
  }
}
