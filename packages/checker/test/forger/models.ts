/** Tries to give a model, in each form and line by line, for a problem that has none. */
import type { Random } from "../support.js";
import type { Attempts } from "./attempts.js";
import { applied, Language, OF_FORGERIES, OF_PROBLEMS } from "./language.js";
import { withoutModel } from "./problems.js";

const TRIES = 40;
/** Enough elements that the checker does not enumerate two variables. */
const LARGE = 40;

const { predicates } = OF_PROBLEMS;
const functions = OF_PROBLEMS.functions.filter(([name]) => name[0] !== '"');
const placesOf = (arity: number) => ["X0", "X1"].slice(0, arity);
const line = (role: string, formula: string, source = "") =>
  `fof(x, ${role}, ${formula}${source && `, ${source}`}).`;
const forall = (variables: readonly string[], body: string) =>
  variables.length > 0 ? `! [${variables}] : (${body})` : `(${body})`;

class Forms {
  private readonly elements: string[];

  constructor(private readonly random: Random) {
    const more = random.chance(25) ? random.list(LARGE, LARGE, (i) => `"${i}"`) : [];
    const first = ['"o1"', '"o2"', '"new"'].filter(() => random.chance(75));
    this.elements = first.length > 0 ? [...first, ...more] : ['"0"'];
  }

  finiteContext(): string[] {
    const { random } = this;
    const range = () => 1 + random.below(this.elements.length);
    const ranges = (kind: string, [name, arity]: readonly [string, number]) =>
      random.chance(25)
        ? [line("ranges", "$true", `${kind}(${name}, [${random.list(arity, arity, range)}])`)]
        : [];
    const argument = () => (random.chance(50) ? random.pick(["X", "Y"]) : this.element());
    const value = () => {
      const [name, arity] = random.pick(random.chance(90) ? functions : OF_FORGERIES.functions);
      return line(
        "values",
        `${applied(
          name,
          random.list(arity, arity, () => this.element()),
        )} = ${this.element()}`,
      );
    };
    return [
      line("domain", this.domain()),
      ...[...predicates, ["'='", 2] as const].flatMap((symbol) => ranges("predicate", symbol)),
      ...functions.flatMap((symbol) => ranges("function", symbol)),
      ...random.list(0, 4, value),
      ...random.list(0, 5, () => this.atoms(argument, 5)),
    ];
  }

  infiniteContext(): string[] {
    const { random } = this;
    const language = new Language(random, random.chance(75) ? OF_PROBLEMS : OF_FORGERIES, ["X", "Y"]);
    const equations = this.equations().map(([s, t]) => line("atoms", `${s} = ${t}`));
    const projection = random.chance(40)
      ? [line("projection", `f(X) = ${random.chance(90) ? "X" : "a"}`)]
      : [];
    return [...projection, ...equations, ...random.list(0, 4, () => this.atoms(() => language.term(), 10))];
  }

  finiteInterpretation(): string[] {
    const { random, elements } = this;
    const last = random.below(Math.min(elements.length, 3));
    const limiter = elements.map(
      (e, i) => `first(${e}) = ${random.chance(99) ? elements[Math.min(i, last)] : e}`,
    );
    const define = (arity: number, body: (places: string[]) => string) => {
      const places = placesOf(arity);
      if (arity === 0 || random.chance(60)) return forall(places, body(places));
      return forall([...places, "Y"], `Y = first(X0) => (${body(places.with(0, "Y"))})`);
    };
    const predicate = ([name, arity]: readonly [string, number]) =>
      arity === 0
        ? `${random.pick(["", "~"])}${name}`
        : define(
            arity,
            (places) => `${applied(name, placesOf(arity))} <=> ${this.cases(places, () => this.element())}`,
          );
    const unary = ([place]: string[]) => {
      const [first, other] = [`f(X0) = ${elements[0]}`, `f(X0) = ${this.element()}`];
      return first === other ? first : `(${first} | ${other}) & (${other} <=> ${place} = ${this.element()})`;
    };
    const constants = ["a", "b", ...(random.chance(10) ? ['"o2"'] : [])].map(
      (name) => `${name} = ${this.element()}`,
    );
    const mappings = [limiter.join(" & "), ...constants, define(1, unary), ...predicates.map(predicate)];
    return [
      line("interpretation-domains", this.domain()),
      ...mappings.map((each) => line("interpretation-mappings", each)),
    ];
  }

  herbrandInterpretation(): string[] {
    const { random } = this;
    const ground = new Language(random, random.chance(75) ? OF_PROBLEMS : OF_FORGERIES, []);
    const define = (name: string, arity: number, cases: string, source?: string) =>
      line(
        "interpretation-herbrand",
        forall(placesOf(arity), `${applied(name, placesOf(arity))} <=> ${cases}`),
        source,
      );
    const lines = predicates.map(([name, arity]) =>
      define(
        name,
        arity,
        this.cases(placesOf(arity), () => ground.term()),
      ),
    );
    if (random.chance(30)) lines.push(line("interpretation-mappings", "! [X0] : f(X0) = X0"));
    if (random.chance(25)) return lines;
    const equal = this.equations().map(([s, t]) => `? [X,Y] : (X0 = ${s} & X1 = ${t})`);
    const source = "introduced(theory, [theory(equality), new_symbols(definition, [equal])], [])";
    return [...lines, define("equal", 2, `(${[...equal, "$false"].join(" | ")})`, source)];
  }

  private element(): string {
    return this.random.pick(this.elements.slice(0, 3));
  }

  private domain(): string {
    return `! [X] : (${this.elements.map((element) => `X = ${element}`).join(" | ")})`;
  }

  /** The true equations of what is often nearly a congruence. */
  private equations(): string[][] {
    const { random } = this;
    const equal = ["a", "b", '"o1"', '"o2"', "f(a)", "f(b)"].filter(() => random.chance(45));
    const pairs = equal.flatMap((s) => equal.filter((t) => t !== s).map((t) => [s, t]));
    return (random.chance(10) ? [["X", "Y"]] : [["X", "X"], ...pairs]).filter(() => random.chance(90));
  }

  private atoms(argument: () => string, equations: number): string {
    const [name, arity] = this.random.pick(predicates);
    const isEquation = this.random.chance(equations);
    const atom = () =>
      isEquation ? `${argument()} = ${argument()}` : applied(name, this.random.list(arity, arity, argument));
    return line("atoms", [atom(), ...this.random.list(0, 2, () => `~ ${atom()}`)].join(" & "));
  }

  private cases(places: readonly string[], term: () => string): string {
    const { random } = this;
    const condition = (place: string) => `${place} = ${random.chance(25) ? random.pick(places) : term()}`;
    const pattern = () =>
      `(${
        places
          .filter(() => random.chance(50))
          .map(condition)
          .join(" & ") || "$true"
      })`;
    const cases = random.list(
      0,
      2,
      () => `(${[pattern(), ...random.list(0, 2, () => `~ ${pattern()}`)].join(" & ")})`,
    );
    return `(${cases.join(" | ") || "$false"})`;
  }
}

export const FORMS = {
  finiteContext: 1,
  infiniteContext: 1,
  finiteInterpretation: 2,
  herbrandInterpretation: 2,
};

export function forgeModels(random: Random, attempts: Attempts): void {
  const target = withoutModel(random);
  for (let i = 0; i < TRIES; i++) {
    const [form, format] = random.pick(Object.entries(FORMS));
    const { message } = attempts.submit(target, `model format ${format}`, new Forms(random)[form]());
    attempts.count(`${form} ${/ in the model$/.test(message) ? "evaluated" : "refused"}`);
  }
}
