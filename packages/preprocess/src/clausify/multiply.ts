/** The last stage of clausification: from a formula without existentials to lists of literals. */
import {
  atomOf,
  complement,
  type Formula,
  type Literal,
  literalOf,
  renumber,
  type TermBank,
} from "@splitlab/logic/internal";
import type { Normal } from "./normal-form.js";

/** Distributes disjunction over conjunction. Literals keep their order. */
export function multiplyOut(node: Normal): Literal[][] {
  if (node.kind === "literal") return [[node.value]];
  if (node.kind !== "or") return node.parts.flatMap(multiplyOut);
  let product: Literal[][] = [[]];
  for (const part of node.parts) {
    const factor: Literal[][] = multiplyOut(part);
    if (factor.length !== 1) product = product.flatMap((left) => factor.map((right) => left.concat(right)));
    else for (const left of product) for (const literal of factor[0]) left.push(literal);
  }
  return product;
}

/** The literals of a formula that is written as a clause already. */
export function literalsOf(formula: Formula): Literal[] | undefined {
  const literals: Literal[] = [];
  for (const part of formula.kind === "or" ? formula.parts : [formula]) {
    if (part.kind === "atom") literals.push(literalOf(part.atom, true));
    else if (part.kind === "not" && part.body.kind === "atom")
      literals.push(literalOf(part.body.atom, false));
    else return undefined;
  }
  return literals;
}

/** The clause without repeats and with its variables numbered from 0, or undefined for a tautology. */
export function tidy(bank: TermBank, literals: readonly Literal[]): Literal[] | undefined {
  const distinct = new Set<Literal>(literals);
  let ground = true;
  for (const literal of literals) {
    if (distinct.has(complement(literal))) return undefined;
    ground &&= bank.isGround(atomOf(literal));
  }
  return ground ? [...distinct] : renumber(bank, [...distinct]);
}
