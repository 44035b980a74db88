import { type FiniteModel, Meter, Stopped } from "@splitlab/logic/internal";
import { describe, expect, it } from "vitest";
import type { Translation } from "../../clausify/src/clause-set.js";
import { withEqualityAxioms } from "../../preprocess/src/equality/axioms.js";
import { ground } from "../src/grounding/ground.js";
import {
  checkModel,
  checkProof,
  groundClauses,
  hasModel,
  randomInts,
  read,
  solve,
} from "./ground-support.js";

/** Grounds and solves the clauses, and has the checker verify the answer. */
function decide(clauses: string[], sorts = true) {
  const { problem, set } = read(clauses);
  const translation = ground(withEqualityAxioms(set), { sorts }, new Meter()) as Translation;
  const instances = groundClauses(translation);
  const answer = solve(instances);
  const satisfiable = Array.isArray(answer);
  const verdict = satisfiable
    ? checkModel(problem, translation.model(answer) as FiniteModel)
    : checkProof(problem, translation, answer);
  expect(verdict, clauses.join("\n")).toMatchObject({ outcome: "verified" });
  return { satisfiable, instances: instances.length };
}

function randomClauses(seed: number): string[] {
  const below = randomInts(seed);
  const terms = ["X", "Y", "Z", "X", "Y", "a", "b", "c"].slice(0, 5 + below(4));
  if (seed % 5 === 0) terms.splice(5, 2, '"one"', '"two"');
  const term = () => terms[below(terms.length)];
  const atoms = [
    () => `p(${term()})`,
    () => `q(${term()},${term()})`,
    () => `r(${term()},${term()})`,
    () => `s(${term()},${term()},${term()})`,
    () => "t",
  ];
  if (seed % 3 === 0) atoms.push(() => `${term()} = ${term()}`);
  const literal = () => `${below(2) ? "~" : ""}${atoms[below(atoms.length)]()}`;
  return Array.from({ length: 3 + below(10) }, () =>
    Array.from({ length: 1 + below(3) }, literal).join(" | "),
  );
}

const range = (count: number) => [...Array(count).keys()];

describe("ground", () => {
  it("agrees with brute force, and every answer is verified", () => {
    const counts = [0, 0];
    for (let seed = 0; seed < 250; seed++) {
      const clauses = randomClauses(seed);
      const { satisfiable } = decide(clauses, seed % 4 !== 0);
      counts[Number(satisfiable)]++;
      if (seed < 100 && !satisfiable) expect(hasModel(read(clauses).set, 2), `seed ${seed}`).toBe(false);
    }
    expect(Math.min(...counts)).toBeGreaterThan(40);
  });

  const steps = range(200).map((i) => `next(s${i},s${i + 1})`);
  const system = [
    "~next(X,Y) | up(X,Y) | down(X,Y)",
    "~up(X,Y) | ~on(X) | on(Y)",
    "~down(X,Y) | ~on(X) | ~on(Y)",
  ];

  it("instantiates a transition relation only along the facts", () => {
    const { satisfiable, instances } = decide([...steps, ...system, "on(s0)"]);
    expect(satisfiable).toBe(true);
    expect(instances).toBeLessThan(1000);
  });

  it("does the same with every sign reversed", () => {
    const reverse = (clause: string) =>
      clause.replace(/(~?)(\w+\()/g, (_, not, rest) => (not ? rest : `~${rest}`));
    expect(decide([...steps, ...system, "on(s0)"].map(reverse)).instances).toBeLessThan(1000);
  });

  it("lets a variable range over its own sort only", () => {
    const clauses = ["p(X) | q(X)", "~p(a) | ~q(b)", "~p(X) | ~q(X)", ...range(30).map((i) => `r(c${i})`)];
    expect(decide(clauses, true).instances).toBe(30 + 5);
    expect(decide(clauses, false).instances).toBe(30 + 65);
  });

  it("splits a clause with too many instances, and proves the parts", () => {
    const chain = "p(A,B) | p(B,C) | p(C,D) | p(D,E) | p(E,F) | p(F,G) | p(G,H)";
    const constants = range(12).map((i) => `~p(c${i},c${(i + 1) % 12})`);
    expect(decide([chain, ...constants]).satisfiable).toBe(false);
    expect(decide([chain, ...constants.slice(0, 5), "p(c7,c8) | p(c9,c10)"]).satisfiable).toBe(true);
  });

  it("keeps distinct objects of different sorts apart", () => {
    expect(decide(['p("one")', 'q("two")', "~p(a)"]).satisfiable).toBe(true);
  });

  it("gives up on function symbols, and at once on too many instances", () => {
    expect(ground(read(["p(f(a))"]).set, { sorts: true }, new Meter())).toBeUndefined();
    const wide = (arg: (i: number) => string) => `p(${range(40).map(arg)})`;
    const clauses = [`${wide((i) => `X${i}`)} | ${wide((i) => `X${39 - i}`)}`];
    clauses.push(`~${wide(() => "a")}`, `~${wide((i) => (i ? "b" : "X"))}`);
    clauses.push(`~${wide((i) => `X${i}`)} | ~${wide((i) => `X${39 - i}`)}`);
    expect(ground(read(clauses).set, { sorts: true }, new Meter(100_000))).toBeUndefined();
  });

  it("stops when the meter runs out", () => {
    const { set } = read([...steps, "~next(X,Y) | ~next(Y,Z) | next(X,Z)"]);
    expect(() => ground(set, { sorts: true }, new Meter(200_000))).toThrow(Stopped);
  });
});
