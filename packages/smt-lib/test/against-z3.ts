/** Random scripts against z3: the same answer, a certificate that verifies, and a model or a core that z3 accepts. */
import { spawnSync } from "node:child_process";
import { check } from "@splitlab/checker";
import { DiceArbitrary } from "@splitlab/conformance/internal";
import { proveAuto } from "@splitlab/portfolio";
import { prove } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { printModel, printProof } from "@splitlab/tptp";
import fc from "fast-check";
import { scriptReply } from "../../cli/src/prove/script-reply.js";
import { readSmtLib } from "../src/index.js";
import { type List, Source } from "../src/source.js";
import { printVerdict } from "../src/verdict.js";
import { type Command, type RandomScript, randomScript } from "./random-script.js";

export const HAS_Z3: boolean = spawnSync("z3", ["--version"]).status === 0;

const WORK_LIMIT = 4_000_000;
const BATCH = 250;
/** z3 refuses a pattern that a definition has made trivial. */
const PATTERN = / :pattern .*?(?= :qid)/gs;

export interface Tally {
  readonly counts: Record<string, number>;
  /** Each says what went wrong, and with which script. */
  readonly faults: string[];
}

/** A script for z3, and what it must not fail to answer. */
interface Question {
  readonly about: "answer" | "model" | "core";
  readonly text: string;
  readonly ours: string;
  /** How many levels it leaves pushed. */
  readonly levels?: number;
}

const lines = (commands: readonly Command[]): string[] => commands.map(({ text }) => text);

/** One process for all of them, with a time limit on each and on the whole. */
function askZ3(questions: readonly Question[]): string[] {
  // A reset takes longer than most scripts do.
  const alone = ({ text, levels = 0 }: Question): string =>
    /^\((reset|set-logic)/m.test(text)
      ? `(reset)\n${text}\n(reset)`
      : `(push 1)\n${text}\n(pop ${levels + 1})`;
  const input = questions.map((question) => `${alone(question)}\n(echo "next")\n`).join("");
  const { stdout } = spawnSync("z3", ["-in", "-t:2000", "-T:60"], { input, encoding: "utf8" });
  const answers = stdout.split(/^next\n/m).map((answer) => answer.trim());
  // The last is empty, or of a question on which z3 crashed or ran out of time.
  answers.pop();
  if (answers.length === questions.length) return answers;
  return [...answers, "unknown", ...askZ3(questions.slice(answers.length + 1))];
}

/** It is satisfiable exactly if the model makes the script true, and gives the terms these values. */
function inModel(script: RandomScript, source: Source, model: List, values: List): string {
  const entries = model.items.map((item) => (item as List).items.map((part) => source.textOf(part)));
  const universes = new Map<string, string[]>();
  for (const [command, name, , sort] of entries)
    if (command === "declare-fun") universes.set(sort, [...(universes.get(sort) ?? []), name]);
  return [
    ...lines(script.sorts),
    ...model.items.map((item) => source.textOf(item)),
    ...[...universes].flatMap(([sort, names]) => [
      `(assert (distinct ${names.join(" ")}))`,
      `(assert (forall ((x ${sort})) (or ${names.map((name) => `(= x ${name})`).join(" ")})))`,
    ]),
    ...lines(script.standing.filter(({ declares }) => declares === undefined)),
    ...script.assumptions.map((literal) => `(assert ${literal})`),
    ...values.items.map((pair) => `(assert (= ${source.textOf(pair).slice(1, -1)}))`),
    "(check-sat)",
  ]
    .join("\n")
    .replace(PATTERN, "");
}

/** The script with only these named assertions and assumptions. The other names stay, since terms may use them. */
function inCore(script: RandomScript, source: Source, core: List, assumptions: List): string {
  const kept = core.items.map((name) => source.symbol(name));
  return [
    ...lines(script.sorts),
    ...script.standing.map(({ text, names }) =>
      names === undefined || kept.includes(names)
        ? text
        : `(assert (or true ${text.slice("(assert ".length)})`,
    ),
    ...assumptions.items.map((literal) => `(assert ${source.textOf(literal)})`),
    "(check-sat)",
  ].join("\n");
}

async function questionsAbout(script: RandomScript, count: (what: string) => void): Promise<Question[]> {
  const text = [...lines(script.commands), script.check].join("\n");
  const asked = `(get-model)(get-value (${script.terms.join(" ")}))(get-unsat-core)(get-unsat-assumptions)`;
  const problem = readSmtLib(`${text}\n${asked}`);
  const wanted = { proof: true, model: true };
  // The plain calculus finds other kinds of model than the schedule does.
  const plain =
    text.length % 4 === 0 && (await prove(problem, { ...wanted, strategy: weight, workLimit: 50_000 }));
  const result =
    plain && plain.status !== "GaveUp"
      ? plain
      : await proveAuto(problem, { ...wanted, workLimit: WORK_LIMIT });
  const { status, proof, model } = result;
  const ours = printVerdict(result);
  const plainly = [...script.commands.map((each) => each.meaning ?? each.text), script.check].join("\n");
  const answer: Question = { about: "answer", text: plainly, ours, levels: script.levels };
  if (ours === "unknown") return [answer];
  if (!proof && !model) throw new Error(`${status}: ${result.message}`);
  const certificate = proof ? printProof(proof, "p") : printModel(model, problem);
  const { outcome, message } = check(problem, `% SZS status ${status} for p\n${certificate}`);
  if (outcome === "rejected") throw new Error(`the certificate is rejected: ${message}`);
  count(outcome === "verified" ? "certificate verified" : `certificate unchecked: ${message}`);
  const source = new Source((await scriptReply(problem).to(result)).reply, "responses");
  const [printed, values, core, assumptions] = [0, 1, 2, 3].map(() => source.next());
  if (proof) return [answer, { about: "core", text: inCore(script, source, core, assumptions), ours }];
  if (!source.textOf(printed).startsWith("(error"))
    return [answer, { about: "model", text: inModel(script, source, printed, values), ours }];
  count("no finite model");
  return [answer];
}

export async function againstZ3(total: number, seed: number): Promise<Tally> {
  const tally: Tally = { counts: {}, faults: [] };
  const count = (what: string): void => {
    tally.counts[what] = (tally.counts[what] ?? 0) + 1;
  };
  const scripts = fc.sample(new DiceArbitrary(randomScript), { seed, numRuns: total });
  for (let from = 0; from < total; from += BATCH) {
    const questions: Question[] = [];
    for (const script of scripts.slice(from, from + BATCH)) {
      try {
        questions.push(...(await questionsAbout(script, count)));
      } catch (error) {
        tally.faults.push(`${error.stack}\n${[...lines(script.commands), script.check].join("\n")}`);
      }
    }
    const answers = askZ3(questions);
    for (const [i, { about, text, ours }] of questions.entries()) {
      const theirs = answers[i];
      if (theirs === "unknown") count(`${about} undecided by ${ours === theirs ? "both" : "z3"}`);
      else if (ours === "unknown" && /^(un)?sat$/.test(theirs)) count(`${about} undecided by Splitlab`);
      else if (theirs === ours) count(about === "answer" ? `agreed on ${ours}` : `${about} accepted`);
      else tally.faults.push(`${about}: z3 says ${theirs}, and Splitlab ${ours}\n${text}`);
    }
  }
  return tally;
}
