/** `--trace`. Each line is written whole and at once, so a search that is cut short leaves a readable file. */
import { type Stats as FileStats, openSync } from "node:fs";
import type { Priority } from "@splitlab/core";
import { appendLines, specsInSchedule } from "@splitlab/experiments/internal";
import type { TraceEvent } from "@splitlab/prover-harness";
import { Failure } from "../failure.js";
import { isStandardInput } from "../files/input.js";
import { lookAt, whyRefused } from "../files/read-bytes.js";
import { STDERR, write } from "../output.js";
import { printFlags } from "./flags.js";
import type { Request, TraceTarget } from "./job.js";

const TRACE_VERSION = 1;

function unwritable(file: string, why: string): Failure {
  return new Failure("UsageError", `cannot write the trace to ${file}: ${why}`);
}

function writeLine(target: TraceTarget, line: string): void {
  let open: boolean = true;
  try {
    if (target !== "words" && target.regular) appendLines(target.descriptor, `${line}\n`);
    else open = write(target === "words" ? STDERR : target.descriptor, `${line}\n`);
  } catch (error) {
    throw unwritable(target === "words" ? "standard error" : target.file, whyRefused(error));
  }
  if (!open) throw new Failure("User", "the trace's pipe was closed");
}

/** Opens the trace of `problem` and writes its first line. */
export function openTrace(file: string, problem: string, name: string, request: Request): TraceTarget {
  if (file === "-") return "words";
  const old: FileStats | undefined = lookAt(file);
  const input: FileStats | undefined = lookAt(isStandardInput(problem) ? "/dev/stdin" : problem);
  const isInput: boolean = old?.ino === input?.ino && old?.dev === input?.dev;
  if (old?.isFile() && (isInput || /\.(p|ax|smt2|[cm]?[jt]s)$/i.test(file))) {
    throw unwritable(file, "that would overwrite a problem or a strategy");
  }
  if (old?.isFile() && specsInSchedule(file).length > 0)
    throw unwritable(file, "that would overwrite a schedule");
  let target: TraceTarget;
  try {
    target = { file, descriptor: openSync(file, "w"), regular: old?.isFile() ?? true };
  } catch (error) {
    throw unwritable(file, whyRefused(error));
  }
  const { strategy, rightSplits, seed, settings } = request;
  const first = {
    type: "start",
    version: TRACE_VERSION,
    problem: name,
    strategy,
    rightSplits,
    seed,
    settings,
  };
  writeLine(target, JSON.stringify(first));
  return target;
}

/** Writes the last line. No worker may still be writing. */
export function closeTrace(target: TraceTarget, status: string): void {
  if (target !== "words") writeLine(target, JSON.stringify({ type: "end", status }));
}

const withPriority = (priority: Priority | null): string =>
  priority === null ? "" : `, priority ${JSON.stringify(priority)}`;

function inWords(event: TraceEvent): string {
  switch (event.type) {
    case "split":
      return `split on ${event.literal} from ${event.remainder.join(" | ")}${withPriority(event.priority)}`;
    case "assert":
      return `assert ${event.literal}${withPriority(event.priority)}`;
    case "pick":
      return `pick clause ${event.clause}, ${event.literals.join(" | ")}, by ${event.rule}${event.parents.length === 0 ? "" : ` from ${event.parents.join(" and ")}`}`;
    case "slice":
      return `slice ${printFlags({ ...event, seed: 0 })}${event.work === null ? "" : `, for ${event.work} units of work`}`;
    case "unitSplit":
      return `unit split on ${event.literal}`;
    case "conflict":
      return event.literals.length === 0 ? "conflict" : `conflict with ${event.literals.join(", ")}`;
    case "backtrack":
      return "backtrack";
    case "rightSplit": {
      const reason: string =
        event.explanation.length === 0 ? "" : `, implied by ${event.explanation.join(", ")}`;
      return `right split ${event.literal}${event.reused ? " again" : ""}${reason}`;
    }
    case "lemma":
      return `lemma ${event.literals.join(" | ") || "$false"}`;
    case "jump":
      return `jump away from ${event.literal}`;
    case "replay":
      return `replay the ${event.step} step ${event.literal}`;
    case "restart":
      return `restart for the ${event.cause}, with bound ${event.bound}`;
  }
}

export function writeEvent(target: TraceTarget, event: TraceEvent): void {
  writeLine(target, target === "words" ? `[${event.level}] ${inWords(event)}` : JSON.stringify(event));
}
