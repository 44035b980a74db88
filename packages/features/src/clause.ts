/** The features of a waiting clause. This runs for up to a million clauses a second, so it is flat. */
import type { WaitingClause } from "@splitlab/core";

export const CLAUSE_FEATURES: readonly string[] = [
  "weight",
  "placeholders",
  "unrelated",
  "positives",
  "negatives",
  "age",
  "distance",
  "arrival",
  "isInput",
  "isComponent",
  "isReturned",
  "isResolvent",
  "isSuperposed",
  "depth",
  "variables",
  "loneVariables",
  "constants",
  "introduced",
  "repeated",
  "positiveWeight",
  "heaviestNegative",
  "groundLiterals",
  "components",
  "positiveEquations",
  "negativeEquations",
  "lightSides",
  "variableSides",
  "unoriented",
  "goalWeight",
  "goalLinks",
  "goalFit",
  "opposed",
  "wantedWeight",
  "newTerms",
  "strangeLinks",
  "rarestLink",
  "rarestSymbol",
  "remoteness",
  "assumptions",
  "derivation",
  "inputs",
  "goalShare",
  "firstWeight",
  "firstSize",
  "firstAge",
  "firstChildren",
  "firstPicks",
  "secondWeight",
  "secondSize",
  "secondAge",
  "secondChildren",
  "secondPicks",
];

export function writeClause(clause: WaitingClause, into: Int32Array): void {
  const { positives, rule, profile } = clause;
  let at = 0;
  into[at++] = clause.weight;
  into[at++] = clause.placeholders;
  into[at++] = clause.unrelated;
  into[at++] = positives;
  into[at++] = clause.size - positives;
  into[at++] = clause.age;
  into[at++] = clause.distance;
  into[at++] = clause.id >> 4;
  into[at++] = rule === "input" ? 1 : 0;
  into[at++] = rule === "component" ? 1 : 0;
  into[at++] = rule === "simplification" || rule === "thawing" ? 1 : 0;
  into[at++] = rule === "resolution" ? 1 : 0;
  into[at++] = rule === "superposition" ? 1 : 0;
  into[at++] = profile.depth;
  into[at++] = profile.variables;
  into[at++] = profile.loneVariables;
  into[at++] = profile.constants;
  into[at++] = profile.introduced;
  into[at++] = profile.repeated;
  into[at++] = profile.positiveWeight;
  into[at++] = profile.heaviestNegative;
  into[at++] = profile.groundLiterals;
  into[at++] = profile.components;
  into[at++] = profile.positiveEquations;
  into[at++] = profile.negativeEquations;
  into[at++] = profile.lightSides;
  into[at++] = profile.variableSides;
  into[at++] = profile.unoriented;
  into[at++] = profile.goalWeight;
  into[at++] = profile.goalLinks;
  into[at++] = profile.goalFit;
  into[at++] = profile.opposed;
  into[at++] = profile.wantedWeight;
  into[at++] = profile.newTerms;
  into[at++] = profile.strangeLinks;
  into[at++] = profile.rarestLink;
  into[at++] = profile.rarestSymbol;
  into[at++] = profile.remoteness;
  into[at++] = profile.assumptions;
  into[at++] = profile.derivation;
  into[at++] = profile.inputs;
  into[at++] = profile.goalShare;
  into[at++] = profile.firstWeight;
  into[at++] = profile.firstSize;
  into[at++] = profile.firstAge;
  into[at++] = profile.firstChildren;
  into[at++] = profile.firstPicks;
  into[at++] = profile.secondWeight;
  into[at++] = profile.secondSize;
  into[at++] = profile.secondAge;
  into[at++] = profile.secondChildren;
  into[at++] = profile.secondPicks;
}
