/**
 * Splitting. A *component* is a largest part of a clause whose literals are linked by variables, and a
 * clause holds just if one of its components does. Each component has a *name*, the same for its variants:
 * a ground literal is its own name, and any other gets a new proposition `d`, where `d <=> ![xs]: C`.
 */
import {
  atomOf,
  type Literal as BankLiteral,
  type Term as BankTerm,
  type Formula,
  type FormulaStep,
  formulaOf,
  literalOf,
  universalClosure,
} from "@splitlab/logic/internal";
import type { Name } from "./assumptions.js";
import { type Ancestry, NOT_PICKED, numbering, variablesOfClause } from "./clauses.js";
import { exportLiteral, importLiteral } from "./terms/exchange.js";
import { ARITY, type Literal, mix, type Term } from "./terms/store.js";
import type { Workspace } from "./workspace.js";

export interface Component {
  readonly name: Name;
  readonly literals: readonly Literal[];
  readonly variableCount: number;
  /** The literals in the problem's bank. */
  readonly exported: readonly BankLiteral[];
  /** Absent for a ground literal. */
  readonly definition: FormulaStep | undefined;
  /** That of the first clause that had it, and the id which that clause had while it waited. */
  readonly ancestry: Ancestry;
  readonly origin: number;
}

/** A component as one clause has it. */
export interface Part {
  readonly literals: readonly Literal[];
  /** The clause's variable for each of the component's. */
  readonly variables: readonly Term[];
  /** The literals in the component's variables. */
  readonly renamed: readonly Literal[];
}

/** No clause of this search has had the component. */
const ADOPTED: Ancestry = { generation: 0, distance: 1 };

export class Components {
  private readonly byLiterals = new Map<string, Component>();
  private readonly byExported: Map<string, Component> = new Map();
  private readonly byName = new Map<Name, Component>();

  constructor(private readonly space: Workspace) {}

  named(name: Name): Component | undefined {
    return this.byName.get(name);
  }

  /** What an atom of the bank was made up for. */
  componentOf(atom: BankTerm): readonly BankLiteral[] | undefined {
    const component = this.named(literalOf(atom, true));
    return component?.definition && component.exported;
  }

  /** The component that another search knows by these literals. Its definition has them just as they are. */
  adopt(exported: readonly BankLiteral[]): Component {
    const { terms, bank } = this.space;
    const known = this.byExported.get(exported.join());
    if (known !== undefined) return known;
    const literals = exported.map((literal: BankLiteral): Literal => importLiteral(terms, bank, literal));
    const variableCount = variablesOfClause(terms, literals).length;
    return this.add({ literals, variableCount, exported, ancestry: ADOPTED, origin: NOT_PICKED });
  }

  /** The literals of each component of a clause. */
  group(literals: readonly Literal[]): (readonly Literal[])[] {
    const { terms } = this.space;
    if (literals.length === 1) return [literals];
    let groups: { literals: Literal[]; variables: Term[] }[] = [];
    for (const literal of literals) {
      const joined = { literals: [literal], variables: terms.variablesOf(literal >> 1) };
      const linked = groups.filter(({ variables }) => variables.some((x) => joined.variables.includes(x)));
      if (linked.length > 0) groups = groups.filter((group) => !linked.includes(group));
      for (const group of linked) {
        joined.literals.push(...group.literals);
        joined.variables.push(...group.variables.filter((x) => !joined.variables.includes(x)));
      }
      groups.push(joined);
    }
    return groups.map((group) => group.literals);
  }

  /** Orders literals and sides by their shapes, so that variants mostly get the same variables. */
  partOf(unordered: readonly Literal[]): Part {
    const { terms } = this.space;
    const shapes = new Map(unordered.map((literal) => [literal, this.shape(literal >> 1) ^ (literal & 1)]));
    const literals = unordered.toSorted((a, b) => (shapes.get(a) ?? 0) - (shapes.get(b) ?? 0));
    const variables: Term[] = [];
    for (const literal of literals) {
      const atom = literal >> 1;
      if (terms.isEquation(literal) && this.shape(terms.arg(atom, 1)) < this.shape(terms.arg(atom, 0)))
        terms.variablesOf(terms.arg(atom, 1), variables);
      terms.variablesOf(atom, variables);
    }
    const images = numbering(variables);
    return {
      literals,
      variables,
      renamed: literals.map((literal) => terms.substituteLiteral(literal, images)),
    };
  }

  find(part: Part): Component | undefined {
    return this.byLiterals.get(part.renamed.join());
  }

  /** The component of `part`, which is named now if it is new. */
  intern(part: Part, ancestry: Ancestry, origin: number): Component {
    const known = this.find(part);
    if (known !== undefined) return known;
    const { terms, bank } = this.space;
    const literals = part.renamed;
    const exported = literals.map((literal) => exportLiteral(terms, bank, literal, this.space.copies));
    return this.add({ literals, variableCount: part.variables.length, exported, ancestry, origin });
  }

  private add(unnamed: Omit<Component, "name" | "definition">): Component {
    const { terms, tally } = this.space;
    const { literals, variableCount, exported } = unnamed;
    for (const literal of literals) terms.keep(literal >> 1);
    tally.entries += 2 * literals.length;
    const { name, definition } =
      variableCount === 0 ? { name: exported[0], definition: undefined } : this.define(exported);
    const component = { ...unnamed, name, definition };
    this.enter(component);
    if (variableCount === 0)
      this.enter({ ...component, name: name ^ 1, literals: [literals[0] ^ 1], exported: [name ^ 1] });
    return component;
  }

  private enter(component: Component): void {
    this.byLiterals.set(component.literals.join(), component);
    if (!this.byExported.has(component.exported.join()))
      this.byExported.set(component.exported.join(), component);
    this.byName.set(component.name, component);
  }

  private define(literals: readonly BankLiteral[]): { name: Name; definition: FormulaStep } {
    const { bank } = this.space;
    const origin = { kind: "part", standsFor: () => literals.map(atomOf) } as const;
    const name = literalOf(bank.make(bank.signature.fresh("component", 0, "predicate", origin)), true);
    const body: Formula =
      literals.length === 1 ? formulaOf(literals[0]) : { kind: "or", parts: literals.map(formulaOf) };
    const right = universalClosure(bank, body);
    const formula: Formula = { kind: "binary", connective: "<=>", left: formulaOf(name), right };
    return { name, definition: { rule: "definition", formula, parents: [] } };
  }

  /** A hash that tells no variable from another, nor the sides of an equation. */
  private shape(term: Term): number {
    if (term < 0) return 0;
    const { terms, tally } = this.space;
    tally.visit();
    if (terms.isEquation(term << 1))
      return (this.shape(terms.arg(term, 0)) + this.shape(terms.arg(term, 1))) | 0;
    let hash = mix(1, terms.data[term]);
    for (let i = 0; i < terms.data[term + ARITY]; i++) hash = mix(hash, this.shape(terms.arg(term, i)));
    return hash;
  }
}
