/** Congruence closure over ground terms. It keeps the merges as a forest, whose paths explain equalities. */
import { COST, type Meter, type Term, type TermBank } from "@splitlab/logic/internal";

/** Why two neighbours in the forest are equal: by a given equation, or since their arguments are. */
export interface Link {
  readonly from: Term;
  readonly to: Term;
  readonly byCongruence: boolean;
}

interface TermClass {
  readonly members: Term[];
  /** The applications that have a member as an argument. */
  readonly users: Term[];
}

export class CongruenceClosure {
  private readonly classes = new Map<Term, TermClass>();
  private readonly signatures = new Map<string, Term>();
  private readonly towardsRoot = new Map<Term, Link>();

  /** `terms` holds each term after its arguments. Atoms may be among them. */
  constructor(
    private readonly bank: TermBank,
    terms: readonly Term[],
    private readonly meter: Meter,
  ) {
    for (const term of terms) {
      this.classes.set(term, { members: [term], users: [] });
      for (const arg of bank.args(term)) this.classOf(arg).users.push(term);
      this.signatures.set(this.signature(term), term);
    }
  }

  /** The same member for all terms of a class. */
  find(term: Term): Term {
    return this.classOf(term).members[0];
  }

  merge(s: Term, t: Term): void {
    const pending: Link[] = [{ from: s, to: t, byCongruence: false }];
    for (const link of pending) {
      const swap: boolean = this.classOf(link.from).members.length > this.classOf(link.to).members.length;
      const [from, to] = swap ? [link.to, link.from] : [link.from, link.to];
      const small: TermClass = this.classOf(from);
      const large: TermClass = this.classOf(to);
      if (small === large) continue;
      this.attach({ from, to, byCongruence: link.byCongruence });
      for (const member of small.members) {
        this.classes.set(member, large);
        large.members.push(member);
      }
      this.meter.spend(COST.closureStep * small.members.length);
      for (const user of small.users) {
        const signature: string = this.signature(user);
        const twin: Term | undefined = this.signatures.get(signature);
        if (twin === undefined) this.signatures.set(signature, user);
        else pending.push({ from: user, to: twin, byCongruence: true });
        large.users.push(user);
      }
    }
  }

  /** The links that lead from `s` to `t`, which are in one class. */
  path(s: Term, t: Term): Link[] {
    const up: Link[] = this.toRoot(s);
    const down: Link[] = this.toRoot(t);
    while (up.length > 0 && up.at(-1) === down.at(-1)) {
      up.pop();
      down.pop();
    }
    return up.concat(down.reverse().map(reversed));
  }

  private toRoot(term: Term): Link[] {
    const links: Link[] = [];
    for (let link = this.towardsRoot.get(term); link !== undefined; link = this.towardsRoot.get(link.to)) {
      links.push(link);
    }
    this.meter.spend(COST.closureLink * links.length);
    return links;
  }

  /** Makes `link.from` the root of its tree, and hangs that tree under `link.to`. */
  private attach(link: Link): void {
    for (const old of this.toRoot(link.from)) this.towardsRoot.set(old.to, reversed(old));
    this.towardsRoot.set(link.from, link);
  }

  private classOf(term: Term): TermClass {
    return this.classes.get(term) as TermClass;
  }

  private signature(term: Term): string {
    this.meter.spend((4 + this.bank.arity(term)) * COST.closureStep);
    return `${this.bank.symbol(term)}:${this.bank.args(term).map((arg) => this.find(arg))}`;
  }
}

const reversed = (link: Link): Link => ({ from: link.to, to: link.from, byCongruence: link.byCongruence });
