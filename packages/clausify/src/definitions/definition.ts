/** Recognising the premises that define a symbol: `p(xs) <=> F` and `f(xs) = t`, under any conditions. */
import {
  type Formula,
  freeVariables,
  type InputFormula,
  isAnyEquality,
  type SymbolId,
  symbolsOf,
  type Term,
  type TermBank,
} from "@splitlab/logic/internal";

/** What a definition demands of its symbol. Where a model falls short of it, the head alone can be mended. */
export interface Demand {
  readonly input: InputFormula;
  readonly conditions: readonly Formula[];
  /** The defined symbol, applied to variables and ground terms. It is in no other part of the premise. */
  readonly head: Term;
  /** The term that the head must equal, or the truth value that it must have. */
  readonly value: Term | boolean;
}

const not = (body: Formula): Formula => ({ kind: "not", body });

/** Whether the arguments of `head` settle the value of `core`, so that no two instances disagree. */
function canDefine(bank: TermBank, head: Term, core: Formula, symbols: readonly SymbolId[]): boolean {
  if (head < 0) return false;
  const symbol: SymbolId = bank.symbol(head);
  if (isAnyEquality(bank.signature, symbol) || bank.signature.kinds[symbol] === "object") return false;
  if (symbols.indexOf(symbol) !== symbols.lastIndexOf(symbol)) return false;
  const args: Term[] = bank.args(head);
  return (
    args.every((arg) => arg < 0 || bank.isGround(arg)) &&
    freeVariables(bank, core).every((free) => args.includes(free))
  );
}

/** The premise without its outer quantifiers, as conditions and what follows from them. */
function peel(bank: TermBank, formula: Formula): { conditions: Formula[]; core: Formula } | undefined {
  const conditions: Formula[] = [];
  const used = new Set<Term>();
  let core: Formula = formula;
  for (;;) {
    if (core.kind === "binary" && core.connective === "=>") {
      conditions.push(core.left);
      for (const free of freeVariables(bank, core.left)) used.add(free);
      core = core.right;
    } else if (core.kind !== "forall") return { conditions, core };
    // Without its quantifier, a variable that hides one of the conditions' would become that one.
    else if (core.variables.some((bound) => used.has(bound))) return undefined;
    else core = core.body;
  }
}

/**
 * The halves of a definition, each with the ways to read it as a demand. An equivalence has two halves,
 * and an equation one. Any other formula has none.
 */
export function halvesOf(bank: TermBank, input: InputFormula): Demand[][] {
  const peeled = input.role === "conjecture" ? undefined : peel(bank, input.formula);
  if (peeled === undefined) return [];
  const { conditions, core } = peeled;
  const defines = (head: Term): boolean => canDefine(bank, head, core, symbolsOf(bank, input.formula));
  if (core.kind === "atom" && isAnyEquality(bank.signature, bank.symbol(core.atom))) {
    const sides: Term[] = bank.args(core.atom);
    const demands: Demand[] = sides.flatMap((head, i) =>
      defines(head) ? [{ input, conditions, head, value: sides[1 - i] }] : [],
    );
    return demands.length === 0 ? [] : [demands];
  }
  if (core.kind !== "binary" || (core.connective !== "<=>" && core.connective !== "<~>")) return [];
  const sides: Formula[] = [core.left, core.right];
  const halves: Demand[][] = [[], []];
  for (const [i, side] of sides.entries()) {
    const bare: Formula = side.kind === "not" ? side.body : side;
    if (bare.kind !== "atom" || !defines(bare.atom)) continue;
    for (const [half, demands] of halves.entries()) {
      // Each half is a disjunction of the two sides, with these signs.
      const signs: boolean[] = [half === 0, (half === 0) === (core.connective === "<~>")];
      const otherFails: Formula = signs[1 - i] ? not(sides[1 - i]) : sides[1 - i];
      demands.push({
        input,
        conditions: [...conditions, otherFails],
        head: bare.atom,
        value: signs[i] === (bare === side),
      });
    }
  }
  return halves[0].length === 0 ? [] : halves;
}
