/** The lines between the threads of a shared search and their hub, which is on the main thread. */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { Hub, type Letter, type Link, type Report } from "@splitlab/prover-harness/internal";

export class Switchboard {
  private readonly channels: MessageChannel[];
  private readonly hub: Hub;

  constructor(size: number) {
    this.channels = Array.from({ length: size }, (): MessageChannel => new MessageChannel());
    this.hub = new Hub(size, (thread: number, letter: Letter): void =>
      this.channels[thread].port1.postMessage(letter),
    );
    for (const [thread, { port1 }] of this.channels.entries())
      port1.on("message", (report: Report): void => this.hub.hear(thread, report));
  }

  /** Whether the threads share a search, so that any of them can finish what another leaves. */
  get isInUse(): boolean {
    for (const thread of this.channels.keys()) this.catchUp(thread);
    return this.hub.isInUse;
  }

  /** To be transferred to the thread. */
  portOf(thread: number): MessagePort {
    return this.channels[thread].port2;
  }

  /** The thread has ended. What it sent before still counts. */
  lose(thread: number): void {
    this.catchUp(thread);
    this.hub.lose(thread);
  }

  private catchUp(thread: number): void {
    const { port1 } = this.channels[thread];
    for (let next = receiveMessageOnPort(port1); next !== undefined; next = receiveMessageOnPort(port1))
      this.hub.hear(thread, next.message as Report);
  }
}

/** On a searching thread. It reads its letters between steps, without waiting for the event loop. */
export function linkOver(port: MessagePort, index: number, size: number): Link {
  const arrived: Letter[] = [];
  let wake: ((value: unknown) => void) | undefined;
  port.on("message", (letter: Letter): void => {
    arrived.push(letter);
    port.unref();
    wake?.(undefined);
  });
  port.unref();
  return {
    index,
    size,
    send: (report: Report): void => port.postMessage(report),
    receive: (): Letter | undefined => arrived.shift() ?? receiveMessageOnPort(port)?.message,
    arrival: (): Promise<unknown> =>
      new Promise((resolve: (value: unknown) => void): void => {
        port.ref();
        wake = resolve;
      }),
    // Shared, so that all threads together hold each piece of a proof log once more, and not once each.
    allocate: (length: number): Int32Array =>
      new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT)),
  };
}
