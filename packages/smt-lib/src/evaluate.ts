/** The value of an expression in a structure. */
import type { Expression } from "@splitlab/expressions/internal";
import type { Case, Pattern, Structure, Table } from "./structure.js";

type Values = ReadonlyMap<Expression, number>;

function lookUp({ readings, cases }: Table, args: readonly number[]): number {
  const read = args.map((arg: number, place: number): number => readings[place][arg]);
  const fits = (pattern: Pattern): boolean =>
    pattern.every(
      (wanted: number, place: number): boolean =>
        read[place] === (wanted < 0 ? read[pattern.indexOf(wanted)] : wanted),
    );
  return (
    cases.find(({ pattern, exceptions }: Case): boolean => fits(pattern) && !exceptions.some(fits))?.value ??
    0
  );
}

/** Evaluates under one assignment of `variables`, each shared part once. */
export class Evaluator {
  private readonly known: Map<Expression, number>;

  constructor(
    private readonly structure: Structure,
    private readonly variables: Values = new Map(),
  ) {
    this.known = new Map(variables);
  }

  value(expression: Expression): number {
    const value: number = this.known.get(expression) ?? Number(this.compute(expression));
    this.known.set(expression, value);
    return value;
  }

  private compute({ operator, args }: Expression): number | boolean {
    const value = (arg: Expression): number => this.value(arg);
    switch (operator.kind) {
      case "truth":
        return operator.value;
      case "apply":
        return lookUp(this.structure.tables.get(operator.symbol) as Table, args.map(value));
      case "not":
        return !value(args[0]);
      case "and":
        return args.every(value);
      case "or":
        return args.some(value);
      case "ite":
        return value(args[value(args[0]) ? 1 : 2]);
      case "equal":
        return value(args[0]) === value(args[1]);
      case "binary":
        // The reader makes only `=>`, `<=>` and `<~>`.
        if (operator.connective === "=>") return value(args[0]) <= value(args[1]);
        return (value(args[0]) === value(args[1])) === (operator.connective === "<=>");
      case "forall":
        return !this.takesValue(args[0], 0, operator.variables);
      case "exists":
        return this.takesValue(args[0], 1, operator.variables);
      case "call":
        return this.with(operator.variables, args.slice(1).map(value)).value(args[0]);
      default:
        throw new Error("a variable has no value");
    }
  }

  /** Whether `body` has the value for some values of the variables. */
  private takesValue(body: Expression, wanted: number, [first, ...rest]: readonly Expression[]): boolean {
    if (first === undefined) return this.value(body) === wanted;
    for (let element = 0; element < this.structure.size(first.sort); element++)
      if (this.with([first], [element]).takesValue(body, wanted, rest)) return true;
    return false;
  }

  private with(variables: readonly Expression[], values: readonly number[]): Evaluator {
    const assignment: Map<Expression, number> = new Map(this.variables);
    for (const [i, variable] of variables.entries()) assignment.set(variable, values[i]);
    return new Evaluator(this.structure, assignment);
  }
}
