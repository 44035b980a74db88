/**
 * The removal of formulas from terms. The checker trusts it, so here is all that it does, and why that is right.
 *
 * 1. `ite(C, A, B)` of formulas is `(C => A) & (~C => B)`, and `t = ite(C, a, b)` is `ite(C, t = a, t = b)`.
 * 2. An expression `E` may be replaced by `n(xs)`, where `n` is new and `xs` are all the free variables of `E`. The
 *    premise `![xs]: n(xs) = E`, or `<=>`, defines `n`. This is done to any other `ite`, to what is shared and not
 *    small, to what is nested deep, and to the body of a call, whose arguments then replace its parameters in `n(xs)`.
 * 3. Boolean arguments and variables get a new sort, with the premise `true != false`. A formula `F` as an argument
 *    is `ite(F, true, false)`, and a variable `X` as a formula is `X = true`. If a variable is itself an argument,
 *    `![X]: (X = true | X = false)` is a premise too.
 *
 * Every model of the input extends to the new premises: the new sort is the two truth values, and each `n` has the
 * value of its `E`, which holds only older symbols. Conversely, in a model of the new premises, read each Boolean
 * argument place at `true` and `false` alone. No other element reaches such a place, and any other element acts in
 * `X = true` as `false` does. In both directions, by induction, each expression has the value of its translation under
 * every assignment. So no polarity or role matters: premises and conjectures keep their truth values, and the
 * problem its status. Leaving out a new premise loses only refutations, as with any other.
 *
 * What is not shared is not named here, but by the clausifier, whose definitions are proof steps.
 */
import {
  BOOLEAN,
  type Formula,
  type InputFormula,
  mapAtoms,
  type SymbolId,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { type Expression, partsInOrder } from "./expression.js";
import { Translation } from "./translation.js";
import type { TruthValues } from "./truth-values.js";

/** An input formula that is still an expression, of the sort `BOOLEAN`. */
export interface Statement extends Omit<InputFormula, "formula" | "language"> {
  readonly expression: Expression;
}

/** The problem is `definitions` and `formulas` together. */
export interface Removal {
  /** One for each statement, in their order, with its name, role and place. */
  readonly formulas: InputFormula[];
  /**
   * The new premises, with the role `definition`, a name that no statement has, and the place of the first statement
   * that needs them. They say nothing of the input's symbols, so an unsatisfiable core leaves them out.
   */
  readonly definitions: InputFormula[];
  /** The new symbols. Every other symbol means in a model what it meant in the input. */
  readonly symbols: readonly SymbolId[];
  /** Where to read a symbol's Boolean arguments in a model. Undefined if no argument or variable is Boolean. */
  readonly truthValues: TruthValues | undefined;
}

/** `formula` with its variables numbered from 0. */
function renumbered(bank: TermBank, formula: Formula): Formula {
  const names: Map<Term, Term> = new Map();
  const rename = (x: Term): Term => {
    if (!names.has(x)) names.set(x, variable(names.size));
    return names.get(x) as Term;
  };
  const visit = (f: Formula): Formula => {
    if ("variables" in f) return { kind: f.kind, variables: f.variables.map(rename), body: visit(f.body) };
    if (f.kind === "not") return { kind: "not", body: visit(f.body) };
    if (f.kind === "binary") return { ...f, left: visit(f.left), right: visit(f.right) };
    if ("parts" in f) return { kind: f.kind, parts: f.parts.map(visit) };
    return mapAtoms(f, (atom: Term): Term => substitute(bank, atom, rename));
  };
  return visit(formula);
}

/** For each expression, the index of the first root that has it. `parts` are those of the roots, in order. */
function firstRoots(roots: readonly Expression[], parts: readonly Expression[]): Int32Array {
  const first: Int32Array = new Int32Array((parts.at(-1)?.id ?? 0) + 1).fill(roots.length);
  for (let index: number = roots.length - 1; index >= 0; index--) first[roots[index].id] = index;
  for (let i: number = parts.length - 1; i >= 0; i--)
    for (const { id } of parts[i].args) first[id] = Math.min(first[id], first[parts[i].id]);
  return first;
}

/**
 * Translates all statements of a problem. Call it once, when `bank` has every symbol and sort of the input, so that no
 * new name can clash. The result is at most a constant times as large as the shared expressions, apart from the
 * variables that names take. It nests only a few hundred deep, and has no variable unless they have one.
 */
export function removeFormulasFromTerms(bank: TermBank, statements: readonly Statement[]): Removal {
  const roots = statements.map(({ expression }: Statement): Expression => expression);
  if (roots.some(({ sort }: Expression): boolean => sort !== BOOLEAN))
    throw new Error("a reader stated a term");
  const parts = partsInOrder(roots) as Expression[];
  const translation: Translation = new Translation(bank, roots, parts);
  const formulas = statements.map(
    ({ expression, ...heading }: Statement): InputFormula => ({
      ...heading,
      language: "fof",
      formula: renumbered(bank, translation.formula(expression)),
    }),
  );
  const taken: Set<string> = new Set(statements.map(({ name }: Statement): string => name));
  const first: Int32Array = firstRoots(roots, parts);
  const definitions: InputFormula[] = [];
  for (const { title, formula, of } of statements.length > 0 ? translation.definitions : []) {
    const { file, line } = statements[of === undefined ? 0 : first[of.id]];
    let name: string = title;
    while (taken.has(name)) name += "_";
    definitions.push({
      name,
      language: "fof",
      role: "definition",
      formula: renumbered(bank, formula),
      file,
      line,
    });
  }
  return { formulas, definitions, symbols: translation.symbols.made, truthValues: translation.truthValues };
}
