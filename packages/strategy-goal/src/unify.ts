/** Whether two atoms have a common instance. Their placeholders are apart, though they have the same names. */
import type { TermView } from "@splitlab/core";

/** A subterm, with the atom whose placeholders it uses. */
interface Placed {
  readonly term: TermView;
  readonly side: 0 | 1;
}

export function unifiable(first: TermView, second: TermView): boolean {
  const bindings = [new Map<TermView, Placed>(), new Map<TermView, Placed>()];
  const resolve = (placed: Placed): Placed => {
    const bound = placed.term.symbol === undefined ? bindings[placed.side].get(placed.term) : undefined;
    return bound === undefined ? placed : resolve(bound);
  };
  const occurs = (placeholder: Placed, placed: Placed): boolean => {
    const { term, side } = resolve(placed);
    if (term.symbol === undefined) return term === placeholder.term && side === placeholder.side;
    return !term.ground && term.args.some((arg) => occurs(placeholder, { term: arg, side }));
  };
  const bind = (placeholder: Placed, placed: Placed): boolean => {
    if (occurs(placeholder, placed)) return false;
    bindings[placeholder.side].set(placeholder.term, placed);
    return true;
  };
  const unify = (one: Placed, other: Placed): boolean => {
    const left = resolve(one);
    const right = resolve(other);
    if (left.term === right.term && (left.side === right.side || left.term.ground)) return true;
    if (left.term.symbol === undefined) return bind(left, right);
    if (right.term.symbol === undefined) return bind(right, left);
    return (
      left.term.symbol === right.term.symbol &&
      left.term.args.every((term, i) =>
        unify({ term, side: left.side }, { term: right.term.args[i], side: right.side }),
      )
    );
  };
  return unify({ term: first, side: 0 }, { term: second, side: 1 });
}
