import { readProblem } from "@splitlab/tptp";
import { describe, expect, test } from "vitest";
import { cnf, run } from "./run.js";

const read = (text: string) => readProblem(text, { name: "test" });
const picks = ({ trace }) => trace.filter(({ type }) => type === "pick");

/** The clauses as a strategy sees them. */
async function searched(problem, options) {
  let clauses = [];
  const create = ({ problem }) => {
    clauses = problem.clauses.map((clause) => ({ text: `${clause}`, fromConjecture: clause.fromConjecture }));
    return { priority: () => 0 };
  };
  return { ...(await run(problem, { ...options, strategy: { name: "spy", create } })), clauses };
}

describe("naming the conjecture's terms", () => {
  const group = (goal: string) =>
    read(`fof(a,axiom,![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))). fof(e,axiom,![X]: m(e,X) = X).
      fof(i,axiom,![X]: m(i(X),X) = e). fof(g,conjecture,${goal}).`);

  test("shows the names to the strategy, and leaves them out of the proof", async () => {
    const result = await run(group("i(m(a,b)) = m(i(b),i(a))"), {
      saturation: true,
      nameGoal: true,
      traceAsserts: true,
    });
    expect(result.status).toBe("Theorem");
    expect(picks(result).some(({ literals }) => /goal\d/.test(`${literals}`))).toBe(true);
  });

  test("claims no model", async () => {
    const problem = group("m(a,b) = m(b,a)");
    const settings = { saturation: true, precedence: "unary", workLimit: 1e6 };
    expect((await run(problem, settings)).status).toBe("CounterSatisfiable");
    expect((await run(problem, { ...settings, nameGoal: true })).status).toBe("GaveUp");
  });
});

test("extensionality resolution takes a disequation of sets to their members", async () => {
  const sets = read(`fof(e,axiom,![A,B]: (![X]: (in(X,A) <=> in(X,B)) => A = B)).
    fof(u,axiom,![X,A,B]: (in(X,u(A,B)) <=> (in(X,A) | in(X,B)))).
    fof(g,conjecture,u(a,u(b,c)) = u(u(c,b),a)).`);
  const [plain, extended] = [
    await run(sets, { saturation: true, selection: "maximal", workLimit: 5e5 }),
    await run(sets, { saturation: true, selection: "maximal", workLimit: 5e5, extensionality: true }),
  ];
  expect(extended.status).toBe("Theorem");
  expect(extended.stats.work * 3).toBeLessThan(plain.stats.work);
});

test("a clause whose proof would be too large to write is dropped, and no model is claimed", async () => {
  const nested = `${"f(".repeat(40)}a${")".repeat(40)}`;
  const settings = { saturation: true, ordering: "lpo", precedence: "unary", clauseOrder: "old" };
  const doubling = cnf("f(X) = g(X,X)", `p(${nested})`, "~p(X) | q(X)", "~q(g(X,X))");
  expect((await run(doubling, settings)).status).toBe("GaveUp");
  expect((await run(doubling, { ...settings, ordering: "kbo", precedence: "rare" })).status).toBe(
    "Unsatisfiable",
  );
});

describe("predicate elimination", () => {
  const loop = "~r(X,Y) | ~r(Y,X)";

  test("resolves a chain away, and its proof checks", async () => {
    const problem = cnf("p(X) | r(X,X)", "~p(f(X)) | q(X)", "~q(a)", loop);
    const { status, clauses } = await searched(problem, { eliminate: true });
    expect(status).toBe("Unsatisfiable");
    expect(clauses.map(({ text }) => text).filter((text) => /[pq]\(/.test(text))).toEqual([]);
  });

  test("keeps atoms that only equality makes clash", async () => {
    expect((await run(cnf("p(a)", "~p(b)", "a = b"), { eliminate: true })).status).toBe("Unsatisfiable");
  });

  test("claims no model", async () => {
    expect((await run(cnf("p(a)", "~p(X) | q(X)"), { eliminate: true })).status).toBe("GaveUp");
  });
});

test("hypotheses count as the conjecture's only when asked to", async () => {
  const problem = read("fof(a,axiom,![X]: (p(X) => q(X))). fof(h,hypothesis,p(a)). fof(g,conjecture,q(a)).");
  const goals = async (options) =>
    (await searched(problem, options)).clauses
      .filter((clause) => clause.fromConjecture)
      .map(({ text }) => text);
  expect(await goals({})).toEqual(["~q(a)"]);
  expect(await goals({ hypotheses: true })).toEqual(["p(a)", "~q(a)"]);
});
