import { priorityQueue } from "@splitlab/core";
import { forgetful } from "@splitlab/right-split-memory";
import activity from "@splitlab/strategy-activity";
import { describe, expect, test } from "vitest";
import { cnf, pigeonhole, run } from "./run.js";

const ENDLESS = cnf("less(X, next(X))", "~less(X, X)", "~less(X, Y) | ~less(Y, Z) | less(X, Z)");
const withParts = (problem, parts, options = {}) =>
  run(problem, { strategy: { name: "mine", ...parts }, ...options });

describe("the next Assert", () => {
  const problem = cnf("s(a)", "~s(X) | light(X)", "~s(X) | heavy(X, X, X)");
  const heavyFirst = (assert) => -assert.literal.weight;

  test.each([
    [{ assertPriority: heavyFirst }, "assertPriority"],
    [{ create: () => ({ assertQueue: priorityQueue(heavyFirst) }) }, "assertQueue"],
  ])("is the strategy's", async (parts, part) => {
    const mine = await withParts(problem, parts, { traceAsserts: true });
    expect(mine.literals("assert")).toEqual(["s(a)", "heavy(a,a,a)", "light(a)"]);
    expect(mine.calls).toEqual({ [part]: 2 });
  });

  test("is the lightest by default, and is traced only on request", async () => {
    expect((await run(problem, { traceAsserts: true })).literals("assert")).toEqual([
      "s(a)",
      "light(a)",
      "heavy(a,a,a)",
    ]);
    expect((await run(problem)).literals("assert")).toEqual([]);
  });

  test("shows its clause and premises", async () => {
    const seen = [];
    await withParts(problem, {
      assertPriority: (a) => seen.push(`${a.id}: ${a.literal} by ${a.clause} from ${a.premises}`),
    });
    expect(seen[0]).toBe("0: light(a) by ~s(X0) | light(X0) from s(a)");
  });

  test("under the built-in order in one line, gives the same search", async () => {
    const assertPriority = (a) => 2 * a.literal.weight - a.literal.placeholders;
    const limit = { workLimit: 200_000, traceAsserts: true };
    expect((await withParts(ENDLESS, { assertPriority }, limit)).trace).toEqual(
      (await run(ENDLESS, limit)).trace,
    );
  });

  test.each([
    [{ assertPriority: () => Number.NaN }, "never NaN"],
    [{ assertQueue: { push() {}, pop() {} } }, "a queue loses no Assert"],
    [{ assertQueue: { push() {}, pop: () => ({ id: 0 }) } }, "a queue invents no Assert"],
  ])("is audited", async (parts, rule) => {
    expect(await withParts(problem, parts)).toMatchObject({
      status: "Error",
      message: expect.stringContaining(rule),
    });
  });
});

describe("lemmas and restarts", () => {
  const LEMMAS = { lemmas: "ground", lemmaCapacity: 10 };

  test("keepLemmas is offered what it kept, and what is new", async () => {
    const offers = [];
    const keepLemmas = (lemmas) => {
      offers.push(lemmas.map(({ id }) => id));
      return lemmas.filter(({ id }) => id % 2 === 0);
    };
    expect((await withParts(pigeonhole(5), { keepLemmas }, LEMMAS)).status).toBe("Unsatisfiable");
    const [first, second] = offers;
    expect(first.length).toBeGreaterThanOrEqual(10);
    expect(second.filter((id) => first.includes(id))).toEqual(first.filter((id) => id % 2 === 0));
  });

  test.each([() => undefined, () => [1]])("keepLemmas is audited", async (keepLemmas) => {
    expect((await withParts(pigeonhole(5), { keepLemmas }, LEMMAS)).message).toContain(
      "some of the lemmas that it is offered",
    );
  });

  test("shouldRestart takes the place of the built-in policy", async () => {
    const restarts = async (shouldRestart) =>
      (await withParts(pigeonhole(4), { shouldRestart }, LEMMAS)).stats.restarts;
    expect(await restarts(() => true)).toBeGreaterThan(5);
    const never = await run(pigeonhole(7), {
      strategy: {
        name: "never",
        create: ({ start }) => ({ ...start(activity), shouldRestart: () => false }),
      },
      lemmas: "ground",
      proof: false,
    });
    expect(never.stats).toMatchObject({ restarts: 0, conflicts: expect.toSatisfy((count) => count > 2000) });
  });
});

describe("chooseBound", () => {
  const problem = cnf("p(a)", "~p(X) | p(f(X))", "~p(X) | ~q(X) | r", "~q(X) | q(g(X))", "q(b)");
  const rounds = async (choose, options = {}) => {
    const asked = [];
    const chooseBound = (choice) => (asked.push(choice) > 3 ? Number.NaN : choose(choice));
    const { message } = await withParts(problem, { chooseBound }, options);
    expect(message).toContain("chooseBound gives a number");
    return asked;
  };

  test("is asked before each round, which goes on from its answer", async () => {
    const asked = await rounds(({ least }) => least + 10.5, { bound: "weight" });
    expect(asked.slice(0, 2)).toEqual([
      { measure: "weight", least: 1 },
      { measure: "weight", least: 12 },
    ]);
  });

  test("cannot hold the search back", async () => {
    expect(await rounds(() => 0)).toEqual(await rounds(({ least }) => least));
  });

  test("may lift the bound", async () => {
    const deep = cnf("p(a)", "~p(X) | p(f(X))", "~p(X) | ~p(f(X)) | ~q(X)", "q(f(f(f(f(f(a))))))");
    const { status, stats } = await withParts(deep, { chooseBound: () => Number.POSITIVE_INFINITY });
    expect([status, stats.restarts]).toEqual(["Unsatisfiable", 0]);
  });
});

describe("onEnd", () => {
  const endings = async (problem, options = {}, parts = {}) => {
    const told = [];
    await withParts(problem, { onEnd: ({ status }) => told.push(status), ...parts }, options);
    return told;
  };

  test("is told once, however the search ends", async () => {
    expect(await endings(pigeonhole(2))).toEqual(["Unsatisfiable"]);
    expect(await endings(ENDLESS, { workLimit: 1000 })).toEqual(["GaveUp"]);
    expect(await endings(ENDLESS, { timeLimit: 0.3 })).toEqual(["Timeout"]);
    expect(await endings(pigeonhole(2), {}, { priority: () => Number.NaN })).toEqual(["Error"]);
    const cancel = new AbortController();
    expect(await endings(ENDLESS, { signal: cancel.signal }, { onAssign: () => cancel.abort() })).toEqual([
      "User",
    ]);
  });

  test("is told for each size of domain", async () => {
    expect(await endings(cnf("f(X) != X"), { finiteModels: true })).toEqual(["GaveUp", "Satisfiable"]);
  });
});

describe("a slip", () => {
  const warnings = async (strategy) => {
    const heard = [];
    expect((await run(pigeonhole(2), { strategy, onWarning: (text) => heard.push(text) })).status).toBe(
      "Unsatisfiable",
    );
    return heard;
  };

  test.each([
    ["onconflict", "onConflict"],
    ["on_split", "onSplit"],
    ["prioirty", "priority"],
    ["chooseLiterals", "chooseLiteral"],
  ])("such as %s is a warning, even in the only part", async (key, part) => {
    expect(await warnings({ name: "s", [key]: () => 0 })).toEqual([
      expect.stringMatching(`${key} is not a part.*${part}`),
    ]);
  });

  test("is found among a class's methods, but not in its other fields", async () => {
    class Parts {
      queues = [];
      memo = new Map();
      onLemmas() {}
      restarts() {}
    }
    expect(await warnings({ name: "s", create: () => new Parts() })).toEqual([
      expect.stringContaining("onLemmas"),
    ]);
  });

  test("a priority that an inherited queue hides is a warning", async () => {
    const wrapping = (more) => ({
      name: "s",
      create: ({ start }) => ({ ...start(activity), priority: () => 0, ...more }),
    });
    expect(await warnings(wrapping({}))).toEqual([expect.stringContaining("priority is never asked")]);
    expect(await warnings(wrapping({ queue: undefined }))).toEqual([]);
  });

  test("an older strategy's field that has a newer part's name is ignored", async () => {
    expect(await warnings({ name: "s", priority: () => 0, assertQueue: "none", onEnd: true })).toHaveLength(
      2,
    );
  });
});

test("an exception names the strategy's file and line", async () => {
  const [, line] = /parts\.test\.ts:(\d+)/.exec(new Error().stack);
  const { message } = await withParts(pigeonhole(2), { priority: (c) => JSON.parse(c) });
  expect(message).toMatch(
    new RegExp(`priority threw SyntaxError.*parts\\.test\\.ts:${Number(line) + 1}\\)$`),
  );
});

test("the calls of a memory are counted only if it was given", async () => {
  expect((await run(pigeonhole(3))).calls).toEqual({ priority: 4 });
  const { calls, stats } = await run(pigeonhole(3), { rightSplits: forgetful });
  expect(calls.memory).toBe(stats.conflicts - 1);
});
