/** The clauses with variables, and which of their literals a new context literal can pair with. */
import type { ContextLiteral } from "@splitlab/core/internal";
import { type Clause, COST, FlatTerm, type IntList, Trie } from "@splitlab/logic/internal";
import type { State } from "../state.js";
import { JoinClause } from "./join-clause.js";

const SCAN_UP_TO = 8;

export class ClauseIndex {
  /** By id. Lemmas follow the input. */
  readonly clauses: JoinClause[] = [];
  /** By occurrence: its clause, and which literal of that it is. */
  readonly owners: JoinClause[] = [];
  readonly places: number[] = [];
  /** By the predicate and sign of the partners. */
  private readonly occurrences = new Map<number, { all: number[]; trie: Trie }>();
  private readonly flat: FlatTerm;
  private readonly inputOccurrences: number;

  constructor(
    private readonly state: State,
    input: readonly Clause[],
  ) {
    this.flat = new FlatTerm(state.bank);
    for (const clause of input) this.add(clause, false);
    this.inputOccurrences = this.owners.length;
  }

  add(clause: Clause, lemma: boolean): JoinClause {
    const { bank, meter } = this.state;
    const added = new JoinClause(this.clauses.length, clause, lemma, this.state);
    this.clauses.push(added);
    meter.spend(COST.indexLiteral * added.size);
    // A unit clause is asserted once, and the context then speaks for it.
    if (added.size === 1 && !lemma) return added;
    added.atoms.forEach((atom, place) => {
      const key: number = this.keyOf(added, place);
      const entry = this.occurrences.get(key) ?? {
        all: [],
        trie: new Trie(bank.signature.arities, false, meter),
      };
      this.occurrences.set(key, entry);
      this.flat.loadPlain(atom);
      entry.all.push(this.owners.length);
      entry.trie.insert(this.flat, this.owners.length);
      this.owners.push(added);
      this.places.push(place);
    });
    return added;
  }

  /** Takes the lemmas out of the join. They keep their ids, for proofs. */
  forgetLemmas(): void {
    while (this.owners.length > this.inputOccurrences) {
      const entry = this.occurrences.get(
        this.keyOf(this.owners.pop() as JoinClause, this.places.pop() as number),
      );
      entry?.all.pop();
      entry?.trie.pop();
    }
  }

  /** Fills `out` with the occurrences that `literal` may pair with. */
  find(literal: ContextLiteral, out: IntList): void {
    const entry = this.occurrences.get(this.state.propositions.relation(literal));
    out.length = 0;
    if (entry === undefined) return;
    if (entry.all.length <= SCAN_UP_TO) for (const occurrence of entry.all) out.push(occurrence);
    else {
      this.flat.loadPlain(this.state.propositions.atom(literal));
      entry.trie.unifiable(this.flat, out);
    }
  }

  private keyOf(clause: JoinClause, place: number): number {
    return (this.state.bank.symbol(clause.atoms[place]) << 1) | (clause.signs[place] ^ 1);
  }
}
