import { check } from "@splitlab/checker";
import { seededRandom } from "@splitlab/core/internal";
import { flatClausesOf } from "@splitlab/logic/internal";
import activity from "@splitlab/strategy-activity";
import { printModel, printProof, readProblem } from "@splitlab/tptp";
import { printClausalProof } from "@splitlab/tptp/internal";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { prove } from "../src/index.js";

const dimacs = (clauses) =>
  readProblem(`p cnf 0 0\n${clauses.map((clause) => `${[...clause, 0].join(" ")}\n`).join("")}`);

async function checked(problem, settings = {}) {
  const options = { strategy: activity, lemmas: "ground", simplifyGround: true, proof: true, model: true };
  const result = await prove(problem, { ...options, ...settings });
  const text = result.proof ? printProof(result.proof, "p") : printModel(result.model, problem);
  expect(check(problem, `% SZS status ${result.status} for p\n${text}`)).toMatchObject({
    outcome: "verified",
  });
  return result;
}

const parity = ([first, ...rest], odd = true) =>
  rest.length === 0
    ? [[odd ? first : -first]]
    : [
        ...parity(rest, odd).map((clause) => [first, ...clause]),
        ...parity(rest, !odd).map((clause) => [-first, ...clause]),
      ];

const GATES = [
  (out, [a]) => parity([-out, a]),
  (out, [a, b]) => [[out, -a, -b], ...[a, b].map((each) => [-out, each])],
  (out, all) => [[out, ...all.map((each) => -each)], ...all.map((each) => [-out, each])],
  (out, [a, b]) => parity([-out, a, b]),
  (out, all) => parity([-out, ...all]),
  (out, [c, t, e]) => [
    ...parity([-out, t]).map((x) => [-c, ...x]),
    ...parity([-out, e]).map((x) => [c, ...x]),
  ],
];

/** Gates, of which some repeat an earlier one, and random clauses. A clause may repeat an atom. */
function randomClauses(random, atoms) {
  const below = (n) => Math.floor(random() * n);
  const literal = (n) => (1 + below(n)) * (below(2) ? 1 : -1);
  const made = [];
  const clauses = [];
  for (let out = 3 + below(atoms); out <= atoms; out++) {
    const fresh = [GATES[below(GATES.length)], [0, 0, 0].map(() => literal(out - 1))];
    made.push(made.length > 0 && below(3) === 0 ? made[below(made.length)] : fresh);
    clauses.push(...made.at(-1)[0](below(2) ? out : -out, made.at(-1)[1]));
  }
  const sizes = [[3], [2, 3], [3, 4], [1, 2, 2, 3, 3, 3, 3, 3]][below(4)];
  for (let left = (3 + below(3)) * (atoms - made.length); left > 0; left--)
    clauses.push(Array.from({ length: sizes[below(sizes.length)] }, () => literal(atoms)));
  return clauses;
}

function isSatisfiable(clauses, atoms) {
  const holds = (values, literal) => ((values >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
  for (let values = 0; values < 1 << atoms; values++)
    if (clauses.every((clause) => clause.some((literal) => holds(values, literal)))) return true;
  return false;
}

test("random clauses get the answer of brute force, with a certificate, at any effort", async () => {
  const random = seededRandom(1);
  const seen = new Set();
  for (let run = 0; run < runs(45, 300); run++) {
    const atoms = run % 3 === 0 ? 40 : 4 + (run % 8);
    const clauses = randomClauses(random, atoms);
    const settings = { groundEffort: [1, 2, 8, 14, 1000][run % 5], groundGrowth: [0, 16][run % 2] };
    const { status, proof, stats } = await checked(dimacs(clauses), settings);
    if (atoms < 40) expect(status).toBe(isSatisfiable(clauses, atoms) ? "Satisfiable" : "Unsatisfiable");
    if (proof) expect(printClausalProof(proof, clauses.length, "drat")).toMatch(/(^|\n)0$/);
    seen.add(status);
    for (const way of ["fixedAtoms", "mergedAtoms", "eliminatedAtoms"]) if (stats[way] > 0) seen.add(way);
  }
  expect(seen.size).toBe(5);
});

test("a miter of two equal circuits is refuted without a split", async () => {
  const random = seededRandom(2);
  const [inputs, size] = [20, 200];
  const clauses = [];
  const twin = (atom) => (atom <= inputs ? atom : -(atom + size));
  for (let out = inputs + 1; out <= inputs + size; out++) {
    const reads = [out - 1, out - 2 - Math.floor(random() * 5), out - 8 - Math.floor(random() * 12)];
    const gate = GATES[[4, 1, 5, 3, 2][out % 5]];
    clauses.push(...gate(out, reads), ...gate(twin(out), reads.map(twin)));
  }
  const problem = dimacs([...parity([inputs + size, twin(inputs + size)]), ...clauses]);
  const { status, stats } = await checked(problem);
  expect([status, stats.splits]).toEqual(["Unsatisfiable", 0]);
  expect(stats.mergedAtoms).toBeGreaterThan(size - 10);
  const idle = await prove(problem, {
    strategy: activity,
    simplifyGround: true,
    groundEffort: 0,
    workLimit: 5e4,
  });
  expect([idle.status, idle.stats.mergedAtoms]).toEqual(["GaveUp", 0]);
});

test.each([
  ["grounding", "fof(a, axiom, ![X]: (p(X) <~> q(X))). fof(b, axiom, p(a) | q(b)).", "Satisfiable"],
  ["grounding", "fof(a, axiom, ![X]: (p(X) <~> q(X))). fof(b, conjecture, p(a) | q(a)).", "Theorem"],
  ["finiteModels", "fof(a, axiom, ![X]: (f(X) != X & f(f(X)) != X & f(f(f(X))) = X)).", "Satisfiable"],
])("with %s, %s is %s", async (technique, text, status) => {
  expect((await checked(readProblem(text), { [technique]: true })).status).toBe(status);
});

test("a strategy still sees where a simplified clause is from", async () => {
  const holes = [0, 1, 2, 3, 4, 5];
  const pigeons = [...holes, 6];
  const apart = pigeons.flatMap((p) =>
    pigeons.slice(0, p).flatMap((q) => holes.map((h) => `(~p${p}${h} | ~p${q}${h})`)),
  );
  const placed = pigeons.map((p) => `(${holes.map((h) => `p${p}${h}`).join(" | ")})`);
  const problem = readProblem(
    `fof(apart, axiom, ${apart.join(" & ")}). fof(placed, negated_conjecture, ${placed.join(" & ")}).`,
  );
  const sources = new Set();
  const create = ({ problem: { clauses } }) => {
    for (const { formula, fromConjecture, literals } of clauses) {
      sources.add(formula.name);
      expect(fromConjecture).toBe(literals.some(({ positive }) => positive));
    }
    return { priority: () => 0 };
  };
  await prove(problem, {
    strategy: { name: "reader", create },
    simplifyGround: true,

    workLimit: 1e5,
  });
  expect([...sources].sort()).toEqual(["apart", "placed"]);
});

test("a DIMACS problem whose formulas a caller has changed is searched as it now is", async () => {
  const read = () => dimacs([[1], [-1]]);
  const [looked, cut, replaced, whole] = [read(), read(), read(), read()];
  expect(looked.formulas.map(({ name, line }) => `${name}:${line}`)).toEqual(["c1:2", "c2:3"]);
  expect(flatClausesOf(looked).count).toBe(2);
  cut.formulas.pop();
  replaced.formulas = replaced.formulas.slice(1);
  const problems = [looked, { ...whole }, cut, replaced, { ...whole, formulas: whole.formulas.slice(1) }];
  const results = await Promise.all(problems.map((problem) => prove(problem, { strategy: activity })));
  expect(results.map(({ status }) => status === "Satisfiable")).toEqual([false, false, true, true, true]);
});

test("a problem without short clauses is left alone, unless the effort is ample", async () => {
  const chain = (size) => Array.from({ length: 500 }, (_, i) => [i + 1, -i - 2, i + 3].slice(0, size));
  const removes = async (size, groundEffort) => {
    const { stats } = await prove(dimacs(chain(size)), {
      strategy: activity,
      simplifyGround: true,
      groundEffort,
    });
    return stats.eliminatedAtoms > 0;
  };
  expect([await removes(3, 99), await removes(3, 100), await removes(2, 99)]).toEqual([false, true, true]);
});
