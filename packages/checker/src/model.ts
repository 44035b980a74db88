/** Reads a model, and checks that the premises hold in it and the conjecture does not. */
import type { Formula, InputFormula, SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { EQUALITY, variable } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { literalsOf, mapAtoms, miniscope, negated, normalise, symbolsOf } from "./formulas.js";
import { Structure } from "./structure.js";
import { demand, Unchecked } from "./verdict.js";

type Lines = readonly AnnotatedFormula[];

export function checkModel(bank: TermBank, inputs: readonly InputFormula[], lines: Lines): string {
  const having = (role: RegExp): Lines => lines.filter((line) => role.test(line.role));
  const symbolsIn = (all: readonly { formula: Formula }[]): SymbolId[] => [
    ...symbolsOf(bank, { kind: "and", parts: all.map(({ formula }) => formula) }),
  ];
  const objectsOf = (all: SymbolId[]): Term[] =>
    all.filter((s) => bank.signature.kinds[s] === "object").map((s) => bank.make(s));
  const [claims, listing] = [having(/^(clause$|fi_)/), having(/^fi_/)];
  const symbols: SymbolId[] = symbolsIn([...inputs, ...claims]);
  const model = new Structure(bank, objectsOf(symbolsIn(having(/^domain$/))));
  for (const line of having(/^ranges$/)) readRanges(bank, model, line);
  for (const line of having(/^(?!(domain|ranges|clause)$|fi_)/)) readFacts(bank, model, line);
  if (listing.length > 0) demand(isComplete(bank, model, symbols, listing), "the listing is incomplete");

  let undecided: string | undefined;
  const insist = (formula: Formula, subject: string, fault = "is false in the model"): void => {
    const node = mapAtoms(bank, normalise(bank, formula, "evaluate"), (atom) => model.project(atom));
    const value: boolean | undefined = model.holds(miniscope(node));
    demand(value !== false, `${subject} ${fault}`);
    if (value === undefined) undecided ??= subject;
  };
  const objects: Term[] = objectsOf(symbols);
  if (model.finite) demand(objects.every(model.isElement), "a distinct object is not in the domain");
  else if (symbols.includes(EQUALITY)) {
    const free: SymbolId[] = symbols.filter((s) => s !== EQUALITY && !model.projections.has(s));
    for (const [what, axiom] of equalityAxioms(bank, free)) insist(axiom, "equality", `is not ${what}`);
    const equal = (a: Term, b: Term): boolean => model.context.read(bank.make(EQUALITY, [a, b])).value;
    demand(!objects.some((a) => objects.some((b) => a < b && equal(a, b))), "two distinct objects are equal");
  }
  for (const { name, role, formula } of [...inputs, ...claims]) {
    if (role !== "conjecture") insist(formula, name);
  }
  const conjectures: InputFormula[] = inputs.filter(({ role }) => role === "conjecture");
  if (conjectures.length > 0) insist(negated(bank, conjectures), "the conjecture", "is true in the model");
  if (undecided)
    throw new Unchecked(`the infinite model's clauses hold, but quantifiers alternate in ${undecided}`);
  return `the ${model.finite ? `model of size ${model.domain.length}` : "infinite model"} fits the problem`;
}

function readRanges(bank: TermBank, model: Structure, { name, source }: AnnotatedFormula): void {
  const ranges: number[] = source?.args[1]?.args.map((range) => Number(range.name)) ?? [0];
  demand(source && ranges.every((range) => range - 1 in model.domain), `${name} does not fit the domain`);
  const kind = source.name === "predicate" ? "predicate" : "function";
  model.ranges.set(bank.signature.intern(source.args[0].name, ranges.length, kind), ranges);
}

function readFacts(bank: TermBank, model: Structure, { name, role, formula }: AnnotatedFormula): void {
  const atoms: Term[] = literalsOf(formula, "and").map((literal, i) => {
    const [atom, [left, right]] = [literal >> 1, bank.args(literal >> 1)];
    const isEquation: boolean = bank.symbol(atom) === EQUALITY;
    const overElements: boolean = bank.args(atom).every((arg) => arg < 0 || model.isElement(arg));
    demand(literal % 2 === (role === "atoms" && i > 0 ? 1 : 0), `${name} has a literal of the wrong sign`);
    if (role === "values" && model.cellOf(literal) === left && isEquation) model.define(left, right);
    else if (role === "projection" && !model.finite && isEquation && left > 0) {
      demand(bank.args(left)[0] === right, `${name} does not equate a term with its first argument`);
      model.projections.add(bank.symbol(left));
    } else
      demand(role === "atoms" && (!model.finite || (overElements && !isEquation)), `${name} is ill-formed`);
    return atom;
  });
  if (role === "atoms" && atoms.length > 0) model.context.add(atoms[0], atoms.slice(1));
}

/** Whether TPTP's finite interpretation has a domain, and gives each symbol a value everywhere. */
function isComplete(bank: TermBank, model: Structure, symbols: SymbolId[], listing: Lines): boolean {
  const tables: Lines = listing.filter(({ role }) => role !== "fi_domain");
  const cells = new Set(tables.flatMap(({ formula }) => literalsOf(formula, "and").map(model.cellOf)));
  const listed: SymbolId[] = symbols.filter((s) => s !== EQUALITY && bank.signature.kinds[s] !== "object");
  const needed: number = listed.reduce((sum, s) => sum + model.domain.length ** bank.signature.arities[s], 0);
  return model.finite && tables.length < listing.length && !cells.has(undefined) && cells.size === needed;
}

function* equalityAxioms(bank: TermBank, symbols: readonly SymbolId[]): Generator<[string, Formula]> {
  const [x, y, z] = [0, 1, 2].map(variable);
  const fact = (atom: Term): Formula => ({ kind: "atom", atom });
  const equal = (s: Term, t: Term): Formula => fact(bank.make(EQUALITY, [s, t]));
  const imply = (left: Formula, right: Formula): Formula => ({
    kind: "binary",
    connective: "=>",
    left,
    right,
  });
  yield ["reflexive", equal(x, x)];
  yield ["symmetric", imply(equal(x, y), equal(y, x))];
  yield ["transitive", imply(equal(x, y), imply(equal(y, z), equal(x, z)))];
  for (const symbol of symbols) {
    const args: Term[] = Array.from({ length: bank.signature.arities[symbol] }, (_, i) => variable(i + 2));
    for (const i of args.keys()) {
      const [s, t] = [x, y].map((v) => bank.make(symbol, args.with(i, v)));
      const same: Formula =
        bank.signature.kinds[symbol] === "function" ? equal(s, t) : imply(fact(s), fact(t));
      yield [`a congruence for ${bank.signature.names[symbol]}`, imply(equal(x, y), same)];
    }
  }
}
