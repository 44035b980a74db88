/**
 * Values for the atoms that have left the formula. Each is false, unless one of the clauses that held it positively when
 * it left needs it true. Those clauses have only atoms that left later, or stayed, so they are read newest first.
 */
import { IntList } from "@splitlab/logic/internal";
import { type ClauseLog, type Lit, type Ref, SIZE } from "./clause-log.js";

export class Extension {
  private readonly entries: IntList = new IntList();

  /** The clause `ref` has left with the atom of its positive `literal`. */
  note(ref: Ref, literal: Lit): void {
    this.entries.push(ref);
    this.entries.push(literal);
  }

  /** `values` is by atom, and 1 for true. It comes as a model of what stayed, with all other atoms false. */
  extend(values: Uint8Array, { data }: ClauseLog): void {
    const { data: entries, length } = this.entries;
    for (let entry: number = length - 2; entry >= 0; entry -= 2) {
      const ref: Ref = entries[entry];
      let holds = false;
      for (let at: number = ref; at < ref + data[ref + SIZE] && !holds; at++)
        holds = values[data[at] >> 1] !== (data[at] & 1);
      if (!holds) values[entries[entry + 1] >> 1] = 1;
    }
  }
}
