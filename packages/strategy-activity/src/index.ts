import {
  atomQueue,
  type ConflictEvent,
  defineStrategy,
  type LiteralView,
  type StrategyParts,
} from "@splitlab/core";
import { Activities } from "./activities.js";

/** Prefers what took part in recent conflicts, in the phase that it last had. */
export default defineStrategy({
  name: "activity",
  description: "what took part in recent conflicts first",
  options: {
    decay: {
      type: "number",
      min: 0.01,
      max: 1,
      default: 0.95,
      description: "the share of activity that outlasts a conflict",
    },
    phases: { type: "boolean", default: true, description: "avoid a literal whose complement held last" },
    ground: {
      type: "choice",
      choices: ["atoms", "clauses"],
      default: "atoms",
      description: "on a ground problem, split on any atom, or only on clauses that are not satisfied",
    },
  },
  create({ options }): StrategyParts {
    const activities = new Activities(options.decay);
    const against = (literal: LiteralView): boolean => options.phases && literal.lastHeld === false;
    const score = (literal: LiteralView): number => activities.heap.score(literal.atom);
    const better = (next: LiteralView, held: LiteralView): boolean => {
      if (against(next) !== against(held)) return against(held);
      return next.universal === held.universal ? score(next) > score(held) : next.universal;
    };
    return {
      queue: atomQueue(activities.heap, (literal, candidate) => activities.meet(literal, candidate)),
      groundCandidates: options.ground,
      chooseLiteral: (literals: readonly LiteralView[]): LiteralView =>
        literals.reduce((held, next) => (better(next, held) ? next : held)),
      onConflict: (event: ConflictEvent): void => activities.conflict(event.literals),
    };
  },
});
