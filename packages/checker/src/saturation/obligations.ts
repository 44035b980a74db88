/**
 * The clauses that a set must entail, so that its models are models of the problem.
 *
 * The certificate has the steps that lead from a formula towards clause form. They are checked as in a proof, but
 * used upwards: a normal form, a miniscoped form and a Skolemised form each *entail* their parent. So does a formula
 * with defined atoms, together with the directions of their definitions that their signs call for. Where
 * the steps end, the formula is multiplied out.
 *
 * All that stays so if a predicate is read as true wherever it has one sign. So the clauses that lack it with that
 * sign entail the other half of its definition, which is all that is needed if the first half is idle.
 */
import {
  atomOf,
  equalityOf,
  type Formula,
  INDIVIDUAL,
  type InputFormula,
  isPositive,
  type Literal,
  literalOf,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Certificate } from "../certificate.js";
import { conjunctionOf, isConjecture, negation } from "../formulas.js";
import { mapChildren, type Normal, normalise, quantified, spell } from "../normal-form.js";
import { checkStep } from "../proof/check-proof.js";
import { multiplyOut } from "../proof/clause-form.js";
import { FORMAT_2, type ProofFormat } from "../proof/formats.js";
import { type Definition, type Line, ProofSoFar } from "../proof/lines.js";
import type { Clause } from "../proof/propagation.js";
import { isObject } from "../terms.js";
import { atLine } from "../verdict.js";
import { needsOf, type Signed, signed, signedSymbols } from "./idle-halves.js";

export interface Obligation {
  readonly clause: Clause;
  /** What a message calls the formula that it comes from. */
  readonly origin: string;
}

/** The rules whose line entails its first parent. */
const STRENGTHENING: readonly string[] = ["normalise", "miniscope", "skolemize", "apply_definitions"];
const RULES: readonly string[] = [...STRENGTHENING, "conjoin_conjectures", "negate_conjecture"];

const STEPS: ProofFormat = {
  introductions: new Map([...FORMAT_2.introductions].filter(([kind]) => kind === "definition")),
  inferences: new Map([...FORMAT_2.inferences].filter(([rule]) => RULES.includes(rule))),
};

/** The line that replaces another, and the definitions that it was given. */
interface Successor {
  readonly line: Line;
  readonly definitions: readonly Line[];
}

export function* obligationsOf(inputs: readonly InputFormula[], steps: Certificate): Generator<Obligation> {
  const { bank } = steps;
  const proof = new ProofSoFar(inputs, steps);
  const derivation = new Derivation(proof, steps);
  const formulas: [string, Formula][] = inputs.flatMap((input) =>
    isConjecture(input) ? [] : [[input.name, input.formula]],
  );
  if (proof.conjectures.length > 0)
    formulas.push(["the negated conjecture", negation(conjunctionOf(bank, proof.conjectures))]);
  const needs = needsOf(
    bank,
    formulas.map(([, formula]) => normalise(bank, formula)),
  );
  for (const [i, [origin, formula]] of formulas.entries()) {
    if (needs[i] === "nothing") continue;
    const isIdle = (literal: Literal): boolean =>
      signed(bank.symbol(atomOf(literal)), isPositive(literal)) === needs[i];
    for (const part of derivation.partsThatEntail(formula)) {
      for (const clause of multiplyOut(universal(normalise(bank, part, { expand: true }))))
        if (!clause.some(isIdle)) yield { clause, origin };
    }
  }

  const objects = [...proof.problemSymbols]
    .filter((symbol) => isObject(bank, symbol))
    .map((each) => bank.make(each));
  for (const [i, object] of objects.entries()) {
    for (const other of objects.slice(0, i))
      yield {
        clause: [literalOf(bank.make(equalityOf(bank.signature, INDIVIDUAL), [other, object]), false)],
        origin: "the distinct objects",
      };
  }
}

/** What holds of all elements holds of some. */
function universal(node: Normal): Normal {
  if (node.kind === "literal") return node;
  return node.kind === "exists"
    ? quantified("forall", node.variable, universal(node.body))
    : mapChildren(node, universal);
}

class Derivation {
  private readonly bank: TermBank;
  /** The lines that replace no other, by the spelling of their normal forms. */
  private readonly starts = new Map<string, Line>();
  private readonly successors = new Map<Line, Successor>();

  constructor(proof: ProofSoFar, { bank, lines }: Certificate) {
    this.bank = bank;
    for (const annotated of lines) {
      atLine("step", annotated, () => checkStep(annotated, proof, STEPS));
      const line = proof.earlier(annotated.name);
      const { name: origin, args = [] } = annotated.source ?? {};
      if (origin === "inference" && STRENGTHENING.includes(args[0].name)) {
        const [parent, ...others] = args[2].args.map(({ name }) => proof.earlier(name));
        this.successors.set(parent, {
          line,
          definitions: args[0].name === "apply_definitions" ? others : [],
        });
      } else this.starts.set(this.spelling(line.formula), line);
    }
  }

  /** Formulas that together entail `formula`. */
  *partsThatEntail(formula: Formula): Generator<Formula> {
    const start = this.starts.size > 0 ? this.starts.get(this.spelling(formula)) : undefined;
    if (start === undefined) return yield formula;
    // A successor comes after its line, so no line is made to rest on itself.
    const needed = new Set([start]);
    for (const line of needed) {
      const successor = this.successors.get(line);
      if (successor === undefined) yield line.formula;
      else {
        needed.add(successor.line);
        for (const [definition, direction] of this.directionsFor(successor)) {
          if (this.successors.has(definition)) needed.add(definition);
          else yield direction;
        }
      }
    }
  }

  /** `d => F` where `d` is positive in the line, `d <= F` where it is negative, and the same for the atoms of `F`. */
  private *directionsFor({ line, definitions }: Successor): Generator<[Line, Formula]> {
    const { bank } = this;
    const defining = new Map<Signed, [Line, boolean]>();
    for (const each of definitions) {
      const symbol = bank.symbol((each.definition as Definition).atom);
      for (const positive of [true, false]) defining.set(signed(symbol, positive), [each, positive]);
    }
    const found = new Set<Formula>();
    const queue = definitions.length > 0 ? [line.formula] : [];
    for (const formula of queue) {
      for (const symbol of signedSymbols(bank, normalise(bank, formula))) {
        const [source, positive] = defining.get(symbol) ?? [];
        if (source === undefined) continue;
        const { directions, body } = source.definition as Definition;
        const direction = directions[positive ? "=>" : "<="];
        if (found.has(direction)) continue;
        found.add(direction);
        queue.push(positive ? body : negation(body));
        yield [source, direction];
      }
    }
  }

  private spelling(formula: Formula): string {
    return spell(this.bank, normalise(this.bank, formula));
  }
}
