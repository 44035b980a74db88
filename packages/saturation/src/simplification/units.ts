/**
 * Simplifying with unit clauses. A unit `L` subsumes a clause that has an instance of `L`, and cuts an
 * instance of its complement out of a clause. A positive equation `l = r` does the same for `u[lσ] = u[rσ]`.
 */
import { EQUALITY, isPositive, type SymbolId } from "@splitlab/logic/internal";
import type { KeptClause, Use } from "../clauses.js";
import { DiscriminationTree, type Visitor } from "../indexes/discrimination-tree.js";
import { ARGS, ARITY, type Literal, NO_TERM, type Term } from "../terms/store.js";
import type { Workspace } from "../workspace.js";

export class Units implements Visitor<KeptClause> {
  private readonly tree: DiscriminationTree<KeptClause>;
  private found: KeptClause | undefined;
  private positiveOnly = false;
  /** What the unit that was found generalises: an atom, or the sides of an equation. */
  private left: Term = NO_TERM;
  private right: Term = NO_TERM;
  private equality: SymbolId = EQUALITY;

  constructor(private readonly space: Workspace) {
    this.tree = new DiscriminationTree(space.terms, space.tally, this);
  }

  add(unit: KeptClause): void {
    const [literal] = unit.literals;
    unit.leaves.push(this.tree.add(literal >> 1, false, unit));
    if (this.space.terms.isEquation(literal)) unit.leaves.push(this.tree.add(literal >> 1, true, unit));
  }

  remove(unit: KeptClause): void {
    for (const leaf of unit.leaves) this.tree.remove(leaf, (other) => other === unit);
  }

  /** A unit that makes `literal` true, if it has the same sign, or else false. */
  deciding(literal: Literal): KeptClause | undefined {
    const { terms } = this.space;
    this.positiveOnly = false;
    if (!terms.isEquation(literal)) {
      this.left = literal >> 1;
      this.right = NO_TERM;
      return this.tree.search(this.left) ? this.found : undefined;
    }
    this.equality = terms.data[literal >> 1];
    this.left = terms.arg(literal >> 1, 0);
    this.right = terms.arg(literal >> 1, 1);
    while (!this.tree.searchEquation(this.equality, this.left, this.right)) {
      if (!this.descend()) return undefined;
      this.positiveOnly = true;
    }
    return this.found;
  }

  /** The instance of the unit that `deciding` has just given. */
  useOf(unit: KeptClause): Use {
    const { matcher } = this.space;
    const atom = unit.literals[0] >> 1;
    matcher.undo(0);
    if (this.right === NO_TERM) matcher.extend(atom, this.left);
    else if (!matcher.extendSides(atom, this.left, this.right)) {
      matcher.undo(0);
      matcher.extendSides(atom, this.right, this.left);
    }
    return { line: unit.line, images: matcher.substitution(unit.variableCount) };
  }

  visit(units: readonly KeptClause[]): boolean {
    for (let i = 0; i < units.length; i++) {
      this.found = units[i];
      if (!this.positiveOnly || isPositive(units[i].literals[0])) return true;
    }
    return false;
  }

  /** If the two sides differ in just one argument, goes on to that. */
  private descend(): boolean {
    const { left, right } = this;
    const { data } = this.space.terms;
    if (left < 0 || right < 0 || data[left] !== data[right]) return false;
    let differences = 0;
    for (let i = ARGS; i < ARGS + data[left + ARITY]; i++) {
      if (data[left + i] === data[right + i]) continue;
      differences++;
      this.equality = this.space.sorts.equalityAt(data[left], i - ARGS);
      this.left = data[left + i];
      this.right = data[right + i];
    }
    return differences === 1;
  }
}
