// Reads what a run prints, in bounded memory.
import * as z from "zod/mini";
import type { Contestant } from "../store/formats.js";

export interface Printed {
  readonly status: string;
  readonly stats?: Record<string, number>;
  readonly message?: string;
  readonly certificate?: string;
}

export interface OutputReader {
  readonly take: (text: string) => void;
  /** Undefined if no status was printed. */
  readonly finish: () => Printed | undefined;
}

const LONGEST_JSON = 2 ** 28;

const printedFormat = z.object({
  status: z.string(),
  stats: z.catch(z.optional(z.record(z.string(), z.number())), undefined),
  message: z.catch(z.optional(z.string()), undefined),
  certificate: z.catch(z.optional(z.string()), undefined),
});

/** The first SZS status counts. */
function szsReader(): OutputReader {
  let tail: string = "";
  let status: string | undefined;
  const take = (text: string): void => {
    if (status !== undefined) return;
    tail = tail.slice(-200) + text;
    // The word must be seen to end, since a chunk can stop in the middle of it.
    status = /SZS status[ \t]+(\w{1,64})\W/.exec(tail)?.[1];
  };
  const finish = (): Printed | undefined => {
    take("\n");
    return status === undefined ? undefined : { status };
  };
  return { take, finish };
}

/** The object of `prove --json` comes last, after whatever a strategy has printed. */
function jsonReader(): OutputReader {
  let output: string = "";
  const take = (text: string): void => {
    output = output.length > LONGEST_JSON ? text : output + text;
  };
  const finish = (): Printed | undefined => {
    try {
      return printedFormat.safeParse(JSON.parse(output.slice(output.lastIndexOf("\n{") + 1))).data;
    } catch {
      return undefined;
    }
  };
  return { take, finish };
}

export function readerFor(contestant: Contestant): OutputReader {
  return contestant.kind === "outside" ? szsReader() : jsonReader();
}
