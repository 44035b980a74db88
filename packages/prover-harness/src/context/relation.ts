/** The context literals of one predicate and sign, indexed by whichever arguments the join asks with. */
import type { ContextLiteral } from "@splitlab/core/internal";
import {
  ARGS,
  ARITY,
  FlatTerm,
  IntList,
  type Meter,
  type Term,
  type TermBank,
  Trie,
  type Unifier,
} from "@splitlab/logic/internal";
import type { Propositions } from "./propositions.js";

/** Bit `i` stands for argument `i`, and the last bit for all further ones. */
export type ArgumentMask = number;
export const LAST_BIT = 29;

const SCAN_UP_TO = 4;
const INDEXED_ENTRIES = 4_000_000;
const QUERY_LIMIT = 4096;

interface Index {
  readonly mask: ArgumentMask;
  readonly trie: Trie;
}

/** How one mask is answered. It earns its own index once it has wasted what that would cost. */
interface Access {
  index: Index | undefined;
  waste: number;
}

function bitCount(mask: ArgumentMask): number {
  let count = 0;
  for (let rest: number = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export class Relation {
  readonly elements = new IntList();
  /** How many elements a newer one subsumes. */
  hidden = 0;
  /** The elements with variables, and those with parameters, for finding generalisations. */
  general: Trie | undefined;
  parametric: Trie | undefined;
  /** The Skolem literals of the opposite sign. */
  readonly skolems: ContextLiteral[] = [];
  private indexes: Index[] = [];
  private readonly accesses = new Map<ArgumentMask, Access>();
  private readonly flat: FlatTerm;

  constructor(
    private readonly bank: TermBank,
    private readonly propositions: Propositions,
    private readonly meter: Meter,
  ) {
    this.flat = new FlatTerm(bank);
    this.flat.limit = QUERY_LIMIT;
  }

  get size(): number {
    return this.elements.length - this.hidden;
  }

  get allGround(): boolean {
    return (
      (this.general === undefined || this.general.size === 0) &&
      (this.parametric === undefined || this.parametric.size === 0)
    );
  }

  pop(): void {
    const size: number = --this.elements.length;
    for (let i = 0; i < this.indexes.length; i++)
      if (this.indexes[i].trie.size > size) this.indexes[i].trie.pop();
  }

  /** Drops hidden elements for good. Only for elements that are never retracted. */
  compact(keep: (element: ContextLiteral) => boolean): void {
    const kept: ContextLiteral[] = this.elements.slice().filter(keep);
    this.elements.data.set(kept);
    this.elements.length = kept.length;
    this.hidden = 0;
    this.indexes = [];
    this.accesses.clear();
  }

  /** Adds to `out` every element that may unify with `atom`, whose arguments in `mask` are not placeholders. */
  retrieve(unifier: Unifier, atom: Term, mask: ArgumentMask, out: IntList, instancesOnly: boolean): void {
    const { elements, flat } = this;
    const start: number = out.length;
    const access: Access | undefined =
      mask === 0 || elements.length <= SCAN_UP_TO ? undefined : this.access(mask);
    const index: Index | undefined = access?.index;
    if (index !== undefined) {
      this.catchUp(index);
      const data: Int32Array = this.bank.data;
      flat.clear();
      for (let i = 0; i < data[atom + ARITY]; i++) {
        if ((index.mask >> Math.min(i, LAST_BIT)) & 1) flat.append(unifier, data[atom + ARGS + i], 0, 0);
      }
    }
    if (index !== undefined && flat.length <= QUERY_LIMIT) index.trie.unifiable(flat, out, instancesOnly);
    else for (let i: number = elements.length - 1; i >= 0; i--) out.push(elements.data[i]);
    if (access !== undefined && index?.mask !== mask) access.waste += out.length - start;
  }

  private access(mask: ArgumentMask): Access {
    let access: Access | undefined = this.accesses.get(mask);
    if (access === undefined) {
      access = { index: undefined, waste: 0 };
      for (const index of this.indexes) this.prefer(access, mask, index);
      this.accesses.set(mask, access);
    }
    const size: number = this.elements.length;
    if (
      access.waste > 2 * size &&
      (this.indexes.length < 3 || this.indexes.length * size < INDEXED_ENTRIES)
    ) {
      const index: Index = { mask, trie: new Trie(this.bank.signature.arities, false, this.meter) };
      this.indexes.push(index);
      access.waste = 0;
      for (const [otherMask, other] of this.accesses) this.prefer(other, otherMask, index);
    }
    return access;
  }

  private prefer(access: Access, mask: ArgumentMask, index: Index): void {
    if ((index.mask & ~mask) === 0 && bitCount(index.mask) > bitCount(access.index?.mask ?? 0))
      access.index = index;
  }

  /** Indexes are filled when they are asked, so that one that is seldom used costs little. */
  private catchUp({ mask, trie }: Index): void {
    const { elements, flat } = this;
    const data: Int32Array = this.bank.data;
    for (let next: number = trie.size; next < elements.length; next++) {
      const atom: Term = this.propositions.atom(elements.data[next]);
      flat.clear();
      for (let i = 0; i < data[atom + ARITY]; i++) {
        if ((mask >> Math.min(i, LAST_BIT)) & 1) flat.appendPlain(data[atom + ARGS + i]);
      }
      trie.insert(flat, elements.data[next]);
    }
  }
}

/** The arguments of `atom` that are not placeholders. */
export function maskOf(bank: TermBank, atom: Term): ArgumentMask {
  let mask: ArgumentMask = 0;
  for (let i = 0; i < bank.arity(atom); i++) if (bank.arg(atom, i) >= 0) mask |= 1 << Math.min(i, LAST_BIT);
  return mask;
}
