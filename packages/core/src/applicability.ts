/** When the Split rule applies. */
import { type ContextLiteral, type ContextUnifier, type Environment, NONE } from "./contract.js";

type Context = Environment["context"];

/** A context literal that makes a remainder literal subsumed, contradicted or not productive; else `NONE`. */
export function blockerOf(context: Context, unifier: ContextUnifier): ContextLiteral {
  const remainder: readonly ContextLiteral[] = unifier.remainder;
  for (let i = 0; i < remainder.length; i++) {
    const subsumer: ContextLiteral = context.subsumer(remainder[i]);
    if (subsumer !== NONE) return subsumer;
  }
  if (unifier.ground) return NONE;
  for (let i = 0; i < remainder.length; i++) {
    const contradictor: ContextLiteral = context.contradictor(remainder[i]);
    if (contradictor !== NONE) return contradictor;
    const producer: ContextLiteral = context.producer(remainder[i], unifier.partnerOf(i));
    if (producer !== NONE) return producer;
  }
  return NONE;
}

/** For each remainder literal, the context literal that strikes it out, or `NONE`. */
export function strikersOf(context: Context, unifier: ContextUnifier): ContextLiteral[] {
  return unifier.remainder.map((literal) =>
    unifier.ground ? context.contradictor(literal) : context.striker(literal),
  );
}

/** A context literal of either kind that contradicts `literal`, or `NONE`. */
export function opponentOf(context: Context, literal: ContextLiteral): ContextLiteral {
  const contradictor: ContextLiteral = context.contradictor(literal);
  return contradictor !== NONE ? contradictor : context.striker(literal);
}
