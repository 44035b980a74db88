/**
 * Read every parameter as one fixed constant, and each context literal is a proposition that holds
 * or fails. So the context is a trail of numbers, whatever its literals are:
 *
 * - a ground or parametric literal and its complement are the two sides of one proposition;
 * - a universal literal with variables says "all instances hold". Its other side says "one fails",
 *   and is the Skolem literal, whose constants need never be made.
 */
import { type ContextLiteral, NONE } from "@splitlab/core/internal";
import { atomOf, grown, type Literal, type Term, type TermBank } from "@splitlab/logic/internal";

export const GROUND = 0;
export const PARAMETRIC = 1;
/** Universal, with variables. */
export const GENERAL = 2;
export const SKOLEM = 3;

/** Owns arrays with an entry for each proposition. */
export interface PerProposition {
  reserve(count: number): void;
}

export class Propositions {
  count = 0;
  atoms: Int32Array = new Int32Array(16);
  /** By context literal. */
  kinds: Uint8Array = new Uint8Array(32);
  /** By atom serial and sign: one more than the context literal. */
  private numbers: Int32Array = new Int32Array(16);
  private readonly tables: PerProposition[] = [];

  constructor(private readonly bank: TermBank) {}

  register(table: PerProposition): void {
    this.tables.push(table);
    table.reserve(this.atoms.length);
  }

  atom(literal: ContextLiteral): Term {
    return this.atoms[literal >> 1];
  }

  /** Its predicate and sign, in one number. */
  relation(literal: ContextLiteral): number {
    return (this.bank.data[this.atoms[literal >> 1]] << 1) | (literal & 1);
  }

  /** The literal that a context literal stands for. A Skolem literal shows variables for its constants. */
  literal(literal: ContextLiteral): Literal {
    return (this.atom(literal) << 1) | (literal & 1);
  }

  find(literal: Literal): ContextLiteral {
    const index: number = this.bank.serial(atomOf(literal)) * 2 + (literal & 1);
    return index < this.numbers.length ? this.numbers[index] - 1 : NONE;
  }

  /** The placeholders of `literal` must be numbered in order of appearance. */
  intern(literal: Literal, parametric: boolean): ContextLiteral {
    const index: number = this.bank.serial(atomOf(literal)) * 2 + (literal & 1);
    if ((index | 1) >= this.numbers.length) this.numbers = grown(this.numbers, index + 2);
    if (this.numbers[index] !== 0) return this.numbers[index] - 1;
    if (this.count === this.atoms.length) {
      this.atoms = grown(this.atoms, 0);
      this.kinds = grown(this.kinds, 0);
      for (const table of this.tables) table.reserve(this.atoms.length);
    }
    const made: ContextLiteral = (this.count++ << 1) | (literal & 1);
    this.atoms[made >> 1] = atomOf(literal);
    this.numbers[index] = made + 1;
    if (parametric || this.bank.isGround(atomOf(literal))) {
      this.numbers[index ^ 1] = (made ^ 1) + 1;
      this.kinds[made] = this.kinds[made ^ 1] = parametric ? PARAMETRIC : GROUND;
    } else {
      this.kinds[made] = GENERAL;
      this.kinds[made ^ 1] = SKOLEM;
    }
    return made;
  }
}
