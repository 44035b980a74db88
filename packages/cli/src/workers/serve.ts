/** The worker's side of the supervisor. */
import { parentPort } from "node:worker_threads";
import { dismissAgents } from "../agents/agent.js";
import { endingOf } from "../failure.js";
import { writeError } from "../output.js";
import type { FailedMessage } from "./supervisor.js";

export function post<Message>(message: Message): void {
  parentPort?.postMessage(message);
}

/** Standard output is for the answer. A worker's streams would also hold text back until the search ends. */
function printToStandardError(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      writeError(data);
      const done: unknown = rest.at(-1);
      if (typeof done === "function") queueMicrotask(() => done());
      return true;
    };
  }
}

/** Does this thread's job, and posts what comes of it. */
export async function serve<Job, Message>(work: (job: Job) => Promise<Message>): Promise<void> {
  printToStandardError();
  try {
    const last: Message = await work(await new Promise((resolve) => parentPort?.once("message", resolve)));
    await dismissAgents();
    // A promise that a strategy left rejected ends the thread here, before an answer is given.
    await new Promise((resolve) => setImmediate(resolve));
    post(last);
  } catch (error) {
    post<FailedMessage>({ type: "failed", ...endingOf(error) });
  }
  // From here on the supervisor ends the thread: any other exit is a fault.
  parentPort?.on("message", () => {});
}
