/** The clauses of a DIMACS file, kept as integers. There may be millions, so an object is made only when it is asked for. */
import {
  atomOf,
  type Clause,
  complement,
  derive,
  type FlatClauses,
  type Formula,
  type FormulaStep,
  grown,
  type InputFormula,
  IntList,
  isPositive,
  type Literal,
  literalOf,
  type Term,
  TermBank,
} from "@splitlab/logic/internal";

/** Variables below this are looked up in an array. */
const DENSE = 1 << 24;

export class ClauseStore implements FlatClauses {
  readonly bank: TermBank = new TermBank();
  /** The last size is that of the clause being read, until `finish`. */
  readonly data: IntList = new IntList();
  variables: number = 0;
  /** By clause: its offset in `data`, and its line. */
  private readonly offsets: IntList = new IntList();
  private readonly lines: IntList = new IntList();
  private open: number = 0;
  /** The atom of each variable. */
  private dense: Int32Array = new Int32Array(1024);
  private readonly sparse: Map<number, Term> = new Map();
  /** All clauses share one formula for each literal. */
  private readonly formulas: Map<Literal, Formula> = new Map();

  constructor(readonly file: string) {
    this.data.push(0);
  }

  get count(): number {
    return this.offsets.length;
  }

  addLiteral(variable: number, negative: boolean): void {
    const known: Term | undefined =
      variable < this.dense.length ? this.dense[variable] : this.sparse.get(variable);
    this.data.push(literalOf(known || this.newAtom(variable), !negative));
  }

  /** Ends the clause of the literals since the last one. */
  closeClause(line: number): void {
    const { data, open } = this;
    data.data[open] = data.length - open - 1;
    this.offsets.push(open);
    this.lines.push(line);
    this.open = data.length;
    data.push(0);
  }

  finish(variables: number): void {
    this.data.length = this.open;
    this.variables = variables;
  }

  input(index: number): InputFormula {
    return new StoredClause(this, index, this.lines.data[index]);
  }

  derive(offset: number): Clause {
    const index: number = this.offsets.placeOf(offset);
    const input: InputFormula = this.input(index);
    const step: FormulaStep = { formula: input.formula, rule: "input", parents: [], input };
    return derive("clausify", [...new Set(this.literalsOf(index))], [step]);
  }

  formulaOf(index: number): Formula {
    const parts = this.literalsOf(index).map((literal: Literal): Formula => this.literalFormula(literal));
    return parts.length > 1 ? { kind: "or", parts } : (parts[0] ?? { kind: "truth", value: false });
  }

  private newAtom(variable: number): Term {
    const { bank } = this;
    const atom: Term = bank.make(bank.signature.add(`x${variable}`, 0, "predicate"));
    if (variable < DENSE && variable >= this.dense.length)
      this.dense = grown(this.dense, variable + 1).subarray(0, DENSE);
    if (variable < DENSE) this.dense[variable] = atom;
    else this.sparse.set(variable, atom);
    return atom;
  }

  private literalsOf(index: number): Literal[] {
    const offset: number = this.offsets.data[index];
    return this.data.slice(offset + 1, offset + 1 + this.data.data[offset]);
  }

  private literalFormula(literal: Literal): Formula {
    let formula: Formula | undefined = this.formulas.get(literal);
    if (formula === undefined) {
      formula = isPositive(literal)
        ? { kind: "atom", atom: atomOf(literal) }
        : { kind: "not", body: this.literalFormula(complement(literal)) };
      this.formulas.set(literal, formula);
    }
    return formula;
  }
}

/** Most of its fields are getters, which spreading it would lose. */
class StoredClause implements InputFormula {
  constructor(
    private readonly store: ClauseStore,
    private readonly index: number,
    readonly line: number,
  ) {}

  get name(): string {
    return `c${this.index + 1}`;
  }

  get language(): "cnf" {
    return "cnf";
  }

  get role(): string {
    return "axiom";
  }

  get formula(): Formula {
    return this.store.formulaOf(this.index);
  }

  get file(): string {
    return this.store.file;
  }
}
