import type { Dice } from "@splitlab/conformance/internal";
import type { Strategy } from "@splitlab/core";
import type { Status } from "@splitlab/logic";
import type { Report } from "@splitlab/prover-harness/internal";
import { expect, test } from "vitest";
import { careless } from "./careless.js";
import { byE, needE } from "./eprover.js";
import { branching, FIRST_ORDER } from "./first-order.js";
import {
  byGrounding,
  differential,
  judge,
  type Run,
  type Source,
  scaled,
  TIME_LIMIT,
  total,
} from "./judge.js";
import { MEMORIES } from "./policies.js";
import {
  activity,
  anyShape,
  configure,
  cubes,
  jumping,
  pigeonhole,
  proveAuto,
  times,
  weight,
} from "./product.js";
import { type Team, together } from "./together.js";

const LONG = { timeout: TIME_LIMIT };

const cnf = (clauses: readonly string[]): string =>
  clauses.map((each, i) => `cnf(c${i}, axiom, ${each}).`).join("\n");

/** Also cuts and restarts at random. */
const cutting: Strategy = {
  name: "cutting",
  create({ start, random }) {
    const base = start(careless);
    let restarts = 10;
    return {
      ...base,
      guide(progress) {
        if (random() < 0.05 && restarts-- > 0) return "restart";
        return random() < 0.15 ? "cut" : base.guide?.(progress);
      },
    };
  },
};

const named = (strategy: Strategy, options: object): Strategy => ({
  ...configure(strategy, options),
  name: `${strategy.name}:${JSON.stringify(options, (key, value) => (key === "base" ? value.name : value))}`,
});

const STRATEGIES = [
  weight,
  activity,
  careless,
  cutting,
  cutting,
  named(jumping, { splits: 2 }),
  named(cubes, { depth: 0 }),
  named(cubes, { depth: 3, width: 3 }),
  named(cubes, { depth: 2, width: 2, base: weight }),
];

/** One thread is sure to live. */
function anyTeam(dice: Dice): Team {
  const size = dice.pick([2, 2, 3, 4]);
  const survivor = dice.between(0, size - 1);
  const lives = Array.from({ length: size }, (_, i) =>
    i === survivor || dice.chance(70) ? 1e9 : dice.between(1, 12),
  );
  return { size, pace: dice.pick([1, 1, 50, 400]), delay: dice.pick([0, 30, 70]), lives };
}

function anyRun(dice: Dice): Run {
  return {
    ...(dice.chance(85) && { prover: together(anyTeam(dice)) }),
    strategy: dice.pick(STRATEGIES),
    rightSplits: dice.pick(MEMORIES),
    seed: dice.between(0, 999),
    lemmas: dice.pick(["none", "ground", "ground", "lifted"] as const),
    lemmaCapacity: dice.pick([2, 1000]),
    vivify: dice.chance(40),
    bare: dice.chance(15),
    readable: true,
  };
}

test("function-free problems agree with grounding, whichever threads die", LONG, async () => {
  const outcomes = await differential("threads", byGrounding(anyShape), Math.max(scaled(150), 12), (dice) => [
    { ...anyRun(dice), grounding: dice.chance(15) },
  ]);
  expect(total(outcomes, "jumps")).toBeGreaterThan(0);
});

test("ground problems of many conflicts get certificates that the checker verifies", LONG, async () => {
  const literal = (dice: Dice): string => `${dice.pick(["", "~"])}p${dice.between(1, 40)}`;
  const threeSat: Source<string[]> = {
    make: (dice) => times(175, () => times(3, () => literal(dice)).join(" | ")),
    smaller: () => [],
    text: cnf,
    status: () => undefined,
  };
  const outcomes = await differential("threads ground", threeSat, scaled(40), (dice) => [
    { ...anyRun(dice), strategy: dice.pick(STRATEGIES.slice(-4)), simplifyGround: dice.chance(30) },
  ]);
  for (const counter of ["jumps", "lemmas"] as const) expect(total(outcomes, counter)).toBeGreaterThan(0);
});

test("bounded searches agree with E, though each thread deepens by itself", LONG, async (context) => {
  needE(context);
  const outcomes = await differential("threads bound", byE(branching), scaled(20), (dice) =>
    (["eager", "lazy", "delayed"] as const).map((restart) => ({
      ...anyRun(dice),
      restart,
      initialBound: 0,
      workLimit: 100_000,
      mayGiveUp: true,
    })),
  );
  for (const counter of ["jumps", "restarts"] as const) expect(total(outcomes, counter)).toBeGreaterThan(0);
});

test("saturation agrees with E, though each thread names components by itself", LONG, async (context) => {
  needE(context);
  const anyKind = (dice: Dice) => dice.pick([branching, branching, ...Object.values(FIRST_ORDER)])(dice);
  const outcomes = await differential("threads saturation", byE(anyKind), scaled(25), (dice) =>
    [0, 1].map(() => ({
      ...anyRun(dice),
      saturation: true,
      nameGoal: dice.chance(20),
      ordering: dice.pick(["kbo", "lpo"] as const),
      workLimit: 150_000,
      mayGiveUp: true,
    })),
  );
  expect(total(outcomes, "jumps")).toBeGreaterThan(0);
});

test("searches that follow one another are each shared", LONG, async (context) => {
  needE(context);
  const anyKind = (dice: Dice) => dice.pick([branching, ...Object.values(FIRST_ORDER)])(dice);
  await differential("threads rounds", byE(anyKind), scaled(20), (dice) => [
    {
      ...anyRun(dice),
      ...dice.pick([{ finiteModels: true }, { rewriting: 1 }, { equality: "flatten" as const }, { sine: 1 }]),
      workLimit: 100_000,
      mayGiveUp: true,
    },
  ]);
});

test("auto shares its one ground slice: both threads close paths, and the proof survives the death of either", async () => {
  for (const lives of [[], [12], [1e9, 12]]) {
    const heard: string[] = [];
    const overhear = ({ type }: Report, thread: number) => void heard.push(`${type} ${thread}`);
    const prover = together({ size: 2, pace: 2000, delay: 0, lives, prover: proveAuto, overhear });
    await judge(pigeonhole(5).text, "Unsatisfiable", {
      prover,
      strategy: undefined,
      invariants: false,
    } as Run);
    expect(heard).toEqual(expect.arrayContaining(["news 0", "news 1", "cut 0"]));
    if (lives.length === 0) expect(heard).toEqual(expect.arrayContaining(["closed 0", "closed 1"]));
  }
});

/** Runs two threads, and gives what reached the hub from each. */
async function overheard(text: string, status: Status | undefined, run: Run, team: Partial<Team> = {}) {
  const reports: Report[][] = [[], []];
  const overhear = (report: Report, thread: number) => void reports[thread].push(report);
  const prover = together({ size: 2, pace: 300, delay: 0, overhear, ...team });
  await judge(text, status, { ...run, prover, invariants: false, readable: true });
  const news = reports.map((own) => own.flatMap((report) => (report.type === "news" ? [report.news] : [])));
  const sent = (type: Report["type"]) => reports.map((own) => own.some((report) => report.type === type));
  return { news, sent };
}

test.each([
  ["the join", { lemmas: "none" }, "propositions"],
  ["lifted lemmas", { lemmas: "lifted" }, "propositions"],
  ["saturation", { lemmas: "ground", saturation: true }, "steps"],
] as const)(
  "under %s, each thread refutes paths of universal literals, and the proofs join",
  async (_, run, told) => {
    const [pigeons, holes] = [times(5, (p) => p), times(4, (h) => h)];
    const text = cnf([
      ...pigeons.map((p) => holes.map((h) => `in(p${p},h${h},X${h})`).join(" | ")),
      ...holes.flatMap((h) =>
        pigeons.flatMap((p) => times(p, (q) => `~in(p${p},h${h},X) | ~in(p${q},h${h},X)`)),
      ),
    ]);
    const { news, sent } = await overheard(text, "Unsatisfiable", run);
    expect(sent("closed")).toEqual([true, true]);
    for (const own of news) expect(own.some(({ glossary }) => glossary?.[told].size)).toBe(true);
    await overheard(text, "Unsatisfiable", run, { lives: [20] });
  },
);

test.each(["none", "ground"] as const)(
  "with lemmas %s, nothing that rests on a promise leaves a thread",
  async (lemmas) => {
    // Every branch is incomplete, and none is contradictory. So each right split is a promise.
    const choices = times(6, (i) => `a${i} | b${i}`);
    const text = cnf([...choices, "~a5 | p(z)", "~b5 | p(z)", "~p(X) | p(s(X))"]);
    const events = new Set<string>();
    const onTrace = ({ type }: { type: string }) => void events.add(type);
    // It cuts below right splits, which would then go with the path.
    const strategy: Strategy = {
      name: "late cuts",
      guide: ({ splits, splitsInSubtree }) => (splits > 6 && splitsInSubtree === 0 ? "cut" : undefined),
    };
    const run = { strategy, lemmas, onTrace, restart: "lazy", workLimit: 60_000, mayGiveUp: true } as const;
    const { news, sent } = await overheard(text, "Satisfiable", run, { pace: 500 });
    expect(events).toContain("rightSplit");
    expect(sent("cut")).toContain(true);
    expect(sent("closed")).toEqual([false, false]);
    expect(news.flat().flatMap((each) => [...each.lemmas])).toEqual([]);
  },
);

test("the equations that congruence closure adds stay in their thread, but for the proof", async () => {
  const diamonds = times(9, (i) => [
    `x${i} = y${i} | x${i} = z${i}`,
    `x${i} = y${i} | z${i} = x${i + 1}`,
    `y${i} = x${i + 1} | x${i} = z${i}`,
    `y${i} = x${i + 1} | z${i} = x${i + 1}`,
  ]);
  const text = cnf([...diamonds.flat(), "x0 != x9"]);
  const run = { strategy: activity, lemmas: "ground", equality: "flatten" } as const;
  const { news } = await overheard(text, "Unsatisfiable", run);
  expect(news.flat().some(({ glossary }) => glossary?.propositions.size)).toBe(true);
  const bare = await overheard(text, "Unsatisfiable", { ...run, bare: true });
  expect(bare.news.flat().some(({ lemmas }) => lemmas.length > 0)).toBe(true);
  expect(bare.news.flat().filter(({ glossary }) => glossary)).toEqual([]);
});

test("threads whose clauses differ search alone", async () => {
  let threads = 0;
  const strategy: Strategy = {
    ...weight,
    selectPremises: (premises) => premises.slice(threads++ === 0 ? 1 : 0),
  };
  const { sent } = await overheard(pigeonhole(4).text, "Unsatisfiable", { strategy, lemmas: "ground" });
  expect(sent("enter")).toEqual([true, true]);
  expect(sent("cut")).toEqual([false, false]);
});

test("one thread takes the cubes in turn, and their proofs join", async () => {
  for (const base of [{}, { base: activity }]) {
    const strategy = configure(cubes, { depth: 3, ...base });
    const { stats } = await judge(pigeonhole(5).text, "Unsatisfiable", { strategy, lemmas: "ground" });
    expect(stats.jumps).toBeGreaterThanOrEqual(3);
    expect(stats.jumps).toBeLessThanOrEqual(7);
  }
});
