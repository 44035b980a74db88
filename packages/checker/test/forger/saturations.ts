/**
 * Tries to saturate a problem that has no model. The forger starts from the empty set, and adds just what the
 * checker says is missing. So if the checker asks for too little, of any kind, it ends up verifying the set.
 */
import { check } from "@splitlab/checker";
import { clausify } from "@splitlab/clausify/internal";
import { prove } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { expect } from "vitest";
import { mutate, type Random } from "../support.js";
import type { Attempts } from "./attempts.js";
import { applied, Language, OF_PROBLEMS, type Vocabulary } from "./language.js";
import { type Target, withoutModel } from "./problems.js";

const ROUNDS = 40;

const VOCABULARY: Vocabulary = {
  predicates: OF_PROBLEMS.predicates,
  functions: [...OF_PROBLEMS.functions, ["f", 1], ["g", 2], ["h", 1], ['"o2"', 0]],
};

/** Nearly a definition, or just one. */
function definition(random: Random): string {
  const language = new Language(random, VOCABULARY, random.pick([["X"], ["X"], ["X", "Y"]]));
  const condition = random.chance(30) ? language.atom() : "$true";
  const head = random.pick(["p(X)", "~ p(X)", "q(X,Y)", "q(X,a)", "p(f(X))", "r"]);
  const body = random.chance(60) ? language.atom() : `? [Z] : (${language.clause()} | q(Z,X))`;
  const core = random.chance(30)
    ? `${random.pick(["h(X)", "g(X,Y)", "g(X,X)", "b", '"o2"'])} = ${language.term()}`
    : `(${head}) ${random.pick(["<=>", "<~>"])} (${body})`;
  return `! [X,Y] : ((${condition}) => (${core}))`;
}

/** Long clauses over few atoms, which have no refutation without a rule of factoring. */
const DENSE = [
  ["a = b", 'a = "o1"', 'b = "o1"'],
  ["f(X) = a", "f(Y) = b", "a = b"],
  ["p(X)", "p(Y)", "p(a)"],
  ["q(X,Y)", "q(Y,X)", "q(X,X)"],
];

function anyKindOfFormula(random: Random): () => string {
  const language = new Language(random, VOCABULARY, random.pick([["X"], ["X", "Y"]]));
  const clause = (equations: number) => `! [X,Y] : (${language.clause(equations)})`;
  const atoms = random.pick(DENSE);
  const dense = () =>
    `! [X,Y] : (${random.list(2, 3, () => `${random.pick(["", "~"])} (${random.pick(atoms)})`).join(" | ")})`;
  return random.pick([
    dense,
    dense,
    () => clause(0),
    () => clause(50),
    () =>
      `! [X,Y] : ${language.term(2)} ${random.pick(["=", "=", "!="])} ${applied("g", [language.term(), language.term()])}`,
    () => (random.chance(50) ? definition(random) : clause(20)),
    () => (random.chance(50) ? definition(random) : language.closed(1)),
  ]);
}

/** Random formulas, of which those are kept that a verified refutation uses. */
async function refuted(random: Random): Promise<Target> {
  const formula = anyKindOfFormula(random);
  const lines: string[] = [];
  for (;;) {
    const count = Math.ceil(1.5 * lines.length) + 3;
    while (lines.length < count) lines.push(`fof(a${lines.length}, axiom, ${formula()}).`);
    const options = { strategy: weight, saturation: true, proof: true, workLimit: 30_000 };
    const { proof, status } = await prove(readProblem(lines.join("\n")), options);
    if (status === "GaveUp") return refuted(random);
    if (!proof) continue;
    const output = `% SZS status Unsatisfiable for x\n${printProof(proof, "x")}`;
    const core = lines.filter((_, i) => output.includes(`, a${i})).`));
    // The proof may also need the objects of other formulas to differ.
    const text = (output.includes("distinct_objects") ? lines : core).join("\n");
    const problem = readProblem(text);
    expect(check(problem, output).outcome).toBe("verified");
    return { problem, text, wrongStatus: "Satisfiable" };
  }
}

/** The clausifier's steps, now and then damaged or left out. */
function steps(random: Random, { problem }: Target): string[] {
  const { bank, clauses } = clausify({ ...problem, bank: problem.bank.copy() });
  const ordering = { kind: "lpo", precedence: [], weights: [] } as const;
  const set = { kind: "saturated", bank, clauses, ordering, members: [], unfolded: [] } as const;
  const text = printModel(set, problem).split("\n").slice(2, -2).join("\n");
  if (text === "" || random.chance(10)) return [];
  return [random.chance(15) ? mutate(random, text) : text];
}

/** Its weights are not always allowed. */
function ordering(random: Random): string {
  const kind = random.pick(["kbo", "lpo"]);
  const weights = random.chance(15) ? [0, 1] : [1, 1, 2, 3];
  const entries = (["predicate", "function"] as const).flatMap((symbolKind) =>
    VOCABULARY[`${symbolKind}s`].map(
      ([name, arity]) => `${name[0] === '"' ? "object" : symbolKind}(${name}, ${arity}`,
    ),
  );
  const shuffled = [...new Set(entries)]
    .map((entry) => [random.below(1000), entry] as const)
    .sort(([a], [b]) => a - b)
    .map(([, entry]) => `${entry}${kind === "kbo" ? `, ${random.pick(weights)}` : ""})`);
  const listed = shuffled.slice(random.pick([0, 0, 3]));
  return `fof(ordering, plain, $true, introduced(tautology, [ordering(${kind}, [${listed}])], [])).`;
}

function unfolding(random: Random, index: number): string {
  const language = new Language(random, VOCABULARY, ["X", "Y"]);
  const [name, arity] = random.pick(VOCABULARY.functions);
  const head = random.chance(80) ? applied(name, ["X", "Y"].slice(0, arity)) : language.term();
  return `cnf(u${index}, plain, ${head} = ${language.term()}, introduced(assumption, [unfolded], [])).`;
}

/** Selects no literal, a negative one, or seldom any at all. */
function selection(random: Random, clause: string): string {
  const mayBePositive = random.chance(3);
  const places = clause
    .split(" | ")
    .flatMap((text, i) => (mayBePositive || /^~|!=/.test(text) ? [i + 1] : []));
  return places.length > 0 && random.chance(50) ? `selected(${random.pick(places)})` : "";
}

export async function forgeSaturation(random: Random, attempts: Attempts): Promise<void> {
  const target = random.chance(20) ? withoutModel(random) : await refuted(random);
  const unfoldings = random.list(0, random.pick([0, 0, 0, 2]), (i) => unfolding(random, i));
  const start = [...steps(random, target), ordering(random), ...unfoldings];
  const members: string[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { outcome, message } = attempts.submit(target, "saturation format 1", [...start, ...members]);
    const rule = /^([a-z ]+) on c\d/.exec(message)?.[1];
    const missing = /(?:entails|gives) (.*), (?:from|and nothing)/.exec(message)?.[1];
    attempts.count(rule ?? (outcome === "rejected" ? "refused" : "entailment"));
    if (outcome === "rejected" || missing === undefined) return;
    // An older clause may have become redundant. If not, it is asked for again.
    if (random.chance(10)) members.splice(random.below(members.length + 1), 1);
    members.push(
      `cnf(c${round}, plain, ${missing}, introduced(assumption, [${selection(random, missing)}], [])).`,
    );
  }
}
