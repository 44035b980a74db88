import {
  type AtomPhases,
  configure,
  defineStrategy,
  type GroundView,
  type Lemma,
  type SearchProgress,
  type Strategy,
  type StrategyParts,
} from "@splitlab/core";
import { withLookAhead } from "@splitlab/look-ahead";
import activity from "@splitlab/strategy-activity";
import phases from "@splitlab/strategy-phases";
import restarts from "@splitlab/strategy-restarts";
import tiers from "@splitlab/strategy-tiers";
import { ModalOrder } from "./modal-order.js";

/** `stable` has the say in the stable mode, and for an atom that has no saved phase. */
function phasesByMode(order: ModalOrder, ground: GroundView, stable: AtomPhases): AtomPhases {
  return {
    choose(atom: number): boolean {
      const saved: number = order.isStable ? 0 : ground.phase(atom);
      return saved === 0 ? stable.choose(atom) : saved > 0;
    },
    conflict(met: Int32Array, lemma: Int32Array): void {
      if (order.isStable) stable.conflict?.(met, lemma);
    },
    retract: stable.retract?.bind(stable),
  };
}

/** Takes turns between a focused mode, which finds refutations, and a stable one, which finds models. It is made for `lemmas: "ground"`. */
export default defineStrategy({
  name: "modes",
  description: "a focused and a stable mode in turn, for ground problems",
  options: {
    mode: {
      type: "choice",
      choices: ["both", "focused", "stable"],
      default: "both",
      description: "both modes in turn, or one alone",
    },
    turn: {
      type: "number",
      integer: true,
      min: 1,
      default: 1000,
      description: "the conflicts of the first turn; the later ones grow from its work",
    },
    first: {
      type: "choice",
      choices: ["oldest", "newest"],
      default: "oldest",
      description: "which atoms come first until conflicts say otherwise",
    },
    decay: {
      type: "number",
      min: 0.01,
      max: 1,
      default: 0.95,
      description: "the share of a stable score that outlasts a conflict",
    },
    reasonSide: { type: "boolean", default: true, description: "also bump the atoms just behind a lemma" },
    reuse: {
      type: "boolean",
      default: true,
      description: "a focused restart keeps the choice points that it would make again",
    },
    focusedRestarts: {
      type: "strategy",
      default: restarts as Strategy,
      description: "when the focused mode restarts",
    },
    stableRestarts: {
      type: "strategy",
      default: configure(restarts, { policy: "luby", pause: 1024 }) as Strategy,
      description: "when the stable mode restarts",
    },
    phases: { type: "strategy", default: phases as Strategy, description: "the signs of the stable mode" },
    lemmas: { type: "strategy", default: tiers as Strategy, description: "which lemmas to keep" },
    lookAhead: {
      type: "boolean",
      default: true,
      description: "look-ahead chooses where to cut for an idle thread",
    },
    lifted: {
      type: "strategy",
      default: activity as Strategy,
      description: "what steers a search that is not ground",
    },
  },
  create({ options, search, start }): StrategyParts {
    const { ground } = search;
    if (ground === undefined) return start(options.lifted);
    const order = new ModalOrder(ground, search, options);
    const focused: StrategyParts = start(options.focusedRestarts);
    const stable: StrategyParts = start(options.stableRestarts);
    const { atomPhases, shouldRestart: rephases } = start(options.phases);
    const lemmas: StrategyParts = start(options.lemmas);
    const parts: StrategyParts = {
      atomOrder: order,
      atomPhases: atomPhases && phasesByMode(order, ground, atomPhases),
      keepLemmas: lemmas.keepLemmas,
      onLemma(lemma: Lemma): void {
        (order.isStable ? stable : focused).onLemma?.(lemma);
        lemmas.onLemma?.(lemma);
      },
      shouldRestart(progress: SearchProgress): boolean {
        if (order.takeChange() || (order.isStable && rephases?.(progress))) return true;
        return Boolean((order.isStable ? stable : focused).shouldRestart?.(progress));
      },
    };
    if (search.threads === 1 || !options.lookAhead) return parts;
    return withLookAhead(parts, search, { when: (): boolean => search.isCutDue });
  },
});
