/** The pieces of one search, made in the order in which they need each other. */
import type { Translation } from "@splitlab/clausify/internal";
import {
  type Candidates,
  type ContextLiteral,
  createCandidates,
  type RunningStrategy,
  type Watcher,
} from "@splitlab/core/internal";
import { Bound } from "./bound.js";
import { Branch } from "./branch.js";
import type { Pairing } from "./context-unifier.js";
import type { Engine, EngineHost, EngineKind } from "./engine.js";
import { Engines } from "./engines.js";
import { Events } from "./events.js";
import { type Explained, GuidingPaths } from "./guiding-paths.js";
import { InputClauses } from "./input-clauses.js";
import { Analysis } from "./learning/analysis.js";
import { Learner } from "./learning/learner.js";
import { Lemmas } from "./learning/lemmas.js";
import { Vivifier } from "./learning/vivifier.js";
import { type Items, Observation } from "./observer.js";
import type { Participants } from "./participants.js";
import { ProofLog } from "./proof/log.js";
import { Sharing } from "./sharing/sharing.js";
import type { State } from "./state.js";
import { ViewedGround } from "./views/ground-view.js";
import { SearchWindow } from "./views/search-view.js";
import { Views } from "./views/views.js";

export class Assembly {
  protected readonly input: InputClauses;
  protected readonly window: SearchWindow;
  protected readonly strategy: RunningStrategy;
  protected readonly observation: Observation;
  protected readonly watcher: Watcher<Items["split"]> | undefined;
  protected readonly events: Events;
  protected readonly bound: Bound;
  protected readonly store: Candidates<Pairing, Explained>;
  protected readonly lemmas: Lemmas;
  protected readonly engines: Engines;
  protected readonly paths: GuidingPaths;
  protected readonly log: ProofLog | undefined;
  protected readonly branch: Branch;
  protected readonly analysis: Analysis;
  protected readonly learner: Learner;
  protected readonly vivifier: Vivifier | undefined;
  protected readonly sharing: Sharing;

  constructor(
    protected readonly state: State,
    translation: Translation,
    kinds: readonly EngineKind[],
    protected readonly participants: Participants,
  ) {
    const input = new InputClauses(state, translation);
    const views = new Views(state, input, participants.problem, participants.formulas);
    const isGround: boolean = input.lifted.length === 0 && !input.saturates;
    const ground = isGround ? new ViewedGround(state, input.ground.refs, views.literals) : undefined;
    const window = new SearchWindow(
      state,
      views.literals,
      participants.allowance,
      ground,
      participants.team?.link.size ?? 1,
    );
    const scene = { problem: views.problem(), search: window.view, logic: views.toolkit.logic };
    const { strategy, memory, start } = participants.start(scene);
    const observation = new Observation(participants.observers, {
      ...scene,
      symbol: views.terms.symbol.bind(views.terms),
      orders: {},
    });
    const bound = new Bound(state, input.needBound, strategy);
    this.watcher = observation.watcher("split");
    const environment = {
      configuration: state.settings,
      statistics: state.stats,
      state: state.trail,
      bound,
      context: state.context,
      views,
      watcher: this.watcher,
      ground,
      recompute: (element: ContextLiteral, found: (pairing: Pairing) => boolean): void => {
        for (const engine of this.engines.all) engine.recompute?.(element, found);
      },
    };
    const store = createCandidates<Pairing, Explained>(environment, strategy, memory);
    const events = new Events(state, views, [...new Set([strategy, memory])], observation.all, store.atoms);
    const lemmas = new Lemmas(state, strategy, events);
    const builtIn = (store.atoms ?? strategy.parts.priority ?? strategy.parts.queue) === undefined;
    observation.observed.orders.split = { waiting: store.waiting, builtIn };
    const shared = { input, window, strategy, observation, events, bound, store, lemmas };
    const host: EngineHost = { ...shared, state, translation, views, start };
    const engines = new Engines(
      state,
      bound,
      kinds.map((Kind) => new Kind(host)),
    );
    this.input = input;
    this.window = window;
    this.strategy = strategy;
    this.observation = observation;
    this.events = events;
    this.bound = bound;
    this.store = store;
    this.lemmas = lemmas;
    this.engines = engines;
    this.paths = new GuidingPaths(strategy.parts.guide !== undefined);
    this.log = participants.proof || this.reportsUse ? new ProofLog(state) : undefined;
    this.branch = new Branch(state, engines, store, this.paths, events, this.log);
    this.analysis = new Analysis(state);
    this.learner = new Learner(
      state,
      engines,
      lemmas,
      this.analysis,
      this.branch,
      events,
      this.log,
      strategy,
    );
    if (state.settings.vivify && state.settings.lemmas !== "none")
      this.vivifier = new Vivifier(state, input.ground, lemmas, this.analysis, this.log);
    const { branch, log } = this;
    const naming = engines.all.find((engine: Engine): boolean => engine.naming !== undefined)?.naming;
    this.sharing = new Sharing({ ...host, branch, log, naming }, participants.team);
    if (participants.team) lemmas.listener = this.sharing.learnt.bind(this.sharing);
    window.sharing = this.sharing;
  }

  protected get reportsUse(): boolean {
    if (this.observation.all.some((observer) => observer.refuted)) return true;
    return this.strategy.parts.onEnd !== undefined && this.engines.all.some((engine) => engine.behind);
  }
}
