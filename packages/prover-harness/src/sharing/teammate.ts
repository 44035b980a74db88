/** A thread's side of the hub, through all the searches of its run. */
import { Hub } from "./hub.js";
import type { Letter, Link, Order } from "./messages.js";

/** Work between two exchanges with the hub: a few milliseconds. */
const PACE = 100_000;

export class Teammate {
  private visit: number = 0;

  constructor(
    readonly link: Link,
    readonly pace: number = PACE,
  ) {}

  /** Leaves the last search for the one that `key` stands for. */
  enter(key: string, proves: boolean): void {
    this.link.send({ type: "enter", key, visit: ++this.visit, proves });
  }

  /** The next order about this search, if one has arrived. */
  receive(): Order | undefined {
    for (let letter = this.link.receive(); letter !== undefined; letter = this.link.receive())
      if (letter.visit === this.visit) return letter.order;
    return undefined;
  }
}

/** The links of searches that take turns in one thread, around a hub of their own. */
export function localLinks(size: number): Link[] {
  const boxes = Array.from({ length: size }, (): Letter[] => []);
  const wakers: (((value: unknown) => void) | undefined)[] = [];
  const hub = new Hub(size, (thread: number, letter: Letter): void => {
    boxes[thread].push(letter);
    wakers[thread]?.(undefined);
    wakers[thread] = undefined;
  });
  return boxes.map(
    (box: Letter[], index: number): Link => ({
      index,
      size,
      send: hub.hear.bind(hub, index),
      receive: (): Letter | undefined => box.shift(),
      arrival: (): Promise<unknown> =>
        new Promise((resolve: (value: unknown) => void): void => {
          wakers[index] = resolve;
        }),
      allocate: (length: number): Int32Array => new Int32Array(length),
    }),
  );
}
