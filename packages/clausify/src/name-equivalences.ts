/** An equivalence doubles its sides in normal form, so deeply nested ones are named first. */
import {
  atomsOf,
  type Formula,
  type FormulaStep,
  forall,
  freeVariables,
  type Origin,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** A side of an equivalence is named once equivalences nest this deep inside it. */
const NESTING_LIMIT = 2;

/** `formula` with names for nested equivalences. Their definitions are added to `definitions`. */
export function nameEquivalences(bank: TermBank, formula: Formula, definitions: FormulaStep[]): Formula {
  /** How deep equivalences nest in what `visit` last gave. */
  let nesting = 0;
  const side = (original: Formula): Formula => {
    const right: Formula = visit(original);
    if (nesting < NESTING_LIMIT) return right;
    nesting = 0;
    const free: Term[] = freeVariables(bank, right);
    const origin: Origin = { kind: "definition", standsFor: () => atomsOf(right) };
    const atom: Term = bank.make(bank.signature.fresh("def", free.length, "predicate", origin), free);
    const left: Formula = { kind: "atom", atom };
    const definition: Formula = forall(free, { kind: "binary", connective: "<=>", left, right });
    definitions.push({ formula: definition, rule: "definition", parents: [] });
    return left;
  };
  const visit = (f: Formula): Formula => {
    nesting = 0;
    if (f.kind === "truth" || f.kind === "atom") return f;
    if ("body" in f) return { ...f, body: visit(f.body) };
    const equivalence: boolean = f.kind === "binary" && (f.connective === "<=>" || f.connective === "<~>");
    let deepest = 0;
    const parts: Formula[] = (f.kind === "binary" ? [f.left, f.right] : f.parts).map((part) => {
      const result: Formula = equivalence ? side(part) : visit(part);
      deepest = Math.max(deepest, nesting);
      return result;
    });
    nesting = deepest + (equivalence ? 1 : 0);
    return f.kind === "binary" ? { ...f, left: parts[0], right: parts[1] } : { kind: f.kind, parts };
  };
  return visit(formula);
}
