/** A strategy in one search. Every call into a user's code goes through here, and its answer is checked. */
import { Stopped } from "@splitlab/logic/internal";
import { CallCounters } from "./calls.js";
import { placeOf, StrategyError, show } from "./errors.js";
import type { Logic } from "./logic.js";
import { resolveOptions } from "./options.js";
import {
  CHOICES,
  faultOf,
  LENIENT_PARTS,
  type LenientPart,
  PARTS,
  type PartName,
  STRICT_PARTS,
  strays,
} from "./parts.js";
import type { Goal, Premise } from "./premises.js";
import { seededRandom } from "./random.js";
import type { BoundChoice, SearchProgress, Strategy, StrategyParts, StrategySetup } from "./strategy.js";
import type { Candidate, Lemma, LiteralView, ProblemView, SearchView } from "./views.js";

/** What a search gives the strategy that it starts. Before clausification there is only a name, and `create` does not run. */
export interface Surroundings {
  readonly problem: ProblemView | Pick<ProblemView, "name">;
  readonly search?: SearchView;
  readonly logic?: Logic;
  readonly seed?: number;
  readonly calls?: CallCounters;
  warn?(message: string): void;
}

type Listener = Exclude<Extract<PartName, `on${string}`>, LenientPart>;

export type Part<Name extends PartName> = NonNullable<StrategyParts[Name]>;

const SHAPE_RULE = "a strategy has the documented parts";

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
  private readonly counters: Map<PartName, { count: number }> = new Map();
  /** Whether `selectPremises` was made by `create`, and so could not be asked before it. */
  selectsLate: boolean = false;
  private slipped: boolean = false;
  private readonly isLenient: boolean;

  /** Throws `StrategyError` if `strategy` is not one. */
  constructor(
    strategy: Strategy,
    private readonly surroundings: Surroundings,
  ) {
    if (typeof strategy?.name !== "string" || strategy.name === "") {
      throw new StrategyError(
        "(unnamed)",
        "a strategy has a name",
        "export an object such as { name, priority }",
      );
    }
    this.name = strategy.name;
    this.parts = this.attempt("create", () => this.start(strategy, seededRandom(surroundings.seed ?? 0)));
    const isUncreated = surroundings.search === undefined && strategy.create !== undefined;
    const lenient: readonly string[] = LENIENT_PARTS;
    this.isLenient = isUncreated || Object.keys(this.parts).some((part) => !lenient.includes(part));
    if (surroundings.search !== undefined) this.checkShape();
    const calls = surroundings.calls ?? new CallCounters();
    for (const part of this.callableParts()) this.counters.set(part, calls.of(part));
  }

  counter(part: PartName): { count: number } {
    return this.counters.get(part) ?? { count: 0 };
  }

  count(part: PartName): void {
    this.counter(part).count++;
  }

  /** Runs one of the strategy's parts, and turns what it throws into a `StrategyError`. */
  attempt<T>(part: string, call: () => T): T {
    try {
      return call();
    } catch (thrown) {
      throw this.threw(part, thrown);
    }
  }

  /** Asks one of the lenient parts, and reads its answer. Undefined if it is absent, or has been set aside for a fault. */
  consult<Name extends LenientPart, T>(name: Name, ask: (part: Part<Name>) => T): T | undefined {
    const part: StrategyParts[Name] = this.parts[name];
    if (part === undefined) return undefined;
    this.count(name);
    try {
      return ask(part);
    } catch (thrown) {
      const fault = this.threw(name, thrown);
      if (!this.isLenient || fault instanceof Stopped) throw fault;
      this.parts[name] = undefined;
      this.surroundings.warn?.(`${fault.message}. The search went on without ${name}`);
      return undefined;
    }
  }

  /** A limit that is met within a call is no fault of the strategy's. */
  threw(part: string, thrown: unknown): StrategyError | Stopped {
    if (thrown instanceof StrategyError || thrown instanceof Stopped) return thrown;
    const place = placeOf(thrown);
    return this.broke(
      "a strategy does not throw",
      `${part} threw ${show(thrown)}${place ? ` (${place})` : ""}`,
    );
  }

  broke(rule: string, detail: string): StrategyError {
    return new StrategyError(this.name, rule, detail);
  }

  /** Tells the strategy of an event, if it listens. */
  tell<Part extends Listener>(part: Part, ...event: Parameters<NonNullable<StrategyParts[Part]>>): void {
    const listen = this.parts[part] as ((...event: unknown[]) => void) | undefined;
    if (listen !== undefined) this.ask(part, () => listen(...event));
  }

  /** The index in `literals` of the one to split on. */
  choose(literals: readonly LiteralView[], candidate: Candidate): number {
    if (this.parts.chooseLiteral === undefined || literals.length === 1) return defaultChoice(literals);
    const chosen: unknown = this.ask("chooseLiteral", () =>
      this.parts.chooseLiteral?.(literals.slice(), candidate),
    );
    const index: number = literals.indexOf(chosen as LiteralView);
    if (index >= 0) return index;
    throw this.broke("chooseLiteral gives one of the literals that it is offered", `it gave ${show(chosen)}`);
  }

  guide(progress: SearchProgress): "jump" | "restart" | "cut" | undefined {
    const advice: unknown = this.ask("guide", () => this.parts.guide?.(progress));
    if (advice === "jump" || advice === "restart" || advice === "cut") return advice;
    if (advice === undefined || advice === null || advice === false) return undefined;
    throw this.broke('a guide gives "jump", "restart", "cut" or nothing', `it gave ${show(advice)}`);
  }

  chooseBound(choice: BoundChoice): number {
    const { least } = choice;
    if (this.parts.chooseBound === undefined) return least;
    const bound: unknown = this.ask("chooseBound", () => this.parts.chooseBound?.(choice));
    if (typeof bound === "number" && !Number.isNaN(bound)) return Math.max(least, Math.floor(bound));
    throw this.broke("chooseBound gives a number, never NaN", `it gave ${show(bound)}`);
  }

  shouldRestart(progress: SearchProgress): boolean {
    return Boolean(this.ask("shouldRestart", () => this.parts.shouldRestart?.(progress)));
  }

  /** Gives each lemma that the strategy keeps to `keep`, which says whether it is one of `lemmas`. */
  keepLemmas(lemmas: readonly Lemma[], keep: (lemma: unknown) => boolean): void {
    const rule = "keepLemmas gives some of the lemmas that it is offered";
    this.ask("keepLemmas", (): void => {
      const answer = this.parts.keepLemmas?.(lemmas);
      if (typeof answer?.[Symbol.iterator] !== "function") throw this.broke(rule, `it gave ${show(answer)}`);
      for (const lemma of answer) if (!keep(lemma)) throw this.broke(rule, `it gave ${show(lemma)}`);
    });
  }

  private ask<T>(part: PartName, call: () => T): T {
    this.count(part);
    return this.attempt(part, call);
  }

  /** The parts beside the strategy's name, overridden by those that `create` makes, each bound to its owner. */
  private start(strategy: Strategy, random: () => number): StrategyParts {
    const { problem, search, logic } = this.surroundings;
    const options = resolveOptions(strategy.name, strategy.options ?? {}, {});
    const start = (inner: Strategy): StrategyParts => this.start(inner, random);
    const creates = search !== undefined && strategy.create !== undefined;
    const setup = { options, problem, search, logic, random, start } as StrategySetup;
    const made: unknown = creates ? strategy.create?.(setup) : undefined;
    if (creates && (typeof made !== "object" || made === null || made instanceof Promise)) {
      throw new StrategyError(strategy.name, "create returns the parts", `it returned ${show(made)}`);
    }
    const parts: Record<string, unknown> = {};
    for (const owner of [strategy, made ?? {}] as StrategyParts[]) {
      for (const name of PARTS) {
        const part: unknown = owner[name];
        if (part === undefined) continue;
        const fault = STRICT_PARTS.includes(name) ? undefined : faultOf(name, part);
        if (fault !== undefined) this.warn(strategy.name, `${fault}, so it is ignored`);
        else parts[name] = typeof part === "function" ? part.bind(owner) : part;
      }
      for (const { key, part } of strays(owner)) {
        const remedy = part ? `Did you mean ${part}?` : `If it is a helper, call it _${key}`;
        this.warn(strategy.name, `${key} is not a part, and is never called. ${remedy}`, part !== undefined);
      }
    }
    const select = (parts as StrategyParts).selectPremises;
    if (select !== undefined)
      parts.selectPremises = (premises: readonly Premise[], goal: Goal): Iterable<Premise> =>
        select(premises, goal, { options, problem, random });
    const guess = (parts as StrategyParts).guessGoal;
    if (guess !== undefined)
      parts.guessGoal = (premises: readonly Premise[]): Iterable<Premise> =>
        guess(premises, { options, problem, random });
    if (strategy.guessGoal === undefined && guess !== undefined)
      this.warn(strategy.name, "guessGoal is asked before create, so it must stand beside name");
    // The outermost strategy is the last to get here.
    this.selectsLate = typeof (made as StrategyParts | undefined)?.selectPremises === "function";
    return parts;
  }

  private warn(name: string, message: string, isSlip: boolean = true): void {
    this.slipped ||= isSlip;
    this.surroundings.warn?.(`strategy "${name}": ${message}`);
  }

  private checkShape(): void {
    const present = Object.keys(this.parts) as PartName[];
    if (present.length === 0 && !this.slipped)
      throw this.broke(SHAPE_RULE, `it has none of ${PARTS.join(", ")}`);
    for (const name of present) {
      const fault = faultOf(name, this.parts[name]);
      if (fault !== undefined) throw this.broke(SHAPE_RULE, fault);
    }
  }

  /** The parts that the search may call. A queue hides the priority beside it, which is easily missed if it is inherited. */
  private callableParts(): PartName[] {
    const present = new Set(Object.keys(this.parts) as PartName[]);
    present.delete("groundCandidates");
    if (this.surroundings.search === undefined)
      return [...present].filter((part) => part === "selectPremises" || part === "guessGoal");
    for (const { priority, queue } of Object.values(CHOICES)) {
      if (!present.has(queue) || !present.delete(priority)) continue;
      const remedy = `If the ${queue} comes from start(), add "${queue}: undefined"`;
      this.warn(this.name, `${priority} is never asked, because ${queue} takes its place. ${remedy}`);
    }
    return [...present];
  }
}
