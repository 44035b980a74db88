/** Terms, literals, clauses and formulas as TPTP text that reads back the same. */
import {
  atomOf,
  type Clause,
  EQUALITY,
  type Formula,
  isParameter,
  isPositive,
  type Literal,
  placeholderIndex,
  type SymbolId,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** A symbol's or formula's name, in single quotes unless it is a plain word. */
export function quoteName(name: string): string {
  return /^[a-z]\w*$/.test(name) ? name : `'${name.replace(/['\\]/g, "\\$&")}'`;
}

function printSymbol({ signature }: TermBank, symbol: SymbolId): string {
  const name: string = signature.names[symbol];
  const distinct: boolean = signature.kinds[symbol] === "object" || signature.kinds[symbol] === "element";
  return distinct ? `"${name.replace(/["\\]/g, "\\$&")}"` : quoteName(name);
}

function printEquation(bank: TermBank, atom: Term, sign: "=" | "!="): string {
  return `${printTerm(bank, bank.arg(atom, 0))} ${sign} ${printTerm(bank, bank.arg(atom, 1))}`;
}

/** A term or an atom. Variables are `X0`, `X1`, …, and parameters, which TPTP lacks, `_u0`, `_u1`, …. */
export function printTerm(bank: TermBank, term: Term): string {
  if (term < 0) return `${isParameter(term) ? "_u" : "X"}${placeholderIndex(term)}`;
  if (bank.symbol(term) === EQUALITY) return printEquation(bank, term, "=");
  let text: string = printSymbol(bank, bank.symbol(term));
  const arity: number = bank.arity(term);
  for (let i = 0; i < arity; i++) text += (i === 0 ? "(" : ",") + printTerm(bank, bank.arg(term, i));
  return arity === 0 ? text : `${text})`;
}

function printNegated(bank: TermBank, atom: Term): string {
  return bank.symbol(atom) === EQUALITY ? printEquation(bank, atom, "!=") : `~${printTerm(bank, atom)}`;
}

/** `p(a)`, `~p(a)`, `a = b` or `a != b`. */
export function printLiteral(bank: TermBank, literal: Literal): string {
  return isPositive(literal) ? printTerm(bank, atomOf(literal)) : printNegated(bank, atomOf(literal));
}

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
      if (body.kind === "atom") return printNegated(bank, body.atom);
      // Some readers take `~a != b` for `(~a) != b`.
      const bracket: boolean = body.kind === "not" && body.body.kind === "atom";
      return bracket ? `~(${printFormula(bank, body)})` : `~${printFormula(bank, body)}`;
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
      const names: string[] = formula.variables.map((bound: Term): string => printTerm(bank, bound));
      return names.length === 0
        ? body
        : `${formula.kind === "forall" ? "!" : "?"} [${names.join(",")}] : ${body}`;
    }
  }
}
