/** The SZS status line, by which provers report a result. */
import type { Status } from "@splitlab/logic/internal";
import { printable } from "./read-error.js";

/** `% SZS status STATUS for NAME`: one line whatever the name holds, with no line end. */
export function statusLine(status: Status, name: string): string {
  return `% SZS status ${status} for ${printable(name)}`;
}

/** Tuples of terms, of which one at least is an answer. */
type Alternatives = readonly (readonly string[])[];

/** `% SZS answers Tuple [[a,b],([c,d]|[e,f])|_] for NAME`, with the `first` answer and any `others`. */
export function answersLine(first: Alternatives, name: string, others: readonly Alternatives[] = []): string {
  const print = (tuples: Alternatives): string => {
    const text: string = tuples.map((tuple: readonly string[]): string => `[${tuple}]`).join("|");
    return tuples.length > 1 ? `(${text})` : text;
  };
  return printable(`% SZS answers Tuple [${[first, ...others].map(print)}|_] for ${name}`);
}

/** `lines` between `SZS output start` and `end` lines, with no final line end. */
export function outputBlock(form: string, name: string, lines: readonly string[]): string {
  const what = `${form} for ${printable(name)}`;
  return [`% SZS output start ${what}`].concat(lines, `% SZS output end ${what}`).join("\n");
}

/** The status word of the first status line in a prover's output, which may start with `%` or `#`. */
export function findStatus(text: string): string | undefined {
  return /^[^\S\r\n]*[%#]+[^\S\r\n]*SZS[^\S\r\n]+status[^\S\r\n]+(\w+)/m.exec(text)?.[1];
}
