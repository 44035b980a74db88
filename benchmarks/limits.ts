/** Extreme inputs through the command line, with time and peak memory, and growth with the input's size. */
import { pigeonhole } from "@splitlab/experiments/internal";
import { scratchFile, splitlab, splitlabWithMemory } from "./support/processes.js";
import { printTable, type Row, stop } from "./support/report.js";

function repeat(count: number, make: (index: number) => string, separator: string = "\n"): string {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}

function nested(depth: number): string {
  const term: string = `${"f(".repeat(depth)}a${")".repeat(depth)}`;
  return `fof(deep, axiom, p(${term})).\nfof(goal, conjecture, ? [X] : p(f(X))).\n`;
}

function conjuncts(count: number): string {
  return `fof(all, axiom, ${repeat(count, (i) => `p(c${i})`, " & ")}).\nfof(goal, conjecture, p(c${count - 1})).\n`;
}

function existentials(count: number): string {
  return `fof(all, axiom, ${repeat(count, (i) => `(? [X] : p${i}(X))`, " & ")}).\n`;
}

function usingAll(count: number): string {
  const links: string = repeat(count, (i) => `cnf(r${i}, axiom, ~p${i}(X) | ~q${i} | q${i + 1}).`);
  return `${links}\nfof(goal, conjecture, q0 => q${count}).\n`;
}

function chain(length: number): string {
  const links: string = repeat(length, (i) => `cnf(c${i}, axiom, ~p${i} | p${i + 1}).`);
  return `cnf(first, axiom, p0).\n${links}\ncnf(last, negated_conjecture, ~p${length}).\n`;
}

/** Quantified rules that are all needed, in lines of one length, so that the size in bytes sets their number. */
function rules(bytes: number): string {
  const id = (index: number): string => `${index}`.padStart(6, "0");
  const rule = (i: number): string =>
    `fof(r${id(i)}, axiom, ! [X, Y] : ((p${id(i)}(X) & linked(X, Y)) => (p${id(i + 1)}(Y) & q${id(i)}(X, Y)))).`;
  const count: number = Math.round(bytes / (rule(0).length + 1));
  const start: string = `fof(start, axiom, p${id(0)}(a) & linked(a, b) & linked(b, a)).`;
  return `${start}\n${repeat(count, rule)}\nfof(goal, conjecture, ? [X] : p${id(count)}(X)).\n`;
}

/** Three literals to a clause, scattered over the variables. */
function dimacs(clauses: number, variables: number): string {
  const literal = (i: number): number =>
    (1 + ((Math.imul(i, 0x9e3779b1) >>> 1) % variables)) * (i % 5 < 2 ? -1 : 1);
  return `p cnf ${variables} ${clauses}\n${repeat(clauses, (i) => `${literal(3 * i)} ${literal(3 * i + 1)} ${literal(3 * i + 2)} 0`)}\n`;
}

function distinct(count: number): string {
  return `fof(all, axiom, $distinct(${repeat(count, (i) => `c${i}`, ", ")})).\nfof(goal, conjecture, c3 != c${count - 1}).\n`;
}

/** With no work to spend, `prove` gives up as soon as it has read the file. */
function measureReading(input: string, text: string): Row {
  const { status, seconds, megabytes } = splitlabWithMemory([
    "prove",
    scratchFile("input.p", text),
    "--work-limit",
    "1",
  ]);
  return {
    input,
    KB: Math.round(text.length / 1000),
    result: status,
    seconds: seconds.toFixed(2),
    "peak MB": megabytes.toFixed(0),
  };
}

function measure(input: string, text: string, timeLimit: number = 60, certify: boolean = false): Row {
  const file: string = scratchFile("input.p", text);
  const flags: string[] = [
    "--memory-limit",
    "2000",
    "--time-limit",
    `${timeLimit}`,
    ...(certify ? ["--proof"] : []),
  ];
  const { status, output, seconds, megabytes } = splitlabWithMemory(["prove", file, ...flags]);
  const checked = (): string =>
    /verified|rejected|unchecked/.exec(
      splitlab(["check", file, scratchFile("output.txt", output)]).output,
    )?.[0] ?? "not checked";
  return {
    input,
    KB: Math.round(text.length / 1000),
    result: certify ? `${status}, ${checked()}` : status,
    seconds: seconds.toFixed(2),
    "peak MB": megabytes.toFixed(0),
  };
}

/** The time of `check` alone, on the certificate that `flags` print. */
function measureCheck(certificate: string, text: string, flags: readonly string[]): Row {
  const file = scratchFile("input.p", text);
  const { status, output } = splitlab(["prove", file, ...flags]);
  if (!output.includes("SZS output start")) stop(`${certificate}: the prover gave ${status}`);
  const checked = splitlabWithMemory(["check", file, scratchFile("output.txt", output)]);
  return {
    certificate,
    KB: Math.round(output.length / 1000),
    result: /verified|rejected|unchecked/.exec(checked.output)?.[0] ?? "not checked",
    seconds: checked.seconds.toFixed(2),
    "peak MB": checked.megabytes.toFixed(0),
  };
}

const MANY = existentials(50_000);
printTable("Checking 50,000 existential conjuncts, which should take under 10 s", [
  measureCheck("a proof", `${MANY}fof(goal, conjecture, ? [X] : p49999(X)).\n`, ["--proof"]),
  measureCheck("a proof that uses every conjunct", MANY + usingAll(50_000), [
    "--proof",
    "--strategy",
    "weight",
    "--split-clauses",
    "--memory-limit",
    "4000",
  ]),
  measureCheck("a model in TPTP's form", MANY, ["--model-format", "tptp"]),
  measureCheck("a model in format 1", MANY, ["--model"]),
]);
printTable("Limits, with --memory-limit 2000", [
  measure("a term nested 2,000 deep, with --proof", nested(2000), 60, true),
  measure("a term nested 2,000,000 deep", nested(2_000_000)),
  measure("one formula with 50,000 conjuncts", conjuncts(50_000)),
  measure("a chain of 200,000 ground implications", chain(200_000)),
  measure("$distinct of 1,000 constants, with --proof", distinct(1000), 60, true),
  measure("pigeonhole with 30 holes, --time-limit 2", pigeonhole(30).text, 2),
]);
printTable("Reading alone", [
  measureReading("a million DIMACS clauses over 250,000 variables", dimacs(1_000_000, 250_000)),
  measureReading("10 MB of quantified rules", rules(10_000_000)),
]);
printTable("Growth with the size of the input", [
  measure("one quantified rule", rules(100)),
  measure("quantified rules, 1x", rules(750_000)),
  measure("quantified rules, 10x", rules(7_500_000)),
]);
