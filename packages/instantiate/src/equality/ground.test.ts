import { check } from "@splitlab/checker";
import { derive, Meter } from "@splitlab/logic/internal";
import { printModel } from "@splitlab/tptp";
import { statusLine } from "@splitlab/tptp/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equalityClauses } from "../../../clausify/test/equality-oracle.js";
import { expectVerified, load } from "../../../clausify/test/ground-oracle.js";
import { flattenGroundEquality } from "./ground.js";

/** DPLL: a satisfying assignment, or a derivation of a clause that the assignment so far falsifies. */
function search(clauses, assigned = new Set<number>()) {
  let shortest: number[] | undefined;
  const open = clauses.filter((clause) => !clause.literals.some((literal) => assigned.has(literal)));
  for (const clause of open) {
    const free = clause.literals.filter((literal) => !assigned.has(literal ^ 1));
    if (free.length === 0) return { conflict: clause };
    if (shortest === undefined || free.length < shortest.length) shortest = free;
  }
  if (shortest === undefined) return { context: [...assigned] };
  const conflicts = [];
  for (const literal of [shortest[0], shortest[0] ^ 1]) {
    const result = search(open, new Set([...assigned, literal]));
    if (!result.conflict?.literals.includes(literal ^ 1)) return result;
    conflicts.push(result.conflict);
  }
  const resolvent = conflicts.flatMap((clause) => clause.literals).filter((l) => l >> 1 !== shortest[0] >> 1);
  return { conflict: derive("resolution", [...new Set(resolvent)], conflicts) };
}

/** Runs the rounds, and has the checker verify the answer. */
function decide(texts: string[]) {
  const { problem, set } = load(texts);
  let rounds = 0;
  for (const { clauses, ground, model } of flattenGroundEquality(set, new Meter())) {
    rounds++;
    const all = [...clauses];
    for (let at = 0; at < ground.data.length; at += ground.data.data[at] + 1) all.push(ground.derive(at));
    const { conflict, context } = search(all);
    if (conflict) {
      expectVerified(problem, set.bank, conflict);
      return { satisfiable: false, rounds };
    }
    const found = model(context);
    if (found === undefined) continue;
    const output = `${statusLine("Satisfiable", problem.name)}\n${printModel(found, problem)}`;
    const { outcome, message } = check(problem, output);
    expect(outcome, `${message}\n${output}`).toBe("verified");
    return { satisfiable: true, rounds };
  }
  throw new Error("the rounds ended without an answer");
}

test("a finite algebra is refuted in the first round", () => {
  const table = ["a", "b", "c"].map((x) => `f(${x}) = a | f(${x}) = b | f(${x}) = c`);
  const involution = ["a", "b", "c"].flatMap((x) => [`f(f(${x})) = ${x}`, `f(${x}) != ${x}`]);
  expect(decide(["a != b", "a != c", "c != b", ...table, ...involution])).toEqual({
    satisfiable: false,
    rounds: 1,
  });
});

test.each([
  [["f(f(f(a))) = a", "f(f(f(f(f(a))))) = a", "f(a) != a"], false],
  [["f(f(a)) = a", "f(f(f(f(a)))) = a", "f(a) != a"], true],
  [["a = b", "p(f(a))", "~p(f(b))"], false],
  [['a = "u"', 'f(a) = "v"', 'f("u") = "w"'], false],
  [['a = "u"', 'p("v")', '"w" = "w"'], true],
  [['"u" = "v"'], false],
  [["a != a"], false],
  [["a = a"], true],
])("%j is satisfiable: %s", (texts, satisfiable) => {
  expect(decide(texts).satisfiable).toBe(satisfiable);
});

test("a chain of diamonds does not take a round for each of its paths", () => {
  const diamonds = Array.from({ length: 6 }, (_, i) =>
    [`x${i} = y${i}`, `y${i} = x${i + 1}`].flatMap((up) => [
      `${up} | x${i} = z${i}`,
      `${up} | z${i} = x${i + 1}`,
    ]),
  );
  const { satisfiable, rounds } = decide([...diamonds.flat(), "x0 != x6"]);
  expect(satisfiable).toBe(false);
  expect(rounds).toBeLessThan(2 ** 5);
});

test.each([[[]], [["a != b", "c = a | c = b"]]])(
  "random clauses beside %j get a verified answer",
  (given) => {
    const samples = fc.sample(equalityClauses(["a", "b", "c", '"u"', '"v"'], 2, 24), {
      seed: 1,
      numRuns: 60,
    });
    const satisfiable = samples.filter((texts) => decide([...given, ...texts]).satisfiable).length;
    expect(satisfiable).toBeGreaterThan(5);
    expect(satisfiable).toBeLessThan(55);
  },
);
