/** Reads a model, and checks that the premises hold in it and the conjecture does not. */
import type { Formula, Literal, Problem, SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { EQUALITY, variable } from "@splitlab/logic/internal";
import type { AnnotatedFormula } from "@splitlab/tptp/internal";
import { literalsOf, mapAtoms, miniscope, negated, normalise, symbolsOf } from "./formulas.js";
import { Structure } from "./structure.js";
import { demand, Unchecked } from "./verdict.js";

const ROLES = /^(domain|ranges|values|projection|atoms|clause|fi_domain|fi_functors|fi_predicates)$/;

export function checkModel({ bank, formulas }: Problem, lines: readonly AnnotatedFormula[]): string {
  const { kinds, arities, names } = bank.signature;
  const having = (roles: RegExp): AnnotatedFormula[] => lines.filter(({ role }) => roles.test(role));
  for (const { name, role } of lines) demand(ROLES.test(role), `${name}: a model has no role ${role}`);
  const symbols = new Set<SymbolId>();
  for (const { formula } of [...formulas, ...having(/^clause$/)]) symbolsOf(bank, formula, symbols);
  const objectsOf = (all: Iterable<SymbolId>): Term[] =>
    [...all].filter((s) => kinds[s] === "object").map((s) => bank.make(s));
  const domain: Term[] = objectsOf(
    symbolsOf(bank, { kind: "and", parts: having(/^domain$/).map((line) => line.formula) }),
  );
  const [structure, elements, finite] = [
    new Structure(bank, domain),
    new Set<Term>(domain),
    domain.length > 0,
  ];
  const isTuple = (term: Term): boolean => term > 0 && bank.args(term).every((arg) => elements.has(arg));
  const isValue = (atom: Term): boolean =>
    bank.symbol(atom) === EQUALITY &&
    isTuple(bank.arg(atom, 0)) &&
    kinds[bank.symbol(bank.arg(atom, 0))] === "function" &&
    elements.has(bank.arg(atom, 1));

  for (const { name, source } of having(/^ranges$/)) {
    const ranges: number[] = source?.args[1]?.args.map((range) => Number(range.name)) ?? [0];
    demand(
      source && ranges.every((range) => range - 1 in domain),
      `${name}: its ranges do not fit the domain`,
    );
    const kind = source.name === "predicate" ? "predicate" : "function";
    structure.ranges.set(bank.signature.intern(source.args[0].name, ranges.length, kind), ranges);
  }
  const projections = new Set<SymbolId>();
  for (const { name, formula: f } of having(/^projection$/)) {
    const [term, x] = f.kind === "atom" && bank.symbol(f.atom) === EQUALITY ? bank.args(f.atom) : [];
    demand(
      !finite && term > 0 && bank.args(term)[0] === x,
      `${name}: it must equate a term with its first argument`,
    );
    projections.add(bank.symbol(term));
  }
  for (const { name, formula } of having(/^values$/)) {
    for (const literal of literalsOf(formula, "and")) {
      demand(
        literal % 2 === 0 && isValue(literal >> 1),
        `${name}: it must give functions values at elements`,
      );
      structure.define(bank.arg(literal >> 1, 0), bank.arg(literal >> 1, 1));
    }
  }
  for (const { name, formula } of having(/^atoms$/)) {
    const literals: Literal[] = literalsOf(formula, "and");
    const fits = (atom: Term): boolean =>
      bank.symbol(atom) !== EQUALITY && bank.args(atom).every((arg) => arg < 0 || elements.has(arg));
    const valid: boolean = literals.every(
      (literal, i) => literal % 2 === Math.sign(i) && (!finite || fits(literal >> 1)),
    );
    demand(valid && literals.length > 0, `${name}: it must be an atom with its exceptions`);
    structure.context.add(
      literals[0] >> 1,
      literals.slice(1).map((literal) => literal >> 1),
    );
  }

  const listing: AnnotatedFormula[] = having(/^fi_/);
  if (finite || listing.length > 0) {
    const mentioned = new Set<SymbolId>(symbols);
    for (const { formula } of listing) symbolsOf(bank, formula, mentioned);
    for (const object of objectsOf(mentioned))
      demand(elements.has(object), `"${names[bank.symbol(object)]}" is no element`);
  }
  if (listing.length > 0) {
    const atoms: Term[] = having(/^fi_[fp]/).flatMap(({ formula }) =>
      literalsOf(formula, "and").map((l) => (l % 2 && isValue(l >> 1) ? -1 : l >> 1)),
    );
    const cells = new Set<Term>(
      atoms.map((atom) => (atom > 0 && isValue(atom) ? bank.arg(atom, 0) : atom)).filter(isTuple),
    );
    const listed = new Set<SymbolId>([...symbols].filter((s) => s !== EQUALITY && kinds[s] !== "object"));
    const needed: number = [...listed].reduce((sum, s) => sum + domain.length ** arities[s], 0);
    const complete: boolean = [...cells].filter((cell) => listed.has(bank.symbol(cell))).length === needed;
    demand(
      finite && complete && having(/^fi_domain$/).length === 1,
      "the finite interpretation is incomplete",
    );
  }

  const project = (term: Term): Term => {
    if (term > 0 && projections.has(bank.symbol(term))) return project(bank.arg(term, 0));
    return term < 0 || projections.size === 0
      ? term
      : bank.make(bank.symbol(term), bank.args(term).map(project));
  };
  let undecided: string | undefined;
  const require = (formula: Formula, failure: string): void => {
    try {
      demand(
        structure.holds(miniscope(mapAtoms(bank, normalise(bank, formula, "evaluate"), project))),
        failure,
      );
    } catch (error) {
      if (!(error instanceof Unchecked)) throw error;
      undecided ??= `the model is infinite and its clauses hold, but it is open whether ${failure}`;
    }
  };
  if (!finite && symbols.has(EQUALITY)) {
    const free: SymbolId[] = [...symbols].filter((s) => !projections.has(s));
    for (const [what, axiom] of equalityAxioms(bank, free))
      require(axiom, `equality is not ${what} in the model`);
    const objects: Term[] = objectsOf(symbols);
    const equal = (a: Term, b: Term): boolean =>
      a < b && structure.context.read(bank.make(EQUALITY, [a, b])).value;
    demand(
      !objects.some((a) => objects.some((b) => equal(a, b))),
      "two distinct objects are equal in the model",
    );
  }
  const conjectures = formulas.filter(({ role }) => role === "conjecture");
  for (const { name, role, formula } of [...formulas, ...having(/^(clause$|fi_)/)]) {
    if (role !== "conjecture") require(formula, `${name} is false in the model`);
  }
  if (conjectures.length > 0) require(negated(bank, conjectures), "the conjecture is true in the model");
  if (undecided) throw new Unchecked(undecided);
  return `the problem's formulas have the right values in ${finite ? `a model of size ${domain.length}` : "an infinite model"}`;
}

function* equalityAxioms(bank: TermBank, symbols: readonly SymbolId[]): Generator<[string, Formula]> {
  const [x, y, z] = [0, 1, 2].map(variable);
  const equal = (s: Term, t: Term): Term => bank.make(EQUALITY, [s, t]);
  const horn = (head: Term, ...body: Term[]): Formula => ({
    kind: "or",
    parts: [
      ...body.map((atom): Formula => ({ kind: "not", body: { kind: "atom", atom } })),
      { kind: "atom", atom: head },
    ],
  });
  yield ["reflexive", horn(equal(x, x))];
  yield ["symmetric", horn(equal(y, x), equal(x, y))];
  yield ["transitive", horn(equal(x, z), equal(x, y), equal(y, z))];
  for (const symbol of symbols) {
    const args: Term[] = Array.from({ length: bank.signature.arities[symbol] }, (_, i) => variable(i + 2));
    for (const i of symbol === EQUALITY ? [] : args.keys()) {
      const [s, t] = [x, y].map((v) => bank.make(symbol, args.with(i, v)));
      const axiom: Formula =
        bank.signature.kinds[symbol] === "function"
          ? horn(equal(s, t), equal(x, y))
          : horn(t, equal(x, y), s);
      yield [`a congruence for ${bank.signature.names[symbol]}`, axiom];
    }
  }
}
