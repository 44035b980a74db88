/** Unit propagation from a clause that is assumed false, with its variables read as constants. */
import { EQUALITY, type Literal, type Term, type TermBank } from "@splitlab/logic/internal";

type Clause = readonly Literal[];

/** Whether propagation refutes `parents`, in linear time. A literal is true where `marks` holds `step`. */
export function propagates(
  clause: Clause,
  parents: readonly Clause[],
  marks: Int32Array,
  step: number,
): boolean {
  const waiting = new Map<Literal, number[]>();
  const openCounts: number[] = [];
  const queue: number[] = [...parents.keys()];
  for (const literal of clause) {
    if (marks[literal] === step) return true;
    marks[literal ^ 1] = step;
  }
  for (const index of queue) {
    const open: Literal[] = parents[index].filter((literal) => marks[literal ^ 1] !== step);
    if (open.length === 0) return true;
    if (open.some((literal) => marks[literal] === step)) continue;
    if (open.length === 1) {
      marks[open[0]] = step;
      for (const other of waiting.get(open[0] ^ 1) ?? []) if (--openCounts[other] === 1) queue.push(other);
    } else {
      openCounts[index] = open.length;
      for (const literal of open) waiting.get(literal)?.push(index) ?? waiting.set(literal, [index]);
    }
  }
  return false;
}

/** The same under congruence closure, in which an atom is a term that may equal `TRUE` or `FALSE`. */
export function propagatesWithEquality(bank: TermBank, clause: Clause, parents: readonly Clause[]): boolean {
  const [TRUE, FALSE] = [0.25, 0.75];
  const truth = (literal: Literal): Term => (literal & 1 ? FALSE : TRUE);
  const links = new Map<Term, Term>();
  const find = (term: Term): Term => {
    let root: Term = term;
    while (links.has(root)) root = links.get(root) as Term;
    if (root !== term) links.set(term, root);
    return root;
  };
  const merge = (s: Term, t: Term): unknown => find(s) === find(t) || links.set(find(s), find(t));
  const terms = new Set<Term>();
  const collect = (term: Term): void => {
    if (term < 0 || terms.has(term)) return;
    bank.args(term).forEach(collect);
    terms.add(term);
  };
  for (const literals of [clause, ...parents]) for (const literal of literals) collect(literal >> 1);
  for (const literal of clause) merge(literal >> 1, truth(literal ^ 1));
  for (let before = -1; before < links.size && find(TRUE) !== find(FALSE); ) {
    before = links.size;
    const signatures = new Map<string, Term>();
    for (const term of terms) {
      const args: Term[] = bank.args(term).map(find);
      if (bank.symbol(term) === EQUALITY) {
        if (args.sort()[0] === args[1]) merge(term, TRUE);
        else if (find(term) === find(TRUE)) merge(args[0], args[1]);
      }
      const signature = `${bank.symbol(term)}(${args})`;
      merge(term, signatures.get(signature) ?? term);
      signatures.set(signature, term);
    }
    for (const parent of parents) {
      const open: Literal[] = parent.filter((literal) => find(literal >> 1) !== find(truth(literal ^ 1)));
      if (open.length === 0) return true;
      // Congruent literals count as one.
      const [atom, value] = [find(open[0] >> 1), truth(open[0])];
      if (open.every((literal) => find(literal >> 1) === atom && truth(literal) === value))
        merge(atom, value);
    }
  }
  return find(TRUE) === find(FALSE);
}
