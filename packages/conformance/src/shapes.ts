/** Kinds of random problem. Each is sized so that both answers are common, and works another part of the search. */
import type { TestClause, TestLiteral, TestProblem } from "./clauses.js";
import { type Dice, times } from "./dice.js";

interface Predicate {
  readonly name: string;
  readonly arity: number;
}

/** Makes one problem. */
export type Shape = (dice: Dice) => TestProblem;

const CONSTANTS: readonly string[] = ["a", "b", "c"];
const VARIABLES: readonly string[] = ["X", "Y", "Z"];

function predicates(count: number, arity: () => number): Predicate[] {
  return times(count, (index) => ({ name: `p${index}`, arity: arity() }));
}

function literal(dice: Dice, { name, arity }: Predicate, argument: () => string): TestLiteral {
  return { positive: dice.chance(50), predicate: name, args: times(arity, argument) };
}

function clause(dice: Dice, literals: TestLiteral[]): TestClause {
  return { literals, fromConjecture: dice.chance(10) };
}

/** A few short clauses with anything in them: the corners of the calculus. */
function small(dice: Dice): TestProblem {
  const symbols: Predicate[] = predicates(dice.between(2, 5), () => dice.between(0, 3));
  const constants: string[] = CONSTANTS.slice(0, dice.between(1, 3));
  const argument = (): string => dice.pick(dice.chance(60) ? VARIABLES : constants);
  return times(dice.between(4, 17), () => {
    const size: number = dice.pick([1, 2, 2, 2, 3, 3, 3, 3]);
    return clause(
      dice,
      times(size, () => literal(dice, dice.pick(symbols), argument)),
    );
  });
}

/** No two literals share a variable, so splits are universal and their right splits get Skolem constants. */
function universal(dice: Dice): TestProblem {
  const symbols: Predicate[] = predicates(dice.between(8, 20), () => dice.pick([1, 1, 1, 2]));
  const constants: string[] = CONSTANTS.slice(0, 2);
  const share: number = dice.between(50, 90);
  return times(Math.round((symbols.length * dice.between(45, 60)) / 10), () =>
    clause(
      dice,
      dice
        .sample(symbols, 3)
        .map((symbol, place) =>
          literal(dice, symbol, () => (dice.chance(share) ? VARIABLES[place] : dice.pick(constants))),
        ),
    ),
  );
}

/** Literals share variables, so splits are parametric, and get exceptions. */
function parametric(dice: Dice): TestProblem {
  const constants: string[] = CONSTANTS.slice(0, dice.between(2, 3));
  const symbols: Predicate[] = predicates(dice.between(6, 13), () => dice.pick([0, 1, 1, 1, 2, 2]));
  const variables: string[] = VARIABLES.slice(0, dice.between(1, 3));
  const argument = (): string => dice.pick(dice.chance(65) ? variables : constants);
  return times(Math.round((symbols.length * dice.between(50, 70)) / 10), () =>
    clause(
      dice,
      dice.sample(symbols, 3).map((symbol) => literal(dice, symbol, argument)),
    ),
  );
}

/** Terms above the first bound, so that the search restarts. */
function deep(dice: Dice): TestProblem {
  const nestings: Map<string, number> = new Map();
  const nested = (plain: TestLiteral): TestLiteral => {
    const nesting: number = nestings.get(plain.predicate) ?? dice.pick([0, 0, 1, 2]);
    nestings.set(plain.predicate, nesting);
    return { ...plain, nesting };
  };
  return parametric(dice).map((plain) => ({ ...plain, literals: plain.literals.map(nested) }));
}

/** Random 3-SAT where it is hardest: many conflicts, long backjumps, and right splits worth remembering. */
function ground(dice: Dice): TestProblem {
  const symbols: Predicate[] = predicates(dice.between(12, 45), () => dice.between(0, 2));
  return times(Math.round(symbols.length * 4.4), () =>
    clause(
      dice,
      dice.sample(symbols, 3).map((symbol) => literal(dice, symbol, () => "a")),
    ),
  );
}

export const SHAPES = { small, universal, parametric, deep, ground } as const satisfies Record<string, Shape>;

export function anyShape(dice: Dice): TestProblem {
  return dice.pick(Object.values(SHAPES))(dice);
}
