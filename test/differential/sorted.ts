/** Random typed problems, in which the sorts often must differ in size. */
import type { Dice } from "@splitlab/conformance/internal";
import type { Lines } from "./first-order.js";
import { times } from "./product.js";

interface Declared {
  readonly name: string;
  readonly args: readonly string[];
  readonly result: string;
}

type Scope = readonly (readonly [name: string, sort: string])[];

const SORTS: readonly string[] = ["jar", "jam", "$i"];

class Writer {
  readonly symbols: Declared[];
  readonly sorts: readonly string[];

  constructor(private readonly dice: Dice) {
    const sorts = SORTS.slice(0, dice.between(2, 3));
    const some = (least: number, most: number): string[] =>
      times(dice.between(least, most), () => dice.pick(sorts));
    this.sorts = sorts;
    this.symbols = [
      ...some(1, 5).map((result, i) => ({ name: `c${i}`, args: [], result })),
      ...some(0, dice.chance(40) ? 0 : 2).map((result, i) => ({ name: `f${i}`, args: some(1, 2), result })),
      ...times(dice.between(1, 3), (i) => ({ name: `p${i}`, args: some(i === 0 ? 1 : 0, 2), result: "$o" })),
    ];
    if (sorts.includes("$i") && dice.chance(40))
      this.symbols.push(...['"red"', '"blue"'].map((name) => ({ name, args: [], result: "$i" })));
  }

  declarations(): string[] {
    const type = ({ args, result }: Declared): string =>
      args.length > 0 ? `(${args.join(" * ")}) > ${result}` : result;
    return [
      ...this.sorts.filter((sort) => sort !== "$i").map((sort) => `${sort}: $tType`),
      ...this.symbols
        .filter(({ name }) => !name.startsWith('"'))
        .map((each) => `${each.name}: ${type(each)}`),
    ].map((declaration, i) => `tff(t${i}, type, ${declaration}).`);
  }

  /** That a sort has at most one or two elements. */
  bound(): string {
    const sort = this.dice.pick(this.sorts);
    const named = times(2, () => this.term(sort, [], 0));
    if (named[0] && this.dice.chance(50)) return `! [X: ${sort}] : (X = ${named[0]} | X = ${named[1]})`;
    const choice = this.dice.chance(50) ? "X = Y" : "(X = Y | X = Z | Y = Z)";
    return `! [X: ${sort}, Y: ${sort}, Z: ${sort}] : ${choice}`;
  }

  clause(variables: number): string {
    const scope = times(variables, (i) => [`X${i}`, this.dice.pick(this.sorts)] as const);
    const body = times(this.dice.between(1, 3), () => this.literal(scope)).join(" | ");
    return `${variables > 0 ? `! [${scope.map((x) => x.join(": "))}] : ` : ""}(${body})`;
  }

  formula(scope: Scope, depth: number): string {
    const { dice } = this;
    if (depth === 0) return this.literal(scope);
    if (scope.length > 2 || dice.chance(45)) {
      const [left, right] = times(2, () => this.formula(scope, dice.between(0, depth - 1)));
      return `(${left} ${dice.pick(["&", "|", "=>", "<=>"])} ${right})`;
    }
    // Few names, so that one is used for several sorts.
    const x = [dice.pick(["X", "Y", "Z"]), dice.pick(this.sorts)] as const;
    const inner = [...scope.filter(([name]) => name !== x[0]), x];
    return `${dice.pick(["!", "?"])} [${x.join(": ")}] : ${this.formula(inner, depth - 1)}`;
  }

  /** An equivalence that defines a predicate, or an equation that defines a function. */
  definition(): string {
    const { name, args, result } = this.dice.pick(this.symbols);
    const scope = args.map((sort, i) => [`A${i}`, sort] as const);
    const head = args.length > 0 ? `${name}(${scope.map(([x]) => x)})` : name;
    const body =
      result === "$o" ? `<=> ${this.formula(scope, 1)}` : `= ${this.term(result, scope, 1) ?? head}`;
    return `${args.length > 0 ? `! [${scope.map((x) => x.join(": "))}] : ` : ""}(${head} ${body})`;
  }

  literal(scope: Scope): string {
    const { dice } = this;
    for (let tries = 0; tries < 20; tries++) {
      const sort = dice.pick(this.sorts);
      const [s, t] = times(2, () => this.term(sort, scope, dice.between(0, 2)));
      if (s && t && s !== t && dice.chance(50)) return `(${s} ${dice.pick(["=", "!="])} ${t})`;
      const atom = this.application(
        dice.pick(this.symbols.filter(({ result }) => result === "$o")),
        scope,
        1,
      );
      if (atom) return dice.chance(50) ? atom : `~ ${atom}`;
    }
    return "$true";
  }

  /** Undefined if the sort has no such term. */
  term(sort: string, scope: Scope, depth: number): string | undefined {
    const variables = scope.filter(([, own]) => own === sort).map(([name]) => name);
    const heads = this.symbols.filter(
      ({ args, result }) => result === sort && (depth > 0 || args.length === 0),
    );
    const applied = heads.length > 0 ? this.application(this.dice.pick(heads), scope, depth - 1) : undefined;
    return variables.length > 0 && (!applied || this.dice.chance(60)) ? this.dice.pick(variables) : applied;
  }

  private application({ name, args }: Declared, scope: Scope, depth: number): string | undefined {
    const terms = args.map((sort) => this.term(sort, scope, depth));
    if (terms.includes(undefined)) return undefined;
    return args.length > 0 ? `${name}(${terms})` : name;
  }
}

/** The declarations are all on the first line. */
export function sorted(dice: Dice): Lines {
  const writer = new Writer(dice);
  const isGround = dice.chance(15);
  const premises = isGround
    ? times(dice.between(4, 14), () => writer.clause(0))
    : [
        ...times(dice.between(0, 2), () => writer.bound()),
        ...times(dice.between(0, 1), () => writer.definition()),
        ...times(dice.between(2, 6), () =>
          dice.chance(50) ? writer.clause(dice.between(0, 3)) : writer.formula([], 3),
        ),
      ];
  return [
    writer.declarations().join(" "),
    ...premises.map((formula, i) => `tff(a${i}, axiom, ${formula}).`),
    ...(!isGround && dice.chance(40) ? [`tff(goal, conjecture, ${writer.formula([], 3)}).`] : []),
  ];
}

/** Clauses, and a question whose variables `Q0` and `Q1` are free in `asked`. */
export function questioned(dice: Dice): { premises: Lines; asked: string; sorts: string[] } {
  const writer = new Writer(dice);
  const scope = times(2, (i) => [`Q${i}`, dice.pick(writer.sorts)] as const);
  const clauses = times(
    dice.between(3, 7),
    (i) => `tff(a${i}, axiom, ${writer.clause(dice.between(0, 3))}).`,
  );
  const asked = times(dice.between(1, 2), () => writer.literal(scope)).join(dice.pick([" & ", " | "]));
  // That one of two instances holds. They share no variable, so the clause can be split.
  const own = (name: string): Scope => scope.map(([, sort], i) => [`${name}${i}`, sort]);
  const instance = (name: string): string => {
    const terms = scope.map(([, sort]) => writer.term(sort, own(name), 1));
    return `(${asked.replace(/Q(\d)/g, (_, i) => terms[i] as string)})`;
  };
  const binder = [...own("A"), ...own("B")].map((x) => x.join(": "));
  if (dice.chance(70))
    clauses.splice(1, 9, `tff(hint, axiom, ! [${binder}] : (${instance("A")} | ${instance("B")})).`);
  return {
    premises: [writer.declarations().join(" "), ...clauses],
    asked,
    sorts: scope.map(([, sort]) => sort),
  };
}
