/** Cuts for a base that orders the atoms of a ground search. Those that most conflicts have met are looked at. */
import type { AtomOrder, AtomPhases, GroundView, LiteralView, StrategyParts } from "@splitlab/core";
import { bestCut, type Cubing, type Cut, FAILS } from "./cuts.js";

/** Before any conflict, the clauses that have an atom decide. All of them together count for less than one conflict. */
function occurrences(ground: GroundView): Float64Array {
  const counts = new Float64Array(ground.atoms);
  for (let clause = 0; clause < ground.clauses; clause++)
    for (let i = 0; i < ground.clauseSize(clause); i++)
      counts[ground.clauseAt(clause, i) >> 1] += 1 / ground.clauses;
  return counts;
}

function mostMet(ground: GroundView, counts: Float64Array, width: number): number[] {
  const best: number[] = [];
  for (let atom = 0; atom < counts.length; atom++) {
    if (ground.value(2 * atom) !== 0) continue;
    let place = best.length;
    while (place > 0 && counts[best[place - 1]] < counts[atom]) place--;
    if (place < width) best.splice(place, 0, atom);
    if (best.length > width) best.pop();
  }
  return best;
}

export function byAtoms(
  ground: GroundView,
  order: AtomOrder,
  phases: AtomPhases | undefined,
  cubing: Cubing,
): StrategyParts {
  const counts = occurrences(ground);
  let cut: Cut | undefined;
  return {
    atomOrder: {
      next(): number {
        cut = undefined;
        if (!cubing.isOn()) return order.next();
        const atoms = mostMet(ground, counts, cubing.width);
        const literals = atoms.map((atom: number): LiteralView => ground.view(2 * atom));
        cut = bestCut(literals, cubing.rate);
        const place = literals.findIndex(({ atom }: LiteralView): boolean => atom === cut?.literal.atom);
        return place < 0 ? order.next() : atoms[place];
      },
      conflict(met: Int32Array, lemma: Int32Array): void {
        for (const literal of met) if (literal >> 1 < counts.length) counts[literal >> 1]++;
        order.conflict?.(met, lemma);
      },
      retract: order.retract?.bind(order),
      reuse: order.reuse?.bind(order),
    },
    atomPhases: {
      choose(atom: number): boolean {
        if (cut?.score === FAILS) return cut.literal.positive;
        return phases === undefined ? ground.phase(atom) > 0 : phases.choose(atom);
      },
      conflict: phases?.conflict?.bind(phases),
      retract: phases?.retract?.bind(phases),
    },
  };
}
