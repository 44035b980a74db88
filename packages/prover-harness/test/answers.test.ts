import { proveAuto } from "@splitlab/portfolio";
import { findAnswers, prove } from "@splitlab/prover-harness";
import weight from "@splitlab/strategy-weight";
import { readProblem } from "@splitlab/tptp";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { diceOf } from "../../tptp/test/random-expressions.js";

const shown = ({ allAnswers }) => allAnswers.map((tuples) => tuples.map(String).sort().join("|")).sort();
const asked = (premises: string, question: string) =>
  readProblem(`tff(a, axiom, ${premises}). tff(q, question, ${question}).`);

const RIVERS = `feeds(brook, pond) & feeds(pond, river) & feeds(river, sea) & ![X, Y]: (feeds(X, Y) => reaches(X, Y))
  & ![X, Y, Z]: ((feeds(X, Y) & reaches(Y, Z)) => reaches(X, Z))`;
const VASE = `?[X]: (guest(X) & broke(X)) & ![X]: (guest(X) => (X = abe | X = bea | X = cleo)) & ~broke(abe) & ~broke(bea)`;

test.each([
  [RIVERS, "?[W]: reaches(brook, W)", 5, ["pond", "river", "sea"]],
  [VASE, "?[X]: broke(X)", 3, ["cleo"]],
  ["?[X]: p(X) & q(a)", "?[X]: p(X)", 3, ["sk0"]],
  ["(p(al) | p(bo)) & p(cy)", "?[X]: p(X)", 3, ["al|bo", "cy"]],
  ["p(a, b, c) & p(a, d, c) & p(b, b, a)", "?[X, Z]: ?[Y]: p(X, Y, Z)", 5, ["a,c", "b,a"]],
  ["![X]: p(f(X)) & p(a)", "?[X]: p(X)", 5, ["a", "f(X0)"]],
  ["![X]: p(X, X) & p(a, b)", "?[X, Y]: p(X, Y)", 5, ["X0,X0", "a,b"]],
  ["p & q($ite(p, a, b))", "?[X]: q(X)", 5, ["a"]],
  ["p", "?[X: $o]: (X <=> ~p)", 5, ["$false"]],
  ["p(a)", "?[X]: q(X)", 5, []],
])("from %s, %s has its answers", async (premises, question, most, expected) => {
  const result = await findAnswers(asked(premises, question), { most, search: proveAuto, workLimit: 5e6 });
  expect(shown(result)).toEqual(expected);
  expect([result.answers, result.message]).toEqual([result.allAnswers[0], undefined]);
});

test("endless answers end at the number that is wanted, or at a limit", async () => {
  const problem = asked("nat(z) & ![X]: (nat(X) => nat(s(X)))", "?[X]: nat(X)");
  const search = (each, limits) => prove(each, { ...limits, strategy: weight });
  const four = await findAnswers(problem, { most: 4, search });
  expect(new Set(shown(four)).size).toBe(4);
  const cut = await findAnswers(problem, { most: 100, search, workLimit: four.stats.work });
  expect(cut).toMatchObject({ status: "Theorem", message: expect.stringContaining("work limit") });
  await expect(findAnswers(problem, { most: 0, search })).rejects.toThrow("at least 1");
});

test("the answers over random clauses are those that hold in every model", async () => {
  const constants = ["a", "b", "c"];
  const atoms = ["p", "q"].flatMap((name) => constants.map((constant) => `${name}(${constant})`));
  let total = 0;
  for (let seed = 0; seed < runs(12, 60); seed++) {
    const dice = diceOf(seed);
    const clauses = Array.from({ length: 5 }, () =>
      Array.from({ length: 1 + dice(2) }, () => [dice(6), dice(5) > 0]),
    );
    const models = [...Array(64).keys()].filter((m) =>
      clauses.every((c) => c.some(([i, sign]) => Boolean((m >> i) & 1) === sign)),
    );
    const premises = clauses
      .map((c) => `(${c.map(([i, sign]) => (sign ? "" : "~") + atoms[i]).join(" | ")})`)
      .join(" & ");
    const holds = (names) => models.every((m) => names.some((name) => (m >> constants.indexOf(name)) & 1));
    const search = (each, limits) => prove(each, { ...limits, strategy: weight, saturation: seed % 2 === 0 });
    const found = shown(await findAnswers(asked(premises, "?[X]: p(X)"), { most: 9, search }));
    if (models.length === 0) continue;
    expect(found.filter((answer) => !holds(answer.split("|")))).toEqual([]);
    expect(found.filter((answer) => !answer.includes("|"))).toEqual(
      constants.filter((name) => holds([name])),
    );
    total += found.length;
  }
  expect(total).toBeGreaterThan(5);
});
