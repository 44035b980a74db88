import type { Dice } from "@splitlab/conformance/internal";
import type { Strategy } from "@splitlab/core";
import type { Report } from "@splitlab/prover-harness/internal";
import { expect, test } from "vitest";
import { careless } from "./careless.js";
import { byE, needE } from "./eprover.js";
import { branching, FIRST_ORDER } from "./first-order.js";
import { byGrounding, differential, judge, type Run, scaled, TIME_LIMIT, total } from "./judge.js";
import { MEMORIES } from "./policies.js";
import { activity, anyShape, configure, cubes, jumping, pigeonhole, proveAuto, weight } from "./product.js";
import { type Team, together } from "./together.js";

const LONG = { timeout: TIME_LIMIT };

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
    bare: dice.chance(15),
    readable: true,
  };
}

test("function-free problems agree with grounding, whichever threads die", LONG, async () => {
  const outcomes = await differential("threads", byGrounding(anyShape), scaled(600), (dice) => [
    { ...anyRun(dice), grounding: dice.chance(15) },
  ]);
  expect(total(outcomes, "jumps")).toBeGreaterThan(0);
});

test("bounded searches agree with E, though each thread deepens by itself", LONG, async (context) => {
  needE(context);
  const outcomes = await differential("threads bound", byE(branching), scaled(100), (dice) =>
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
  const outcomes = await differential("threads saturation", byE(anyKind), scaled(100), (dice) =>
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
  await differential("threads rounds", byE(anyKind), scaled(60), (dice) => [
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
