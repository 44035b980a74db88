/**
 * Context literals as literals of a proof. A parameter becomes one fixed constant. A universal
 * literal with variables gets a name, `d <=> ![X]: L`, so its Skolem literal is just `~d`.
 */
import type { ContextLiteral } from "@splitlab/core/internal";
import {
  type Clause,
  derive,
  type Formula,
  type FormulaStep,
  formulaOf,
  type Literal,
  literalOf,
  substituteLiteral,
  type Term,
  universalClosure,
} from "@splitlab/logic/internal";
import { GENERAL, GROUND, PARAMETRIC } from "../context/propositions.js";
import type { State } from "../state.js";

export interface Name {
  readonly literal: Literal;
  readonly definition: FormulaStep;
  /** `~d | L`. */
  readonly unfolded: Clause;
}

export class Names {
  private readonly names = new Map<ContextLiteral, Name>();
  private constant: Term | undefined;

  constructor(private readonly state: State) {}

  /** The ground literal that says that `literal` is in the context. */
  ground(literal: ContextLiteral): Literal {
    const { bank, propositions } = this.state;
    const kind: number = propositions.kinds[literal];
    if (kind === GROUND) return propositions.literal(literal);
    if (kind !== PARAMETRIC)
      return kind === GENERAL ? this.of(literal).literal : this.of(literal ^ 1).literal ^ 1;
    const constant: Term =
      this.constant ?? bank.make(bank.signature.fresh("fixed", 0, "function", { kind: "element" }));
    this.constant = constant;
    return substituteLiteral(bank, propositions.literal(literal), () => constant);
  }

  /** The name of a universal literal with variables. */
  of(general: ContextLiteral): Name {
    let name: Name | undefined = this.names.get(general);
    if (name === undefined) {
      const { bank, propositions } = this.state;
      const literal: Literal = propositions.literal(general);

      const symbol: Term = bank.make(bank.signature.fresh("all", 0, "predicate"));
      const right: Formula = universalClosure(bank, formulaOf(literal));
      const formula: Formula = {
        kind: "binary",
        connective: "<=>",
        left: { kind: "atom", atom: symbol },
        right,
      };
      const definition: FormulaStep = { rule: "definition", formula, parents: [] };
      const unfolded: Clause = derive("clausify", [literalOf(symbol, false), literal], [definition]);
      name = { literal: literalOf(symbol, true), definition, unfolded };
      this.names.set(general, name);
    }
    return name;
  }
}
