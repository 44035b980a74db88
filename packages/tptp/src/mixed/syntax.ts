import type { Connective, DeclaredSort, SymbolType } from "@splitlab/logic/internal";

export type Operator = Connective | "~" | "&" | "|" | "=" | "!=";

/** Where something is written. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TypedVariable {
  readonly name: string;
  readonly sort: DeclaredSort;
}

/** `name: type` and `name(X, Y) := value` in a `$let`. */
export interface LocalDefinition {
  readonly name: string;
  readonly type: SymbolType;
  readonly parameters: readonly string[];
  readonly value: Syntax;
}

/** A name with the arguments that it is given, in brackets or by `@`. */
export interface Application extends Span {
  readonly kind: "word" | "defined";
  readonly name: string;
  readonly args: readonly Syntax[];
}

/** It is `prefix` if it is written as a function, as in `(&) @ p @ q`. */
export interface Operation extends Span {
  readonly kind: "operator";
  readonly name: Operator;
  readonly args: readonly Syntax[];
  readonly prefix?: true;
}

export interface Quantified extends Span {
  readonly kind: "forall" | "exists";
  readonly variables: readonly TypedVariable[];
  readonly body: Syntax;
}

export interface Let extends Span {
  readonly kind: "let";
  readonly definitions: readonly LocalDefinition[];
  readonly body: Syntax;
}

/** A formula or term of TXF or THF as it is written. Only its types tell which of the two it is. */
export type Syntax =
  | (Span & { readonly kind: "variable" | "object"; readonly name: string })
  | Application
  | Operation
  | Quantified
  | Let;
