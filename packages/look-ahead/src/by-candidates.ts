/** Cuts for a base that orders candidates. The literals of its first few are looked at. */
import {
  type Candidate,
  type LiteralView,
  type PausingQueue,
  type Priority,
  priorityQueue,
  type StrategyParts,
} from "@splitlab/core";
import { bestCut, type Cubing, type Cut } from "./cuts.js";

const isOpen = ({ value }: LiteralView): boolean => value === undefined;

/** The store makes no split of any other, and sets it aside or asserts from it. */
const maySplit = ({ literals }: Candidate): boolean =>
  !literals.some(({ value }: LiteralView): boolean => value === true) && literals.filter(isOpen).length > 1;

/** What the search takes where a strategy does not choose: universal, then light. */
function plainChoice(literals: readonly LiteralView[]): LiteralView {
  const isBetter = (next: LiteralView, held: LiteralView): boolean =>
    next.universal === held.universal ? next.weight < held.weight : next.universal;
  return literals.reduce(
    (held: LiteralView, next: LiteralView): LiteralView => (isBetter(next, held) ? next : held),
  );
}

export function byCandidates(base: StrategyParts, cubing: Cubing): StrategyParts {
  const inner: PausingQueue<Candidate> =
    base.queue ?? priorityQueue((candidate: Candidate): Priority => base.priority?.(candidate) ?? 0);
  // A queue that pauses has promised one candidate, and no more.
  const width = inner.beforePop === undefined ? cubing.width : 1;
  /** The store may pass over several candidates before it splits, and the trials are not repeated for each. */
  const rated = new Map<LiteralView, Cut>();
  const rate = (literal: LiteralView): Cut => {
    const cut = rated.get(literal) ?? { literal, score: cubing.rate(literal).score };
    rated.set(literal, cut);
    return cut;
  };

  const popBest = (): Candidate | undefined => {
    const popped: Candidate[] = [];
    let best: Candidate | undefined;
    while (popped.length < width && best === undefined) {
      const next = inner.pop();
      if (next === undefined) break;
      popped.push(next);
      if (!maySplit(next)) best = next;
    }
    if (best === undefined) {
      const open = popped.flatMap(({ literals }: Candidate): LiteralView[] => literals.filter(isOpen));
      const cut = bestCut(open, rate);
      best = popped.find(
        ({ literals }: Candidate): boolean => cut !== undefined && literals.includes(cut.literal),
      );
    }
    for (const candidate of popped) if (candidate !== best) inner.push(candidate);
    return best;
  };

  return {
    priority: undefined,
    queue: {
      push: inner.push.bind(inner),
      pop: (): Candidate | undefined => (cubing.isOn() ? popBest() : inner.pop()),
      retain: inner.retain?.bind(inner),
      beforePop: inner.beforePop?.bind(inner),
    },
    chooseLiteral(literals: readonly LiteralView[], candidate: Candidate): LiteralView {
      const cut = cubing.isOn() ? bestCut(literals, rate) : undefined;
      rated.clear();
      return cut?.literal ?? base.chooseLiteral?.(literals, candidate) ?? plainChoice(literals);
    },
  };
}
