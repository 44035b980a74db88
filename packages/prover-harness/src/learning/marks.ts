/** What one analysis has found out about each proposition, and which clauses and literals it has rested on. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { grown, IntList } from "@splitlab/logic/internal";
import type { PerProposition } from "../context/propositions.js";

/** It was resolved on, or is in the lemma. */
export const SEEN = 1;
/** It follows from the lemma's other side. */
export const REMOVABLE = 2;
export const NEEDED = 3;

export class Marks implements PerProposition {
  /** By proposition. */
  of: Uint8Array = new Uint8Array(0);
  /** The context literals that took part. */
  readonly involved: IntList = new IntList();
  /** The context literals that were passed over because they hold without any split. */
  readonly settled: IntList = new IntList();
  /** The propositions that were marked only to shorten the lemma. */
  readonly judged: IntList = new IntList();
  readonly clauses: IntList = new IntList();

  reserve(count: number): void {
    this.of = grown(this.of, count);
  }

  get count(): number {
    return this.involved.length + this.settled.length + this.judged.length;
  }

  begin(): void {
    this.involved.length = this.settled.length = this.judged.length = this.clauses.length = 0;
  }

  /** Notes a false literal for which no split is to blame. */
  passOver(literal: ContextLiteral): void {
    this.of[literal >> 1] = REMOVABLE;
    this.settled.push(literal ^ 1);
  }

  judge(proposition: number, mark: number): void {
    this.of[proposition] = mark;
    this.judged.push(proposition);
  }

  /** The lists stay until the next `begin`. */
  end(): void {
    const { of, involved, settled, judged } = this;
    for (let i = 0; i < involved.length; i++) of[involved.data[i] >> 1] = 0;
    for (let i = 0; i < settled.length; i++) of[settled.data[i] >> 1] = 0;
    for (let i = 0; i < judged.length; i++) of[judged.data[i]] = 0;
  }
}
