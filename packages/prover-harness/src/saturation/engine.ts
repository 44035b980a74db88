/**
 * Saturation beneath the search. The context is made of the names of components. What saturation hands up
 * become ground clauses, which propagate, close branches and yield split candidates as any others do. Only when
 * the store has nothing to select is saturation told how the context has changed, and a clause is picked.
 */
import { clauseOrders } from "@splitlab/clause-order";
import type { PickedClause, WaitingClause } from "@splitlab/core";
import type { ContextLiteral, PartName, Watcher } from "@splitlab/core/internal";
import { COST, type Model, printLiteral, type Term, TermBank } from "@splitlab/logic/internal";
import {
  exportLiteral,
  KeptClause,
  type Line,
  type Listener,
  MAX_TERM,
  Saturation,
  type SplitClause,
  UNLISTED,
  variablesOfClause,
} from "@splitlab/saturation/internal";
import { type ClauseRef, INPUT, NO_CLAUSE } from "../context/arena.js";
import type { Pairing } from "../context-unifier.js";
import type { Engine, EngineHost, NoModel } from "../engine.js";
import type { Naming } from "../sharing/host.js";
import type { State } from "../state.js";
import type { Ordered } from "../toolkit/toolkit.js";
import { ClauseChoice } from "./clause-choice.js";
import { ClauseViews } from "./clause-views.js";
import { ViewedPick } from "./picked-views.js";
import { rankedTerm } from "./rule-calls.js";
import { SplitCandidates } from "./split-candidates.js";
import { StrategyChoices } from "./strategy-choices.js";

/** The parts that are shown picked clauses. */
const SEEING_PICKS: readonly PartName[] = [
  "selectLiterals",
  "shouldSplit",
  "infer",
  "onActivate",
  "onRewrite",
  "onDelete",
];

export class SaturationEngine implements Engine {
  /** What it derives is propagated by the watched clauses. */
  readonly settled: boolean = true;
  readonly naming: Naming;
  private readonly state: State;
  private readonly saturation: Saturation;
  private readonly clauses: ClauseViews;
  private readonly choice: ClauseChoice;
  private readonly candidates: SplitCandidates;
  private readonly watcher: Watcher<WaitingClause> | undefined;
  /** What saturation has handed up and the search has not taken in yet, the newest last. */
  private readonly handed: SplitClause[] = [];
  /** What it has taken in, by its number among the ground clauses. */
  private readonly taken: Map<number, SplitClause> = new Map();
  /** The context as saturation knows it, and how much of that has stayed on the trail since. */
  private readonly known: ContextLiteral[] = [];
  private unchanged: number = 0;

  constructor(private readonly host: EngineHost) {
    const { state, input, views, strategy, observation, events } = host;
    const builtIn = (strategy.parts.clausePriority ?? strategy.parts.clauseQueue) === undefined;
    const chooser = builtIn ? host.start(clauseOrders[state.settings.clauseOrder]) : strategy;
    const choices = new StrategyChoices(host, () => this.clauses);
    const observers = observation.all.flatMap((observer) => observer.saturation ?? []);
    const saturation = new Saturation(state, input.lifted, {
      offer: (id: number): void => this.choice.push(id),
      require: (clause: SplitClause): void => void this.handed.push(clause),
      choices,
      listeners: [...(events.everyStep ? [this.tracer()] : []), ...observers, choices],
    });
    this.state = state;
    this.saturation = saturation;
    this.naming = saturation.splitter.components;
    this.watcher = observation.watcher("clause");
    const seesPicks = SEEING_PICKS.some((part) => strategy.parts[part] !== undefined);
    this.clauses = new ClauseViews(saturation, views, seesPicks);
    this.choice = new ClauseChoice(this.clauses, chooser, this.watcher);
    this.candidates = new SplitCandidates(state, (pairing) => host.store.add(pairing));
    views.literals.componentOf = (name) => {
      const component = saturation.splitter.components.named(name);
      return component?.definition && component.exported;
    };
    views.toolkit.ordered = this.lentToToolkit();
    host.window.discard = (clause) => this.choice.discard(clause);
    observation.observed.orders.clause = { waiting: this.choice.waiting, builtIn };
    observation.observed.saturation = saturation;
    saturation.start();
  }

  start(): ClauseRef {
    this.goBack(-1);
    return NO_CLAUSE;
  }

  propagate(): ClauseRef {
    return NO_CLAUSE;
  }

  /** Whether the search has all that saturation has derived, and the store all its candidates. */
  get allOffered(): boolean {
    return this.handed.length === 0 && this.candidates.allOffered;
  }

  /** Takes in one derived clause, or else offers the candidates. Gives a clause that closes the branch. */
  offer(): ClauseRef {
    const clause = this.handed.pop();
    if (clause !== undefined) return this.takeIn(clause);
    this.candidates.offerAll();
    return NO_CLAUSE;
  }

  /** The store has nothing to select. Gives false if no clause waits either: the enabled clauses are saturated. */
  advance(): boolean {
    this.catchUp();
    while (this.handed.length === 0) {
      const clause = this.choice.pop();
      if (clause === undefined) return this.saturation.reopen();
      if (this.watcher?.choose !== undefined && !clause.obsolete) this.watcher.choose(clause);
      if (this.saturation.pick(clause.id)) break;
    }
    return true;
  }

  /** A derived clause moves in the arena, so its candidates hold no reference to it. */
  reason({ clause }: Pairing): ClauseRef | undefined {
    const { arena, propositions } = this.state;
    const { input } = this.host;
    const literals = input.derived(clause)?.literals.map((literal) => propositions.find(literal));
    return literals && arena.add(literals, literals.length, INPUT, clause - input.lifted.length);
  }

  /** The enabled clauses, unless something was left out on the way. */
  model(): Model | NoModel {
    const set = this.saturation.saturated();
    if (typeof set === "string") return { kind: "none", why: set };
    return this.host.translation.saturated?.(set) ?? { kind: "none" };
  }

  behind(sources: readonly number[]): PickedClause[] {
    const { waiting, space } = this.saturation;
    const picks = this.saturation.picksBehind(sources.flatMap((source) => this.taken.get(source) ?? []));
    return [...picks]
      .sort(([a], [b]) => a - b)
      .map(([id, line]) => {
        const ancestry = { generation: waiting.generation(id), distance: waiting.distance(id) };
        const variables = variablesOfClause(space.terms, line.literals).length;
        const clause = new KeptClause(UNLISTED, line, variables, ancestry, id);
        if (waiting.source(id).name === "input") clause.input = waiting.inference(id).first.input;
        return this.clauses.picked(clause);
      });
  }

  goBack(level: number): void {
    this.unchanged = Math.min(this.unchanged, this.state.trail.length);
    this.candidates.goBack(level);
  }

  /** Writes picked clauses in a bank of its own, so that tracing makes no term that the search could see. */
  private tracer(): Listener {
    const { state, events } = this.host;
    const bank = new TermBank(state.bank.signature);
    const picked = (clause: number, line: Line): void => {
      const { waiting, space } = this.saturation;
      const literals = line.literals.map((literal) =>
        space.terms.size(literal >> 1) > MAX_TERM
          ? "…"
          : printLiteral(bank, exportLiteral(space.terms, bank, literal)),
      );
      const [rule, parents] = [waiting.source(clause).name, waiting.parents(clause)];
      events.trace?.({ type: "pick", level: state.trail.level, clause, literals, rule, parents });
    };
    return { picked };
  }

  private lentToToolkit(): Ordered {
    const { clauses, saturation } = this;
    const { terms, ordering } = saturation.space;
    return {
      compare(first: Term, second: Term): "<" | ">" | undefined {
        const [s, t] = [rankedTerm(clauses, first), rankedTerm(clauses, second)];
        if (s === undefined || t === undefined) return undefined;
        return ordering.greater(s, t) ? ">" : ordering.greater(t, s) ? "<" : undefined;
      },
      stored(clause: unknown): ReturnType<Ordered["stored"]> {
        const literals = clauses.isWaiting(clause)
          ? saturation.inspection.literalsOf(clause.id)
          : ViewedPick.clauseOf(clause, clauses)?.literals;
        return literals && { terms, literals };
      },
    };
  }

  /** A name that left and came back since the last time stays enabled, so a restart costs next to nothing. */
  private catchUp(): void {
    const { trail, propositions, meter } = this.state;
    const { known, saturation, unchanged } = this;
    if (unchanged === known.length && unchanged === trail.length) return;
    const gone = known.splice(unchanged).filter((literal) => trail.values[literal] <= 0);
    saturation.disable(gone.map((literal) => propositions.literal(literal)));
    meter.spent += COST.guard * (trail.length - unchanged);
    for (const literal of trail.literals.subarray(unchanged, trail.length)) {
      known.push(literal);
      saturation.enable(propositions.literal(literal));
    }
    this.unchanged = trail.length;
  }

  /** The clause may be unit or false since an older choice point. Should a backjump undo that, the store finds it again. */
  private takeIn(clause: SplitClause): ClauseRef {
    const { assumptions, names, derivation } = clause;
    const { trail, propositions, arena, stats } = this.state;
    const { input, lemmas } = this.host;
    const intern = (name: number): ContextLiteral => propositions.intern(name, false);
    const source = input.ground.addDerived(derivation);
    const id = input.lifted.length + source;
    this.taken.set(source, clause);
    this.candidates.add({ id, assumptions: assumptions.map(intern), names: names.map(intern) });
    // The literals to watch come first: those that are not false, then the newest.
    const rank = (literal: ContextLiteral): number =>
      trail.values[literal] < 0 ? trail.levels[literal >> 1] : trail.level + 1;
    const literals = derivation.literals.map(intern).sort((a, b) => rank(b) - rank(a));
    const ref = arena.add(literals, literals.length, INPUT, source);
    if (literals.length > 1) lemmas.keepForGood(ref);
    if (literals.length === 0) return ref;
    if (literals.length > 1 && trail.values[literals[1]] >= 0) return NO_CLAUSE;
    if (trail.values[literals[0]] === 0) stats.asserts++;
    return trail.imply(literals[0], ref);
  }
}
