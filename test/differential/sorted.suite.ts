import type { Dice } from "@splitlab/conformance/internal";
import { expect, test } from "vitest";
import { byE, needE } from "./eprover.js";
import type { Lines } from "./first-order.js";
import {
  differential,
  REFUTED,
  type Run,
  SATISFIED,
  type Source,
  scaled,
  shareOf,
  TIME_LIMIT,
} from "./judge.js";
import { activity, proveAuto, SETTINGS } from "./product.js";
import { sorted } from "./sorted.js";

const BY_E = byE(sorted);
const SOURCE: Source<Lines> = {
  ...BY_E,
  smaller: (lines) => [...BY_E.smaller(lines)].filter(([first]) => first === lines[0]),
};

const ENGINES: Record<string, (dice: Dice) => Run> = {
  "the plain calculus": (dice) => ({
    equality: dice.pick(["axioms", "axioms", "flatten"] as const),
    splitClauses: dice.chance(30),
    compose: dice.chance(20),
    lemmas: dice.pick(SETTINGS.lemmas.choices),
  }),
  grounding: (dice) => ({
    grounding: true,
    sorts: dice.chance(70),
    equality: dice.pick(["axioms", "flatten"] as const),
  }),
  "finite models": (dice) => ({
    finiteModels: true,
    sorts: dice.chance(80),
    strategy: activity,
    lemmas: "ground",
  }),
  saturation: (dice) => ({
    saturation: true,
    lemmas: "ground",
    ordering: dice.pick(SETTINGS.ordering.choices),
    precedence: dice.pick(SETTINGS.precedence.choices),
    selection: dice.pick(SETTINGS.selection.choices),
    splitting: dice.pick(SETTINGS.splitting.choices),
    nameGoal: dice.chance(15),
    extensionality: dice.chance(30),
    eliminate: dice.chance(15),
  }),
};

test("typed problems agree with E in every engine, and their certificates check", {
  timeout: TIME_LIMIT,
}, async (context) => {
  needE(context);
  const outcomes = await differential("sorted", SOURCE, scaled(60), (dice) => [
    ...Object.values(ENGINES).map((settings) => ({
      simplify: dice.chance(40),
      dropDefinitions: dice.chance(30),
      unfold: dice.chance(20),
      ...settings(dice),
      workLimit: 60_000,
      mayGiveUp: true,
    })),
    {
      prover: (problem, { strategy: _, ...options }) => proveAuto(problem, options),
      workLimit: 200_000,
      mayGiveUp: true,
    },
  ]);
  for (const [i, engine] of Object.keys(ENGINES).entries()) {
    const own = outcomes.map(({ expected, results }) => ({ expected, results: [results[i]] }));
    expect(shareOf(own, SATISFIED), engine).toBeGreaterThan(0.1);
    if (engine !== "finite models") expect(shareOf(own, REFUTED), engine).toBeGreaterThan(0.1);
  }
  expect(outcomes.filter(({ expected }) => expected !== undefined).length).toBeGreaterThan(
    outcomes.length * 0.7,
  );
});
