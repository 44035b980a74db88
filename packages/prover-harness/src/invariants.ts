/** What the search relies on between its steps. Checking it is slow, so only tests and conformance runs do. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { DEFERRED, NO_CLAUSE } from "./context/arena.js";
import { ACTIVE } from "./context/context.js";
import { GENERAL } from "./context/propositions.js";
import type { Engines } from "./engines.js";
import type { InputClauses } from "./input-clauses.js";
import type { State } from "./state.js";

export function demand(holds: boolean, invariant: string): void {
  if (!holds) throw new Error(`the search broke its invariant: ${invariant}`);
}

/** Conflict analysis walks the trail backwards, so each literal must follow from those before it. */
function checkTrail({ trail, arena }: State): void {
  const earlier = new Set<ContextLiteral>();
  let level = 0;
  for (const literal of trail.literals.subarray(0, trail.length)) {
    const reason = trail.reasons[literal >> 1];
    demand(!earlier.has(literal) && !earlier.has(literal ^ 1), "a proposition is on the trail once");
    demand(trail.values[literal] > 0 && trail.values[literal ^ 1] < 0, "a literal of the trail holds");
    if (reason === NO_CLAUSE) demand(trail.leftSplit(++level) === literal, "only a left split has no reason");
    else {
      const clause = reason === DEFERRED ? (trail.explainer?.peek(literal) ?? []) : arena.literals(reason);
      demand(clause.includes(literal), "a reason has the literal that it implies");
      const isUnit = clause.every((other) => other === literal || earlier.has(other ^ 1));
      demand(isUnit, "the rest of a reason was false before its literal was added");
    }
    demand(trail.levels[literal >> 1] === level, "a literal belongs to the choice point that it lies in");
    earlier.add(literal);
  }
  demand(level === trail.level, "every choice point starts with its left split");
}

/** A split or a model may rest only on a context to which Close and Assert have nothing to add. */
function checkSettled({ trail, arena, context, propositions, meter }: State, { ground }: InputClauses): void {
  for (const ref of ground.refs.slice()) {
    const open = arena.literals(ref).filter((literal) => trail.values[literal] >= 0);
    demand(open.length > 1 || trail.values[open[0]] > 0, "no ground clause is false or unit");
  }
  const spent = meter.spent;
  for (const literal of trail.literals.subarray(0, context.admitted)) {
    // A literal with variables is tested through an index, which the test would change.
    if (context.states[literal >> 1] !== ACTIVE || propositions.kinds[literal] === GENERAL) continue;
    demand(context.contradictor(literal) < 0, "no context literal is contradicted by a universal one");
  }
  meter.spent = spent;
}

/** Call it where propagation has settled. Throws if an invariant is broken. */
export function checkInvariants(state: State, input: InputClauses, engines: Engines): void {
  checkTrail(state);
  checkSettled(state, input);
  for (const engine of engines.all) engine.check?.();
}
