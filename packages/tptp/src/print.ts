/** Clauses and formulas as TPTP text that reads back the same. */
import {
  type Clause,
  type Formula,
  type Literal,
  literalOf,
  printLiteral,
  printTerm,
  type TermBank,
} from "@splitlab/logic/internal";
import { printVariables, sortsIn } from "./print-types.js";

/** The literals joined by `|`, with no brackets; `$false` if there are none. */
export function printClause(bank: TermBank, clause: Clause | readonly Literal[]): string {
  const literals: readonly Literal[] = "literals" in clause ? clause.literals : clause;
  return literals.map((literal: Literal): string => printLiteral(bank, literal)).join(" | ") || "$false";
}

/** Every binary connective comes in brackets, so the text can stand anywhere in a larger formula. */
export function printFormula(bank: TermBank, formula: Formula): string {
  switch (formula.kind) {
    case "truth":
      return formula.value ? "$true" : "$false";
    case "atom":
      return printTerm(bank, formula.atom);
    case "not": {
      const body: Formula = formula.body;
      if (body.kind === "atom") return printLiteral(bank, literalOf(body.atom, false));
      // Some readers take `~a != b` for `(~a) != b`.
      if (body.kind === "not" && body.body.kind === "atom") return `~ (${printFormula(bank, body)})`;
      // Without the blank, Prolog would read `~?`, `~~` or `~$` as one word.
      return `~ ${printFormula(bank, body)}`;
    }
    case "and":
    case "or": {
      const { kind, parts } = formula;
      if (parts.length === 0) return kind === "and" ? "$true" : "$false";
      let text: string = printFormula(bank, parts[0]);
      for (let i = 1; i < parts.length; i++) {
        text += (kind === "and" ? " & " : " | ") + printFormula(bank, parts[i]);
      }
      return parts.length === 1 ? text : `(${text})`;
    }
    case "binary":
      return `(${printFormula(bank, formula.left)} ${formula.connective} ${printFormula(bank, formula.right)})`;
    default: {
      const body: string = printFormula(bank, formula.body);
      const { kind, variables } = formula;
      if (variables.length === 0) return body;
      const list = printVariables(bank, variables, sortsIn(bank, formula.body, variables));
      return `${kind === "forall" ? "!" : "?"} ${list} : ${body}`;
    }
  }
}

/** One annotated formula with a fact on each line, or none if there are no facts. */
export function printFacts(name: string, role: string, facts: readonly string[], language = "fof"): string[] {
  return facts.length === 0 ? [] : [`${language}(${name}, ${role},\n    ( ${facts.join("\n    & ")} )).`];
}
