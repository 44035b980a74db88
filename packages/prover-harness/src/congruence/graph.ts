/** The ground terms of a search, and its atoms that have arguments, as numbered nodes. Terms come first. */
import { applicationsOf } from "@splitlab/clausify/internal";
import { COST, isAnyEquality, type Term, type TermBank } from "@splitlab/logic/internal";
import type { State } from "../state.js";

export type Node = number;
export const NO_NODE: Node = -1;

/** The symbol of every equation. Sorts need not be told apart, since no class has terms of two. */
export const EQUATION = -1;

/** The least room for equations that are added during the search. */
const LEAST_SPARE = 2000;

export class Graph {
  count: number = 0;
  readonly capacity: number;
  readonly termCount: number;
  readonly terms: Int32Array;
  readonly symbols: Int32Array;
  /** The arguments of a node lie in the places from its start to that of the next. */
  readonly starts: Int32Array;
  readonly args: Int32Array;
  /** Whether a term is a distinct object. */
  readonly objects: Uint8Array;
  /** The places in which a term stands, as a linked list, and the node that has each place. */
  readonly firstUse: Int32Array;
  readonly nextUse: Int32Array;
  readonly users: Int32Array;
  readonly useCounts: Int32Array;
  /** The equations of a term, as a linked list. Each is listed at the side that has fewer uses. */
  readonly firstEquation: Int32Array;
  readonly nextEquation: Int32Array;
  /** From an atom to its positive context literal. */
  readonly literals: Int32Array;
  /** By proposition. */
  private readonly atoms: Node[] = [];
  /** By the serial number of a term. */
  private readonly nodes: Int32Array;
  private readonly bank: TermBank;

  /** The atoms are those of the propositions below `atomCount`. */
  constructor({ bank, propositions, meter }: State, atomCount: number) {
    const atoms = Array.from(propositions.atoms.subarray(0, atomCount)).filter(
      (atom: Term): boolean => bank.arity(atom) > 0,
    );
    const all = applicationsOf(bank, [{ literals: atoms.map((atom: Term): number => atom << 1) }]);
    const spare = Math.max(LEAST_SPARE, atoms.length);
    const places = all.reduce((sum: number, term: Term): number => sum + bank.arity(term), 2 * spare);
    meter.spend(COST.closureNode * all.length);
    this.bank = bank;
    this.capacity = all.length + spare;
    this.termCount = all.length - atoms.length;
    this.terms = new Int32Array(this.capacity);
    this.symbols = new Int32Array(this.capacity);
    this.starts = new Int32Array(this.capacity + 1);
    this.args = new Int32Array(places);
    this.objects = new Uint8Array(this.termCount);
    this.firstUse = new Int32Array(this.termCount).fill(NO_NODE);
    this.nextUse = new Int32Array(places);
    this.users = new Int32Array(places);
    this.useCounts = new Int32Array(this.termCount);
    this.firstEquation = new Int32Array(this.termCount).fill(NO_NODE);
    this.nextEquation = new Int32Array(this.capacity);
    this.literals = new Int32Array(this.capacity);
    this.nodes = new Int32Array(bank.count);
    for (const term of all) {
      const kind = bank.signature.kinds[bank.symbol(term)];
      if (kind === "predicate") continue;
      this.objects[this.count] = Number(kind === "object");
      this.nodes[bank.serial(term)] = this.add(term);
    }
    for (const atom of atoms) this.addAtom(atom, propositions.find(atom << 1) >> 1);
    for (let atom = this.termCount; atom < this.count; atom++) this.list(atom);
  }

  /** `NO_NODE` for an atom without arguments. */
  atomOf(proposition: number): Node {
    return proposition < this.atoms.length ? this.atoms[proposition] : NO_NODE;
  }

  /** Its sides must be nodes, and there must be room. */
  addEquation(equation: Term, proposition: number): Node {
    const node = this.addAtom(equation, proposition);
    this.list(node);
    return node;
  }

  private addAtom(atom: Term, proposition: number): Node {
    const node = this.add(atom);
    while (this.atoms.length <= proposition) this.atoms.push(NO_NODE);
    this.atoms[proposition] = node;
    this.literals[node] = proposition << 1;
    return node;
  }

  private add(term: Term): Node {
    const { bank } = this;
    const node = this.count++;
    let place = this.starts[node];
    this.terms[node] = term;
    this.symbols[node] = isAnyEquality(bank.signature, bank.symbol(term)) ? EQUATION : bank.symbol(term);
    for (let i = 0; i < bank.arity(term); i++, place++) {
      const arg = this.nodes[bank.serial(bank.arg(term, i))];
      this.args[place] = arg;
      this.users[place] = node;
      this.nextUse[place] = this.firstUse[arg];
      this.firstUse[arg] = place;
      this.useCounts[arg]++;
    }
    this.starts[node + 1] = place;
    return node;
  }

  private list(atom: Node): void {
    if (this.symbols[atom] !== EQUATION) return;
    const [left, right] = [this.args[this.starts[atom]], this.args[this.starts[atom] + 1]];
    const side = this.useCounts[left] < this.useCounts[right] ? left : right;
    this.nextEquation[atom] = this.firstEquation[side];
    this.firstEquation[side] = atom;
  }
}
