/**
 * Finds the atoms that may generalise a given one, or unify with it, in discrimination trees: each atom is
 * a path of its symbols. It may offer too many, since it does not tell variables apart, but never too few.
 */
import type { SymbolId, Term, TermBank } from "@splitlab/logic/internal";
import { append, cached } from "../lists.js";
import { isVariable } from "../terms.js";

type Edge = SymbolId | "variable";

interface Tree<Item> {
  children?: Map<Edge, Tree<Item>>;
  items?: Item[];
}

/** The terms that are still to be followed down a tree, as a linked list. */
type Pending = { readonly term: Term; readonly rest: Pending } | undefined;

const prepend = (terms: readonly Term[], tail: Pending): Pending =>
  terms.reduceRight((rest: Pending, term) => ({ term, rest }), tail);

export type Relation = "generalises" | "unifies";

export class AtomIndex<Item extends { readonly atom: Term }> {
  private readonly items = new Map<SymbolId, Item[]>();
  /** For each predicate, the tree that starts at each argument. One is built when it is first needed. */
  private readonly trees = new Map<SymbolId, Tree<Item>[]>();

  constructor(private readonly bank: TermBank) {}

  add(item: Item): void {
    const predicate = this.bank.symbol(item.atom);
    append(this.items, predicate, item);
    this.trees.delete(predicate);
  }

  /** Whether `test` accepts one of the items whose atom may be so related to `atom`. */
  some(relation: Relation, atom: Term, test: (item: Item) => boolean): boolean {
    const { bank } = this;
    // A variable unifies with every branch, so that search starts at an argument that is no variable.
    const start =
      relation === "unifies"
        ? Math.max(
            0,
            bank.args(atom).findIndex((arg) => !isVariable(arg)),
          )
        : 0;
    const trees = cached(this.trees, bank.symbol(atom), () => []);
    trees[start] ??= this.build(bank.symbol(atom), start);
    return this.search(trees[start], this.argumentsFrom(start, atom), relation, test);
  }

  private argumentsFrom(start: number, atom: Term): Pending {
    const args = this.bank.args(atom);
    return prepend(start === 0 ? args : args.slice(start).concat(args.slice(0, start)), undefined);
  }

  private build(predicate: SymbolId, start: number): Tree<Item> {
    const root: Tree<Item> = {};
    for (const item of this.items.get(predicate) ?? []) {
      let tree = root;
      for (let pending = this.argumentsFrom(start, item.atom); pending; ) {
        const { term, rest } = pending;
        tree.children ??= new Map();
        tree = cached(tree.children, isVariable(term) ? "variable" : this.bank.symbol(term), () => ({}));
        pending = isVariable(term) ? rest : prepend(this.bank.args(term), rest);
      }
      tree.items ??= [];
      tree.items.push(item);
    }
    return root;
  }

  private search(
    tree: Tree<Item> | undefined,
    pending: Pending,
    relation: Relation,
    test: (item: Item) => boolean,
  ): boolean {
    if (!tree) return false;
    if (!pending) return tree.items?.some(test) ?? false;
    const { bank } = this;
    const { term, rest } = pending;
    if (isVariable(term) && relation === "unifies") {
      for (const [edge, child] of tree.children ?? []) {
        // The variable stands for all the arguments below this edge too.
        const skipped = Array(edge === "variable" ? 0 : bank.signature.arities[edge]).fill(term);
        if (this.search(child, prepend(skipped, rest), relation, test)) return true;
      }
      return false;
    }
    if (this.search(tree.children?.get("variable"), rest, relation, test)) return true;
    if (isVariable(term)) return false;
    return this.search(tree.children?.get(bank.symbol(term)), prepend(bank.args(term), rest), relation, test);
  }
}
