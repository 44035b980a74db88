/** The clauses that follow from a formula by distributing `|` over `&`. */
import type { Formula, Literal, TermBank } from "@splitlab/logic/internal";
import { type Normal, normalise } from "../normal-form.js";
import { renaming, substituteLiteral, subsumes } from "../terms.js";

const MOST_CLAUSES = 10_000_000;

/** Universal quantifiers can be left out, as each has a variable of its own. */
export function multiplyOut(node: Normal): Literal[][] {
  switch (node.kind) {
    case "literal":
      return [[node.literal]];
    case "forall":
      return multiplyOut(node.body);
    case "and":
      return node.parts.flatMap(multiplyOut);
    case "or":
      return node.parts.map(multiplyOut).reduce(multiply, [[]]);
    default:
      // An existential part is weakened to `$true`, which has no clauses.
      return [];
  }
}

/** Each clause of `left` joined with each of `right`. May reuse the clauses of `left`. */
function multiply(left: Literal[][], right: Literal[][]): Literal[][] {
  if (left.length * right.length > MOST_CLAUSES) throw new RangeError("a formula has too many clauses");
  if (right.length !== 1) return left.flatMap((start) => right.map((end) => start.concat(end)));
  // Copying here would make one long clause take quadratic time.
  for (const start of left) for (const literal of right[0]) start.push(literal);
  return left;
}

export class ClauseForm {
  private readonly clauses: readonly Literal[][];
  /** Most steps give one of the clauses with other variables, which this finds without a search. */
  private readonly spellings: ReadonlySet<string>;

  constructor(
    private readonly bank: TermBank,
    formula: Formula,
  ) {
    this.clauses = multiplyOut(normalise(bank, formula, { expand: true }));
    this.spellings = new Set(this.clauses.map((clause) => this.spell([...new Set(clause)])));
  }

  /** Whether `clause` contains an instance of one of these. */
  subsumes(clause: readonly Literal[]): boolean {
    return (
      this.spellings.has(this.spell(clause)) || this.clauses.some((own) => subsumes(this.bank, own, clause))
    );
  }

  private spell(clause: readonly Literal[]): string {
    const rename = renaming();
    return clause.map((literal) => substituteLiteral(this.bank, literal, rename)).join();
  }
}
