/** The rules of each format of proof, under the names that it has for them. */
import { clausify, fold, instantiate, paramodulation, resolution } from "./clause-rules.js";
import {
  applyDefinitions,
  conjoinConjectures,
  negateConjecture,
  toMiniscoped,
  toNormalForm,
} from "./formula-rules.js";
import {
  declaredDefinition,
  definition,
  distinctObjects,
  equalityAxiom,
  tautology,
} from "./introductions.js";
import type { ProofSoFar, Step } from "./lines.js";
import { skolemiseAll, skolemiseNamed } from "./skolem-rules.js";

/** Throws `Rejected` unless the line may be added from nothing. */
export type Introduction = (step: Step, proof: ProofSoFar) => void;

export interface Inference {
  /** Whether the line follows from its parents. It may throw `Rejected` to say more than no. */
  readonly rule: (step: Step, proof: ProofSoFar) => boolean;
  /** How the line relates to its parents, in the words of the SZS ontology. */
  readonly status: "thm" | "cth" | "esa";
  /** A conjecture is not assumed, so only the rules on the way to its negation may see one. */
  readonly takesConjectures?: boolean;
  readonly givesConjecture?: boolean;
}

export interface ProofFormat {
  readonly introductions: ReadonlyMap<string, Introduction>;
  readonly inferences: ReadonlyMap<string, Inference>;
}

const COMMON: readonly [string, Inference][] = [
  ["negate_conjecture", { rule: negateConjecture, status: "cth", takesConjectures: true }],
  ["normalise", { rule: toNormalForm, status: "thm" }],
  ["apply_definitions", { rule: applyDefinitions, status: "thm" }],
  ["clausify", { rule: clausify, status: "thm" }],
  ["instantiate", { rule: instantiate, status: "thm" }],
  ["resolution", { rule: resolution, status: "thm" }],
  ["paramodulation", { rule: paramodulation, status: "thm" }],
  ["fold", { rule: fold, status: "thm" }],
];

export const FORMAT_1: ProofFormat = {
  introductions: new Map([
    ["definition", definition],
    ["equality_axiom", equalityAxiom],
    ["distinct_objects", distinctObjects],
  ]),
  inferences: new Map([...COMMON, ["skolemise", { rule: skolemiseAll, status: "esa" }]]),
};

export const FORMAT_2: ProofFormat = {
  introductions: new Map([
    ["definition", declaredDefinition],
    ["tautology", tautology],
  ]),
  inferences: new Map([
    ...COMMON,
    [
      "conjoin_conjectures",
      { rule: conjoinConjectures, status: "thm", takesConjectures: true, givesConjecture: true },
    ],
    ["miniscope", { rule: toMiniscoped, status: "thm" }],
    ["skolemize", { rule: skolemiseNamed, status: "esa" }],
  ]),
};
