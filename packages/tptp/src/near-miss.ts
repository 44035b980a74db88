/** Names what someone probably meant, once the parser has already failed. */

type Hint = readonly [pattern: RegExp, cause: string];

const instead = (pattern: RegExp, meaning: string, tptp: string): Hint => [
  pattern,
  `TPTP writes ${meaning} as ${tptp}`,
];

/** Tried on the text where the first statement should be. */
const OTHER_FORMATS: readonly Hint[] = [
  [
    /^<(!doctype|!--|\?xml|html|head|body|pre|meta|title)/i,
    "this is a saved HTML page, not a TPTP problem; download the plain text",
  ],
  [/^(c([ \t].*)?\n\s*)*p\s+cnf\s+\d/, "this is a DIMACS file, which is read only as a whole problem"],
  [
    /^c[ \t\n]|^-?\d+[ \t][-\d \t]*0[ \t]*(\n|$)/,
    "this looks like DIMACS, but lacks the line 'p cnf VARIABLES CLAUSES' before its clauses",
  ],
  [
    /^(;.*\n\s*)*\(\s*(set-|declare-|define-|assert|check-sat|benchmark)/,
    "this is SMT-LIB, which is read only as a whole problem, by readSmtLib of @splitlab/smt-lib",
  ],
  [
    /^(formulas|clauses|list|set|clear|assign|op|redeclare|lex|(function|predicate)_order|if)\s*\(|\n\s*end_of_list\s*\./,
    "this is a Prover9 or Mace4 file, which is not read; their ladr_to_tptp turns it into TPTP",
  ],
  [/^\{\\rtf/, "this is a rich text (RTF) document; save it as plain text"],
];

/** Tried on the text at the unexpected token, in order. */
const OTHER_NOTATIONS: readonly Hint[] = [
  [/^[‘’‚‛“”„´]/, `curly quotes are not TPTP; use straight quotes, ' or "`],
  instead(/^(∀|\\forall\b)/, "∀ (for all)", "! [X] :"),
  instead(/^(∃|\\exists\b)/, "∃ (there exists)", "? [X] :"),
  instead(/^(<-+>|<==>|[↔⇔≡⟷⟺]|iff\b)/, "equivalence (<->)", "<=>"),
  instead(/^(-+>|==>|[→⇒⊃⟶⟹]|implies\b)/, "implication (->)", "=>"),
  instead(/^(<-|:-|[←⇐])/, "reverse implication (<-)", "<="),
  instead(/^(&&|\/\\|[∧^]|and\b)/, "conjunction", "&"),
  instead(/^(\|\||\\\/|∨|or\b)/, "disjunction", "|"),
  instead(/^(≠|<>|\/=|\\=|~=)/, "inequality", "!="),
  instead(/^==/, "equality", "="),
  instead(/^([¬∼˜]|-\s*[a-z(])/, "negation", "~"),
  instead(/^⊤/, "truth", "$true"),
  instead(/^⊥/, "falsity", "$false"),
  [/^(#|\/\/)/, "a TPTP comment starts with %, or lies between /* and */"],
  [/^\*\//, "no comment is open here, and block comments do not nest"],
  [/^&(amp|lt|gt|quot|nbsp);|^<\/?[a-z]+[ >]/i, "this is HTML markup; download the plain text"],
  [/^(fof|cnf|tff|tcf|thf|include)\s*\(/, "a bracket of the statement before may be left open"],
  [
    /^(fof|cnf|tff|tcf|thf|include)\s*\(/i,
    "write fof, cnf, tff, thf and include in lower case, not in capitals",
  ],
  [/^_/, "a variable starts with a capital letter, and a symbol with a small one"],
  [/^(?![a-z])\p{L}(?<![A-Z])/u, "a name with accents or other such letters needs single quotes"],
];

function firstHint(hints: readonly Hint[], text: string, offset: number): string | undefined {
  const ahead: string = text.slice(offset, offset + 2000);
  return hints.find(([pattern]: Hint): boolean => pattern.test(ahead))?.[1];
}

/** The language of a file that has something else than TPTP at `offset`, its first token. */
export const otherFormat = (text: string, offset: number): string | undefined =>
  firstHint(OTHER_FORMATS, text, offset);

/** Advice on an unexpected token. A slip such as `&&` fails only at its second half, so `previous` is tried too. */
export function otherNotation(text: string, offset: number, previous: number): string | undefined {
  const joined: boolean = /^[&|<=~]+$/.test(text.slice(previous, offset));
  return (
    (joined ? firstHint(OTHER_NOTATIONS, text, previous) : undefined) ??
    firstHint(OTHER_NOTATIONS, text, offset)
  );
}
