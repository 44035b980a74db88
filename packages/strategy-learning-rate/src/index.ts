import {
  type AssignEvent,
  atomQueue,
  type Candidate,
  type ConflictEvent,
  configure,
  defineStrategy,
  type Lemma,
  type LiteralView,
  type StrategyParts,
  UpdatableHeap,
} from "@splitlab/core";
import restarts from "@splitlab/strategy-restarts";
import { conflictHistory, learningRate } from "./rewards.js";
import { TargetPhases } from "./target-phases.js";

/** Far below any reward, so that it only orders the atoms that have had none. */
const TIE_BREAK = 1e-9;

/** Splits on the atom that has lately taught the most. It is made for `lemmas: "ground"`. */
export default defineStrategy({
  name: "learning-rate",
  description: "the atoms that teach the most lemmas first",
  options: {
    reward: {
      type: "choice",
      choices: ["lrb", "chb"],
      default: "lrb",
      description: "learning rate, or conflict history",
    },
    reasonSide: {
      type: "boolean",
      default: true,
      description: "lrb also rewards the atoms just behind a lemma",
    },
    decay: {
      type: "number",
      min: 0.01,
      max: 1,
      default: 0.95,
      description: "what an idle atom keeps of its lrb score at each conflict",
    },
    restarts: {
      type: "choice",
      choices: ["glue", "luby"],
      default: "glue",
      description: "restart on high glue, or as the built-in policy does",
    },
    margin: {
      type: "number",
      min: 1,
      default: 1.1,
      description: "restart when recent glue is this many times the usual",
    },
    pause: {
      type: "number",
      integer: true,
      min: 1,
      default: 50,
      description: "the fewest lemmas between two restarts",
    },
    phases: {
      type: "choice",
      choices: ["target", "saved"],
      default: "target",
      description: "follow the largest context without a conflict, or the last one",
    },
  },
  create({ options, search, start }): StrategyParts {
    const heap = new UpdatableHeap();
    const rewards =
      options.reward === "lrb"
        ? learningRate(heap, options.reasonSide, options.decay)
        : conflictHistory(heap);
    const { shouldRestart, onLemma } = start(
      configure(restarts, { margin: options.margin, pause: options.pause }),
    );
    const target = options.phases === "target" ? new TargetPhases(search) : undefined;
    const waiting = atomQueue(heap, ({ atom }, { id }) =>
      heap.set(atom, heap.score(atom) + TIE_BREAK / (id + 1)),
    );
    const against = (literal: LiteralView): boolean =>
      (target ? target.holds(literal) : literal.lastHeld) === false;
    const better = (next: LiteralView, held: LiteralView): boolean => {
      if (against(next) !== against(held)) return against(held);
      return next.universal === held.universal
        ? heap.score(next.atom) > heap.score(held.atom)
        : next.universal;
    };
    return {
      groundCandidates: "atoms",
      queue: {
        push: (candidate: Candidate): void => waiting.push(candidate),
        pop(): Candidate | undefined {
          rewards.settle();
          target?.settle();
          return waiting.pop();
        },
        retain: (keep: (candidate: Candidate) => boolean): void => waiting.retain(keep),
      },
      chooseLiteral: (literals: readonly LiteralView[]): LiteralView =>
        literals.reduce((held, next) => (better(next, held) ? next : held)),
      ...(options.restarts === "glue" && { shouldRestart }),
      onAssign(event: AssignEvent): void {
        rewards.onAssign?.(event);
        target?.grow(event.literals.length);
      },
      onUnassign(event: AssignEvent): void {
        rewards.onUnassign?.(event);
        target?.grow(-event.literals.length);
      },
      onConflict(event: ConflictEvent): void {
        rewards.onConflict?.(event);
        target?.conflict();
      },
      onLemma(lemma: Lemma): void {
        rewards.onLemma?.(lemma);
        onLemma?.(lemma);
      },
      onRestart: (): void => target?.restart(),
    };
  },
});
