/**
 * The true atoms of a model, as a list of cases. An atom is true if it is an instance of some case's
 * atom, and of none of that case's exceptions. Every other atom is false.
 */
import {
  EQUALITY,
  parameter,
  type SymbolId,
  type Term,
  type TermBank,
  variable,
} from "@splitlab/logic/internal";
import { type Bindings, match, renaming, substitute, unify } from "../terms.js";
import { AtomIndex } from "./atom-index.js";

/** Each of these atoms has variables of its own. */
export interface Case {
  readonly atom: Term;
  readonly exceptions: readonly Term[];
}

/**
 * A value, with variables read as new constants. An instance can have the other value only if it is an
 * instance of one of `flips`. That list is whole unless it is longer than the limit that was asked for.
 */
export interface Reading {
  readonly value: boolean;
  readonly flips: readonly Bindings[];
}

interface Entry {
  readonly atom: Term;
  readonly exceptions?: AtomIndex<Entry>;
}

export class TrueAtoms {
  private readonly entries: AtomIndex<Entry>;

  constructor(private readonly bank: TermBank) {
    this.entries = new AtomIndex(bank);
  }

  add({ atom, exceptions }: Case): void {
    const index = exceptions.length > 0 ? new AtomIndex<Entry>(this.bank) : undefined;
    for (const exception of exceptions) index?.add({ atom: this.apart(exception) });
    this.entries.add({ atom: this.apart(atom), exceptions: index });
  }

  /** Makes `t = t` true for every term. */
  addIdentity(equality: SymbolId = EQUALITY): void {
    this.add({ atom: this.bank.make(equality, [variable(0), variable(0)]), exceptions: [] });
  }

  /** Whether a ground atom is true. */
  has(atom: Term): boolean {
    return this.reasonFor(atom) !== undefined;
  }

  read(atom: Term, limit: number): Reading {
    const { bank } = this;
    const reason = this.reasonFor(atom);
    const flips: Bindings[] = [];
    if (!bank.isGround(atom)) {
      // A true atom turns false only by an exception to its reason, and a false one true only by a further
      // case. A case that generalises a false atom has an exception that does too, so it changes nothing.
      const rivals = reason ? reason.exceptions : this.entries;
      rivals?.some("unifies", atom, (rival) => {
        const unifier: Bindings = new Map();
        if (!match(bank, rival.atom, atom) && unify(bank, rival.atom, atom, unifier)) flips.push(unifier);
        return flips.length > limit;
      });
    }
    return { value: reason !== undefined, flips };
  }

  /** A case that makes the atom true. */
  private reasonFor(atom: Term): Entry | undefined {
    const covers = (entry: Entry): boolean => match(this.bank, entry.atom, atom);
    let reason: Entry | undefined;
    this.entries.some("generalises", atom, (entry) => {
      if (covers(entry) && !entry.exceptions?.some("generalises", atom, covers)) reason = entry;
      return reason !== undefined;
    });
    return reason;
  }

  /** Parameters are a second supply of variables, which no formula uses. */
  private apart(atom: Term): Term {
    return substitute(this.bank, atom, renaming(parameter));
  }
}
