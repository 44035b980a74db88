import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { describe, expect, test } from "vitest";
import { cnf, pigeonhole, run } from "./run.js";

/** Runs `weight` with further parts, and gives what `create` saw in each search. */
async function watch(problem, options = {}, parts = (_setup) => ({})) {
  const setups = [];
  const create = (setup) => {
    setups.push(setup);
    return { ...setup.start(weight), ...parts(setup) };
  };
  const result = await run(problem, { strategy: { name: "watching", create }, model: false, ...options });
  expect(result.message ?? "").not.toContain("broke");
  const { problem: seen } = setups.at(-1);
  const symbol = (name) => seen.symbols.find((each) => each.name === name);
  return { ...result, seen, symbol, symbols: seen.symbols };
}

describe("the problem", () => {
  const problem = readProblem(`
    fof(parents, axiom, ! [X] : ? [Y] : parent(Y, X)).
    fof(other, axiom, q(b) | q(f(b))).
    fof(goal, conjecture, ! [Z] : ? [X] : (parent(X, Z) & q(a))).`);

  test("has its clauses, and says which came from the conjecture", async () => {
    const { seen } = await watch(problem);
    expect(seen.clauses.map((clause) => [clause.id, String(clause), clause.fromConjecture])).toEqual([
      [0, "parent(sk0(X0),X0)", false],
      [1, "~q(a) | ~parent(X0,sk1)", true],
      [2, "q(b) | q(f(b))", false],
    ]);
    const [witness, child] = seen.clauses[0].literals[0].args;
    expect(witness).toMatchObject({ variable: false, weight: 2, depth: 1, ground: false, placeholders: 1 });
    expect(child).toMatchObject({ variable: true, parameter: false, symbol: undefined });
    expect(witness.args[0]).toBe(child);
    expect(seen.ground).toBe(false);
  });

  test("says of each symbol how often it occurs, and where it came from", async () => {
    const { symbol } = await watch(problem);
    expect(symbol("q")).toMatchObject({
      arity: 1,
      kind: "predicate",
      occurrences: 3,
      inConjecture: true,
      introduced: undefined,
    });
    expect(symbol("b")).toMatchObject({ arity: 0, kind: "function", occurrences: 2, inConjecture: false });
    expect(symbol("sk0")).toMatchObject({
      inConjecture: false,
      introduced: { kind: "skolem", formula: "parents" },
    });
    expect(symbol("sk0").introduced.standsFor.map((atom) => atom.symbol)).toEqual([symbol("parent")]);
    expect(symbol("sk1")).toMatchObject({
      inConjecture: true,
      introduced: { kind: "skolem", formula: "goal" },
    });
  });

  test("traces definitions and parts to what they name", async () => {
    const named = ({ symbols }, kind) =>
      symbols
        .filter((each) => each.introduced?.kind === kind)
        .map((each) => each.introduced.standsFor.join());
    expect(named(await watch(readProblem("fof(n, axiom, a <=> (b <=> (c <=> d))).")), "definition")).toEqual([
      "b,c,d",
    ]);
    const split = await watch(cnf("p(X) | q(X) | r(Y) | s(Y)"), { splitClauses: true });
    expect(named(split, "part")).toContain("r(X0),s(X0)");
  });

  test("on a grounded problem, has the instances and their origin", async () => {
    const text =
      "cnf(a, axiom, p(a) | p(b)). cnf(g, negated_conjecture, ~p(X) | q(X)). cnf(b, axiom, ~q(a) | ~q(b)).";
    const { seen } = await watch(readProblem(text), { grounding: true });
    const shown = seen.clauses.map((clause) => [
      clause.literals.map(String).sort().join(),
      clause.fromConjecture,
    ]);
    expect(seen.ground).toBe(true);
    expect(shown).toEqual(
      expect.arrayContaining([
        ["p(a),p(b)", false],
        ["q(a),~p(a)", true],
        ["q(b),~p(b)", true],
      ]),
    );
  });

  test("in a finite domain, traces an atom to its function and elements", async () => {
    const text = "cnf(a, axiom, g(g(X)) = X). cnf(n, negated_conjecture, f(X) != X).";
    const { seen, status } = await watch(readProblem(text), { finiteModels: true });
    const functions = (fromConjecture) =>
      new Set(
        seen.clauses
          .filter((clause) => clause.fromConjecture === fromConjecture)
          .flatMap((clause) =>
            clause.literals.map(({ symbol }) => `${symbol.introduced.standsFor} ${symbol.inConjecture}`),
          ),
      );
    expect(status).toBe("Satisfiable");
    expect(functions(true)).toEqual(new Set(["f(X0) true"]));
    expect(functions(false)).toContain("g(X0) false");
    for (const { symbol } of seen.clauses[0].literals[0].args)
      expect(symbol).toMatchObject({ kind: "element", name: expect.stringMatching(/^[01]$/) });
  });

  test("cannot be changed", async () => {
    const { seen } = await watch(problem);
    const [clause] = seen.clauses;
    const [literal] = clause.literals;
    for (const view of [
      seen,
      seen.clauses,
      clause,
      clause.literals,
      literal,
      literal.args,
      literal.args[0],
      literal.symbol,
    ])
      expect(Object.isFrozen(view)).toBe(true);
  });
});

describe("the search", () => {
  test("shows the context with values, levels and reasons", async () => {
    const seen = [];
    await watch(cnf("p(X)", "a | b", "~a | c", "~c | ~p(k) | d | e"), {}, ({ search, problem }) => ({
      guide() {
        const all = [
          ...search.context,
          ...problem.clauses.at(-1).literals.filter((each) => each.predicate === "p"),
        ];
        seen.push(all.map((each) => `${each} ${each.value} ${each.level} ${each.reason}`));
      },
    }));
    expect(seen[1]).toEqual([
      "p(X0) true 0 ",
      "p(k) true 0 p(X0)",
      "a true 1 undefined",
      "c true 1 a",
      "~p(k) false 0 p(X0)",
    ]);
  });

  test("tells a parameter from a variable", async () => {
    const args = [];
    await watch(cnf("p(X) | q(X)"), {}, () => ({ onSplit: ({ literal }) => args.push(...literal.args) }));
    expect(args).toMatchObject([{ parameter: true, variable: false }]);
  });

  test("looks ahead, leaves the context as it was, and charges for it", async () => {
    const problem = cnf("a | b", "~a | q(k)", "~q(X) | r(X)", "~b | c", "~b | ~c");
    const outcomes = [];
    const looking = await watch(problem, {}, ({ search, problem: { clauses } }) => {
      outcomes.push(search.lookAhead(clauses[1].literals[0]));
      return {
        chooseLiteral(literals) {
          for (const literal of literals) {
            const { closes, implied } = search.lookAhead(literal);
            outcomes.push([
              String(literal),
              closes,
              closes || implied.join(),
              literal.value,
              literal.lastHeld,
            ]);
          }
          return literals[0];
        },
      };
    });
    expect(outcomes).toEqual([
      undefined,
      ["a", false, "q(k),r(k)", undefined, undefined],
      ["b", true, true, undefined, undefined],
    ]);
    const plain = await run(problem);
    expect({ ...looking.stats, work: 0 }).toEqual({ ...plain.stats, work: 0 });
    expect(looking.stats.work).toBeGreaterThan(plain.stats.work);
  });

  test("stops at a limit that a look-ahead meets, even if the strategy catches it", async () => {
    const { status } = await watch(pigeonhole(3), { workLimit: 50_000 }, ({ search }) => ({
      chooseLiteral(literals) {
        try {
          for (;;) search.lookAhead(literals[0]);
        } catch {
          return literals[0];
        }
      },
    }));
    expect(status).toBe("GaveUp");
  });

  test("does no more work for being read", async () => {
    const problem = cnf(
      "p(X) | q(X)",
      "~p(a)",
      "~q(X) | r(X, f(X))",
      "~r(a, Y) | s(Y) | t",
      "~s(X)",
      "u(X, Y)",
    );
    const reading = await watch(problem, {}, ({ problem: { clauses } }) => ({
      onAssign: () => clauses.flatMap(({ literals }) => literals.map((each) => [each.value, each.reason])),
    }));
    expect(reading.stats).toEqual((await run(problem)).stats);
  });
});
