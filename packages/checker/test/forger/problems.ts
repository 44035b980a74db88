/** Problems whose status is known from how they are made, with no help from the prover or the checker. */
import type { Problem } from "@splitlab/logic";
import { EQUALITY } from "@splitlab/logic/internal";
import { readProblem } from "@splitlab/tptp";
import { evaluate, type Random } from "../support.js";
import { Language, OF_PROBLEMS } from "./language.js";

export interface Target {
  readonly problem: Problem;
  /** Every formula that was read, with those that the include leaves out. */
  readonly text: string;
  /** A status that the problem does not have. */
  readonly wrongStatus: string;
}

/** Formulas that leave little room, so that one unsound step soon contradicts them. */
const TIGHT = [
  "! [X,Y] : X = Y",
  "! [X,Y,Z] : (X = Y | X = Z | Y = Z)",
  "! [X] : ? [Y] : X != Y",
  "! [X] : ? [Y] : X = Y",
  "? [X,Y] : (p(X) & ~p(Y))",
  "(? [X] : p(X)) & ? [X] : ~p(X)",
  "! [X] : ? [Y] : (p(X) <=> ~p(Y))",
  "! [X] : (p(X) | p(f(X)))",
  "! [X] : (p(X) | q(X,X))",
  "a != b",
];

/** Tells the truth of closed formulas in one random structure. Object `"oN"` is element N - 1. */
function randomStructure(random: Random, size: number) {
  const values = new Map<string, number>();
  const lookUp = (key: string, count: number) => {
    if (!values.has(key)) values.set(key, random.below(count));
    return values.get(key);
  };
  return (text: string): boolean => {
    const { bank, formulas } = readProblem(`fof(x, axiom, ${text}).`);
    const { names, kinds } = bank.signature;
    const cell = (t: number, at) =>
      `${names[bank.symbol(t)]}(${bank.args(t).map((arg) => element(arg, at))})`;
    const element = (t: number, at) => {
      if (t < 0) return at.get(t);
      return kinds[bank.symbol(t)] === "object"
        ? Number(names[bank.symbol(t)][1]) - 1
        : lookUp(cell(t, at), size);
    };
    const holds = (atom: number, at) =>
      bank.symbol(atom) === EQUALITY
        ? element(bank.arg(atom, 0), at) === element(bank.arg(atom, 1), at)
        : lookUp(cell(atom, at), 2) === 1;
    return evaluate(formulas[0].formula, [...Array(size).keys()], holds);
  };
}

const annotate = (formulas: readonly string[], prefix: string, role: string) =>
  formulas.map((formula, i) => `fof(${prefix}${i}, ${role}, ${formula}).`);

function target(kept: readonly string[], leftOut: readonly string[], wrongStatus: string): Target {
  const text = [...kept, ...leftOut].join("\n");
  const names = kept.map((line) => /\((\w+)/.exec(line)[1]);
  const problem = readProblem(`include('all.ax', [${names}]).`, {
    include: (file) => ({ file, content: text }),
  });
  return { problem, text, wrongStatus };
}

/** The premises are true in a structure of one or two elements. */
export function withoutRefutation(random: Random): Target {
  const size = 1 + random.below(2);
  const isTrue = randomStructure(random, size);
  const language = new Language(random, OF_PROBLEMS);
  const having = (value: boolean, formula = random.chance(50) ? random.pick(TIGHT) : language.closed(2)) =>
    isTrue(formula) === value ? formula : `~ (${formula})`;
  const premises = [TIGHT[size - 1], ...random.list(2, 4, () => having(true)), having(true, `p("o${size}")`)];
  const kept = annotate(premises, "a", "axiom");
  const crowd = 'q("o1","o2") | p("o3")';
  const leftOut = annotate([having(false), crowd], "out", "axiom");
  const wrongStatus = random.pick(["Unsatisfiable", "Theorem", "ContradictoryAxioms"]);
  if (wrongStatus === "Unsatisfiable") return target(kept, leftOut, wrongStatus);
  const goals =
    wrongStatus === "Theorem" ? [having(true), having(false)].slice(random.below(2)) : [crowd, having(true)];
  return target([...kept, ...annotate(goals, "goal", "conjecture")], leftOut, wrongStatus);
}

/** The last formula follows from the others, by equality, distinct objects or a quantifier. */
export function withoutModel(random: Random): Target {
  const ground = new Language(random, OF_PROBLEMS, []);
  const [s, t, u] = [ground.term(), ground.term(), ground.term()];
  const open = new Language(random, OF_PROBLEMS, ["V", "W"]);
  const body = random.chance(50) ? open.atom() : open.formula(1);
  const at = (v: string, w = u) => `(${body.replaceAll("V", v).replaceAll("W", w)})`;
  const formulas = random.pick([
    [`! [V,W] : (${body})`, at(s)],
    [`! [V,W] : (${body})`, `! [V] : ${at("V", "V")}`],
    [at(s), `? [V,W] : (${body})`],
    [`? [W] : ! [V] : (${body})`, `! [V] : ? [W] : (${body})`],
    [at(s), `${s} = ${t}`, at(t)],
    ["a = b", "f(a) = f(b)"],
    ["a = b", "b = a"],
    [`a = ${t}`, `${t} = b`, "a = b"],
    [`${s} = ${s}`],
    ['a = "o1"', 'a != "o2"'],
    ['p("o1") | ~p("o2") | $true', "? [X,Y] : X != Y"],
  ]);
  const premises = annotate(formulas.slice(0, -1), "a", "axiom");
  const last = formulas.at(-1);
  return random.chance(50)
    ? target([...premises, `fof(goal, conjecture, ${last}).`], [], "CounterSatisfiable")
    : target([...premises, `fof(last, axiom, ~ (${last})).`], [], "Satisfiable");
}
