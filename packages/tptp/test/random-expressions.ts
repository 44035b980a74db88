/** Random TXF and THF, with its meaning. Nothing of the reader or the translation is used for that. */

export type Sort = "$o" | "$i" | "s";
/** Elements are numbers from 0, and the truth values are 0 and 1. */
export interface World {
  readonly sizes: Record<Sort, number>;
  readonly names: Record<string, (args: number[]) => number>;
}
export interface Sample {
  readonly txf: string;
  readonly thf: string;
  value(world: World): number;
}
type Scope = Record<string, Sort[]>;

/** The sorts of each symbol's arguments, and then of its value. Some have names that the translation would like to use. */
export const SYMBOLS: Scope = {
  p: ["$o"],
  let0: ["$o"],
  a: ["$i"],
  ite0: ["s"],
  true0: ["s"],
  q: ["$i", "$o"],
  r: ["s", "$i", "$o"],
  f: ["$i", "s", "$i"],
  g: ["$i", "s"],
};
export const WITH_BOOLEAN_ARGUMENTS: Scope = { ...SYMBOLS, h: ["$o", "s"], value0: ["$o", "$i", "$o"] };

const CONNECTIVES: Record<string, (x: number, y: number) => boolean> = {
  "&": (x, y) => x + y === 2,
  "|": (x, y) => x + y > 0,
  "=>": (x, y) => x <= y,
  "<=": (x, y) => x >= y,
  "<=>": (x, y) => x === y,
  "<~>": (x, y) => x !== y,
  "~|": (x, y) => x + y === 0,
  "~&": (x, y) => x + y < 2,
};

export function diceOf(seed: number): (below: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor((((state ^ (state >>> 13)) >>> 0) / 2 ** 32) * below);
  };
}

const typeIn = (language: string, type: Sort[]) =>
  language === "thf" || type.length < 3
    ? type.join(" > ")
    : `(${type.slice(0, -1).join(" * ")}) > ${type.at(-1)}`;

export const declarations = (language: "tff" | "thf", symbols: Scope) =>
  [["s", "$tType"], ...Object.entries(symbols).map(([name, type]) => [name, typeIn(language, type)])]
    .map(([name, type]) => `${language}(t, type, ${name}: ${type}).\n`)
    .join("");

const bind = (world: World, names: string[], values: number[]): World => ({
  ...world,
  names: { ...world.names, ...Object.fromEntries(names.map((name, i) => [name, () => values[i]])) },
});

function applied(name: string, args: Sample[], value: (args: number[], world: World) => number): Sample {
  return {
    txf: args.length === 0 ? name : `${name}(${args.map(({ txf }) => txf)})`,
    thf: args.length === 0 ? name : `(${[name, ...args.map(({ thf }) => thf)].join(" @ ")})`,
    value: (world) =>
      value(
        args.map((arg) => arg.value(world)),
        world,
      ),
  };
}

/** A closed formula. Few names are used, so that they often hide each other. */
export function randomFormula(
  dice: (below: number) => number,
  symbols: Scope,
  depth: number,
  quantifiers = true,
): Sample {
  const pick = <T>(items: readonly T[]): T => items[dice(items.length)];
  const anySort = () => pick<Sort>(["$o", "$i", "s"]);

  function infix(
    sign: string,
    left: Sample,
    right: Sample,
    holds: (x: number, y: number) => boolean,
  ): Sample {
    return {
      txf: `(${left.txf} ${sign} ${right.txf})`,
      thf: dice(8) ? `(${left.thf} ${sign} ${right.thf})` : `((${sign}) @ ${left.thf} @ ${right.thf})`,
      value: (world) => Number(holds(left.value(world), right.value(world))),
    };
  }

  function local(sort: Sort, scope: Scope, depth: number): Sample {
    const definitions = pick([["k"], ["m"], ["k", "m"], ["q"], ["k", "f"]]).map((name) => {
      const parameters = pick([[], [], ["X"], ["Y", "X"]]);
      const type = [...parameters.map(anySort), anySort()];
      const inner = { ...scope, ...Object.fromEntries(parameters.map((x, i) => [x, [type[i]]])) };
      const left = applied(
        name,
        parameters.map((x) => applied(x, [], () => 0)),
        () => 0,
      );
      return { name, parameters, type, left, right: any(type.at(-1), inner, depth) };
    });
    const body = any(
      sort,
      { ...scope, ...Object.fromEntries(definitions.map(({ name, type }) => [name, type])) },
      depth,
    );
    const list = (items: string[]) => (items.length > 1 || dice(2) ? `[${items}]` : items[0]);
    const write = (key: "txf" | "thf") =>
      `$let(${list(definitions.map(({ name, type }) => `${name}: ${typeIn(key, type)}`))}, ${list(definitions.map(({ left, right }) => `${left[key]} := ${right[key]}`))}, ${body[key]})`;
    return {
      txf: write("txf"),
      thf: write("thf"),
      value(world) {
        const meanings = definitions.map(({ name, parameters, right }) => [
          name,
          (args: number[]) => right.value(bind(world, parameters, args)),
        ]);
        return body.value({ ...world, names: { ...world.names, ...Object.fromEntries(meanings) } });
      },
    };
  }

  function formula(scope: Scope, depth: number): Sample {
    const kind = dice(quantifiers ? 10 : 7);
    const sort = anySort();
    if (kind < 3) {
      const [sign, holds] = pick(Object.entries(CONNECTIVES));
      return infix(sign, any("$o", scope, depth), any("$o", scope, depth), holds);
    }
    if (kind < 5) {
      const sign = pick(["=", "!="]);
      return infix(
        sign,
        any(sort, scope, depth),
        any(sort, scope, depth),
        (x, y) => (x === y) === (sign === "="),
      );
    }
    if (kind === 5) {
      const body = any("$o", scope, depth);
      return { txf: `(~ ${body.txf})`, thf: `(~ ${body.thf})`, value: (world) => 1 - body.value(world) };
    }
    if (kind === 6) {
      const args = Array.from({ length: 1 + dice(3) }, () => any(sort, scope, depth - 1));
      return applied("$distinct", args, (values) => Number(new Set(values).size === values.length));
    }
    const [quantifier, x] = [pick(["!", "?"]), pick(["X", "Y"])];
    const body = any("$o", { ...scope, [x]: [sort] }, depth);
    return {
      txf: `(${quantifier} [${x}: ${sort}] : ${body.txf})`,
      thf: `(${quantifier} [${x}: ${sort}] : ${body.thf})`,
      value(world) {
        const values = Array.from({ length: world.sizes[sort] }, (_, e) => body.value(bind(world, [x], [e])));
        return quantifier === "!" ? Math.min(...values) : Math.max(...values);
      },
    };
  }

  function any(sort: Sort, scope: Scope, depth: number): Sample {
    const kind = depth > 0 ? dice(10) : 9;
    if (kind < 2) return local(sort, scope, depth - 1);
    if (kind < 4) {
      const args = (["$o", sort, sort] as Sort[]).map((each) => any(each, scope, depth - 1));
      return applied("$ite", args, ([condition, then, otherwise]) => (condition ? then : otherwise));
    }
    if (sort === "$o" && kind < 8) return formula(scope, depth - 1);
    if (sort === "$o" && dice(12) === 0)
      return dice(2) ? applied("$true", [], () => 1) : applied("$false", [], () => 0);
    const fitting = Object.keys(scope).filter(
      (name) => scope[name].at(-1) === sort && (depth > -1 || scope[name].length === 1),
    );
    const near = fitting.filter((name) => !(name in symbols));
    const name = pick(near.length > 0 && dice(3) ? near : fitting);
    const args = scope[name].slice(0, -1).map((each) => any(each, scope, depth - 1));
    return applied(name, args, (values, world) => world.names[name](values));
  }

  return any("$o", symbols, depth);
}

export function randomWorld(dice: (below: number) => number, symbols: Scope): World {
  const sizes = { $o: 2, $i: 1 + dice(3), s: 1 + dice(3) };
  const meanings = Object.entries(symbols).map(([name, type]) => {
    const table = Array.from({ length: 9 }, () => dice(sizes[type.at(-1)]));
    return [name, ([x = 0, y = 0]: number[]) => table[3 * x + y]];
  });
  return { sizes, names: Object.fromEntries(meanings) };
}
