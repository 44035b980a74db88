/**
 * A sort is known by how it is written once every defined sort is expanded. Nothing in the logic relates `(List A)` to
 * `A` or to `(List B)`, so each of them is one more plain sort.
 */
import { BOOLEAN, type DeclaredSort, type Signature, type Sorting } from "@splitlab/logic/internal";
import type { ReadError } from "@splitlab/tptp";
import { abridged } from "@splitlab/tptp/internal";
import { printName, tptpName, untaken } from "./names.js";
import { Scope } from "./scope.js";
import type { Source, Syntax } from "./source.js";
import { needs, theoryOf } from "./theories.js";

/** The text of a sort, in pieces. A number is a parameter. */
type Pieces = readonly (string | number)[];

interface SortSymbol {
  readonly arity: number;
  /** Undefined for one that is declared. */
  readonly body?: Pieces;
}

const BOOL = "Bool";
/** Defined sorts can square their length at each step. */
const MOST_CHARACTERS = 2000;

export const wrongCount = (name: string, takes: string | number, has: number): string =>
  `${name} takes ${takes} argument${takes === 1 ? "" : "s"}, but has ${has}`;

export class Sorts {
  readonly scope: Scope<SortSymbol>;
  /** By sort. `$i` is none of the script's. */
  readonly written: string[] = [""];
  /** Those that the script has mentioned, apart from `Bool`, and that no `pop` has taken back. */
  readonly standing: Set<DeclaredSort> = new Set();
  private readonly known: Map<string, DeclaredSort> = new Map([[BOOL, BOOLEAN]]);

  constructor(private readonly source: Source) {
    this.scope = new Scope(source, (name: string): boolean => name === BOOL);
  }

  declare(name: Syntax, arity: number): void {
    this.scope.add(name, { arity });
  }

  define(name: Syntax, parameters: readonly Syntax[], body: Syntax): void {
    const names: string[] = this.scope.boundNames(parameters);
    this.scope.add(name, { arity: names.length, body: this.expand(body, names) });
  }

  read(syntax: Syntax): DeclaredSort {
    const text: string = this.expand(syntax, []).join("");
    if (!this.known.has(text)) this.known.set(text, this.written.push(text) - 1);
    const sort = this.known.get(text) as DeclaredSort;
    if (sort !== BOOLEAN) this.standing.add(sort);
    return sort;
  }

  /** Forgets all but the oldest `symbols` of the scope, and the oldest `standing` sorts. */
  truncate(symbols: number, standing: number): void {
    this.scope.truncate(symbols);
    if (this.standing.size > standing)
      for (const sort of [...this.standing].slice(standing)) this.standing.delete(sort);
  }

  /** For a message. */
  shown(sort: DeclaredSort): string {
    return sort === BOOLEAN ? BOOL : abridged(this.written[sort]);
  }

  /** Once every function is declared, gives each sort a name in TPTP, where it may not share one with them. */
  nameIn(sorting: Sorting, signature: Signature): void {
    const taken: Set<string> = new Set();
    const isTaken = (name: string): boolean => taken.has(name) || signature.named(name).length > 0;
    for (const text of this.written.slice(1)) {
      const name: string = untaken(tptpName(text.replace(/^\|(.*)\|$/s, "$1")), isTaken);
      taken.add(name);
      sorting.names.push(name);
    }
  }

  private expand(syntax: Syntax, parameters: readonly string[]): Pieces {
    const { source } = this;
    const [head, ...rest] = syntax.kind === "list" ? source.items(syntax, "a sort", 2, Infinity) : [syntax];
    if (head.kind === "reserved" && head.text === "_" && head !== syntax) throw this.unknown(rest[0], syntax);
    if (head.kind !== "symbol") throw source.unexpected("a sort", syntax);
    const parameter: number = parameters.indexOf(head.text);
    const symbol: SortSymbol | undefined =
      parameter >= 0 || head.text === BOOL
        ? { arity: 0, body: [parameter >= 0 ? parameter : BOOL] }
        : this.scope.get(head.text);
    if (symbol === undefined) throw this.unknown(head, head);
    if (symbol.arity !== rest.length) {
      const cause: string = wrongCount(`the sort ${source.excerpt(head)}`, symbol.arity, rest.length);
      throw source.error("InputError", cause, syntax);
    }
    if (rest.length === 0) return symbol.body ?? [printName(head.text)];
    const args = rest.map((arg: Syntax): Pieces => this.expand(arg, parameters));
    const pieces: Pieces = symbol.body?.flatMap(
      (piece: string | number): Pieces => (typeof piece === "number" ? args[piece] : [piece]),
    ) ?? [`(${printName(head.text)}`, ...args.flatMap((arg: Pieces): Pieces => [" ", ...arg]), ")"];
    let length = 0;
    for (const piece of pieces) length += `${piece}`.length;
    if (length <= MOST_CHARACTERS) return pieces;
    const cause = `written in full, this sort is longer than the sort length limit of ${MOST_CHARACTERS} characters`;
    throw source.error("InputError", cause, syntax);
  }

  /** `whole` is `name`, or an indexed sort of that name. */
  private unknown(name: Syntax, whole: Syntax): ReadError {
    const { source } = this;
    const shown = `the sort ${source.excerpt(whole)}`;
    const theory = theoryOf("sort", source.symbol(name)) ?? (name === whole ? undefined : "a theory");
    if (theory !== undefined) return source.error("Inappropriate", needs(shown, theory), whole);
    const cause = `${shown} is not declared; put (declare-sort ${source.excerpt(name)} 0) before this`;
    return source.error("InputError", cause, whole);
  }
}
