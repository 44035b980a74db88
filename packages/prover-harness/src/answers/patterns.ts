/**
 * Sets of tuples as lists of patterns, in which no variable stands twice. Taking a tuple out of a pattern leaves one
 * for each other symbol at each place where the two could differ. Only the problem's own symbols are put there.
 */
import type { SymbolId } from "@splitlab/logic/internal";

export interface Compound {
  readonly symbol: SymbolId;
  readonly args: readonly Pattern[];
}

/** `any` is every term. `unnamed` is a term that starts with none of the problem's own symbols. */
export type Pattern = Compound | "any" | "unnamed";

/** The most general pattern for each symbol that can stand at an argument place. */
export type Alternatives = (symbol: SymbolId, place: number) => readonly Compound[];

const isNamed = (pattern: Pattern): boolean =>
  pattern === "any" || (pattern !== "unnamed" && pattern.args.every(isNamed));

/** What both have, if anything. */
function meet(first: Pattern, second: Pattern): Pattern | undefined {
  if (first === "any" || second === "any") return first === "any" ? second : first;
  if (first === "unnamed" || second === "unnamed" || first.symbol !== second.symbol) return undefined;
  const args = first.args.map((arg: Pattern, i: number): Pattern | undefined => meet(arg, second.args[i]));
  return args.includes(undefined) ? undefined : { symbol: first.symbol, args: args as Pattern[] };
}

/** Disjoint patterns for the named tuples that `pattern` has and `taken` has not. */
export function without(pattern: Compound, taken: Pattern, alternatives: Alternatives): Compound[] {
  const common = meet(pattern, taken) as Compound | undefined;
  if (common === undefined) return [pattern];
  const { symbol, args } = pattern;
  const rest: Compound[] = [];
  for (const [i, arg] of args.entries()) {
    const shared: Pattern = common.args[i];
    if (shared === "any") continue;
    for (const part of arg === "any" ? alternatives(symbol, i) : [arg as Compound])
      for (const other of without(part, shared, alternatives))
        rest.push({ symbol, args: [...common.args.slice(0, i), other, ...args.slice(i + 1)] });
    if (!isNamed(shared)) break;
  }
  return rest;
}
