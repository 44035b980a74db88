/** The true atoms of a model, and an exact test of formulas with one kind of quantifier. */
import { parameter, type Term, type TermBank } from "@splitlab/logic/internal";
import type { Normal } from "./formulas.js";
import { type Bindings, match, renaming, resolve, substitute, unify } from "./terms.js";

/** The instances of `atom` are true, apart from the instances of its exceptions. */
type Entry = { readonly atom: Term; readonly exceptions?: Index };

/** A value with variables read as new constants. Only an instance of one of `flips` can have the other. */
type Reading = { readonly value: boolean; readonly flips: readonly Bindings[] };

type Pending = readonly [Term, Pending] | undefined;

/** A discrimination tree. The key of a variable is -1. */
class Index {
  private next?: Map<number, Index>;
  private readonly entries: Entry[] = [];

  add(bank: TermBank, entry: Entry): void {
    let node: Index = this;
    for (const stack: Term[] = [entry.atom]; stack.length > 0; ) {
      const term = stack.pop() as Term;
      const key: number = term < 0 ? -1 : bank.symbol(term);
      if (term > 0) stack.push(...bank.args(term));
      node.next ??= new Map();
      node = node.next.get(key) ?? (node.next.set(key, new Index()).get(key) as Index);
    }
    node.entries.push(entry);
  }

  /** Tries `test` on all entries that may generalise the pending terms or, if `open`, unify with them. */
  some(bank: TermBank, pending: Pending, open: boolean, test: (entry: Entry) => boolean): boolean {
    if (!pending) return this.entries.some(test);
    const [term, rest] = pending;
    const push = (tail: Pending, arg: Term): Pending => [arg, tail];
    const follow = (key: number, args: Term[]): boolean =>
      this.next?.get(key)?.some(bank, args.reduce(push, rest), open, test) ?? false;
    if (term > 0 || !open) return follow(-1, []) || (term > 0 && follow(bank.symbol(term), bank.args(term)));
    for (const key of this.next?.keys() ?? []) {
      if (follow(key, Array(bank.signature.arities[key] ?? 0).fill(term))) return true;
    }
    return false;
  }
}

export class Context {
  private readonly index = new Index();

  /** `denote` gives the atom that an atom is looked up as. */
  constructor(
    private readonly bank: TermBank,
    private readonly denote: (atom: Term) => Term,
  ) {}

  add(atom: Term, exceptions: readonly Term[]): void {
    // Renaming to parameters keeps the context's variables apart from those of any formula.
    const apart = (term: Term): Term => substitute(this.bank, term, renaming(parameter));
    const entry: Entry = { atom: apart(atom), exceptions: exceptions.length > 0 ? new Index() : undefined };
    for (const exception of exceptions) entry.exceptions?.add(this.bank, { atom: apart(exception) });
    this.index.add(this.bank, entry);
  }

  /** Stops listing flips once there are more than `limit`. */
  read(atom: Term, limit = 0): Reading {
    const { bank } = this;
    const generalises = (entry: Entry): boolean => match(bank, entry.atom, atom);
    let reason: Entry | undefined;
    const value: boolean = this.index.some(bank, [atom, undefined], false, (entry) => {
      reason = entry;
      return generalises(entry) && !entry.exceptions?.some(bank, [atom, undefined], false, generalises);
    });
    // A true atom turns false only by an exception to its reason, and a false one true only by a further entry.
    const flips: Bindings[] = [];
    if (bank.isGround(atom)) return { value, flips };
    (value ? reason?.exceptions : this.index)?.some(bank, [atom, undefined], true, (entry) => {
      const unifier: Bindings = new Map();
      return !generalises(entry) && unify(bank, entry.atom, atom, unifier) && flips.push(unifier) > limit;
    });
    return { value, flips };
  }

  /**
   * Whether `node`, its quantifiers ignored, has the value `wanted` in all instances of `values`. In a
   * finite model no new constant exists, so `elements` lists what a variable can be.
   */
  always(node: Normal, wanted: boolean, values: Bindings, elements?: (x: Term) => Term[]): boolean {
    let reading: Reading = this.readFormula(node, values, 8);
    for (let limit = 8; reading.value === wanted && reading.flips.length > limit; limit *= 8) {
      reading = this.readFormula(node, values, 8 * limit);
    }
    let cases: readonly Bindings[] = reading.flips;
    if (reading.value !== wanted) {
      const open: [Term, Term] | undefined = [...values].find(([, value]) => value < 0);
      if (!open || !elements) return false;
      cases = elements(open[0]).map((element) => new Map([[open[1], element]]));
    }
    return cases.every((unifier) => {
      const rename: (x: Term) => Term = renaming();
      const image = (t: Term): Term => substitute(this.bank, resolve(this.bank, t, unifier), rename);
      return this.always(node, wanted, new Map([...values].map(([x, t]) => [x, image(t)])), elements);
    });
  }

  private readFormula(node: Normal, values: Bindings, limit: number): Reading {
    if (node.kind === "literal") {
      const atom: Term = substitute(this.bank, node.value >> 1, (x) => values.get(x) as Term);
      const { value, flips } = this.read(this.denote(atom), limit);
      return { value: value === (node.value % 2 === 0), flips };
    }
    const readings: Reading[] = [];
    let best: Reading | undefined;
    for (const part of node.parts) {
      const reading: Reading = this.readFormula(part, values, Math.min(limit, best?.flips.length ?? limit));
      const decides: boolean = node.kind !== "iff" && reading.value === (node.kind === "or");
      if (decides && (!best || reading.flips.length < best.flips.length)) best = reading;
      if (best?.flips.length === 0) break;
      readings.push(reading);
    }
    const value: boolean = node.kind === "iff" ? readings[0].value === readings[1].value : node.kind !== "or";
    return best ?? { value, flips: readings.flatMap((reading) => reading.flips) };
  }
}
