import type { Connective, DeclaredSort, SymbolId } from "@splitlab/logic/internal";

/** What a node does with its `args`. */
export type Operator =
  | { readonly kind: "variable" | "not" | "and" | "or" | "equal" | "ite" }
  | { readonly kind: "truth"; readonly value: boolean }
  | { readonly kind: "apply"; readonly symbol: SymbolId }
  | { readonly kind: "binary"; readonly connective: Connective }
  /** A `call` is its first argument, with the values of the others for the variables. */
  | { readonly kind: "forall" | "exists" | "call"; readonly variables: readonly Expression[] };

/** A formula or a term, either of which may hold the other. Equal expressions are one object. */
export interface Expression {
  /** Greater than that of every part. */
  readonly id: number;
  /** `BOOLEAN` for a formula. */
  readonly sort: DeclaredSort;
  readonly operator: Operator;
  readonly args: readonly Expression[];
}

/** The roots and all their parts, each once and after its own parts. Those with an id below `from` are left out. */
export function partsInOrder(
  roots: readonly Expression[],
  from: number = 0,
  most: number = Number.POSITIVE_INFINITY,
): Expression[] | undefined {
  const found: Set<Expression> = new Set(roots.filter(({ id }: Expression): boolean => id >= from));
  for (const { args } of found) {
    for (const arg of args) if (arg.id >= from) found.add(arg);
    if (found.size > most) return undefined;
  }
  return [...found].sort((a: Expression, b: Expression): number => a.id - b.id);
}
