/** Finds the status lines and the certificate in a prover's output. */
import { type Term, type TermBank, variable } from "@splitlab/logic/internal";
import { type AnnotatedFormula, findStatus, readAnnotated } from "@splitlab/tptp/internal";
import { Unchecked } from "./verdict.js";

const BLOCK_MARK = /^\s*%\s*SZS\s+output\s+(?<edge>start|end)\b/;
const HEADER = /^\s?%\s*Splitlab\s+(?<kind>\w+)\s+format\s+(?<format>\d+)/m;

export interface Output {
  readonly statuses: readonly string[];
  /** `proof` and 2, for a certificate that starts with `% Splitlab proof format 2`. */
  readonly kindName: string;
  readonly format: number;
  /** The output with every line outside its blocks left blank, so that messages keep its line numbers. */
  readonly text: string;
}

export interface Certificate {
  /**
   * The terms of the problem and of the certificate. Anyone may have put a symbol there, so its
   * signature never says what the problem's symbols are: only the problem's formulas do.
   */
  readonly bank: TermBank;
  readonly lines: readonly AnnotatedFormula[];
  /** The variable that the formulas write as `name`, for annotations that speak of it. */
  variableNamed(name: string): Term | undefined;
}

export function splitOutput(output: string): Output {
  const statuses: string[] = [];
  const kept: string[] = [];
  let inBlock = false;
  for (const line of output.split(/\r\n?|\n/)) {
    const status = findStatus(line);
    if (status) statuses.push(status);
    const edge = BLOCK_MARK.exec(line)?.groups?.edge;
    if (edge) inBlock = edge === "start";
    kept.push(inBlock ? line : "");
  }
  if (inBlock) throw new Unchecked("the certificate is cut short: it has no SZS output end line");
  const text = kept.join("\n");
  const header = HEADER.exec(text)?.groups;
  if (!header) throw new Unchecked("the output holds no Splitlab certificate; use --proof and --model");
  return { statuses, kindName: header.kind, format: Number(header.format), text };
}

export function readCertificate(text: string, bank: TermBank): Certificate {
  const indexes = new Map<string, number>();
  const lines = readAnnotated(text, bank, "certificate", indexes);
  const variableNamed = (name: string): Term | undefined => {
    const index = indexes.get(name);
    return index === undefined ? undefined : variable(index);
  };
  return { bank, lines, variableNamed };
}
