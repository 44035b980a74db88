/** A strategy in one search. Every call into a user's code goes through here, and its answer is checked. */
import { StrategyError } from "./errors.js";
import { resolveOptions } from "./options.js";
import { isPriority } from "./priority-queue.js";
import { seededRandom } from "./random.js";
import type {
  Candidate,
  LiteralView,
  Priority,
  SearchProgress,
  Strategy,
  StrategyParts,
} from "./strategy.js";

const FUNCTIONS = [
  "priority",
  "chooseLiteral",
  "guide",
  "onSplit",
  "onConflict",
  "onBacktrack",
  "onRestart",
] as const;
const OBJECTS = { queue: ["push", "pop"], memory: ["remember", "recall"] } as const;
const PARTS = [...FUNCTIONS, "queue", "memory", "groundCandidates"] as const;

/** Any value as text, even one whose `toString` throws. */
export function show(value: unknown): string {
  try {
    return Array.isArray(value) ? `[${value.map(String).join(", ")}]` : String(value);
  } catch {
    return typeof value;
  }
}

/** The parts beside the strategy's name, overridden by those that `create` makes, each bound to its owner. */
function partsOf(strategy: Strategy, random: () => number): StrategyParts {
  const made: unknown = strategy.create?.({
    options: resolveOptions(strategy.name, strategy.options ?? {}, {}),
    random,
    start: (inner: Strategy): StrategyParts => partsOf(inner, random),
  });
  if (strategy.create && (typeof made !== "object" || made === null || made instanceof Promise)) {
    throw new StrategyError(strategy.name, "create returns the parts", `it returned ${show(made)}`);
  }
  const parts: Record<string, unknown> = {};
  for (const owner of [strategy, made ?? {}] as StrategyParts[]) {
    for (const name of PARTS) {
      const part: unknown = owner[name];
      if (part !== undefined) parts[name] = typeof part === "function" ? part.bind(owner) : part;
    }
  }
  return parts;
}

function defaultChoice(literals: readonly LiteralView[]): number {
  let best = 0;
  for (let i = 1; i < literals.length; i++) {
    const [next, held] = [literals[i], literals[best]];
    if (next.universal === held.universal ? next.weight < held.weight : next.universal) best = i;
  }
  return best;
}

/** A strategy that has been started for one search. */
export class RunningStrategy {
  readonly name: string;
  readonly parts: StrategyParts;

  /** Throws `StrategyError` if `strategy` is not one. */
  constructor(strategy: Strategy, seed = 0) {
    if (typeof strategy?.name !== "string" || strategy.name === "") {
      throw new StrategyError(
        "(unnamed)",
        "a strategy has a name",
        "export an object such as { name, priority }",
      );
    }
    this.name = strategy.name;
    this.parts = this.attempt("create", () => partsOf(strategy, seededRandom(seed)));
    this.checkShape();
  }

  /** Runs one of the strategy's parts, and turns what it throws into a `StrategyError`. */
  attempt<T>(part: string, call: () => T): T {
    try {
      return call();
    } catch (thrown) {
      throw this.threw(part, thrown);
    }
  }

  threw(part: string, thrown: unknown): StrategyError {
    return thrown instanceof StrategyError
      ? thrown
      : this.broke("a strategy does not throw", `${part} threw ${show(thrown)}`);
  }

  broke(rule: string, detail: string): StrategyError {
    return new StrategyError(this.name, rule, detail);
  }

  priority(candidate: Candidate): Priority {
    if (this.parts.priority === undefined) return 0;
    const priority: unknown = this.attempt("priority", () => this.parts.priority?.(candidate));
    if (isPriority(priority)) return priority;
    throw this.broke(
      "a priority is a number or an array of numbers, never NaN",
      `it gave ${show(priority)} for ${candidate}`,
    );
  }

  /** The index in `literals` of the one to split on. */
  choose(literals: readonly LiteralView[], candidate: Candidate): number {
    if (this.parts.chooseLiteral === undefined || literals.length === 1) return defaultChoice(literals);
    const chosen: unknown = this.attempt("chooseLiteral", () =>
      this.parts.chooseLiteral?.(literals.slice(), candidate),
    );
    const index: number = literals.indexOf(chosen as LiteralView);
    if (index >= 0) return index;
    throw this.broke("chooseLiteral gives one of the literals that it is offered", `it gave ${show(chosen)}`);
  }

  guide(progress: SearchProgress): "jump" | "restart" | undefined {
    const advice: unknown = this.attempt("guide", () => this.parts.guide?.(progress));
    if (advice === "jump" || advice === "restart") return advice;
    if (advice === undefined || advice === null || advice === false) return undefined;
    throw this.broke('a guide gives "jump", "restart" or nothing', `it gave ${show(advice)}`);
  }

  private checkShape(): void {
    const parts: StrategyParts = this.parts;
    const rule = "a strategy has the documented parts";
    if (Object.keys(parts).length === 0) throw this.broke(rule, `it has none of ${PARTS.join(", ")}`);
    for (const name of FUNCTIONS) {
      if (name in parts && typeof parts[name] !== "function")
        throw this.broke(rule, `${name} is not a function`);
    }
    for (const name of ["queue", "memory"] as const) {
      const part = parts[name] as unknown as Record<string, unknown> | null | undefined;
      const missing: string | undefined = OBJECTS[name].find(
        (method) => typeof part?.[method] !== "function",
      );
      if (part !== undefined && missing) throw this.broke(rule, `its ${name} has no method ${missing}`);
    }
    if (![undefined, "clauses", "atoms"].includes(parts.groundCandidates)) {
      throw this.broke(rule, 'groundCandidates is neither "clauses" nor "atoms"');
    }
  }
}
