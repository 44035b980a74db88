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
export function multiplyOut(node: Normal, clauses: Literal[][] = []): Literal[][] {
  if (node.kind === "literal") clauses.push([node.value]);
  else if (node.kind !== "or") for (const part of node.parts) multiplyOut(part, clauses);
  else {
    let product: Literal[][] = [[]];
    for (const part of node.parts) {
      if (part.kind === "literal") for (const left of product) left.push(part.value);
      else product = times(product, multiplyOut(part));
    }
    for (const clause of product) clauses.push(clause);
  }
  return clauses;
}

/** Every clause of `product` joined with every clause of `factor`. Uses up `product`. */
function times(product: Literal[][], factor: readonly Literal[][]): Literal[][] {
  if (factor.length === 1) {
    for (const left of product) for (const literal of factor[0]) left.push(literal);
    return product;
  }
  const result: Literal[][] = [];
  for (const left of product) for (const right of factor) result.push(left.concat(right));
  return result;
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
