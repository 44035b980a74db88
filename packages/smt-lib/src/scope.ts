import type { Source, Syntax } from "./source.js";

/** The sorts, or the functions, that a script has declared and defined. No name has two meanings. */
export class Scope<Meaning> {
  /** From the oldest on. */
  readonly names: string[] = [];
  private readonly meanings: Map<string, Meaning> = new Map();

  constructor(
    private readonly source: Source,
    private readonly isBuiltIn: (name: string) => boolean,
  ) {}

  get size(): number {
    return this.names.length;
  }

  get(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  /** A name for a variable or a parameter, which may hide any other but a built-in one. */
  ownName(syntax: Syntax): string {
    const name: string = this.source.symbol(syntax);
    if (!this.isBuiltIn(name)) return name;
    throw this.source.error("InputError", `${name} is built in, and cannot be given another meaning`, syntax);
  }

  add(syntax: Syntax, meaning: Meaning): void {
    const { source } = this;
    const name: string = this.ownName(syntax);
    if (this.meanings.has(name))
      throw source.error("InputError", `${source.excerpt(syntax)} is already declared or defined`, syntax);
    this.meanings.set(name, meaning);
    this.names.push(name);
  }

  /** The names of one binder, of which no two may be the same. */
  boundNames(written: readonly Syntax[]): string[] {
    const { source } = this;
    const names: Set<string> = new Set();
    for (const syntax of written) {
      if (names.size === names.add(this.ownName(syntax)).size)
        throw source.error("InputError", `${source.excerpt(syntax)} is bound twice in one list`, syntax);
    }
    return [...names];
  }

  /** Forgets all but the oldest `size`. */
  truncate(size: number): void {
    for (const name of this.names.splice(size)) this.meanings.delete(name);
  }
}
