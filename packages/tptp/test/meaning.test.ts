import { declaredType, isAnyEquality, symbolsOf } from "@splitlab/logic/internal";
import { expect, it } from "vitest";
import { fuzzRuns } from "../../../test/support/runs.js";
import { readProblem } from "../src/index.js";
import { sortsIn } from "../src/print-types.js";
import {
  declarations,
  diceOf,
  randomFormula,
  randomWorld,
  SYMBOLS,
  WITH_BOOLEAN_ARGUMENTS,
} from "./random-expressions.js";

const TABLES = { "=>": "1101", "<=": "1011", "<=>": "1001", "<~>": "0110", "~|": "1000", "~&": "1110" };

/** The value of the problem's last formula in `world`, once each new symbol has the one value that its definition allows. */
function translatedValue({ bank, formulas, standIns = new Map() }, world) {
  const { signature } = bank;
  // Where nothing forbids it, the sort of the truth values has a third element.
  const truthValues = formulas.some(({ name }) => name === "only_two_truth_values") ? 2 : 3;
  const elements = (sort) => [
    ...Array(sort < 0 ? 2 : (world.sizes[signature.sorting.names[sort]] ?? truthValues)).keys(),
  ];
  const tuples = (sorts) =>
    sorts.reduce((all, sort) => all.flatMap((t) => elements(sort).map((e) => [...t, e])), [[]]);
  const found = new Map();
  const term = (t, env) => {
    if (t < 0) return env.get(t) ?? expect.unreachable("a variable is free");
    const name = signature.names[bank.symbol(t)];
    const args = bank.args(t).map((arg) => term(arg, env));
    if (isAnyEquality(signature, bank.symbol(t))) return Number(args[0] === args[1]);
    if (!standIns.has(name)) return world.names[name](args);
    return Number(
      standIns.get(name) ?? found.get(`${name} ${args}`) ?? expect.unreachable(`${name} is not defined yet`),
    );
  };
  const within = (env, variables, values) => new Map([...env, ...variables.map((x, i) => [x, values[i]])]);
  const holds = (f, env) => {
    if (f.kind === "truth") return f.value;
    if (f.kind === "atom") return term(f.atom, env) === 1;
    if (f.kind === "not") return !holds(f.body, env);
    if (f.kind === "binary")
      return TABLES[f.connective][2 * holds(f.left, env) + holds(f.right, env)] === "1";
    if ("parts" in f) return f.parts[f.kind === "and" ? "every" : "some"]((part) => holds(part, env));
    const all = tuples(sortsIn(bank, f.body, f.variables));
    return all[f.kind === "forall" ? "every" : "some"]((values) =>
      holds(f.body, within(env, f.variables, values)),
    );
  };
  for (const { name, formula } of formulas.slice(0, -1)) {
    const symbol = symbolsOf(bank, formula).find((each) => `${signature.names[each]}_definition` === name);
    const { args, result } = declaredType(signature, symbol ?? 0);
    for (const values of symbol === undefined ? [] : tuples(args)) {
      const key = `${signature.names[symbol]} ${values}`;
      const [body, env] =
        args.length > 0 ? [formula.body, within([], formula.variables, values)] : [formula, new Map()];
      const allowed = elements(result).filter((value) => found.set(key, value) && holds(body, env));
      if (allowed.length !== 1) expect.unreachable(`${key} may be any of [${allowed}]`);
      found.set(key, allowed[0]);
    }
    if (symbol === undefined) expect(holds(formula, new Map())).toBe(true);
  }
  return Number(holds(formulas.at(-1).formula, new Map()));
}

it("gives TXF and THF the value that they have, in small models", () => {
  const seen = new Set();
  for (let seed = 0; seed < fuzzRuns(250, 1500); seed++) {
    const dice = diceOf(seed);
    const symbols = seed % 3 ? WITH_BOOLEAN_ARGUMENTS : SYMBOLS;
    const quantifiers = seed % 5 > 0;
    const sample = randomFormula(dice, symbols, 2 + dice(4), quantifiers);
    const language = seed % 2 ? "tff" : "thf";
    const text = `${declarations(language, symbols)}${language}(a, axiom, ${seed % 2 ? sample.txf : sample.thf}).`;
    const problem = readProblem(text);
    for (const name of problem.standIns?.keys() ?? []) seen.add(name.replace(/\d+/, ""));
    if (!quantifiers) expect(JSON.stringify(problem.formulas), text).not.toContain("variables");
    for (let i = 0; i < 3; i++) {
      const world = randomWorld(dice, symbols);
      const value = sample.value(world);
      expect(translatedValue(problem, world), text).toBe(value);
      seen.add(value);
    }
  }
  expect([...seen].sort()).toEqual([0, 1, "false", "ite", "let", "true", "value"]);
}, 0);
