/** The parts that a strategy can have, and the slips that are easily made in naming them. */
import type { StrategyParts } from "./strategy.js";

export type PartName = keyof StrategyParts;

/** What a part must be: a function, an object with these methods, or one of these words. */
type Shape = "function" | { readonly methods: readonly string[] } | { readonly words: readonly string[] };

const QUEUE: Shape = { methods: ["push", "pop"] };

const SHAPES: Readonly<Record<PartName, Shape>> = {
  priority: "function",
  queue: QUEUE,
  chooseLiteral: "function",
  groundCandidates: { words: ["clauses", "atoms"] },
  atomOrder: { methods: ["next"] },
  atomPhases: { methods: ["choose"] },
  assertPriority: "function",
  assertQueue: QUEUE,
  clausePriority: "function",
  clauseQueue: QUEUE,
  guessGoal: "function",
  selectPremises: "function",
  precedence: "function",
  symbolWeight: "function",
  selectLiterals: "function",
  shouldSplit: "function",
  keepClause: "function",
  infer: "function",
  memory: { methods: ["remember", "recall"] },
  guide: "function",
  chooseBound: "function",
  shouldRestart: "function",
  keepLemmas: "function",
  onSplit: "function",
  onConflict: "function",
  onBacktrack: "function",
  onRestart: "function",
  onAssign: "function",
  onUnassign: "function",
  onLemma: "function",
  onActivate: "function",
  onRewrite: "function",
  onDelete: "function",
  onEnd: "function",
};

export const PARTS: readonly PartName[] = Object.keys(SHAPES) as PartName[];

/** A wrong shape of one of these is an error. An older strategy may use any other name for a field of its own. */
export const STRICT_PARTS: readonly PartName[] = [
  "priority",
  "queue",
  "chooseLiteral",
  "groundCandidates",
  "memory",
  "guide",
  "onSplit",
  "onConflict",
  "onBacktrack",
  "onRestart",
];

/** A strategy with other parts too may be older than these, and have a helper of that name. So their faults only warn. */
export const LENIENT_PARTS = [
  "guessGoal",
  "selectPremises",
  "precedence",
  "symbolWeight",
  "selectLiterals",
  "shouldSplit",
  "keepClause",
  "infer",
  "onActivate",
  "onRewrite",
  "onDelete",
] as const satisfies readonly PartName[];

export type LenientPart = (typeof LENIENT_PARTS)[number];

/** For each choice of the search, the two parts that can make it, and what waits. */
export const CHOICES = {
  split: { priority: "priority", queue: "queue", item: "candidate" },
  assert: { priority: "assertPriority", queue: "assertQueue", item: "Assert" },
  clause: { priority: "clausePriority", queue: "clauseQueue", item: "clause" },
} as const satisfies Record<string, { priority: PartName; queue: PartName; item: string }>;

export type Choice = keyof typeof CHOICES;

/** What keeps `value` from being the part `name`. */
export function faultOf(name: PartName, value: unknown): string | undefined {
  const shape = SHAPES[name];
  if (shape === "function") return typeof value === "function" ? undefined : `${name} is not a function`;
  if ("words" in shape) {
    if (shape.words.includes(value as string)) return undefined;
    return `${name} is neither ${shape.words.map((word) => `"${word}"`).join(" nor ")}`;
  }
  const methods = value as Record<string, unknown> | null;
  const missing = shape.methods.find((method) => typeof methods?.[method] !== "function");
  return missing && `its ${name} has no method ${missing}`;
}

/** Whether at most `slips` letters have to be added, dropped or changed to make the two the same. */
function isNear(first: string, second: string, slips: number): boolean {
  if (first === second) return true;
  if (first !== "" && first[0] === second[0]) return isNear(first.slice(1), second.slice(1), slips);
  const rests = [
    [first.slice(1), second],
    [first, second.slice(1)],
    [first.slice(1), second.slice(1)],
  ];
  return slips > 0 && rests.some(([one, other]) => isNear(one, other, slips - 1));
}

/** The keys that hold a value, with the methods of its classes. No getter is run. */
function entriesOf(owner: object | null): [string, unknown][] {
  if (owner === null || owner === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(owner));
  return [
    ...own.map(([key, { value }]): [string, unknown] => [key, value]),
    ...entriesOf(Object.getPrototypeOf(owner)),
  ];
}

/** From this length on, a name may have two slips. */
const LONG_NAME = 8;

/** A key that looks as if it were meant to be a part, with the part that it is spelt nearly as, if there is one. */
interface Stray {
  readonly key: string;
  readonly part: PartName | undefined;
}

/** A class has helpers among its methods, so of those only a near miss counts. A leading `_` marks any helper. */
export function strays(owner: object): Stray[] {
  return entriesOf(owner).flatMap(([key, value]) => {
    // An array has `push` and `pop`, but is far more often plain state.
    if (Object.hasOwn(SHAPES, key) || key === "create" || Array.isArray(value)) return [];
    const letters = key.toLowerCase().replace(/(?<=.)[-_]/g, "");
    const part = PARTS.find(
      (name) =>
        faultOf(name, value) === undefined &&
        isNear(letters, name.toLowerCase(), name.length < LONG_NAME ? 1 : 2),
    );
    const isFunction = typeof value === "function" && Object.hasOwn(owner, key);
    return !key.startsWith("_") && (isFunction || part !== undefined) ? [{ key, part }] : [];
  });
}
