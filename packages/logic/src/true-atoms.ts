/** A context read as a model: each positive literal with the negative literals that override it. */
import { FlatTerm } from "./flat-term.js";
import { IntList } from "./int-list.js";
import { atomOf, isPositive, type Literal } from "./literals.js";
import { Meter } from "./meter.js";
import { generalises, placeholdersOf } from "./substitution.js";
import { isParameter, type Term, type TermBank } from "./terms.js";
import { Trie } from "./trie.js";
import { Unifier } from "./unifier.js";

class AtomIndex {
  private readonly trie: Trie;
  private readonly flat: FlatTerm;
  private readonly unifier: Unifier;

  constructor(
    private readonly bank: TermBank,
    atoms: Iterable<Term>,
  ) {
    this.trie = new Trie(bank.signature.arities, false, new Meter());
    this.flat = new FlatTerm(bank);
    this.unifier = new Unifier(bank);
    for (const atom of atoms) this.trie.insert(this.flatten(atom), atom);
  }

  unifiable(atom: Term): Term[] {
    const { bank, unifier } = this;
    const found = new IntList();
    this.trie.unifiable(this.flatten(atom), found);
    return found.slice().filter((other) => {
      unifier.reserve(bank.span(atom) + bank.span(other));
      const unifies: boolean = unifier.unify(atom, 0, other, bank.span(atom));
      unifier.undo(0);
      return unifies;
    });
  }

  private flatten(atom: Term): FlatTerm {
    this.unifier.reserve(this.bank.span(atom));
    this.flat.load(this.unifier, atom, 0);
    return this.flat;
  }
}

export class TrueAtoms {
  /** The instances of each key are true, apart from the instances of its exceptions. */
  readonly exceptions = new Map<Term, Term[]>();
  private index: AtomIndex | undefined;

  constructor(
    private readonly bank: TermBank,
    literals: readonly Literal[],
  ) {
    const isParametric = (atom: Term): boolean => [...placeholdersOf(bank, atom)].some(isParameter);
    const atoms = (positive: boolean): Term[] =>
      literals.filter((literal) => isPositive(literal) === positive && literal > 0).map(atomOf);
    let negatives: AtomIndex | undefined;
    for (const atom of atoms(true)) {
      let exceptions: Term[] = [];
      if (isParametric(atom)) {
        negatives ??= new AtomIndex(bank, atoms(false));
        const overrides = (other: Term): boolean =>
          !isParametric(other) || (generalises(bank, atom, other) && !generalises(bank, other, atom));
        exceptions = negatives.unifiable(atom).filter(overrides);
      }
      this.exceptions.set(
        atom,
        exceptions.sort((a, b) => a - b),
      );
    }
  }

  /** Whether a ground atom is true. */
  has(atom: Term): boolean {
    this.index ??= new AtomIndex(this.bank, this.exceptions.keys());
    const excepted = (reason: Term): boolean =>
      (this.exceptions.get(reason) as Term[]).some((exception) => generalises(this.bank, exception, atom));
    return !this.index.unifiable(atom).every(excepted);
  }
}
