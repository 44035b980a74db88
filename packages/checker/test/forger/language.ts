/** Random terms and formulas as text, over a problem's symbols or with new ones of every kind. */
import { type Random, randomFormula } from "../support.js";

export type Symbols = readonly (readonly [name: string, arity: number])[];

export interface Vocabulary {
  readonly predicates: Symbols;
  /** Constants and distinct objects too. */
  readonly functions: Symbols;
}

export const OF_PROBLEMS: Vocabulary = {
  predicates: [
    ["p", 1],
    ["q", 2],
    ["r", 0],
  ],
  functions: [
    ["f", 1],
    ["a", 0],
    ["b", 0],
    ['"o1"', 0],
  ],
};

/** With few new names, so that they are often used twice. `p` and `a` come again in another arity or kind. */
export const OF_FORGERIES: Vocabulary = {
  predicates: [...OF_PROBLEMS.predicates, ["d", 0], ["d", 1], ["e", 1], ["e", 2], ["a", 0], ["'='", 2]],
  functions: [
    ...OF_PROBLEMS.functions,
    ["k", 0],
    ["k", 1],
    ["p", 0],
    ["f", 2],
    ['"o2"', 0],
    ['"o3"', 0],
    ['"new"', 0],
  ],
};

export const applied = (name: string, args: readonly string[]) =>
  args.length > 0 ? `${name}(${args})` : name;

export class Language {
  constructor(
    private readonly random: Random,
    private readonly vocabulary: Vocabulary,
    private readonly variables: readonly string[] = ["X", "Y", "Z"],
  ) {}

  term(depth = 1): string {
    const { random, variables } = this;
    if (variables.length > 0 && random.chance(55)) return random.pick(variables);
    const [name, arity] = random.pick(
      this.vocabulary.functions.filter(([, arity]) => depth > 0 || arity === 0),
    );
    return applied(
      name,
      random.list(arity, arity, () => this.term(depth - 1)),
    );
  }

  atom(equations = 25): string {
    if (this.random.chance(equations)) return `${this.term()} = ${this.term()}`;
    const [name, arity] = this.random.pick(this.vocabulary.predicates);
    return applied(
      name,
      this.random.list(arity, arity, () => this.term()),
    );
  }

  clause(equations?: number): string {
    return this.random
      .list(1, 3, () => `${this.random.pick(["", "~"])} (${this.atom(equations)})`)
      .join(" | ");
  }

  /** Its variables may be free. */
  formula(depth: number): string {
    return `(${randomFormula(this.random, depth, () => this.atom())})`;
  }

  closed(depth: number): string {
    return `(${this.variables.map((x) => `${this.random.pick(["!", "?"])} [${x}] :`).join(" ")} ${this.formula(depth)})`;
  }
}
