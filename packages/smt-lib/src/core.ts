/** The functions of the theory Core, with the meaning that the standard gives to more than two arguments. */
import type { Expression, Expressions } from "@splitlab/expressions/internal";
import { BOOLEAN, type DeclaredSort } from "@splitlab/logic/internal";

type Args = readonly Expression[];

/** What it takes to apply a function, built in or not. */
export interface Applicable {
  readonly arity: number;
  /** It takes any number of further arguments. */
  readonly orMore?: boolean;
  sortAt(place: number, args: Args): DeclaredSort;
  apply(make: Expressions, args: Args): Expression;
}

const formulas = (): DeclaredSort => BOOLEAN;
const alike = (_place: number, args: Args): DeclaredSort => args[0].sort;

const truth = (value: boolean): Applicable => ({
  arity: 0,
  sortAt: formulas,
  apply: (make: Expressions): Expression => make.truth(value),
});

const several = (arity: number, sortAt: Applicable["sortAt"], apply: Applicable["apply"]): Applicable => ({
  arity,
  orMore: true,
  sortAt,
  apply,
});

/** The standard asks for two arguments. Tools write one, which can mean only one thing. */
const junction = (kind: "and" | "or"): Applicable =>
  several(1, formulas, (make: Expressions, args: Args): Expression => make.junction(kind, args));

/** `(=> a b c)` is `(=> a (=> b c))`. */
const implies = (make: Expressions, args: Args): Expression =>
  args.reduceRight((right: Expression, left: Expression): Expression => make.binary("=>", left, right));

/** `(xor a b c)` is `(xor (xor a b) c)`. */
const xor = (make: Expressions, args: Args): Expression =>
  args.reduce((left: Expression, right: Expression): Expression => make.binary("<~>", left, right));

/** `(= a b c)` is `(and (= a b) (= b c))`. */
const chain = (make: Expressions, args: Args): Expression =>
  make.junction(
    "and",
    args.slice(1).map((right: Expression, i: number): Expression => make.equal(args[i], right)),
  );

const not: Applicable = {
  arity: 1,
  sortAt: formulas,
  apply: (make: Expressions, [body]: Args): Expression => make.not(body),
};

const ite: Applicable = {
  arity: 3,
  sortAt: (place: number, args: Args): DeclaredSort => (place === 0 ? BOOLEAN : args[1].sort),
  apply: (make: Expressions, [condition, then, otherwise]: Args): Expression =>
    make.ite(condition, then, otherwise),
};

export const CORE: ReadonlyMap<string, Applicable> = new Map([
  ["true", truth(true)],
  ["false", truth(false)],
  ["not", not],
  ["and", junction("and")],
  ["or", junction("or")],
  ["=>", several(2, formulas, implies)],
  ["xor", several(2, formulas, xor)],
  ["=", several(2, alike, chain)],
  ["distinct", several(1, alike, (make: Expressions, args: Args): Expression => make.distinct(args))],
  ["ite", ite],
]);
