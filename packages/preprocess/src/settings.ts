/** The settings that choose the steps from a problem's formulas to what is searched. */
import { amount, type Bearing, off, on, oneOf, type ValuesOf } from "@splitlab/logic/internal";

/** Saturation and the search for finite models take the clauses before these steps. */
export const FOR_THE_JOIN: Bearing = { yieldsTo: ["saturation", "finiteModels"] };

export const PREPARATION_SETTINGS = {
  simplify: off("remove subsumed clauses, literals that units refute, and pure predicates"),
  dropDefinitions: off("leave out the definitions, and halves of them, that nothing uses", {
    losesModels: true,
  }),
  splitClauses: off("split clauses into variable-disjoint parts", FOR_THE_JOIN),
  grounding: off(
    "replace function-free clauses by their ground instances, where those are few enough",
    FOR_THE_JOIN,
  ),
  simplifyGround: off(
    "simplify ground clauses as a SAT solver does: merge, fix and eliminate atoms before the search",
    { yieldsTo: ["saturation"] },
  ),
  groundEffort: amount(100, "work units that simplifying ground clauses may take for each literal", {
    integer: true,
    min: 0,
    needs: ["simplifyGround"],
  }),
  groundGrowth: amount(0, "how many clauses the elimination of a ground atom may add", {
    integer: true,
    min: 0,
    needs: ["simplifyGround"],
  }),
  sorts: on("infer sorts for grounding and finite models", { needs: ["grounding", "finiteModels"] }),
  finiteModels: off("look for a model over a growing finite domain"),
  equality: oneOf(
    ["axioms", "flatten"],
    "how the join treats equality; on ground clauses, flatten is congruence closure",
    {
      ...FOR_THE_JOIN,
      losesModels: true,
    },
  ),
  rewriting: amount(0, "millions of work units for saturating equations before the search", {
    integer: true,
    min: 0,
    losesModels: true,
  }),
  compose: off("add resolvents of two-literal clauses that shorten long chains", FOR_THE_JOIN),
  hypotheses: off("count the hypotheses as part of the conjecture, wherever that guides the search"),
  unfold: off("replace the functions that unit equations define, and drop those equations", {
    losesModels: true,
  }),
  eliminate: off("resolve predicates away, where that makes the clauses no larger", { losesModels: true }),
  functionFree: off("leave out the clauses that build new terms", { losesModels: true }),
  saturation: off(
    "reason by ordered resolution and superposition, and split on the components of derived clauses",
    { yieldsTo: ["finiteModels"] },
  ),
} as const;

export type Techniques = ValuesOf<typeof PREPARATION_SETTINGS>;
