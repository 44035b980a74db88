import { seededRandom } from "@splitlab/core/internal";
import { FEATURES } from "@splitlab/features";
import { readModel } from "@splitlab/strategy-learned";
import { expect, test } from "vitest";
import { Scorer } from "../../strategy-learned/src/scorer.js";
import { isHeldOut, printModel, TRAIN_DEFAULTS, train } from "../src/internal.js";

const OPTIONS = { ...TRAIN_DEFAULTS, hidden: 8, queues: 2, epochs: 15 };
const NAMES = ["weight", "depth", "related"];

/** Searches in which the items with a high `related` are used, whatever their weight. */
function recordings(isUsed = (features, _problem) => features[2] >= 9) {
  const random = seededRandom(1);
  return Array.from({ length: 30 }, (_, n) => ({
    problem: `p${n}`,
    choice: "split",
    features: NAMES,
    rows: Array.from({ length: 100 }, (_, id) => {
      const features = NAMES.map(() => Math.floor(random() * 10));
      return {
        id,
        first: 1,
        last: 500,
        chosen: false,
        used: isUsed(features, `p${n}`),
        standsFor: 1,
        features,
      };
    }),
  }));
}

test("what decides use is learned, and the strategy's scorer agrees", () => {
  const fits = train(recordings(), OPTIONS);
  const [{ seen, unseen }] = fits;
  expect(seen.problems + unseen.problems).toBe(30);
  expect(unseen.model).toBeLessThan(2);
  expect(unseen.lightest).toBeGreaterThan(15);
  const scorer = new Scorer(readModel(printModel(fits)).nets.split, "split");
  const score = (related) => {
    scorer.score(Int32Array.from(FEATURES.split, (name) => (name === "related" ? related : 4)));
    return scorer.scores[0] + scorer.scores[1];
  };
  expect(score(9)).toBeGreaterThan(score(5) + 1);
});

test("the same data and seed give the same file, and another seed another", () => {
  const file = (seed) => printModel(train(recordings(), { ...OPTIONS, epochs: 2, seed }));
  expect(file(0)).toBe(file(0));
  expect(file(1)).not.toBe(file(0));
});

test("held-out problems have no effect on the model", () => {
  const flipped = recordings((features, problem) => features[2] >= 9 !== isHeldOut(problem, OPTIONS.heldOut));
  const [before, after] = [recordings(), flipped].map((data) => train(data, { ...OPTIONS, epochs: 2 }));
  expect(printModel(after)).toBe(printModel(before));
  expect(after[0].unseen).not.toEqual(before[0].unseen);
});

test("data that teaches nothing is refused", () => {
  expect(() =>
    train(
      recordings(() => true),
      OPTIONS,
    ),
  ).toThrow("record harder theorems");
  expect(() => train(recordings(), { ...OPTIONS, heldOut: 1 })).toThrow("every problem was held out");
});
