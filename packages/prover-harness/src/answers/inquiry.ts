/**
 * A question `?[xs]: F`, asked again for some tuples only. With a new predicate, it becomes the premise
 * `![xs]: (F => answer(xs))` and a denial `~answer(ts)` for each pattern of tuples. Read `answer` as `F`, and a
 * refutation shows that `F` holds of one of the tuples at which it uses the denials. The patterns restrict only
 * which tuples those can be, so no choice of them makes an answer wrong.
 */
import { answersOf } from "@splitlab/clausify/internal";
import {
  type DeclaredSort,
  declaredType,
  type Formula,
  forall,
  generalises,
  INDIVIDUAL,
  type InputFormula,
  type Problem,
  type Proof,
  type SymbolId,
  symbolsOfProblem,
  type Term,
  type TermBank,
  TypeInference,
  variable,
} from "@splitlab/logic/internal";
import type { Alternatives, Compound, Pattern } from "./patterns.js";
import { printWitness } from "./print-witness.js";

/** Beyond this, a tuple would leave too many patterns. */
const MOST_SYMBOLS = 1000;

/** A tuple of a proof. */
export interface Tuple {
  readonly text: readonly string[];
  /** `answer(ts)` in the inquiry's bank, if the tuple has only the problem's own symbols. */
  readonly atom: Term | undefined;
  /** What need not be asked again. */
  readonly pattern: Compound;
}

export class Inquiry {
  /** Every tuple. */
  readonly all: Compound;
  private readonly bank: TermBank;
  private readonly premises: readonly InputFormula[];
  private readonly place: Pick<InputFormula, "name" | "file" | "line">;
  private readonly own: Set<SymbolId> = new Set();
  private readonly ofSort: Map<DeclaredSort, Compound[]> = new Map();

  /** `question` is the problem's one conjecture, and asks for the `variables` of `body`. */
  constructor(
    private readonly problem: Problem,
    question: InputFormula,
    { variables, body }: { readonly variables: readonly Term[]; readonly body: Formula },
  ) {
    const bank: TermBank = problem.bank.copy();
    const { signature } = bank;
    const symbol: SymbolId = signature.fresh("answer", variables.length, "predicate");
    const right: Formula = { kind: "atom", atom: bank.make(symbol, variables) };
    const formula: Formula = forall(variables, { kind: "binary", connective: "=>", left: body, right });
    const types = signature.sorting && new TypeInference(bank, signature.sorting);
    types?.addFormula(formula);
    types?.declare(INDIVIDUAL);
    this.bank = bank;
    this.all = this.mostGeneral(symbol);
    this.place = { name: question.name, file: question.file, line: question.line };
    this.premises = problem.formulas.map(
      (input: InputFormula): InputFormula =>
        input === question ? { ...this.place, language: "fof", role: "negated_conjecture", formula } : input,
    );
    for (const each of symbolsOfProblem(problem)) {
      const name: string = signature.names[each];
      const isMadeUp = problem.standIns?.has(name) && problem.standIns.get(name) === undefined;
      if (signature.kinds[each] === "predicate" || isMadeUp) continue;
      const { result } = declaredType(signature, each);
      if (!this.ofSort.has(result)) this.ofSort.set(result, []);
      this.ofSort.get(result)?.push(this.mostGeneral(each));
      this.own.add(each);
    }
  }

  readonly alternatives: Alternatives = (symbol: SymbolId, place: number): readonly Compound[] =>
    this.ofSort.get(declaredType(this.bank.signature, symbol).args[place]) ?? [];

  /** `answer(ts)`, with a new variable for each `any`. */
  atomOf(pattern: Compound): Term {
    let count = 0;
    const termOf = (part: Pattern): Term =>
      typeof part === "string" ? variable(count++) : this.bank.make(part.symbol, part.args.map(termOf));
    return termOf(pattern);
  }

  /** Unsatisfiable if one of the instances of these atoms is an answer. */
  restrictedTo(atoms: readonly Term[]): Problem {
    const denials = atoms.map(
      (atom: Term): InputFormula => ({
        ...this.place,
        language: "cnf",
        role: "axiom",
        formula: { kind: "not", body: { kind: "atom", atom } },
      }),
    );
    return { ...this.problem, bank: this.bank, formulas: this.premises.concat(denials) };
  }

  /** The tuples of a proof of the problem itself, or if `isRestricted` of a restriction. None if they are too large. */
  tuplesOf(proof: Proof, isRestricted: boolean): Tuple[] {
    const name: string | undefined = isRestricted ? this.bank.signature.names[this.all.symbol] : undefined;
    const tuples: Term[][] = answersOf(proof, name) ?? [];
    if (tuples.flat().some((term: Term): boolean => proof.bank.weight(term) > MOST_SYMBOLS)) return [];
    return tuples.map((terms: Term[]): Tuple => this.tupleOf(proof.bank, terms));
  }

  covers(general: Tuple, { atom }: Tuple): boolean {
    return general.atom !== undefined && atom !== undefined && generalises(this.bank, general.atom, atom);
  }

  private tupleOf(from: TermBank, terms: readonly Term[]): Tuple {
    const { bank } = this;
    const seen: Set<Term> = new Set();
    const repeated: Set<Term> = new Set();
    const ownSymbol = (term: Term): SymbolId | undefined => {
      const symbol: SymbolId = from.symbol(term);
      const isIt = (each: SymbolId): boolean =>
        this.own.has(each) &&
        bank.signature.arities[each] === from.arity(term) &&
        bank.signature.kinds[each] === from.signature.kinds[symbol];
      return bank.signature.named(from.signature.names[symbol]).find(isIt);
    };
    const isNamed = (term: Term): boolean =>
      term < 0 || (ownSymbol(term) !== undefined && from.args(term).every(isNamed));
    const copy = (term: Term): Term =>
      term < 0 ? term : bank.make(ownSymbol(term) as SymbolId, from.args(term).map(copy));
    const countVariables = (term: Term): void => {
      if (term < 0) (seen.has(term) ? repeated : seen).add(term);
      else for (const arg of from.args(term)) countVariables(arg);
    };
    for (const term of terms) countVariables(term);
    // No pattern says that two places are equal. So such a tuple takes nothing out, and its instances come one by one.
    const patternOf = (term: Term): Pattern => {
      if (term < 0) return repeated.has(term) ? "unnamed" : "any";
      const symbol: SymbolId | undefined = ownSymbol(term);
      return symbol === undefined ? "unnamed" : { symbol, args: from.args(term).map(patternOf) };
    };
    const { symbol } = this.all;
    return {
      text: terms.map((term: Term): string => printWitness(this.problem, from, term)),
      atom: terms.every(isNamed) ? bank.make(symbol, terms.map(copy)) : undefined,
      pattern: { symbol, args: terms.map(patternOf) },
    };
  }

  private mostGeneral(symbol: SymbolId): Compound {
    return { symbol, args: Array(this.bank.signature.arities[symbol]).fill("any") };
  }
}
