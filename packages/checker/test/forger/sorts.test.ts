/** Forgeries with sorts, numbers and `$distinct`. SPLITLAB_FUZZ_RUNS makes this longer. */
import { readProblem } from "@splitlab/tptp";
import { expect, it } from "vitest";
import { checkText, Random, rejected } from "../support.js";
import { Attempts } from "./attempts.js";
import { applied } from "./language.js";
import type { Target } from "./problems.js";

const PROBLEMS = Math.ceil(Number(process.env.SPLITLAB_FUZZ_RUNS ?? 500) / 10);
const SEED = Number(process.env.SPLITLAB_FUZZ_SEED ?? 1);

const TYPES = `tff(t, type, sun: $tType). tff(t, type, moon: $tType). tff(t, type, sol: sun).
tff(t, type, io: moon). tff(t, type, titan: moon). tff(t, type, up: sun > moon). tff(t, type, down: moon > sun).
tff(t, type, lit: moon > $o).`;

/** One structure, in which the sorts differ in size. A term is its text and its value under an assignment. */
const SIZES = { sun: 1, moon: 2, $i: 2 };
type Sort = keyof typeof SIZES;
type Valued = readonly [text: string, value: (at: Record<string, number>) => number];
const CONSTANTS = {
  sun: { sol: 0 },
  moon: { io: 0, titan: 1, "up(sol)": 0 },
  $i: { "1": 0, "1.0": 0, "2/2": 0, "2": 1, "0.2E1": 1, one: 0 },
};

/** A clause, maybe with a term of the wrong sort, and whether it is true in the structure. */
function randomClause(random: Random, slips: number) {
  const sorts = Object.keys(SIZES) as Sort[];
  const scope = { X: random.pick(sorts), Y: random.pick(sorts) };
  const term = (wanted: Sort): Valued => {
    const sort = random.chance(slips) ? random.pick(sorts) : wanted;
    const x = random.pick(["X", "Y"]);
    if (scope[x] === sort && random.chance(80)) return [x, (at) => at[x]];
    if (sort === "sun" && random.chance(25)) return [`down(${term("moon")[0]})`, () => 0];
    const [text, value] = random.pick(Object.entries(CONSTANTS[sort]));
    return [text, () => value];
  };
  const literals = random.list(1, 2, (): Valued => {
    const sort = random.chance(50) ? scope.X : random.pick(sorts);
    const [[s, left], [t, right]] = [term(sort), term(sort)];
    const sign = random.below(2);
    if (sort === "moon" && random.chance(30))
      return [`${sign ? "" : "~"}lit(${s})`, (at) => Number(left(at) === sign)];
    const apart = random.chance(20) ? `$distinct(${s}, ${t})` : `${s} != ${t}`;
    return [sign ? `${s} = ${t}` : apart, (at) => Number(Number(left(at) === right(at)) === sign)];
  });
  const all = (sort: Sort) => [...Array(SIZES[sort]).keys()];
  const holds = all(scope.X).every((X) =>
    all(scope.Y).every((Y) => literals.some(([, value]) => value({ X, Y }) === 1)),
  );
  const body = literals.map(([text]) => text).join(" | ");
  return { text: `! [X: ${scope.X}, Y: ${scope.Y}] : (${body})`, holds };
}

function target(lines: readonly string[], wrongStatus: string): Target {
  const text = [TYPES, ...lines].join("\n");
  return { problem: readProblem(text), text, wrongStatus };
}

it("accepts no step that is false in a model of a typed problem", { timeout: 0 }, () => {
  const random = new Random(SEED);
  const attempts = new Attempts();
  for (let i = 0; i < PROBLEMS / 2; i++) {
    const premises = ["! [X: sun, Y: sun] : (X = Y)", "! [X: sun] : (X = sol)", "$distinct(io, titan)"];
    while (premises.length < 7) {
      const { text, holds } = randomClause(random, 0);
      // Numbers are arithmetic in a problem's typed formulas.
      if (holds && !/\d/.test(text)) premises.push(text);
    }
    const numbers = "cnf(n, axiom, 1 != 2).";
    const goal = target(
      [...premises.map((text, k) => `tcf(a${k}, axiom, ${text}).`), numbers],
      "Unsatisfiable",
    );
    const lines = premises.map((text, k) => `tcf(s${k}, axiom, ${text}, file(x, a${k})).`);
    for (let step = 0; step < 60; step++) {
      const rule = random.pick([
        "instantiate",
        "resolution",
        "paramodulation",
        "equality",
        "distinct_objects",
      ]);
      const parents = random.list(1, rule === "instantiate" ? 1 : 5, () => `s${random.below(lines.length)}`);
      const source = /^(equality|distinct)/.test(rule)
        ? `introduced(tautology, [theory(${rule})], [])`
        : `inference(${rule}, [status(thm)], [${parents}])`;
      const { text, holds } = randomClause(random, 5);
      const line = `tcf(s${lines.length}, plain, ${text}, ${source}).`;
      const { message } = attempts.submit(goal, "proof format 2", [...lines, line]);
      const isAccepted = message === "the proof does not end in $false";
      attempts.count(
        message.includes("type error") ? "type error" : `${rule} ${isAccepted ? "accepted" : "refused"}`,
      );
      expect(!isAccepted || holds, `${goal.text}\n\n${[...lines, line].join("\n")}`).toBe(true);
      if (isAccepted) lines.push(line);
    }
  }
  expect(Object.keys(attempts.counts)).toHaveLength(11);
});

it("lets no variable connect two sorts, and no step define a sort's equality", () => {
  const problem = `${TYPES} tff(a, axiom, ! [X: sun] : X = sol). tff(b, axiom, io != titan).`;
  const proof = (lines: string) =>
    checkText(
      problem,
      `% SZS status Unsatisfiable for x\n% SZS output start\n% Splitlab proof format 2\n${lines}\n% SZS output end`,
    );
  const swapped =
    "tcf(s, plain, ! [X: moon, Y: moon] : (X = Y), inference(paramodulation, [status(thm)], [x, y])).";
  const leaves = ["X", "Y"].map(
    (x) => `tcf(${x.toLowerCase()}, axiom, ! [${x}: sun] : (${x} = sol), file(x, a)).`,
  );
  expect(proof(`${leaves.join("\n")}\n${swapped}`)).toEqual(rejected("does not follow by paramodulation"));
  expect(proof("tff(s, axiom, ! [X: moon] : X = io, file(x, a)).")).toEqual(rejected("no such premise"));
  expect(proof("tff(t, type, sol: moon).")).toEqual(rejected("it has the type sun"));
  const defined =
    "tff(s, definition, ! [X, Y] : (X = Y <=> $false), introduced(definition, [new_symbols(definition, ['='])], [])).";
  expect(proof(defined)).toEqual(rejected("not fresh"));
});

/** Clauses without a model. In the first, that is so only because the sort has no room. */
const CONTRADICTIONS = [
  ["! [X: moon] : (X = io)", "lit(titan)", "~lit(up(sol))"],
  ["! [X: sun, Y: sun] : (X = Y)", "up(down(io)) != up(down(titan))"],
  ["! [X: moon] : (X = io | X = titan)", "up(sol) != io", "up(sol) != titan"],
  ["! [X: moon] : (lit(X))", "! [X: moon] : (~lit(X))"],
  ["! [X: moon] : (up(down(X)) = X)", "! [X: sun] : (X = sol)", "$distinct(io, titan)"],
  ["io = titan", "down(io) != down(titan)"],
  ["one = 1", "one = 2"],
  ["0.5 != 1/2"],
  ["$distinct(one, one)"],
];

function contradiction(random: Random): [Target, string[]] {
  const clauses = random.pick(CONTRADICTIONS);
  const lines = clauses.map((text, i) => `${/\d/.test(text) ? "cnf" : "tcf"}(a${i}, axiom, ${text}).`);
  return [target(lines, "Satisfiable"), clauses];
}

function finiteModel(random: Random): string[] {
  const domains = {
    sun: random.list(1, 2, (i) => `s${i}`),
    moon: random.list(1, 3, (i) => `m${i}`),
    $i: ["1", "2", "0.5", '"x"'].filter((_, i) => i === 0 || random.chance(85)),
  };
  const types = ["sun", "moon"].flatMap((sort) =>
    domains[sort].map((name) => `tff(t, type, ${name}: ${sort}).`),
  );
  // A value may be one that its domain leaves out, and a domain may repeat an element or borrow a constant.
  const listed = (sort: string) => {
    const names = domains[sort];
    const odd = [
      names.slice(1),
      [...names, names[0]],
      [...names, { sun: "sol", moon: "io", $i: "one" }[sort]],
    ];
    return random.chance(90) ? names : random.pick(odd);
  };
  const lists = Object.keys(domains)
    .filter(() => random.chance(97))
    .map(
      (sort) =>
        `tff(d, interpretation-domains, ! [X: ${sort}] : (${
          listed(sort)
            .map((name) => `X = ${name}`)
            .join(" | ") || "$false"
        })).`,
    );
  const functions = {
    sol: ["sun"],
    io: ["moon"],
    titan: ["moon"],
    one: ["$i"],
    up: ["moon", "sun"],
    down: ["sun", "moon"],
  };
  const facts = Object.entries(functions).flatMap(([name, [result, from]]) =>
    (from ? domains[from] : [undefined]).map(
      (arg) => `${applied(name, arg ? [arg] : [])} = ${random.pick(domains[result])}`,
    ),
  );
  facts.push(...domains.moon.map((name) => `${random.pick(["", "~"])}lit(${name})`));
  if (random.chance(10)) facts.push(random.pick(["m0 = m1", "m0 != m0", "io = io"]));
  return [...types, ...lists, `tff(m, interpretation-mappings, ${facts.join(" & ")}).`];
}

function infiniteModel(random: Random): string[] {
  const cases = (conditions: string[]) => random.list(1, 3, () => random.pick(conditions)).join(" | ");
  const equality = (sort: string, name: string, conditions: string[]) => [
    `tff(t, type, ${name}: (${sort} * ${sort}) > $o).`,
    `tff(e, interpretation-herbrand, ! [X: ${sort}, Y: ${sort}] : (${name}(X,Y) <=> (${cases(["$true", "X = Y", ...conditions])})), introduced(theory, [theory(equality)], [])).`,
  ];
  return [
    `tff(p, interpretation-herbrand, ! [X: moon] : (lit(X) <=> (${cases(["$false", "X = io", "X = titan"])}))).`,
    ...(random.chance(70) ? equality("sun", "e0", ["Y = sol"]) : []),
    ...(random.chance(70)
      ? equality("moon", "e1", ["Y = io", "(X = io & Y = titan)", "(X = titan & Y = io)"])
      : []),
    ...(random.chance(50) ? equality("$i", "e2", ["X = one", "Y = one"]) : []),
  ];
}

function saturatedSet(random: Random, clauses: readonly string[]): string[] {
  const symbols = [
    "function(sol,0",
    "function(io,0",
    "function(titan,0",
    "function(up,1",
    "function(down,1",
    "function(one,0",
    "object(1,0",
    "object(2,0",
  ];
  const order = symbols.map((symbol) => [random.below(100), symbol] as const).sort((a, b) => a[0] - b[0]);
  const kind = random.pick(["kbo", "lpo"]);
  const entries = order.map(([, symbol]) => `${symbol}${kind === "kbo" ? `,${1 + random.below(3)}` : ""})`);
  const extra = random.list(0, 2, () => randomClause(random, 0).text);
  return [
    `fof(o, plain, $true, introduced(tautology, [ordering(${kind}, [${entries}])], [])).`,
    ...[...clauses.filter(() => random.chance(90)), ...extra].map(
      (text, i) => `tcf(c${i}, plain, ${text}, introduced(assumption, [], [])).`,
    ),
  ];
}

it("verifies no model and no saturated set for a typed problem that has no model", { timeout: 0 }, () => {
  const random = new Random(SEED);
  const attempts = new Attempts();
  for (let i = 0; i < PROBLEMS; i++) {
    const [goal, clauses] = contradiction(random);
    for (let k = 0; k < 8; k++) {
      const outcomes = {
        finite: attempts.submit(goal, "model format 2", finiteModel(random)),
        infinite: attempts.submit(goal, "model format 2", infiniteModel(random)),
        saturated: attempts.submit(goal, "saturation format 1", saturatedSet(random, clauses)),
      };
      for (const [form, { message }] of Object.entries(outcomes))
        attempts.count(`${form} ${/is false in the model| gives /.test(message) ? "evaluated" : "refused"}`);
    }
    expect(attempts.submit(goal, "model format 1", ["tff(a, atoms, io = titan)."])).toEqual(
      rejected("format 2"),
    );
  }
  expect(Object.keys(attempts.counts)).toHaveLength(6);
});
