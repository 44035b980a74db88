import { implied } from "@splitlab/right-split-memory";
import { describe, expect, test } from "vitest";
import { NONE } from "../src/internal.js";
import { byAge, fakeProver, unifier } from "./fake-prover.js";

const [p, q, r, s, t, skolem] = [2, 4, 6, 8, 10, 101];
const not = (literal: number) => literal ^ 1;
const remembering = { ...implied, priority: byAge.priority };

describe("createCandidates", () => {
  test("gives an empty store", () => {
    const { store } = fakeProver();
    expect([store.size, store.select(), store.selectRightSplit()]).toEqual([0, undefined, undefined]);
  });

  test("two stores share nothing", () => {
    const [first, second] = [fakeProver(), fakeProver()];
    first.store.add(unifier([p, q]));
    expect(second.store.select()).toBeUndefined();
  });
});

describe("size", () => {
  test("counts blocked candidates until select meets them", () => {
    const { store, split } = fakeProver();
    for (const remainder of [
      [p, q],
      [p, r],
      [s, t],
    ])
      store.add(unifier(remainder));
    store.select();
    split(p);
    expect(store.size).toBe(2);
    expect(store.select()).toMatchObject({ literal: s });
    expect(store.size).toBe(0);
  });

  test("retracted candidates do not pile up behind better ones", () => {
    const { store, split, goBack } = fakeProver({ name: "newest", priority: (candidate) => -candidate.id });
    for (let round = 0; round < 100; round++) {
      split(r);
      for (let i = 0; i < 500; i++) store.add(unifier([p, q]));
      store.select();
      goBack(0);
      store.retract();
    }
    expect(store.size).toBeLessThan(10_000);
  });
});

describe("add", () => {
  test("counts the candidate, and does not build its remainder", () => {
    const { store, environment } = fakeProver();
    let reads = 0;
    store.add(Object.defineProperty(unifier([]), "remainder", { get: () => (reads++ >= 0 ? [p, q] : []) }));
    expect([reads, environment.statistics.candidates]).toEqual([0, 1]);
    expect(store.select()).toMatchObject({ kind: "split", literal: p });
  });

  test("refuses while the store has not followed the search back", () => {
    const { store, split, goBack } = fakeProver();
    split(p);
    store.add(unifier([q, r]));
    goBack(0);
    expect(() => store.add(unifier([q, r]))).toThrow(/the store is told whenever the search state goes back/);
  });
});

describe("select", () => {
  test("takes the lowest priority, compares arrays in order, and breaks ties by age", () => {
    const priorities = [[2, 0], [1, 5], [1, 2, 9], 1, [1, 5]];
    const { store } = fakeProver({ name: "table", priority: (candidate) => priorities[candidate.id] });
    for (const literal of [p, q, r, s, t]) store.add(unifier([literal, 20]));
    expect(priorities.map(() => store.select()?.literal)).toEqual([s, r, q, t, p]);
  });

  test.each(["subsumed", "contradicted", "not productive"])(
    "passes over a candidate that is %s, until that is retracted",
    (why) => {
      const prover = fakeProver();
      const { store } = prover;
      store.add(unifier([p, q]));
      if (why === "subsumed") prover.subsumes.set(q, r);
      if (why === "not productive") prover.produces.set(q, r);
      prover.split(why === "contradicted" ? not(q) : r);
      expect(store.select()).toBeUndefined();
      prover.goBack(0);
      store.retract();
      expect(store.select()).toMatchObject({ kind: "split", literal: p });
    },
  );

  test("a Skolem literal strikes a literal out, and is part of the reason", () => {
    const { store, strikes, assert } = fakeProver();
    strikes.set(p, skolem).set(r, skolem);
    assert(skolem);
    for (const remainder of [
      [p, q, s],
      [p, q],
      [p, r],
    ])
      store.add(unifier(remainder));
    expect(store.select()).toMatchObject({ kind: "split", literal: q });
    expect(store.select()).toMatchObject({ kind: "unit", literal: q, struck: [skolem, NONE] });
    expect(store.select()).toMatchObject({ kind: "close", struck: [skolem, skolem] });
  });

  test("a false literal of a ground clause is struck out", () => {
    const { store, split } = fakeProver();
    store.add(unifier([p, q, r], { ground: true }));
    split(not(p));
    expect(store.select()).toMatchObject({ kind: "split", literal: q });
  });

  test("never splits on a literal beyond the bound", () => {
    const { store, exceeding } = fakeProver();
    exceeding.add(p);
    store.add(unifier([p, q]));
    expect(store.select()).toMatchObject({ kind: "split", literal: q });
  });

  test("replays a guiding step whatever waits", () => {
    const { store, assert } = fakeProver();
    store.add(unifier([p, q]));
    assert(r);
    expect(store.select({ kind: "split", literal: s })).toEqual({ kind: "add" });
    expect(store.select({ kind: "left", literal: r })).toEqual({ kind: "skip" });
    expect(store.select({ kind: "left", literal: not(r) })).toEqual({ kind: "close", by: r });
    expect(store.select({ kind: "right", literal: s, explanation: { literals: [r] } })).toEqual({
      kind: "add",
    });
    expect(store.select({ kind: "right", literal: s, explanation: { literals: [t] } })).toEqual({
      kind: "skip",
    });
    expect(store.select()).toMatchObject({ literal: p });
  });
});

describe("selectRightSplit", () => {
  function refuteTwice() {
    const prover = fakeProver(remembering);
    for (const literal of [p, q, r]) prover.split(literal);
    prover.goBack(2);
    prover.store.backtrack(r, { literals: [p] });
    prover.finishRightSplits();
    prover.goBack(1);
    prover.store.backtrack(q, { literals: [] });
    return prover;
  }

  test("gives the new right split, then the remembered ones, each once", () => {
    const { store, environment } = refuteTwice();
    expect(store.selectRightSplit()).toMatchObject({ kind: "right", literal: not(q), reused: false });
    expect(store.selectRightSplit()).toMatchObject({ kind: "right", literal: not(r), reused: true });
    expect(store.selectRightSplit()).toBeUndefined();
    expect(environment.statistics.rightSplitsReused).toBe(1);
  });

  test("closes on one that is contradicted, and skips one that is subsumed", () => {
    const { store, assert } = refuteTwice();
    assert(not(q));
    assert(r);
    expect(store.selectRightSplit()).toMatchObject({ kind: "close", by: r, explanation: { literals: [p] } });
  });

  test("comes before any split", () => {
    const { store } = refuteTwice();
    expect(() => store.select()).toThrow(/every right split is applied before any split or assert/);
    expect(() => store.add(unifier([s, t]))).toThrow(/every right split is applied/);
  });

  test("drops a right split with its explanation", () => {
    const prover = refuteTwice();
    prover.finishRightSplits();
    prover.goBack(0);
    prover.store.backtrack(p, { literals: [] });
    prover.finishRightSplits();
    expect([...prover.levels.keys()]).toEqual([not(p), not(q)]);
  });
});

describe("checkExceeding", () => {
  test("comes only after select gave nothing", () => {
    const { store } = fakeProver();
    expect(() => store.checkExceeding()).toThrow(/only after select gave nothing/);
    store.select();
    store.add(unifier([p, q]));
    expect(() => store.checkExceeding()).toThrow(/only after select gave nothing/);
  });

  test.each([NONE, r])("reports a candidate with the partner %i only while it is applicable", (newest) => {
    const { store, exceeding, incomplete, recomputed, assert, split } = fakeProver();
    const candidate = unifier([p, q], { newest });
    exceeding.add(p).add(q);
    recomputed.set(r, [candidate]);
    assert(r);
    store.add(candidate);
    expect([store.select(), incomplete.length]).toEqual([undefined, 0]);
    store.checkExceeding();
    expect(incomplete).toEqual([0]);
    split(p);
    store.select();
    store.checkExceeding();
    expect(incomplete).toEqual([0]);
  });

  test("reports a candidate whose literals within the bound are struck out", () => {
    const { store, exceeding, incomplete, strikes, split } = fakeProver();
    exceeding.add(q);
    strikes.set(p, skolem);
    store.add(unifier([p, q]));
    split(skolem);
    expect(store.select()).toBeUndefined();
    store.checkExceeding();
    expect(incomplete).toEqual([1]);
  });
});

describe("isElementIncomplete", () => {
  test.each([
    ["delayed", true, []],
    ["lazy", false, [1]],
    ["eager", false, [1]],
  ] as const)("under %s restart", (restart, marked, told) => {
    const { store, exceeding, incomplete, split, goBack } = fakeProver(byAge, restart);
    exceeding.add(p).add(q);
    split(r);
    store.add(unifier([p, q], { newest: r }));
    store.select();
    expect([store.isElementIncomplete(r), store.isElementIncomplete(s), incomplete]).toEqual([
      marked,
      false,
      told,
    ]);
    goBack(0);
    store.retract();
    expect(store.isElementIncomplete(r)).toBe(false);
  });
});

test("remainderToString gives a clause", () => {
  const { store } = fakeProver();
  expect(store.remainderToString(unifier([p, not(q)]))).toBe("p1 | ~p2");
  expect(store.remainderToString(unifier([]))).toBe("$false");
});

describe("backtrack", () => {
  test("frees what was blocked, but not what lost a partner", () => {
    const { store, split, goBack, finishRightSplits } = fakeProver();
    store.add(unifier([q, r]));
    split(p);
    store.add(unifier([s, t], { newest: p }));
    split(store.select()?.literal ?? NONE);
    goBack(0);
    store.backtrack(p, { literals: [] });
    finishRightSplits();
    expect([store.select()?.literal, store.select()]).toEqual([q, undefined]);
  });

  test("comes after the search state went back, with an explanation that stands", () => {
    const { store, split, goBack } = fakeProver();
    split(p);
    expect(() => store.backtrack(p, { literals: [] })).toThrow(
      /the search state is backtracked before the store/,
    );
    goBack(0);
    expect(() => store.backtrack(p, { literals: [q] })).toThrow(
      /explanation of a right split is in the context/,
    );
  });
});
