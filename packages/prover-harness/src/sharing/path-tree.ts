/**
 * The guiding paths of a search. A cut turns a path into two, which assume a literal and its complement, so the open
 * paths always cover whatever has not been refuted. A path closes with a clause that denies some of its literals:
 *
 *     P, L closed      P, ~L closed          P, Q closed, by a clause without Q
 *     ─────────────────────────────          ──────────────────────────────────
 *               P closed                                  P closed
 */
import type { Join, Quoted } from "./messages.js";

interface Closing {
  /** The places in the path that the clause denies. */
  readonly places: readonly number[];
  readonly by: Quoted | number;
}

export class Path {
  /** How many literals it has. */
  readonly length: number;
  sides: readonly [Path, Path] | undefined;
  closing: Closing | undefined;
  /** It is closed, or lies under one that is. */
  isOver: boolean = false;

  constructor(
    readonly parent?: Path,
    readonly last?: Quoted,
  ) {
    this.length = parent === undefined ? 0 : parent.length + 1;
  }

  get literals(): Quoted[] {
    const literals: Quoted[] = [];
    for (let path: Path | undefined = this; path?.last !== undefined; path = path.parent)
      literals.push(path.last);
    return literals.reverse();
  }
}

export class PathTree {
  readonly root: Path = new Path();
  /** Once the root is over, the last of these is the refutation. */
  readonly joins: Join[] = [];

  constructor(private readonly proves: boolean) {}

  /** Gives the side that assumes `kept`, and the other. */
  cut(path: Path, kept: Quoted): readonly [Path, Path] {
    path.sides = [new Path(path, kept), new Path(path, { ...kept, number: kept.number ^ 1 })];
    return path.sides;
  }

  close(closed: Path, places: readonly number[], step: Quoted): void {
    const literals = closed.literals;
    let closing: Closing = { places, by: step };
    for (let path = closed; ; ) {
      const length = closing.places.reduce((most: number, place: number) => Math.max(most, place + 1), 0);
      while (path.length > length) path = path.parent as Path;
      this.end(path, closing);
      if (path.parent === undefined) break;
      const other = path.parent.sides?.find((side: Path): boolean => side !== path)?.closing;
      if (other === undefined) return;
      const rest = [...new Set([...closing.places, ...other.places])].filter(
        (place: number): boolean => place < length - 1,
      );
      const denied = rest.map((place: number): Quoted => literals[place]);
      closing = { places: rest, by: this.join(denied, [closing.by, other.by]) };
    }
    if (typeof closing.by !== "number") this.join([], [closing.by]);
  }

  private join(path: readonly Quoted[], parents: Join["parents"]): number {
    return this.proves ? this.joins.push({ path, parents }) - 1 : 0;
  }

  private end(top: Path, closing: Closing): void {
    top.closing = closing;
    for (let stack = [top], path = stack.pop(); path !== undefined; path = stack.pop()) {
      path.isOver = true;
      stack.push(...(path.sides ?? []));
      path.sides = undefined;
    }
  }
}
