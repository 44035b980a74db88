/** Classes of the numbers below `size`, which can be joined. */
export class Partition {
  private readonly parents: number[];

  constructor(size = 0) {
    this.parents = Array.from({ length: size }, (_, member) => member);
  }

  get size(): number {
    return this.parents.length;
  }

  /** A new member, in a class of its own. */
  add(): number {
    return this.parents.push(this.size) - 1;
  }

  /** The same member for all of a class. */
  find(start: number): number {
    const { parents } = this;
    let member: number = start;
    while (parents[member] !== member) {
      parents[member] = parents[parents[member]];
      member = parents[member];
    }
    return member;
  }

  join(left: number, right: number): void {
    this.parents[this.find(right)] = this.find(left);
  }
}
