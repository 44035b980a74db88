/** Random scripts that use every construct of the reader. Names come from small pools, so that they hide one another. */
import { type Dice, times } from "@splitlab/conformance/internal";

export interface Command {
  readonly text: string;
  /** Of a recursive definition, what the standard says it means. On the command itself z3 4.8 crashes, or errs. */
  readonly meaning?: string;
  /** The name of the symbol that it declares, or of the assertion that it makes. */
  readonly declares?: string;
  readonly names?: string;
}

export interface RandomScript {
  /** All that comes before the check. */
  readonly commands: readonly Command[];
  /** Those that no `pop` or `reset` has taken back, with the sorts first. */
  readonly sorts: readonly Command[];
  readonly standing: readonly Command[];
  /** How many are still pushed at the check. */
  readonly levels: number;
  readonly assumptions: readonly string[];
  readonly check: string;
  /** Terms to ask the values of. */
  readonly terms: readonly string[];
}

interface Entry {
  readonly name: string;
  readonly args: readonly string[];
  readonly result: string;
  /** It stands for something with a bound variable. */
  readonly open?: boolean;
}

const NAMES = [
  ..."a b c d f g h p q r s t u v w U X0 sk0 sk1 def0 x!0 $true $false $i $o a.b <=> ~ equal true0".split(
    " ",
  ),
  ...[
    "two words",
    "é",
    "日本",
    "it's",
    '"a"',
    "0",
    "1.5",
    "a\nb",
    "a\tb",
    ";",
    "(",
    "%",
    "U_0",
    "constructor",
  ],
];
const SORTS = ["U", "V", "a", "$i", "$o", "a sort", "Ü", "sk0"];
const BOOL = "Bool";

const bars = (name: string): string => (/^[a-zA-Z$<~][\w$.!<=>]*$/.test(name) ? name : `|${name}|`);
const list = (...items: string[]): string => `(${items.join(" ")})`;

class Writer {
  private readonly commands: Command[] = [];
  private standing: Command[] = [];
  private sortCommands: Command[] = [];
  private globals: Entry[] = [];
  private sorts: string[] = [];
  private spellings = new Map<string, string[]>();
  private labels = 0;
  private levels = 0;
  /** Named in the command that is being written. Solvers differ in when they let it be used. */
  private pending: Entry[] = [];
  private mayName = true;
  private readonly quantifies: boolean;

  constructor(private readonly dice: Dice) {
    this.quantifies = dice.chance(50);
  }

  script(): RandomScript {
    const { dice } = this;
    if (dice.chance(4)) {
      this.body();
      this.commands.push({ text: "(assert false)" }, { text: "(reset)" });
    }
    if (dice.chance(2)) this.commands.push({ text: "(assert false)" }, { text: "(reset-assertions)" });
    this.body();
    const flags = this.globals.filter(({ args, result }) => args.length === 0 && result === BOOL);
    const assumed = dice.chance(25) ? dice.sample(flags, dice.between(0, 3)) : undefined;
    const assumptions = (assumed ?? []).map(({ name }) =>
      dice.chance(50) ? bars(name) : list("not", bars(name)),
    );
    this.mayName = false;
    return {
      commands: this.commands,
      sorts: this.sortCommands,
      standing: this.standing,
      levels: this.levels,
      assumptions,
      check: assumed ? list("check-sat-assuming", list(...assumptions)) : "(check-sat)",
      terms: times(6, (i) => this.term(i < 2 ? this.anySort() : BOOL, [], dice.between(1, 2))),
    };
  }

  private body(): void {
    const { dice } = this;
    [this.standing, this.sortCommands, this.globals, this.levels] = [[], [], [], 0];
    if (this.commands.length === 0 && dice.chance(10))
      this.commands.push({ text: this.quantifies ? "(set-logic UF)" : "(set-logic QF_UF)" });
    if (dice.chance(20)) this.commands.push({ text: '(set-info :source "a ""(assert false)"" ; |")' });
    if (dice.chance(20)) this.commands.push({ text: "; (assert false) |" });
    this.declareSorts();
    for (const sort of [BOOL, ...this.sorts]) times(dice.between(1, 3), () => this.declare([], sort));
    times(dice.between(1, 3), () => this.declare(this.someSorts(1, 2), this.anySort()));
    times(dice.between(2, 6), () => this.step());
  }

  private declareSorts(): void {
    const { dice } = this;
    const add = (text: string): void => {
      this.commands.push({ text });
      this.sortCommands.push({ text });
    };
    this.sorts = dice.sample(SORTS, dice.pick([0, 1, 1, 1, 2])).map(bars);
    this.spellings = new Map();
    for (const sort of this.sorts) add(list("declare-sort", sort, "0"));
    const first = this.sorts[0] ?? BOOL;
    if (dice.chance(20)) {
      add("(declare-sort Duo 2)");
      // z3 does not let a parameter hide a sort.
      add("(define-sort Swap (A B) (Duo B A))");
      for (const [x, y] of dice.sample(
        [
          [first, BOOL],
          [BOOL, first],
        ],
        first === BOOL ? 1 : 2,
      )) {
        this.sorts.push(list("Duo", x, y));
        this.spellings.set(list("Duo", x, y), [list("Swap", y, x)]);
      }
    }
    if (dice.chance(20)) {
      const sort = dice.pick([BOOL, first]);
      add(list("define-sort", "Alias", "()", sort));
      add("(define-sort Same (T) T)");
      this.spellings.set(sort, ["Alias", "(Same Alias)"]);
    }
  }

  private step(): void {
    const { dice } = this;
    if (dice.chance(20)) this.define();
    if (dice.chance(10)) {
      const [standing, globals, levels] = [[...this.standing], [...this.globals], this.levels];
      const pushed = dice.between(1, 2);
      this.levels += pushed;
      this.commands.push({ text: `(push ${pushed})` });
      this.declare(this.someSorts(0, 1), this.anySort());
      this.step();
      if (dice.chance(70)) {
        const popped = this.levels - levels - dice.between(0, pushed - 1);
        this.commands.push({ text: `(pop ${popped})` });
        [this.standing, this.globals, this.levels] = [standing, globals, this.levels - popped];
      }
    }
    const formula = this.term(BOOL, [], dice.between(1, 4));
    const names = dice.chance(40) ? this.label(BOOL) : undefined;
    this.add({ text: list("assert", names ? list("!", formula, ":named", bars(names)) : formula), names });
  }

  private add(command: Command): void {
    this.commands.push(command);
    this.standing.push(command);
    this.globals.push(...this.pending.splice(0));
  }

  private newName(): string {
    return this.dice.pick(NAMES.filter((name) => !this.globals.some((other) => other.name === name)));
  }

  private label(result: string): string {
    const name = `${this.dice.pick(["n", "goal ", "assertion_"])}${++this.labels}`;
    this.pending.push({ name, args: [], result });
    return name;
  }

  private declare(args: string[], result: string): void {
    const name = this.newName();
    const text =
      args.length === 0 && this.dice.chance(50)
        ? list("declare-const", this.spell(name), this.sort(result))
        : list("declare-fun", this.spell(name), list(...args.map((s) => this.sort(s))), this.sort(result));
    this.add({ text, declares: name });
    this.globals.push({ name, args, result });
  }

  private define(): void {
    const [name, result] = [this.newName(), this.anySort()];
    const parameters = this.variables(0, 2);
    const isRecursive = this.quantifies && this.dice.chance(25);
    this.mayName = !isRecursive;
    const body = this.term(result, parameters, 2);
    this.mayName = true;
    const [head, sorted, sort] = [this.spell(name), this.sorted(parameters), this.sort(result)];
    if (isRecursive) {
      const call = parameters.length > 0 ? list(head, ...parameters.map((each) => bars(each.name))) : head;
      const equation =
        parameters.length > 0 ? list("forall", sorted, list("=", call, body)) : list("=", call, body);
      const several = list("define-funs-rec", list(list(head, sorted, sort)), list(body));
      const declaration = list("declare-fun", head, list(...parameters.map((each) => each.result)), sort);
      const text = this.dice.pick([several, list("define-fun-rec", head, sorted, sort, body)]);
      this.commands.push({ text, meaning: declaration + list("assert", equation) });
      this.standing.push({ text: declaration, declares: name }, { text: list("assert", equation) });
    } else if (parameters.length === 0 && this.dice.chance(30))
      this.add({ text: list("define-const", head, sort, body) });
    else this.add({ text: list("define-fun", head, sorted, sort, body) });
    this.globals.push({ name, args: parameters.map((each) => each.result), result });
  }

  private anySort(): string {
    return this.dice.pick([BOOL, ...this.sorts, ...this.sorts]);
  }

  private someSorts(least: number, most: number): string[] {
    return times(this.dice.between(least, most), () => this.anySort());
  }

  private sort(sort: string): string {
    return this.dice.pick([sort, ...(this.spellings.get(sort) ?? [])]);
  }

  private spell(name: string): string {
    return this.dice.chance(15) ? `|${name}|` : bars(name);
  }

  /** Any name will do but that of the first constant of a sort, which keeps a term of each sort in reach. */
  private variables(least: number, most: number): Entry[] {
    const { dice, globals } = this;
    const spare = globals.filter(({ result }, i) => globals.findIndex((s) => s.result === result) < i);
    const pool = new Set(["x", "y", "z", ...dice.sample(spare, 2).map(({ name }) => name)]);
    return dice
      .sample([...pool], dice.between(least, most))
      .map((name) => ({ name, args: [], result: this.anySort(), open: true }));
  }

  private sorted(variables: readonly Entry[]): string {
    return list(...variables.map(({ name, result }) => list(this.spell(name), this.sort(result))));
  }

  private term(sort: string, locals: readonly Entry[], depth: number): string {
    const { dice } = this;
    const part = (of: string): string => this.term(of, locals, depth - dice.between(1, 2));
    // Equal arguments would settle most of these at sight.
    const several = (operator: string, of: string): string => {
      const args = times(dice.pick([2, 2, 3, 3, 4]), () => part(of));
      return list(operator, ...(new Set(args).size > 1 && dice.chance(80) ? new Set(args) : args));
    };
    const roll = depth > 0 ? dice.between(0, 99) : 100;
    if (roll < 10) return list("ite", part(BOOL), part(sort), part(sort));
    if (roll < 22) {
      const open = locals.some((local) => local.open);
      const bound = this.variables(1, 3).map((variable) => ({ ...variable, open }));
      const bindings = bound.map(({ name, result }) => list(this.spell(name), part(result)));
      return list("let", list(...bindings), this.term(sort, [...locals, ...bound], depth - 1));
    }
    if (roll < 25 && this.mayName && !locals.some((local) => local.open))
      return list("!", part(sort), ":named", this.spell(this.label(sort)));
    if (sort !== BOOL || roll >= 88) return this.application(sort, locals, depth);
    if (roll < 40 && this.quantifies) return this.quantified(locals, depth);
    if (roll < 48) return list("not", part(BOOL));
    if (roll < 70) return several(dice.pick(["and", "or", "=>", "=>", "xor"]), BOOL);
    return several(dice.pick(["=", "=", "distinct"]), this.anySort());
  }

  private quantified(locals: readonly Entry[], depth: number): string {
    const { dice } = this;
    const variables = this.variables(1, 2);
    const inner = [...locals, ...variables];
    let body = this.term(BOOL, inner, depth - 1);
    const [x] = variables;
    const head = this.visible(inner).find(({ args }) => args.join() === x.result);
    const isDeclared = this.standing.some(({ declares }) => declares === head?.name);
    if (head && isDeclared && variables.length === 1 && dice.chance(50))
      body = list("!", body, ":pattern", list(list(bars(head.name), bars(x.name))), ":qid", "q");
    return list(dice.pick(["forall", "exists"]), this.sorted(variables), body);
  }

  private visible(locals: readonly Entry[]): Entry[] {
    return [...new Map([...this.globals, ...locals].map((symbol) => [symbol.name, symbol])).values()];
  }

  private application(sort: string, locals: readonly Entry[], depth: number): string {
    const { dice } = this;
    if (sort === BOOL && dice.chance(4)) return dice.pick(["true", "false"]);
    const fitting = this.visible(locals).filter(
      ({ args, result }) => result === sort && (depth >= 0 || !args[0]),
    );
    const favoured = fitting.filter((symbol) => locals.includes(symbol) || symbol.args.length > 0);
    const { name, args } = dice.pick([...fitting, ...favoured, ...favoured]);
    const head = dice.chance(5) ? list("as", this.spell(name), this.sort(sort)) : this.spell(name);
    return args.length === 0 ? head : list(head, ...args.map((arg) => this.term(arg, locals, depth - 1)));
  }
}

export const randomScript = (dice: Dice): RandomScript => new Writer(dice).script();
