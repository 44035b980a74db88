/** Turns the TXF and THF formulas of a problem into first-order ones, once all of it is read. */
import { removeFormulasFromTerms, type Statement } from "@splitlab/expressions/internal";
import {
  declaredType,
  equalityOf,
  type InputFormula,
  type Problem,
  type SymbolId,
  symbolsOfProblem,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import { mentioning } from "../distinct.js";

export interface MixedFormula extends Statement {
  /** The distinct objects that it is written with. */
  readonly objects: ReadonlySet<SymbolId>;
}

const isMixed = (input: InputFormula | MixedFormula): input is MixedFormula => "expression" in input;

/** An object takes up an element even if it stands only in a definition that is never used. */
function lostObjects(
  bank: TermBank,
  mixed: readonly MixedFormula[],
  formulas: InputFormula[],
): InputFormula[] {
  if (mixed.every(({ objects }: MixedFormula): boolean => objects.size === 0)) return [];
  const present: Set<SymbolId> = symbolsOfProblem({ name: "", bank, formulas });
  const axioms: InputFormula[] = [];
  for (const { name, file, line, objects } of mixed) {
    for (const object of objects) {
      if (present.has(object)) continue;
      present.add(object);
      const equality: SymbolId = equalityOf(bank.signature, declaredType(bank.signature, object).result);
      const formula = mentioning(bank, equality, [bank.make(object)]);
      axioms.push({ name, language: "fof", role: "axiom", formula, file, line });
    }
  }
  return axioms;
}

/** The formulas in their order, after the premises that they need. Boolean arguments get a sort even if no formula has one. */
export function unmix(
  bank: TermBank,
  stated: readonly (InputFormula | MixedFormula)[],
  hasBooleanArguments: boolean,
): Pick<Problem, "standIns"> & { formulas: InputFormula[] } {
  const mixed: MixedFormula[] = stated.filter(isMixed);
  if (mixed.length === 0 && !hasBooleanArguments) return { formulas: stated as InputFormula[] };
  const statements = mixed.map(({ objects: _, ...statement }: MixedFormula): Statement => statement);
  const { formulas, definitions, symbols, truthValues } = removeFormulasFromTerms(bank, statements);
  let next = 0;
  const all: InputFormula[] = definitions.concat(
    stated.map(
      (input: InputFormula | MixedFormula): InputFormula => (isMixed(input) ? formulas[next++] : input),
    ),
  );
  const standIns: Map<string, boolean | undefined> = new Map();
  const { names } = bank.signature;
  for (const symbol of symbols) standIns.set(names[symbol], undefined);
  const nameOf = (constant: Term): string => names[bank.symbol(constant)];
  if (truthValues) standIns.set(nameOf(truthValues.yes), true).set(nameOf(truthValues.no), false);
  return { formulas: lostObjects(bank, mixed, all).concat(all), ...(standIns.size > 0 && { standIns }) };
}
