// Families of generated problems, for the built-in suite and the benchmarks.
import { seededRandom } from "@splitlab/core/internal";

/** A generated problem. Its text has a TPTP status header when the status is known. */
export interface Generated {
  readonly name: string;
  readonly text: string;
  /** Known from the construction. Undefined for random problems. */
  readonly status: "Unsatisfiable" | "Satisfiable" | undefined;
}

/** Makes the problem of a size. Families with nothing random in them ignore the seed. */
export type Family = (size: number, seed?: number) => Generated;

function generated(name: string, status: Generated["status"], clauses: string[]): Generated {
  const header: string = `% Problem  : ${name}\n${status ? `% Status   : ${status}\n` : ""}`;
  const lines: string[] = clauses.map((clause, i) => `cnf(c${i + 1}, axiom, ${clause}).\n`);
  return { name, status, text: header + lines.join("") };
}

/** A seeded source of whole numbers below a bound. */
export function randomBelow(seed: number): (bound: number) => number {
  const random: () => number = seededRandom(seed);
  return (bound) => Math.floor(random() * bound);
}

function range(size: number): number[] {
  return Array.from({ length: size }, (_, i) => i);
}

function pairs(size: number): [number, number][] {
  return range(size).flatMap((j) => range(j).map((i): [number, number] => [i, j]));
}

function distinct(count: number, bound: number, below: (bound: number) => number): number[] {
  const chosen = new Set<number>();
  while (chosen.size < Math.min(count, bound)) chosen.add(below(bound));
  return [...chosen];
}

/** `holes + 1` pigeons each sit in a hole of their own, unless one of the literals `unless` holds. */
function pigeonClauses(holes: number, predicate: string, unless: readonly string[] = []): string[] {
  const sits = (pigeon: number, hole: number): string => `${predicate}(p${pigeon}, h${hole})`;
  const somewhere = (pigeon: number): string[] => range(holes).map((hole) => sits(pigeon, hole));
  return [
    ...range(holes + 1).map((pigeon) => [...unless, ...somewhere(pigeon)].join(" | ")),
    ...range(holes).flatMap((h) => pairs(holes + 1).map(([a, b]) => `~${sits(a, h)} | ~${sits(b, h)}`)),
  ];
}

function shuffled<T>(items: readonly T[], below: (bound: number) => number): T[] {
  return distinct(items.length, items.length, below).map((i) => items[i]);
}

/** Ground: `holes + 1` pigeons each sit in a hole of their own. */
export function pigeonhole(holes: number): Generated {
  return generated(`pigeonhole-${holes}`, "Unsatisfiable", pigeonClauses(holes, "sits"));
}

/**
 * Ground, for the right-split memory. Each of `size` rooms has a window of its own and the same door, and behind
 * each is a pigeonhole problem. The door's is the hard one, and a memory refutes it only once.
 */
export function rooms(size: number): Generated {
  const [doorHoles, windowHoles] = [5, 2];
  return generated(`rooms-${size}`, "Unsatisfiable", [
    range(size)
      .map((room) => `room${room}`)
      .join(" | "),
    ...range(size).map((room) => `~room${room} | door | window${room}`),
    ...pigeonClauses(doorHoles, "sits", ["~door"]),
    ...range(size).flatMap((room) => pigeonClauses(windowHoles, `sits${room}`, [`~window${room}`])),
  ]);
}

/** Ground, for jumps. The first way at a fork leads into a pigeonhole problem of `holes` holes, and the second to a model. */
export function trap(holes: number): Generated {
  return generated(`trap-${holes}`, "Satisfiable", [
    "left | right",
    ...pigeonClauses(holes, "sits", ["~left"]),
  ]);
}

/** Function-free, with variables: `size` queens on a board of that size, of which none attacks another. */
export function queens(size: number): Generated {
  return generated(`queens-${size}`, size === 2 || size === 3 ? "Unsatisfiable" : "Satisfiable", [
    ...range(size).map((row) =>
      range(size)
        .map((column) => `queen(n${row}, n${column})`)
        .join(" | "),
    ),
    "~queen(R, C) | ~queen(S, C) | ~apart(R, S, D)",
    "~queen(R, C) | ~apart(R, S, D) | ~apart(C, E, D) | ~queen(S, E)",
    "~queen(R, C) | ~apart(R, S, D) | ~apart(E, C, D) | ~queen(S, E)",
    ...pairs(size).map(([i, j]) => `apart(n${i}, n${j}, d${j - i})`),
  ]);
}

/** Function-free, with variables: complete a Latin square, of which two entries in five are given. */
export function latin(size: number, seed: number = 0): Generated {
  const below = randomBelow(seed);
  const [rows, columns] = [shuffled(range(size), below), shuffled(range(size), below)];
  const entry = (cell: number): string => {
    const [row, column] = [Math.floor(cell / size), cell % size];
    return `entry(n${row}, n${column}, n${(rows[row] + columns[column]) % size})`;
  };
  return generated(`latin-${size}-${seed}`, "Satisfiable", [
    `~index(R) | ~index(C) | ${range(size)
      .map((value) => `entry(R, C, n${value})`)
      .join(" | ")}`,
    "~entry(R, C, V) | ~other(R, S) | ~entry(S, C, V)",
    "~entry(R, C, V) | ~other(C, D) | ~entry(R, D, V)",
    ...range(size).map((i) => `index(n${i})`),
    ...pairs(size).map(([i, j]) => `other(n${i}, n${j})`),
    ...distinct(Math.round(0.4 * size * size), size * size, below).map(entry),
  ]);
}

/** With functions: three colours for the numerals up to `size`, with no x + y = z in one colour. 13 is the most that have them. */
export function schur(size: number): Generated {
  return generated(`schur-${size}`, size <= 13 ? "Satisfiable" : "Unsatisfiable", [
    `number(${"s(".repeat(size - 1)}one${")".repeat(size - 1)})`,
    "~number(s(X)) | number(X)",
    "~number(s(X)) | sum(X, one, s(X))",
    "~sum(X, Y, Z) | ~number(s(Z)) | sum(X, s(Y), s(Z))",
    "~number(X) | colour(X, red) | colour(X, green) | colour(X, blue)",
    "~sum(X, Y, Z) | ~colour(X, C) | ~colour(Y, C) | ~colour(Z, C)",
  ]);
}

/** Propositional: 4.26 clauses a variable, where about half the problems are satisfiable. */
export function random3Sat(variables: number, seed: number = 0): Generated {
  const below = randomBelow(seed);
  const clause = (): string =>
    distinct(3, variables, below)
      .map((variable) => `${below(2) ? "~" : ""}v${variable}`)
      .join(" | ");
  const clauses: string[] = range(Math.round(variables * 4.26)).map(clause);
  return generated(`random-3sat-${variables}-${seed}`, undefined, clauses);
}

/** Function-free, with variables: three colours for a random graph with 2.2 edges a vertex. */
export function colouring(vertices: number, seed: number = 0): Generated {
  const below = randomBelow(seed);
  const edge = (): string => {
    const [from = 0, to = 0] = distinct(2, vertices, below);
    return `edge(v${from}, v${to})`;
  };
  return generated(`colouring-${vertices}-${seed}`, undefined, [
    "~vertex(X) | colour(X, red) | colour(X, green) | colour(X, blue)",
    "~edge(X, Y) | ~colour(X, C) | ~colour(Y, C)",
    ...range(vertices).map((vertex) => `vertex(v${vertex})`),
    ...range(Math.round(vertices * 2.2)).map(edge),
  ]);
}

/** Function-free, with variables: a strict total order on `size` elements has no least one. */
export function ordering(size: number): Generated {
  const smaller = (i: number): string[] => range(size).map((j) => `less(e${j}, e${i})`);
  return generated(`ordering-${size}`, "Unsatisfiable", [
    "~less(X, X)",
    "~less(X, Y) | ~less(Y, Z) | less(X, Z)",
    ...pairs(size).map(([i, j]) => `less(e${i}, e${j}) | less(e${j}, e${i})`),
    ...range(size).map((i) => smaller(i).join(" | ")),
  ]);
}

/** Function-free, with variables: a binary counter never reaches all ones. A refutation takes 2^bits steps. */
export function counter(bits: number): Generated {
  const state = (digit: (position: number) => string): string =>
    `state(${range(bits).map(digit).join(", ")})`;
  const step = (carry: number, at: string, after: string): string =>
    state((i) => (i < carry ? `X${i}` : i === carry ? at : after));
  return generated(`counter-${bits}`, "Unsatisfiable", [
    state(() => "off"),
    ...range(bits).map((carry) => `~${step(carry, "off", "on")} | ${step(carry, "on", "off")}`),
    `~${state(() => "on")}`,
  ]);
}

/** With functions: a walk turns left or right `steps` times, and every place that it can reach is unsafe. */
export function walk(steps: number): Generated {
  return generated(`walk-${steps}`, "Unsatisfiable", [
    "at0(start)",
    ...range(steps).map((i) => `~at${i}(X) | at${i + 1}(left(X)) | at${i + 1}(right(X))`),
    `~at${steps}(X) | ~safe(X)`,
    "safe(left(X))",
    "safe(right(X))",
  ]);
}

/** With functions: the square of `size` in successor arithmetic does not exist. */
export function square(size: number): Generated {
  const numeral = (n: number): string => `${"s(".repeat(n)}zero${")".repeat(n)}`;
  return generated(`square-${size}`, "Unsatisfiable", [
    `number(${numeral(size * size)})`,
    "~number(s(X)) | number(X)",
    "~number(X) | sum(X, zero, X)",
    "~sum(X, Y, Z) | ~number(s(Z)) | sum(X, s(Y), s(Z))",
    "~number(X) | product(X, zero, zero)",
    "~product(X, Y, Z) | ~sum(Z, X, W) | ~number(s(Y)) | product(X, s(Y), W)",
    `~product(${numeral(size)}, ${numeral(size)}, X)`,
  ]);
}

/** Every family, by name. */
export const FAMILIES = {
  pigeonhole,
  rooms,
  trap,
  queens,
  latin,
  schur,
  "random-3sat": random3Sat,
  colouring,
  ordering,
  counter,
  walk,
  square,
} as const satisfies Record<string, Family>;
