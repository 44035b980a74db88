/**
 * The witnesses of a question. A refutation that uses `~answer(xs)` only at the tuples t1, …, tn shows that one of them
 * is an answer (Green, 1969). They are found by handing substitutions from the empty clause up to the leaves.
 *
 * A fold hides the variables `ys` of `d(xs) <=> ![ys]: D`. The proof stays right if `d(xs)` is read as just those
 * instances of `D` that it is unfolded to. So the parent of a fold is needed at each of those.
 */
import {
  atomOf,
  type Clause,
  type DeclaredSort,
  type Formula,
  type FormulaStep,
  INDIVIDUAL,
  isPositive,
  type Literal,
  literalOf,
  type Proof,
  partsOf,
  type Step,
  Subsumer,
  substitute,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { variablesOf } from "../clause-parts.js";
import { literalsOf } from "../multiply.js";

/** A proof may have exponentially many instances. */
const MOST_INSTANCES = 300_000;

type Bindings = ReadonlyMap<Term, Term>;

/** `atom <=> ![hidden]: literals` */
interface Folding {
  readonly atom: Term;
  readonly hidden: readonly Term[];
  readonly literals: readonly Literal[];
}

/** What is known of one instance of a defined atom: the folds that give it, and the terms that it is unfolded at. */
interface Link {
  readonly folds: { readonly parent: Clause; readonly bindings: Bindings }[];
  readonly unfoldings: Map<string, readonly Term[]>;
}

function foldingOf({ formula }: FormulaStep): Folding | undefined {
  const [left, right] = partsOf(formula.kind === "forall" ? formula.body : formula) as Formula[];
  if (left.kind !== "atom" || right.kind !== "forall") return undefined;
  return { atom: left.atom, hidden: right.variables, literals: literalsOf(right.body) ?? [] };
}

class Extraction {
  /** Instances of `answer(xs)`. A variable in them may be anything, as long as it is the same in all. */
  readonly atoms = new Set<Term>();
  private readonly foldings = new Map<Step, Folding | undefined>();
  /** The clauses above which there is the question or an unfolding, with the instances met so far. */
  private readonly instances = new Map<Step, Set<string>>();
  private readonly links = new Map<Term, Link>();
  private readonly pending: [Clause, Bindings][] = [];
  private readonly subsumer: Subsumer;

  constructor(
    private readonly bank: TermBank,
    private readonly predicate: string | undefined,
  ) {
    this.subsumer = new Subsumer(bank);
  }

  /** Gives whether all instances were found. */
  run(root: Clause): boolean {
    this.survey(root);
    this.need(root, new Map());
    for (const [count, [clause, bindings]] of this.pending.entries()) {
      if (count > MOST_INSTANCES || !this.visit(clause, bindings)) return false;
    }
    return true;
  }

  private survey(root: Clause): void {
    const clauses = new Set([root]);
    const children = new Map<Step, Clause[]>();
    for (const clause of clauses) {
      if (clause.rule === "fold")
        this.foldings.set(clause.parents[1], foldingOf(clause.parents[1] as FormulaStep));
      for (const parent of clause.parents) {
        if ("literals" in parent) clauses.add(parent);
        if (!children.has(parent)) children.set(parent, []);
        children.get(parent)?.push(clause);
      }
    }
    const needed = new Set([...clauses].filter((clause) => this.isDenial(clause) || this.unfolds(clause)));
    for (const clause of needed) {
      this.instances.set(clause, new Set());
      for (const child of children.get(clause) ?? []) needed.add(child);
    }
  }

  private isDenial({ rule, literals }: Clause): boolean {
    if (rule !== "clausify" || literals.length !== 1 || isPositive(literals[0])) return false;
    const { names, origins } = this.bank.signature;
    const symbol = this.bank.symbol(atomOf(literals[0]));
    return this.predicate === undefined
      ? origins.get(symbol)?.question === true
      : names[symbol] === this.predicate;
  }

  private unfolds({ rule, parents }: Clause): Folding | undefined {
    return rule === "clausify" ? this.foldings.get(parents[0]) : undefined;
  }

  private need(clause: Clause, bindings: Bindings): void {
    const known = this.instances.get(clause);
    if (known === undefined) return;
    const own = new Map(variablesOf(this.bank, clause.literals).map((x) => [x, bindings.get(x) ?? x]));
    if (known.size < known.add([...own.values()].join()).size) this.pending.push([clause, own]);
  }

  private visit(clause: Clause, bindings: Bindings): boolean {
    const { bank } = this;
    const instance = (term: Term): Term => substitute(bank, term, (x) => bindings.get(x) ?? x);
    const [parent, definition] = clause.parents as [Clause, Step];
    const unfolded = this.unfolds(clause);
    const folded = clause.rule === "fold" ? this.foldings.get(definition) : undefined;
    if (this.isDenial(clause)) this.atoms.add(instance(atomOf(clause.literals[0])));
    else if (unfolded) {
      const inner = this.subsumer.embed(
        [...unfolded.literals, literalOf(unfolded.atom, false)],
        clause.literals,
      );
      if (inner === undefined || !unfolded.hidden.every((y) => inner.has(y))) return false;
      const image = (x: Term): Term => instance(inner.get(x) as Term);
      const { folds, unfoldings } = this.linkOf(substitute(bank, unfolded.atom, image));
      const terms = unfolded.hidden.map(image);
      unfoldings.set(terms.join(), terms);
      for (const fold of folds) this.needAt(fold.parent, fold.bindings, unfolded, terms);
    } else if (folded) {
      const { folds, unfoldings } = this.linkOf(instance(folded.atom));
      folds.push({ parent, bindings });
      for (const terms of unfoldings.values()) this.needAt(parent, bindings, folded, terms);
    } else if (clause.rule === "instantiate") {
      const inner = this.subsumer.embed(parent.literals, clause.literals);
      if (inner === undefined) return false;
      this.need(parent, new Map(Array.from(inner, ([x, term]) => [x, instance(term)])));
    } else for (const each of clause.parents) if ("literals" in each) this.need(each, bindings);
    return true;
  }

  private needAt(parent: Clause, bindings: Bindings, { hidden }: Folding, terms: readonly Term[]): void {
    this.need(parent, new Map([...bindings, ...hidden.map((y, i): [Term, Term] => [y, terms[i]])]));
  }

  private linkOf(atom: Term): Link {
    const link = this.links.get(atom) ?? { folds: [], unfoldings: new Map() };
    this.links.set(atom, link);
    return link;
  }
}

/** Variables take the place of what the search chose at will: made-up elements, and terms of the wrong sort. */
function generalised(bank: TermBank, atoms: Iterable<Term>): Term[] {
  const { signature } = bank;
  const variables = new Map<string, Term>();
  const inPlace = (term: Term, sort: DeclaredSort): Term => {
    const isFree = term < 0 || signature.origins.get(bank.symbol(term))?.kind === "element";
    if (!isFree && (signature.sorting?.typeOf(signature, bank.symbol(term))?.result ?? sort) === sort)
      return below(term);
    const key = `${isFree ? term : "misplaced"} ${sort}`;
    if (!variables.has(key)) variables.set(key, variable(variables.size));
    return variables.get(key) as Term;
  };
  // A term may be exponentially larger than the number of its different subterms.
  const done = new Map<Term, Term>();
  const below = (term: Term): Term => {
    const known = done.get(term);
    if (known !== undefined) return known;
    const sorts = signature.sorting?.typeOf(signature, bank.symbol(term))?.args;
    const args = bank.args(term).map((arg, i) => inPlace(arg, sorts?.[i] ?? INDIVIDUAL));
    const made = bank.make(bank.symbol(term), args);
    done.set(term, made);
    return made;
  };
  return [...new Set(Array.from(atoms, below))];
}

/**
 * Tuples of which at least one answers the question, in the proof's bank. None if the proof needs no question, and
 * undefined if they are too many to find. `predicate` is the name of `answer`, if the clausifier did not make it.
 */
export function answersOf({ bank, root }: Proof, predicate?: string): Term[][] | undefined {
  const extraction = new Extraction(bank, predicate);
  if (!("literals" in root) || !extraction.run(root)) return undefined;
  return generalised(bank, extraction.atoms).map((atom) => bank.args(atom));
}
