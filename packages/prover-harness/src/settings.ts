import { clauseOrders } from "@splitlab/clause-order";
import type { OptionSpecs, OptionValues } from "@splitlab/core";
import {
  ORDERINGS,
  PRECEDENCES,
  SELECTIONS,
  SPLITTINGS,
  SYMBOL_WEIGHTS,
} from "@splitlab/saturation/internal";

const off = <const Text extends string>(description: Text) =>
  ({ type: "boolean", default: false, description }) as const;
const on = <const Text extends string>(description: Text) =>
  ({ type: "boolean", default: true, description }) as const;
/** The first choice is the default. */
const oneOf = <const Choice extends string>(choices: readonly Choice[], description: string) =>
  ({ type: "choice", choices, default: choices[0], description }) as const;

/** Every setting of a search. The defaults are the plain calculus. The command line has a flag for each. */
export const SETTINGS = {
  bound: {
    type: "choice",
    choices: ["depth", "weight"],
    default: "depth",
    description: "what iterative deepening limits",
  },
  initialBound: { type: "number", integer: true, min: 0, default: 1, description: "the first bound" },
  restart: {
    type: "choice",
    choices: ["eager", "lazy", "delayed"],
    default: "delayed",
    description: "what happens on a branch that the bound left incomplete",
  },
  asserts: {
    type: "choice",
    choices: ["all", "positive"],
    default: "all",
    description: "which literals Assert derives",
  },
  assertOrder: {
    type: "choice",
    choices: ["light", "general"],
    default: "light",
    description: "which of the waiting Asserts goes first",
  },
  lemmas: {
    type: "choice",
    choices: ["none", "ground", "lifted"],
    default: "none",
    description: "what conflicts teach",
  },
  minimise: on("shorten lemmas"),
  forget: on("drop lemmas that go unused"),
  lemmaCapacity: {
    type: "number",
    integer: true,
    min: 1,
    default: 1000,
    description: "how many lemmas pile up before the first are dropped",
  },
  lemmaRestarts: on("restart now and then while learning lemmas"),
  simplify: off("remove subsumed clauses, literals that units refute, and pure predicates"),
  dropDefinitions: off("leave out the definitions, and halves of them, that nothing uses"),
  splitClauses: off("split clauses into variable-disjoint parts"),
  grounding: off("replace function-free clauses by their ground instances, where those are few enough"),
  sorts: on("infer sorts for grounding and finite models"),
  finiteModels: off("look for a model over a growing finite domain"),
  equality: {
    type: "choice",
    choices: ["axioms", "flatten"],
    default: "axioms",
    description: "how equality is reduced to an ordinary predicate",
  },
  rewriting: {
    type: "number",
    integer: true,
    min: 0,
    default: 0,
    description: "millions of work units for saturating equations before the search",
  },
  compose: off("add resolvents of two-literal clauses that shorten long chains"),
  sine: {
    type: "number",
    min: 0,
    default: 0,
    description: "keep the axioms that SInE selects at this tolerance; 0 keeps all",
  },
  sineDepth: {
    type: "number",
    integer: true,
    min: 0,
    default: 0,
    description: "how many steps from the goal SInE goes; 0 is no limit",
  },
  hypotheses: off("count the hypotheses as part of the conjecture, wherever that guides the search"),
  unfold: off("replace the functions that unit equations define, and drop those equations"),
  eliminate: off("resolve predicates away, where that makes the clauses no larger"),
  functionFree: off("leave out the clauses that build new terms"),
  saturation: off(
    "reason by ordered resolution and superposition, and split on the components of derived clauses",
  ),
  clauseOrder: oneOf(
    Object.keys(clauseOrders) as (keyof typeof clauseOrders)[],
    "which waiting clause saturation takes next, unless the strategy says",
  ),
  ordering: oneOf(ORDERINGS, "the term ordering of saturation: Knuth-Bendix, or lexicographic path"),
  precedence: oneOf(PRECEDENCES, "which symbols are large in that ordering"),
  symbolWeights: oneOf(SYMBOL_WEIGHTS, "what a symbol weighs in the Knuth-Bendix ordering"),
  selection: oneOf(SELECTIONS, "which literals of a clause saturation works on"),
  splitting: oneOf(SPLITTINGS, "which derived clauses with several components are split"),
  setOfSupport: off("in saturation, make no inference among the axioms alone"),
  nameGoal: off("in saturation, name the conjecture's ground terms by constants"),
  extensionality: off("in saturation, try an axiom of extensionality on each disequation"),
} as const satisfies OptionSpecs;

/** A value for every setting. */
export type Settings = OptionValues<typeof SETTINGS>;
