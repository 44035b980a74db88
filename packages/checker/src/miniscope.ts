/**
 * Miniscoping moves each quantifier inwards as far as it goes, the innermost first, by these
 * equivalences, where `x` is not free in `C`:
 *
 *     ![x]: (A & B)  is  ![x]: A & ![x]: B        ?[x]: (A | B)  is  ?[x]: A | ?[x]: B
 *     ![x]: (A | C)  is  C | ![x]: A              ?[x]: (A & C)  is  C & ?[x]: A
 */
import type { Term } from "@splitlab/logic/internal";
import {
  isQuantified,
  junction,
  mapChildren,
  type Normal,
  type Quantified,
  quantified,
} from "./normal-form.js";

export function miniscope(node: Normal): Normal {
  if (node.kind === "literal") return node;
  return isQuantified(node)
    ? pushInto(node.kind, node.variable, miniscope(node.body))
    : mapChildren(node, miniscope);
}

function pushInto(kind: Quantified["kind"], x: Term, body: Normal): Normal {
  if ((body.kind !== "and" && body.kind !== "or") || !body.free.includes(x)) return quantified(kind, x, body);
  const distributes = (kind === "forall") === (body.kind === "and");
  if (distributes) return mapChildren(body, (part) => pushInto(kind, x, part));

  const outside = body.parts.filter((part) => !part.free.includes(x));
  if (outside.length === 0) return quantified(kind, x, body);
  const inside = body.parts.filter((part) => part.free.includes(x));
  return junction(body.kind, [...outside, pushInto(kind, x, junction(body.kind, inside))]);
}
