/**
 * Checks a refutation from top to bottom.
 *
 * Why that is enough: take any model of the premises and the negated conjecture. Each rule keeps this true:
 * the fresh symbols introduced so far can be given meanings under which every line so far holds in that
 * model, conjectures apart, whatever any other new symbol means. The last line is `$false`, so there
 * is no such model.
 */
import type { InputFormula } from "@splitlab/logic/internal";
import type { AnnotatedFormula, GeneralTerm } from "@splitlab/tptp/internal";
import type { Certificate } from "../certificate.js";
import { isConjecture } from "../formulas.js";
import { atLine, demand } from "../verdict.js";
import type { ProofFormat } from "./formats.js";
import { input } from "./introductions.js";
import { Line, ProofSoFar } from "./lines.js";
import { recordArgument } from "./records.js";

export function checkProof(
  inputs: readonly InputFormula[],
  certificate: Certificate,
  format: ProofFormat,
): string {
  const proof = new ProofSoFar(inputs, certificate);
  for (const annotated of certificate.lines) {
    atLine("step", annotated, () => checkStep(annotated, proof, format));
  }
  const last = certificate.lines.at(-1);
  const endsInFalse = last?.formula.kind === "truth" && !last.formula.value && !isConjecture(last);
  demand(endsInFalse, "the proof does not end in $false");
  return `the proof's ${certificate.lines.length} steps refute the problem`;
}

export function checkStep(annotated: AnnotatedFormula, proof: ProofSoFar, format: ProofFormat): void {
  const line = new Line(annotated.formula, isConjecture(annotated));
  const { name: origin, args = [] } = annotated.source ?? {};
  if (origin === "file" && args.length >= 2) input(line, args[1].name, proof);
  else if (origin === "introduced" && args.length >= 1) checkIntroduction(line, args, proof, format);
  else {
    demand(origin === "inference" && args.length >= 3, "it names no file, inference or introduction");
    checkInference(line, args, proof, format);
  }
  proof.add(annotated.name, line);
}

/** `introduced(KIND, [RECORDS], [])` */
function checkIntroduction(
  line: Line,
  source: readonly GeneralTerm[],
  proof: ProofSoFar,
  format: ProofFormat,
): void {
  const [kind, records] = source;
  const rule = format.introductions.get(kind.name);
  demand(rule, `nothing is introduced as ${kind.name} in this format`);
  demand(!line.isConjecture, "a conjecture cannot be introduced");
  rule({ line, parents: [], records: records?.args ?? [] }, proof);
}

/** `inference(RULE, [status(STATUS), RECORDS], [PARENTS])` */
function checkInference(
  line: Line,
  source: readonly GeneralTerm[],
  proof: ProofSoFar,
  format: ProofFormat,
): void {
  const [{ name }, { args: records }, { args: parentNames }] = source;
  const inference = format.inferences.get(name);
  demand(inference, `there is no rule ${name}`);
  const { rule, status, takesConjectures = false, givesConjecture = false } = inference;
  demand(recordArgument(records, "status") === status, `${name} needs status(${status})`);
  const parents = parentNames.map((parent) => proof.earlier(parent.name));
  demand(parents.length > 0, `${name} needs a parent`);
  demand(
    parents.every((parent) => parent.isConjecture === takesConjectures),
    "the conjecture, and only it, must be negated",
  );
  demand(line.isConjecture === givesConjecture, `${name} gives ${givesConjecture ? "a" : "no"} conjecture`);
  demand(rule({ line, parents, records }, proof), `it does not follow by ${name}`);
}
