import type { TraceEvent } from "@splitlab/prover-harness";
import { expect, test } from "vitest";
import { byGrounding, differential, REFUTED, RUNS, SATISFIED, shareOf, TIME_LIMIT, total } from "./judge.js";
import { SHAPES } from "./product.js";

const SHARES = { small: 0.8, universal: 0.08, parametric: 0.07, deep: 0.025, ground: 0.025 };

test.each(Object.entries(SHARES))(
  "the plain calculus agrees with grounding on %s problems, and every certificate holds",
  async (name, share) => {
    const count = Math.ceil(RUNS * share);
    const seen = { universalSplits: 0, parametricSplits: 0, rightSplits: 0 };
    const onTrace = (event: TraceEvent) => {
      if (event.type === "rightSplit") seen.rightSplits++;
      if (event.type === "split" && /\bX\d/.test(event.literal)) seen.universalSplits++;
      if (event.type === "split" && /_u\d/.test(event.literal)) seen.parametricSplits++;
    };
    const outcomes = await differential(name, byGrounding(SHAPES[name]), count, (dice) =>
      dice.chance(15) ? [{ onTrace }, { bare: true }] : [{ onTrace }],
    );

    expect(shareOf(outcomes, REFUTED)).toBeGreaterThan(0.2);
    expect(shareOf(outcomes, SATISFIED)).toBeGreaterThan(0.2);
    // A shape that stopped reaching its part of the search would test nothing.
    if (name !== "small") expect(seen.rightSplits).toBeGreaterThan(count);
    if (name === "universal") expect(seen.universalSplits).toBeGreaterThan(count);
    if (name === "parametric") expect(seen.parametricSplits).toBeGreaterThan(count);
    if (name === "deep") expect(total(outcomes, "restarts")).toBeGreaterThan(count / 2);
    if (name === "ground") expect(total(outcomes, "rightSplitsReused")).toBeGreaterThan(0);
  },
  TIME_LIMIT,
);
