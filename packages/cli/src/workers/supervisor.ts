/**
 * Reading, searching and users' code run on worker threads. The main thread stays idle, so it can
 * hold the limits and answer signals whatever the workers do.
 */
import type { MessagePort, Worker } from "node:worker_threads";
import { type Ending, endingOf } from "../failure.js";
import { errorCode, errorText } from "../output.js";
import { addressLimit, confinement, heapFlag, roomUnder, saySettled } from "./address-space.js";
import { ABANDONING_KEEPS_CODE, abandonThreads, endThread, startThread } from "./threads.js";

const MEMORY_POLL_MS = 20;
export const LONGEST_TIMER_MS: number = 2 ** 31 - 1;
const STOP_GRACE_MS = 2000;
const STOP_GRACE_MB = 64;
/** What printing the status and stopping the workers may take. */
const SPARE_ROOM_MB = 32;
const MB: number = 2 ** 20;

export interface Limits {
  /** In seconds from the start of the process. */
  readonly time?: number;
  /** In MB, for the whole process. */
  readonly memory: number;
}

/** What every worker may post. Its other messages are its own. */
export interface FailedMessage extends Ending {
  readonly type: "failed";
}

/** For a thread that works with others. */
export interface Teamwork {
  /** What the job holds that must be handed over. */
  readonly port: MessagePort;
  /** Told if the thread dies. Gives whether the run goes on without it. */
  survives(ending: Ending): boolean;
}

const SIGNALS: Readonly<Record<string, Ending>> = {
  SIGINT: { status: "User", message: "interrupted" },
  SIGTERM: { status: "User", message: "stopped by SIGTERM" },
  SIGHUP: { status: "User", message: "stopped by SIGHUP" },
  SIGXCPU: { status: "Timeout", message: "the system's limit on CPU time was reached" },
  // Callers set an alarm as their limit on wall-clock time.
  SIGALRM: { status: "Timeout", message: "stopped by SIGALRM" },
};

function heapLimitOfNode(): Ending | undefined {
  const set = heapFlag();
  return (
    set && {
      status: "MemoryOut",
      message: `the heap limit that ${set.flag} sets in ${set.source} was reached`,
    }
  );
}

export class Supervisor<Outcome> {
  /** The first outcome. */
  readonly outcome: Promise<Outcome | Ending>;
  private settle!: (outcome: Outcome | Ending) => void;
  private readonly workers: Worker[] = [];
  private readonly memoryOut: Ending;
  private readonly confined: string | undefined = confinement();
  private ended = false;

  constructor(private readonly limits: Limits) {
    this.outcome = new Promise((resolve) => {
      this.settle = resolve;
    });
    this.memoryOut = { status: "MemoryOut", message: `the memory limit of ${limits.memory} MB was reached` };
    for (const [signal, ending] of Object.entries(SIGNALS)) process.on(signal, () => this.end(ending));
    if (limits.time !== undefined) {
      const timeout: Ending = {
        status: "Timeout",
        message: `the time limit of ${limits.time} s was reached`,
      };
      const left: number = (limits.time - process.uptime()) * 1000;
      if (left <= LONGEST_TIMER_MS) setTimeout(() => this.end(timeout), Math.max(left, 0));
    }
    // Resident memory covers heaps and typed arrays alike.
    setInterval(() => {
      if (process.memoryUsage.rss() > limits.memory * MB) this.end(this.memoryOut);
    }, MEMORY_POLL_MS);
    const addressSpace = addressLimit();
    if (addressSpace !== undefined) this.watchAddressSpace(addressSpace);
    if (this.confined === "aborted") this.end(heapLimitOfNode() ?? this.memoryOut);
    if (this.confined !== undefined) this.watchFirstProcess();
  }

  private watchAddressSpace(limit: number): void {
    const message = `the system's limit of ${limit} MB of address space (ulimit -v) was reached`;
    if (this.confined === "aborted") this.end({ status: "MemoryOut", message });
    setInterval(() => {
      if (roomUnder(limit) < SPARE_ROOM_MB) this.end({ status: "MemoryOut", message });
    }, MEMORY_POLL_MS);
  }

  /** A caller that kills the command kills only that. */
  private watchFirstProcess(): void {
    const parent = process.ppid;
    setInterval(() => {
      if (process.ppid !== parent) this.end({ status: "User", message: "the command was killed" });
    }, MEMORY_POLL_MS);
  }

  end(outcome: Outcome | Ending): void {
    if (!this.ended) saySettled();
    this.ended = true;
    this.settle(outcome);
  }

  /**
   * Runs a bundled worker on `job`. If its thread dies, `suspect` is named as the cause. The function returned ends the
   * thread ahead of the others, which frees its memory.
   */
  start<Message>(
    script: string,
    job: unknown,
    suspect: string,
    onMessage: (message: Message) => void,
    team?: Teamwork,
  ): () => Promise<void> {
    if (this.ended) return async () => {};
    const worker: Worker = startThread(script, this.limits.memory);
    this.workers.push(worker);
    worker.postMessage(job, team && [team.port]);
    let isLost = false;
    const lose = (ending: Ending): void => {
      if (!isLost && !this.ended && !team?.survives(ending)) this.end(ending);
      isLost = true;
    };
    const died = (how: string): void => lose({ status: "Error", message: `${suspect} ${how}` });
    worker.on("message", (message: Message) => {
      const failed = message as FailedMessage | undefined;
      if (failed?.type === "failed") this.end({ status: failed.status, message: failed.message });
      else if (!this.ended) onMessage(message);
    });
    worker.on("error", (error: unknown) => {
      if (errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY") lose(heapLimitOfNode() ?? this.memoryOut);
      else died(`threw outside the search's calls: ${errorText(error)}`);
    });
    const onExit = (code: number): void => died(`ended its thread early, with exit code ${code}`);
    worker.on("exit", onExit);
    return () => endThread(worker.off("exit", onExit));
  }

  /** Runs `begin`, which starts the workers, without making the limits wait for it. */
  run(begin: () => Promise<void>): Promise<Outcome | Ending> {
    begin().catch((error: unknown) => this.end(endingOf(error)));
    return this.outcome;
  }

  /** Stops the workers. Print the outcome first: if one does not stop, the process ends here, with `code` if it can. */
  async joined(code: number): Promise<void> {
    setTimeout(() => abandonThreads(code), STOP_GRACE_MS);
    if (ABANDONING_KEEPS_CODE) {
      // On newer versions of Node, a loop that only allocates can be deaf to `terminate`.
      const most: number = Math.max(process.memoryUsage.rss(), this.limits.memory * MB) + STOP_GRACE_MB * MB;
      setInterval(() => process.memoryUsage.rss() > most && abandonThreads(code), MEMORY_POLL_MS);
    }
    await Promise.all(this.workers.map(endThread));
  }
}
