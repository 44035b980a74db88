import { findProgram, splitWords } from "@splitlab/experiments/internal";
import { Failure } from "../failure.js";
import { errorText } from "../output.js";

/** The program and the arguments of an agent's command. Throws a `Failure` if there is no such program. */
export function wordsOf(command: string): [program: string, ...args: string[]] {
  let words: string[];
  try {
    words = splitWords(command);
  } catch (error) {
    throw new Failure("UsageError", errorText(error));
  }
  const [program, ...args] = words;
  if (!program)
    throw new Failure("UsageError", "process needs a command, as in 'process:command=python3 agent.py'");
  if (process.platform !== "win32" && findProgram(program) === undefined)
    throw new Failure("UsageError", `the agent's program "${program}" was not found, or is not executable`);
  return [program, ...args];
}
