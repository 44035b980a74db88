/** The clauses of a DIMACS file, kept as integers. There may be millions, so a formula is made only when it is asked for. */
import {
  type Formula,
  grown,
  type InputFormula,
  IntList,
  type Term,
  TermBank,
} from "@splitlab/logic/internal";

/** Variables below this are looked up in an array. */
const DENSE = 1 << 24;

export class ClauseStore {
  readonly bank: TermBank = new TermBank();
  /** Variables are counted from 1 in order of appearance. A literal is twice that count, plus 1 if it is negative. */
  private readonly literals = new IntList();
  /** Clause `i` lies between entries `i` and `i + 1`. */
  private readonly bounds = new IntList();
  private readonly atoms: Term[] = [0];
  private dense: Int32Array = new Int32Array(1024);
  private readonly sparse = new Map<number, number>();
  /** All clauses share one formula for each literal. */
  private formulas: (Formula | undefined)[] | undefined;

  constructor(readonly file: string) {
    this.bounds.push(0);
  }

  addLiteral(variable: number, negative: boolean): void {
    if (variable < DENSE && variable >= this.dense.length) this.dense = grown(this.dense, variable + 1);
    let count = variable < DENSE ? this.dense[variable] : (this.sparse.get(variable) ?? 0);
    if (count === 0) {
      const { bank } = this;
      count = this.atoms.push(bank.make(bank.signature.intern(`x${variable}`, 0, "predicate"))) - 1;
      if (variable < DENSE) this.dense[variable] = count;
      else this.sparse.set(variable, count);
    }
    this.literals.push(2 * count + (negative ? 1 : 0));
  }

  /** The clause of the literals since the last one. */
  closeClause(line: number): InputFormula {
    this.bounds.push(this.literals.length);
    return new StoredClause(this, this.bounds.length - 2, line);
  }

  formulaOf(index: number): Formula {
    const literals = this.literals.slice(this.bounds.data[index], this.bounds.data[index + 1]);
    const parts = literals.map((literal) => this.literalOf(literal));
    return parts.length > 1 ? { kind: "or", parts } : (parts[0] ?? { kind: "truth", value: false });
  }

  private literalOf(literal: number): Formula {
    this.formulas ??= Array(2 * this.atoms.length);
    this.formulas[literal] ??=
      literal & 1
        ? { kind: "not", body: this.literalOf(literal - 1) }
        : { kind: "atom", atom: this.atoms[literal >> 1] };
    return this.formulas[literal];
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
