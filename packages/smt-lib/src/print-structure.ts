/** A structure in SMT-LIB: a constant for each element, and a definition for each declared function. */
import { BOOLEAN, type DeclaredSort } from "@splitlab/logic/internal";
import { printable } from "@splitlab/tptp/internal";
import { untaken } from "./names.js";
import type { Declaration, Dialogue } from "./script.js";
import type { Pattern, Structure, Table } from "./structure.js";

const not = (formula: string): string =>
  formula === "true" ? "false" : formula === "false" ? "true" : `(not ${formula})`;

function junction(kind: "and" | "or", all: readonly string[]): string {
  const [neutral, absorbing] = kind === "and" ? ["true", "false"] : ["false", "true"];
  const parts: string[] = all.filter((part: string): boolean => part !== neutral);
  if (parts.includes(absorbing)) return absorbing;
  return parts.length > 1 ? `(${kind} ${parts.join(" ")})` : (parts[0] ?? neutral);
}

const parameter = (place: number): string => `x!${place}`;

export class StructurePrinter {
  /** By sort, the names of its elements. */
  private readonly elements: string[][];

  constructor(
    private readonly dialogue: Dialogue,
    private readonly structure: Structure,
  ) {
    const taken: Set<string> = new Set(dialogue.atNames);
    this.elements = dialogue.sorts.map((written: string, sort: DeclaredSort): string[] => {
      const stem: string = written.match(/\w+/g)?.join("_") ?? "";
      return Array.from(
        { length: sort === 0 ? 0 : structure.size(sort) },
        (_: unknown, i: number): string => {
          const name: string = untaken(`@${stem}_${i}`, (each: string): boolean => taken.has(each));
          taken.add(name);
          return name;
        },
      );
    });
  }

  value(sort: DeclaredSort, element: number): string {
    if (sort === BOOLEAN) return element === 0 ? "false" : "true";
    return `(as ${this.elements[sort][element]} ${this.sort(sort)})`;
  }

  model(): string {
    const { declarations, standingSorts } = this.dialogue;
    const universes = standingSorts.flatMap((sort: DeclaredSort): string[] => [
      `; cardinality of ${printable(this.sort(sort))} is ${this.elements[sort].length}`,
      ...this.elements[sort].map((name: string): string => `(declare-fun ${name} () ${this.sort(sort)})`),
    ]);
    const lines = universes.concat(declarations.map((each: Declaration): string => this.definition(each)));
    return `(\n${lines.map((line: string): string => `  ${line}\n`).join("")})`;
  }

  private sort(sort: DeclaredSort): string {
    return sort === BOOLEAN ? "Bool" : this.dialogue.sorts[sort];
  }

  private definition({ name, symbol, args, result }: Declaration): string {
    const { readings, cases } = this.structure.tables.get(symbol) as Table;
    const tests = args.map(
      (sort: DeclaredSort, place: number): Map<number, string> =>
        this.tests(parameter(place), sort, readings[place]),
    );
    const fits = (pattern: Pattern): string => this.condition(pattern, tests);
    const conditions: Map<number, string[]> = new Map();
    for (const { pattern, exceptions, value } of cases) {
      const condition: string = junction("and", [fits(pattern), ...exceptions.map(fits).map(not)]);
      if (!conditions.get(value)?.push(condition)) conditions.set(value, [condition]);
    }
    let body: string = this.value(result, 0);
    for (const [element, each] of conditions) {
      const [condition, value] = [junction("or", each), this.value(result, element)];
      if (result === BOOLEAN) body = condition;
      else if (condition !== "false")
        body = condition === "true" ? value : `(ite ${condition} ${value} ${body})`;
    }
    const parameters = args.map(
      (sort: DeclaredSort, i: number): string => `(${parameter(i)} ${this.sort(sort)})`,
    );
    return `(define-fun ${name} (${parameters.join(" ")}) ${this.sort(result)} ${body})`;
  }

  /** For each number that a pattern may have for the variable, the formula that says that it fits. */
  private tests(variable: string, sort: DeclaredSort, readings: readonly number[]): Map<number, string> {
    const elements: Map<number, string[]> = new Map();
    for (const [element, reading] of readings.entries()) {
      const truth: string = element === 0 ? not(variable) : variable;
      const test: string = sort === BOOLEAN ? truth : `(= ${variable} ${this.value(sort, element)})`;
      if (!elements.get(reading)?.push(test)) elements.set(reading, [test]);
    }
    const tests: Map<number, string> = new Map();
    for (const [reading, each] of elements)
      tests.set(reading, elements.size === 1 ? "true" : junction("or", each));
    return tests;
  }

  private condition(pattern: Pattern, tests: readonly ReadonlyMap<number, string>[]): string {
    const fits = (place: number, reading: number): string => tests[place].get(reading) ?? "false";
    const parts = pattern.map((wanted: number, place: number): string => {
      if (wanted >= 0) return fits(place, wanted);
      const first: number = pattern.indexOf(wanted);
      const both = (reading: number): string => junction("and", [fits(first, reading), fits(place, reading)]);
      return first === place ? "true" : junction("or", [...tests[place].keys()].map(both));
    });
    return junction("and", parts);
  }
}
