/** Random problems that grounding cannot decide, as lists of annotated formulas. */
import type { Dice } from "@splitlab/conformance/internal";
import { SHAPES, times, toTptp } from "./product.js";

export type Lines = readonly string[];

interface Language {
  readonly predicates: readonly (readonly [name: string, arity: number])[];
  readonly functions: readonly (readonly [name: string, arity: number])[];
  readonly constants: readonly string[];
  /** The percentage of atoms that are equations. */
  readonly equations: number;
}

function language(dice: Dice, equations: number): Language {
  return {
    predicates: times(dice.between(2, 4), (index) => [`p${index}`, dice.pick([0, 1, 1, 1, 2, 2])]),
    functions: times(dice.between(1, 2), (index) => [`f${index}`, dice.pick([1, 1, 1, 2])]),
    constants: ["a", "b", "c"].slice(0, dice.between(1, 3)),
    equations,
  };
}

function applied(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `${name}(${args.join(",")})`;
}

function term(dice: Dice, symbols: Language, variables: readonly string[], depth: number): string {
  if (depth > 0 && symbols.functions.length > 0 && dice.chance(35)) {
    const [name, arity] = dice.pick(symbols.functions);
    return applied(
      name,
      times(arity, () => term(dice, symbols, variables, depth - 1)),
    );
  }
  return dice.pick(variables.length > 0 && dice.chance(65) ? variables : symbols.constants);
}

function literal(dice: Dice, symbols: Language, variables: readonly string[], depth: number): string {
  const argument = (): string => term(dice, symbols, variables, depth);
  const positive: boolean = dice.chance(50);
  if (dice.chance(symbols.equations)) return `${argument()} ${positive ? "=" : "!="} ${argument()}`;
  const [name, arity] = dice.pick(symbols.predicates);
  return `${positive ? "" : "~"}${applied(name, times(arity, argument))}`;
}

function clauses(dice: Dice, symbols: Language, variables: readonly string[], count: number): Lines {
  return times(count, (index) => {
    const literals: string[] = times(dice.pick([1, 2, 2, 2, 3]), () => literal(dice, symbols, variables, 2));
    return `cnf(c${index}, ${dice.chance(15) ? "negated_conjecture" : "axiom"}, ${literals.join(" | ")}).`;
  });
}

function formula(dice: Dice, symbols: Language, bound: readonly string[], depth: number): string {
  if (depth === 0)
    return dice.chance(3) ? dice.pick(["$true", "$false"]) : `(${literal(dice, symbols, bound, 1)})`;
  if (dice.chance(bound.length === 0 ? 70 : 30)) {
    // Few names, so that inner quantifiers often hide outer ones.
    const variable: string = dice.pick(["X", "Y", "Z"]);
    return `(${dice.pick(["!", "?"])} [${variable}] : ${formula(dice, symbols, [...bound, variable], depth - 1)})`;
  }
  const part = (): string => formula(dice, symbols, bound, dice.between(Math.max(0, depth - 2), depth - 1));
  if (dice.chance(10)) return `(~ ${part()})`;
  return `(${part()} ${dice.pick(["&", "&", "|", "|", "=>", "=>", "<=", "<=>", "<=>", "<~>", "~|", "~&"])} ${part()})`;
}

function formulas(dice: Dice, equations: number): Lines {
  const full: Language = language(dice, equations);
  const symbols: Language = dice.chance(50) ? full : { ...full, functions: [] };
  const lines: string[] = times(
    dice.between(1, 4),
    (index) => `fof(a${index}, axiom, ${formula(dice, symbols, [], 3)}).`,
  );
  let goalSymbols: Language = symbols;
  if (dice.chance(40)) {
    lines.push(`fof(d, definition, ! [X] : (d(X) <=> ${formula(dice, symbols, ["X"], 2)})).`);
    if (dice.chance(50)) goalSymbols = { ...symbols, predicates: [...symbols.predicates, ["d", 1]] };
  }
  if (dice.chance(70)) lines.push(`fof(goal, conjecture, ${formula(dice, goalSymbols, [], 3)}).`);
  return lines;
}

/** Definitions that build on one another, some under a condition, and a few formulas that may use them. */
export function definitions(dice: Dice): Lines {
  let symbols: Language = language(dice, dice.pick([0, 20]));
  if (dice.chance(40)) symbols = { ...symbols, functions: [] };
  const lines: string[] = times(dice.between(1, 4), (index) => {
    const [name, arity] = [`d${index}`, dice.between(0, 2)];
    const variables: string[] = ["X", "Y"].slice(0, arity);
    const head: string = applied(
      name,
      variables.map((each) => (dice.chance(10) ? "a" : each)),
    );
    const condition: string = dice.chance(30) ? formula(dice, symbols, ["X", "Y", "Z"], 1) : "$true";
    const isFunction: boolean = arity > 0 && dice.chance(25);
    const sides: string[] = isFunction
      ? [head, term(dice, symbols, variables, 2)]
      : [dice.pick([head, head, `(~ ${head})`]), formula(dice, symbols, variables, 2)];
    const core: string = dice.sample(sides, 2).join(isFunction ? " = " : dice.pick([" <=> ", " <~> "]));
    const kind = isFunction ? "functions" : "predicates";
    symbols = { ...symbols, [kind]: [...symbols[kind], [name, arity]] };
    return `fof(${name}, definition, ! [X,Y,Z] : (${condition} => (${core}))).`;
  });
  const roles: string[] = dice.sample(["axiom", "axiom", "conjecture"], dice.between(1, 3));
  return lines.concat(
    roles.map((role, index) => `fof(a${index}, ${role}, ${formula(dice, symbols, [], 2)}).`),
  );
}

function unitEquations(dice: Dice): Lines {
  const symbols: Language = { ...language(dice, 100), constants: ["a", "b", "c"] };
  const side = (variables: readonly string[]): string => {
    const [name, arity] = dice.pick(symbols.functions);
    return applied(
      name,
      times(arity, () => term(dice, symbols, variables, 2)),
    );
  };
  const axiom = (index: number): string =>
    `cnf(e${index}, axiom, ${side(["X", "Y"])} = ${term(dice, symbols, ["X"], 2)}).`;
  const goal: string = `cnf(goal, negated_conjecture, ${side([])} != ${side(dice.pick([[], [], ["X"]]))}).`;
  return [...times(dice.between(1, 3), axiom), goal];
}

/** Function-free with equality, some of it on distinct objects, and now and then with a bound on the domain. */
function namedElements(dice: Dice): Lines {
  const constants: string[] = dice.sample(["a", "b", "c", '"o1"', '"o2"', '"o3"'], dice.between(2, 4));
  const symbols: Language = { ...language(dice, 35), functions: [], constants };
  const bound: string = `cnf(domain, axiom, ${constants
    .slice(1)
    .map((name) => `X = ${name}`)
    .join(" | ")}).`;
  return [...clauses(dice, symbols, ["X", "Y"], dice.between(3, 9)), ...(dice.chance(30) ? [bound] : [])];
}

/** A function-free problem that needs a search, with some of its arguments put under a function symbol. */
export function branching(dice: Dice): Lines {
  const text: string = toTptp(dice.pick([SHAPES.parametric, SHAPES.universal])(dice));
  const percent: number = dice.between(2, 15);
  return text
    .replace(/\b[XYZab]\b/g, (argument) => (dice.chance(percent) ? `f(${argument})` : argument))
    .trimEnd()
    .split("\n");
}

export const FIRST_ORDER = {
  "clauses with functions": (dice) => clauses(dice, language(dice, 0), ["X", "Y"], dice.between(5, 14)),
  "clauses with functions and equality": (dice) =>
    clauses(dice, language(dice, 30), ["X", "Y"], dice.between(4, 10)),
  "ground clauses with equality": (dice) => clauses(dice, language(dice, 75), [], dice.between(6, 16)),
  "function-free clauses with equality": namedElements,
  "unit equations": unitEquations,
  definitions,
  formulas: (dice) => formulas(dice, 0),
  "formulas with equality": (dice) => formulas(dice, 30),
} satisfies Record<string, (dice: Dice) => Lines>;

export function anyFirstOrder(dice: Dice): Lines {
  return dice.pick([...Object.values(FIRST_ORDER), branching])(dice);
}
