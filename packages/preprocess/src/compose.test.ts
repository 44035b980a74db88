import { Meter } from "@splitlab/logic/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { entail, expectVerified, instances, load, printed } from "../../clausify/test/ground-oracle.js";
import { composeChains } from "./compose.js";

const fact = (digits: string) => `p(${[...digits].map((digit) => `d${digit}`)})`;

/** Rules that add one to a number of `width` digits. */
function counter(width: number, base = 2) {
  const rules: string[] = [];
  for (let place = 0; place < width; place++) {
    const atom = (digit, lower) =>
      `p(${Array.from({ length: width }, (_, i) => (i < place ? `X${i}` : `d${i === place ? digit : lower}`))})`;
    for (let digit = 1; digit < base; digit++)
      rules.push(`~${atom(digit - 1, base - 1)} | ${atom(digit, 0)}`);
  }
  return [fact("0".repeat(width)), ...rules];
}

const mirrored = (clause: string) =>
  clause.replace(/\(([^)]*)\)/g, (_, args) => `(${args.split(",").reverse()})`);
const sideways = `~p(${Array.from({ length: 20 }, (_, i) => `X${i}`)}) | seen(X0,X1,X19)`;

it.each([
  ["to its end", [...counter(40), `~${fact("1".repeat(40))}`]],
  ["to a number in the middle", [...counter(30), `~${fact("10110".repeat(6))}`]],
  ["in base three", [...counter(20, 3), `~${fact("2102".repeat(5))}`]],
  ["written the other way round", [...counter(20), `~${fact("1".repeat(20))}`].map(mirrored).reverse()],
  ["past dead ends", [sideways, ...counter(20), `~${fact("1".repeat(20))}`]],
])("runs a counter %s", (_, clauses) => {
  const { problem, set } = load(clauses);
  const [empty] = composeChains(set, new Meter()).clauses;
  expect(empty.literals).toEqual([]);
  expectVerified(problem, set.bank, empty);
});

it("adds a far fact that another clause asks for", () => {
  const last = fact("1".repeat(20));
  expect(printed(composeChains(load([...counter(20), `~${last} | s | t`]).set, new Meter()))).toContain(last);
});

it("adds nothing, within bounded work, if the goal is out of reach", () => {
  const { set } = load([...counter(30), `~${fact("2".repeat(30))}`]);
  expect(composeChains(set, new Meter(3_000_000))).toBe(set);
});

it("refutes random rules only if they are unsatisfiable, with proofs that check", () => {
  const atom = (...terms) =>
    fc.array(fc.constantFrom(...terms), { minLength: 4, maxLength: 4 }).map((args) => `p(${args})`);
  const rule = fc
    .tuple(atom("X", "Y", "Z", "a", "b"), atom("X", "Y", "a", "b"))
    .map(([body, head]) => `~${body} | ${head}`);
  let refuted = 0;
  const rules = fc.array(rule, { minLength: 8, maxLength: 16 });
  const property = fc.property(rules, atom("a", "b"), atom("a", "b", "X"), (clauses, start, goal) => {
    const { problem, set } = load([...clauses, start, `~${goal}`]);
    const [first] = composeChains(set, new Meter()).clauses;
    if (first.literals.length > 0) return;
    refuted++;
    expect(entail(instances(set))).toBeDefined();
    expectVerified(problem, set.bank, first);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
  expect(refuted).toBeGreaterThan(30);
});
