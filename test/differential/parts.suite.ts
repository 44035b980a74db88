import type { Dice } from "@splitlab/conformance/internal";
import type { Strategy } from "@splitlab/core";
import { expect, test } from "vitest";
import { carelessIn, PARTS, type Part, type Plan } from "./careless-parts.js";
import { byE, needE } from "./eprover.js";
import { anyFirstOrder } from "./first-order.js";
import {
  differential,
  IS_LONG,
  isAnswer,
  judge,
  type Outcome,
  REFUTED,
  type Run,
  SATISFIED,
  scaled,
  shareOf,
  TIME_LIMIT,
} from "./judge.js";
import { proveAuto, SETTINGS } from "./product.js";
import { sorted } from "./sorted.js";

/** Few random clauses leave equality resolution anything to do. */
const OPEN = "cnf(open, axiom, h(X,a) != h(Y,Y) | r(X)).";
const BY_E = byE((dice) =>
  dice.chance(30) ? sorted(dice) : anyFirstOrder(dice).concat(dice.chance(20) ? OPEN : []),
);
// The declarations of a typed problem are its first line.
const SOURCE = {
  ...BY_E,
  smaller: (lines) =>
    [...BY_E.smaller(lines)].filter(([first]) => first === lines[0] || !/type/.test(lines[0])),
};

const DEEDS = [
  "instantiate",
  "resolve",
  "factor",
  "resolveEquality",
  "paramodulate",
  "replace by a subsumer",
  "replace by another",
  "discard and forget",
  "discard and give back",
];

/** The parts that can forfeit a model, and the reason that is then given. */
const LOSSES = {
  selectPremises: "some premises were left out",
  selectLiterals: "a selection had neither a negative literal nor all the maximal ones",
  keepClause: "keepClause dropped a clause",
  clauseQueue: "the strategy discarded a clause",
  infer: "the strategy replaced a clause by one that does not subsume it",
};
const LOSING = Object.keys(LOSSES) as Part[];

function anyPlan(dice: Dice, keepsModels: boolean): Plan {
  const percent = dice.pick([0, 40, 70, 100]);
  const parts =
    percent === 0 ? [dice.pick(PARTS)] : PARTS.filter((part) => part === "infer" || dice.chance(percent));
  // Mostly one loss, since each would hide another that goes unnoticed.
  const losing = keepsModels
    ? []
    : dice.sample(
        LOSING.filter((part) => parts.includes(part)),
        dice.pick([1, 1, 1, 5]),
      );
  return { parts, losing, selectsLate: dice.chance(50), steersSearch: dice.chance(15) };
}

function anyRun(dice: Dice, keepsModels: boolean, note: (what: string) => void): Run {
  const plan = anyPlan(dice, keepsModels);
  const common = {
    strategy: carelessIn(plan, note),
    seed: dice.between(0, 9999),
    mayGiveUp: true,
    readable: true,
  };
  if (dice.chance(10)) return { ...common, prover: proveAuto, anyModel: true, workLimit: 100_000 } as Run;
  const losing = keepsModels ? 0 : 10;
  return {
    ...common,
    saturation: true,
    lemmas: dice.pick(SETTINGS.lemmas.choices),
    clauseOrder: dice.pick(SETTINGS.clauseOrder.choices),
    ordering: dice.pick(["kbo", "kbo", "lpo"] as const),
    precedence: dice.pick(SETTINGS.precedence.choices),
    symbolWeights: dice.pick(SETTINGS.symbolWeights.choices),
    ...(!keepsModels && { selection: dice.pick(SETTINGS.selection.choices) }),
    splitting: dice.pick(SETTINGS.splitting.choices),
    extensionality: dice.chance(20),
    simplify: dice.chance(20),
    dropDefinitions: dice.chance(20),
    unfold: dice.chance(losing),
    eliminate: dice.chance(losing),
    setOfSupport: dice.chance(losing),
    nameGoal: dice.chance(2 * losing),
    sine: dice.chance(losing) ? 1 : 0,
    workLimit: 60_000,
  };
}

function tally(words: readonly string[]): Record<string, number> {
  const counts = {};
  for (const word of words.toSorted()) counts[word] = (counts[word] ?? 0) + 1;
  return counts;
}

const nth = (outcomes: readonly Outcome[], index: number): Outcome[] =>
  outcomes.map(({ expected, results }) => ({ expected, results: [results[index]] }));

test("no use of the parts gets a wrong answer or a bad certificate", {
  timeout: TIME_LIMIT,
}, async (context) => {
  needE(context);
  const done = new Set<string>();
  const doubts: string[] = [];
  const outcomes = await differential("parts", SOURCE, scaled(600), (dice) =>
    [true, false].map((keepsModels) => ({
      ...anyRun(dice, keepsModels, (what) => done.add(what)),
      onUnchecked: (why) => doubts.push(why),
    })),
  );
  const all = outcomes.flatMap(({ results }) => results);
  const refutations = all.filter(({ status }) => REFUTED.includes(status));
  const inferred = refutations.filter(({ rules }) => rules.includes("infer")).length;
  const saturated = all.filter(({ certificate }) => certificate === "verified saturated").length;
  if (process.env.SPLITLAB_DIFFERENTIAL_RUNS)
    console.log({
      problems: outcomes.length,
      byE: tally(outcomes.map(({ expected }) => expected ?? "unknown")),
      answers: tally(all.map(({ status }) => status)),
      answersUnknownToE: outcomes.flatMap(({ expected, results }) =>
        results.filter(({ status }) => expected === undefined && isAnswer(status)),
      ).length,
      certificates: tally(all.flatMap(({ certificate }) => certificate ?? [])),
      proofsThatUseInfer: inferred,
      doubts,
    });

  expect(
    PARTS.filter((part) => all.filter(({ calls }) => calls[part] > 0).length < (IS_LONG ? 5 : 2)),
  ).toEqual([]);
  if (IS_LONG) expect(DEEDS.filter((deed) => !done.has(deed))).toEqual([]);
  if (IS_LONG) expect(inferred).toBeGreaterThan(refutations.length / 10);
  expect(saturated).toBeGreaterThan(all.length / 10);
  // The checker misses a few reasons, such as those that rewrite with `X = Y`. A short run allows none.
  expect(doubts.length, doubts.join("\n")).toBeLessThan(saturated / 100);
  const [complete, lossy] = [nth(outcomes, 0), nth(outcomes, 1)];
  expect(shareOf(complete, SATISFIED)).toBeGreaterThan(shareOf(lossy, SATISFIED));
  // Complete choices leave only the limits as a reason to give up.
  const reasons = complete.flatMap(({ results: [{ status, message }] }) =>
    status === "GaveUp" ? message : [],
  );
  expect(reasons.filter((reason) => !/work limit|too heavy|for its size/.test(reason))).toEqual([]);
});

test("a part that is set aside for a fault fails the test", async () => {
  const strategy = { name: "faulty", priority: () => 0, precedence: () => Number.NaN };
  await expect(judge("cnf(a, axiom, p(a)).", "Satisfiable", { strategy, saturation: true })).rejects.toThrow(
    "went on without precedence",
  );
});

const cnf = (...clauses: string[]): string =>
  clauses.map((clause, i) => `cnf(c${i}, axiom, ${clause}).\n`).join("");

test.for(LOSING)("a refutation that %s has lost is no model, and the search says why", async (part) => {
  // No clause is an instance of another, so simplification alone does not refute them.
  const text = cnf(
    "p(a,X,Y,Z) | q(a,X,Y,Z)",
    "~p(X,a,Y,Z) | q(X,a,Y,Z)",
    "p(X,Y,a,Z) | ~q(X,Y,a,Z)",
    "~p(X,Y,Z,a) | ~q(X,Y,Z,a)",
  );
  const strategy = carelessIn(
    { parts: [part], losing: [part], selectsLate: false, steersSearch: false },
    () => {},
  );
  const messages: string[] = [];
  for (let seed = 0; seed < 40; seed++) {
    const run = { strategy, seed, saturation: true, workLimit: 30_000, mayGiveUp: true };
    messages.push((await judge(text, "Unsatisfiable", run)).message);
  }
  expect(messages).toContainEqual(expect.stringContaining(LOSSES[part]));
});

test.for(["q(a)", "a = a"])("no instance has the atom %s inside a term", async (atom) => {
  const strategy: Strategy = {
    name: "nests",
    create: ({ logic }) => ({
      infer(given, rules) {
        const [x] = given.literals[0].args;
        if (String(given) !== "p(X0)") return;
        const inner = logic.substitute(logic.parseClauses(atom)[0].literals[0], new Map());
        const image = logic.substitute(logic.parseTerm("f(X)"), new Map([[x, inner]]));
        const instance = rules.instantiate(given, new Map([[x, image]]));
        if (instance) rules.replace(given, instance);
        return [];
      },
    }),
  };
  await judge(cnf("q(a)", "f(b) = b", "p(X)", "~p(f(X))"), "Unsatisfiable", { strategy, saturation: true });
});

test("terms that are too heavy to weigh do not rewrite to larger ones", async () => {
  const deep = `${"g(".repeat(30)}a${")".repeat(30)}`;
  const strategy: Strategy = {
    name: "heavy",
    symbolWeight: () => Infinity,
    precedence: ({ name }) => Number(name === "g"),
  };
  const text = cnf(`f(${deep}) = ${deep}`, `p(f(${deep}))`, `~p(${deep})`);
  await judge(text, "Unsatisfiable", { strategy, saturation: true });
});

test.for([{ saturation: true }, { splitClauses: true, saturation: false }])(
  "reading the formulas of clauses in one slice leaves the proof of a later one whole, with %j",
  async (settings) => {
    // So that all slices share their clauses.
    const alike = { simplify: false, eliminate: false, dropDefinitions: false, finiteModels: false };
    let searches = 0;
    const strategy: Strategy = {
      name: "reader",
      create({ problem, search, logic }) {
        const names = problem.clauses.map(({ formula }) => formula?.name);
        expect(names).toContain("some");
        if (++searches > 2) return { priority: () => 0 };
        // Each call is charged, so the first slices run out of work.
        const term = logic.parseTerm(`${"f(".repeat(200)}X${")".repeat(200)}`);
        while (search.workLeft > 0) logic.unify(term, term);
        return { priority: () => 0 };
      },
    };
    const text = `
      fof(some, axiom, ! [X] : ? [Y] : (p(X,f(Y)) | ! [Z] : q(f(Z)))).
      fof(goal, conjecture, ! [U] : (q(f(U)) | ? [V] : p(f(U),V))).`;
    await judge(text, "Theorem", { ...settings, ...alike, strategy, prover: proveAuto, workLimit: 1e9 });
    expect(searches).toBeGreaterThan(2);
  },
);
