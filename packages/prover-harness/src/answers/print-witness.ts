import { type Problem, printTerm, type Term, type TermBank } from "@splitlab/logic/internal";

/** A term of an answer, in `bank`. A truth value is shown as the problem writes it. */
export function printWitness({ standIns }: Problem, bank: TermBank, term: Term): string {
  const value: boolean | undefined =
    term < 0 ? undefined : standIns?.get(bank.signature.names[bank.symbol(term)]);
  return value === undefined ? printTerm(bank, term) : `$${value}`;
}
