/** What a rule is given: its step, and the problem with the lines above. */
import {
  type Formula,
  type InputFormula,
  isAnyEquality,
  type Literal,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";
import type { GeneralTerm } from "@splitlab/tptp/internal";
import type { Certificate } from "../certificate.js";
import { asClause, isConjecture, symbolsOf, symbolsOfAll } from "../formulas.js";
import { append, cached } from "../lists.js";
import { type Normal, normalise, spell } from "../normal-form.js";
import { demand } from "../verdict.js";
import { ClauseForm } from "./clause-form.js";
import { Propagation } from "./propagation.js";

/** `![xs]: (atom CONNECTIVE body)` */
export interface Definition {
  readonly atom: Term;
  readonly connective: "<=>" | "=>" | "<=";
  readonly body: Formula;
  /** `atom => body` and `atom <= body`. */
  readonly directions: Readonly<Record<"=>" | "<=", Formula>>;
}

/** A formula of the proof. Its free variables are universal. */
export class Line {
  /** Set once the line is checked as a definition. */
  definition: Definition | undefined;
  private literals: Literal[] | undefined;

  constructor(
    readonly formula: Formula,
    readonly isConjecture: boolean,
  ) {}

  /** Its literals, none twice. Throws `Rejected` if it is not written as a clause. */
  get clause(): readonly Literal[] {
    this.literals ??= [...new Set(asClause(this.formula))];
    return this.literals;
  }
}

export interface Step {
  readonly line: Line;
  readonly parents: readonly Line[];
  readonly records: readonly GeneralTerm[];
}

export class ProofSoFar {
  readonly bank: TermBank;
  readonly conjectures: readonly InputFormula[];
  readonly problemSymbols: ReadonlySet<SymbolId>;
  readonly propagation: Propagation = new Propagation();
  private readonly usedSymbols: Set<SymbolId>;
  private readonly lines = new Map<string, Line>();
  /** A problem may give one name to many formulas. */
  private readonly inputsByName = new Map<string, InputFormula[]>();
  private readonly spellingsByName = new Map<string, Set<string>>();
  private readonly clauseForms = new Map<Formula, ClauseForm>();

  constructor(
    inputs: readonly InputFormula[],
    readonly certificate: Certificate,
  ) {
    this.bank = certificate.bank;
    this.conjectures = inputs.filter(isConjecture);
    this.problemSymbols = symbolsOfAll(this.bank, inputs);
    this.usedSymbols = new Set(this.problemSymbols);
    for (const input of inputs) append(this.inputsByName, input.name, input);
  }

  add(name: string, line: Line): void {
    demand(!this.lines.has(name), "its name is used twice");
    this.lines.set(name, line);
    symbolsOf(this.bank, line.formula, this.usedSymbols);
  }

  earlier(name: string): Line {
    const line = this.lines.get(name);
    demand(line, `its parent ${name} is not an earlier step`);
    return line;
  }

  /** Whether the symbol occurs neither in the problem nor in an earlier line. */
  isFresh(symbol: SymbolId): boolean {
    return !this.usedSymbols.has(symbol) && !isAnyEquality(this.bank.signature, symbol);
  }

  clauseFormOf(formula: Formula): ClauseForm {
    return cached(this.clauseForms, formula, () => new ClauseForm(this.bank, formula));
  }

  /** Whether the two differ only in the names of their variables. */
  isSame(left: Normal, right: Normal): boolean {
    return spell(this.bank, left) === spell(this.bank, right);
  }

  /** Whether `expected` is the normal form of the line. */
  says(line: Line, expected: Normal): boolean {
    return this.isSame(normalise(this.bank, line.formula), expected);
  }

  /** Whether a formula of this name has the line's normal form, and is a conjecture exactly if the line is. */
  hasInput(name: string, line: Line): boolean {
    const spelling = (formula: Formula, conjectured: boolean): string =>
      `${conjectured ? "conjecture" : "premise"} ${spell(this.bank, normalise(this.bank, formula))}`;
    const spellings = cached(this.spellingsByName, name, () => {
      const inputs = this.inputsByName.get(name) ?? [];
      return new Set(inputs.map((input) => spelling(input.formula, isConjecture(input))));
    });
    return spellings.has(spelling(line.formula, line.isConjecture));
  }
}
