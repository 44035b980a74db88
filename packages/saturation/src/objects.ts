/** Distinct objects differ. Simplification always cuts `"a" = "b"`, but a clause like `X = "a"` needs the axioms. */
import {
  type Clause,
  derive,
  equalityOf,
  INDIVIDUAL,
  literalOf,
  type TermBank,
} from "@splitlab/logic/internal";

/** There is an axiom for each pair, so beyond this many objects only those about the first are added. */
const MAX_OBJECTS = 40;

/** The clauses with the axioms, and whether those are all there. */
export function withDistinctness(
  bank: TermBank,
  input: readonly Clause[],
): { clauses: readonly Clause[]; whole: boolean } {
  const objects = bank.signature.kinds.flatMap((kind, symbol) =>
    kind === "object" ? [bank.make(symbol)] : [],
  );
  const equality = equalityOf(bank.signature, INDIVIDUAL);
  const whole = objects.length <= MAX_OBJECTS;
  const axioms = (whole ? objects : objects.slice(0, 1)).flatMap((first, index) =>
    objects
      .slice(index + 1)
      .map((second) =>
        derive("distinct_objects", [literalOf(bank.make(equality, [first, second]), false)], []),
      ),
  );
  return { clauses: [...input, ...axioms], whole };
}
