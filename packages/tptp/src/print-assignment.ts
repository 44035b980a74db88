/** The model of a DIMACS problem as the `v` lines of the SAT competitions. */
import {
  atomOf,
  type FiniteModel,
  type HerbrandModel,
  isPositive,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

const PER_LINE = 10;

/** The number that a DIMACS file has for an atom. Undefined for one that the search brought in. */
export function variableOf(bank: TermBank, atom: Term): number | undefined {
  const name: string = atom < 0 ? "" : bank.signature.names[bank.symbol(atom)];
  return /^x\d+$/.test(name) ? Number(name.slice(1)) : undefined;
}

/** A value for each of the variables 1 to `count`, with no final line end. One that no clause has is false. */
export function printAssignment({ bank, literals }: FiniteModel | HerbrandModel, count: number): string {
  const isTrue = new Uint8Array(count + 1);
  for (const literal of literals) if (isPositive(literal)) isTrue[variableOf(bank, atomOf(literal)) ?? 0] = 1;
  const lines: string[] = [];
  for (let first = 1; first <= count; first += PER_LINE) {
    const values: number[] = [];
    for (let x: number = first; x < first + PER_LINE && x <= count; x++) values.push(isTrue[x] ? x : -x);
    lines.push(`v ${values.join(" ")}`);
  }
  lines.push("v 0");
  return lines.join("\n");
}
