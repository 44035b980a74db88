/**
 * What a reader builds. There is no `let`: a reader binds a name to the expression itself, which is then shared.
 * Nothing is captured, because each binder has variables of its own, which no expression from outside it can hold.
 */
import {
  BOOLEAN,
  type Connective,
  type DeclaredSort,
  declaredType,
  type Signature,
  type SymbolId,
} from "@splitlab/logic/internal";
import { type Expression, type Operator, partsInOrder } from "./expression.js";

/** A function that is defined by an expression, and not by itself. */
export interface Macro {
  readonly parameters: readonly Expression[];
  readonly body: Expression;
  /** The parts of the body that may hold a parameter. Undefined if it is not to be copied. */
  readonly parts: readonly Expression[] | undefined;
}

/** Macros may double at each level, so a call is left to a definition beyond these sizes: of one body, and of all copies. */
const MOST_IN_COPY = 10_000;
const MOST_COPIED = 2_000_000;

/** Beyond this, the pairs of `distinct` are too many. */
const MOST_IN_PAIRS = 1000;

function keyOf(operator: Operator, args: readonly Expression[]): string {
  let key: string = operator.kind;
  if (operator.kind === "apply") key = `${operator.symbol}`;
  else if (operator.kind === "binary") key = operator.connective;
  else if (operator.kind === "truth") key = `${operator.value}`;
  else if ("variables" in operator) key += operator.variables.map(({ id }: Expression): number => id).join();
  for (const { id } of args) key += ` ${id}`;
  return key;
}

/** A reader checks sorts itself, since it knows the place. This only keeps a faulty reader from giving an answer. */
function requireSorts(args: readonly Expression[], sortAt: (index: number) => DeclaredSort): void {
  if (args.some(({ sort }: Expression, index: number): boolean => sort !== sortAt(index)))
    throw new Error("a reader built an ill-sorted expression");
}

const isFormula = (): DeclaredSort => BOOLEAN;

/** Makes the expressions of one problem. No method recurses. */
export class Expressions {
  private readonly known: Map<string, Expression> = new Map();
  private readonly unbound: Set<Expression> = new Set();
  private count: number = 0;
  private copied: number = 0;

  /** A symbol has its `declaredType` in `signature`, in which an argument may be `BOOLEAN` too. */
  constructor(private readonly signature: Signature) {}

  /** A new variable, of a sort or `BOOLEAN`. It may be bound once, by `quantified` or `macro`. */
  variable(sort: DeclaredSort): Expression {
    const made: Expression = { id: this.count++, sort, operator: { kind: "variable" }, args: [] };
    this.unbound.add(made);
    return made;
  }

  truth(value: boolean): Expression {
    return this.make({ kind: "truth", value }, BOOLEAN, []);
  }

  /** A function or predicate, but no equality, with all its arguments. */
  apply(symbol: SymbolId, args: readonly Expression[] = []): Expression {
    const type = declaredType(this.signature, symbol);
    this.requireArguments(args, type.args);
    return this.make({ kind: "apply", symbol }, type.result, args);
  }

  not(body: Expression): Expression {
    return this.connect({ kind: "not" }, [body]);
  }

  /** Of any number of formulas. */
  junction(kind: "and" | "or", parts: readonly Expression[]): Expression {
    if (parts.length === 0) return this.truth(kind === "and");
    requireSorts(parts, isFormula);
    return parts.length === 1 ? parts[0] : this.connect({ kind }, parts);
  }

  /** Exclusive or is `<~>`. */
  binary(connective: Connective, left: Expression, right: Expression): Expression {
    return this.connect({ kind: "binary", connective }, [left, right]);
  }

  /** Of two terms of one sort, or two formulas. */
  equal(left: Expression, right: Expression): Expression {
    requireSorts([right], (): DeclaredSort => left.sort);
    if (left.sort === BOOLEAN) return this.binary("<=>", left, right);
    return this.make({ kind: "equal" }, BOOLEAN, [left, right]);
  }

  /**
   * No two are equal. Of many, this says it with a quantifier: two indexes differ in some bit, so for each bit,
   * nothing may equal both an argument whose index has the bit and one whose index has not.
   */
  distinct(args: readonly Expression[]): Expression {
    const differ = (left: Expression, right: Expression): Expression => this.not(this.equal(left, right));
    const parts: Expression[] = [];
    if (args.length <= MOST_IN_PAIRS) {
      for (const [i, left] of args.entries())
        for (const right of args.slice(i + 1)) parts.push(differ(left, right));
      return this.junction("and", parts);
    }
    for (let bit = 1; bit < args.length; bit *= 2) {
      const x = this.variable(args[0].sort);
      const halves: Expression[][] = [[], []];
      for (const [index, arg] of args.entries()) halves[index & bit ? 1 : 0].push(differ(x, arg));
      const either = halves.map((half: Expression[]): Expression => this.junction("and", half));
      parts.push(this.quantified("forall", [x], this.junction("or", either)));
    }
    return this.junction("and", parts);
  }

  /** Of two terms of one sort, or two formulas. */
  ite(condition: Expression, then: Expression, otherwise: Expression): Expression {
    this.requireArguments([condition, otherwise], [BOOLEAN, then.sort]);
    return this.make({ kind: "ite" }, then.sort, [condition, then, otherwise]);
  }

  quantified(kind: "forall" | "exists", variables: readonly Expression[], body: Expression): Expression {
    this.bind(variables);
    return variables.length === 0 ? body : this.connect({ kind, variables: [...variables] }, [body]);
  }

  /** The function of `parameters`, which are variables, that `body` defines. */
  macro(parameters: readonly Expression[], body: Expression): Macro {
    this.bind(parameters);
    let first: number = this.count;
    for (const { id } of parameters) first = Math.min(first, id);
    const parts: Expression[] | undefined = partsInOrder([body], first, MOST_IN_COPY);
    // Or the doubling would start anew from each call that is left.
    const hasCall = parts?.some(({ operator }: Expression): boolean => operator.kind === "call");
    return { parameters: [...parameters], body, parts: hasCall ? undefined : parts };
  }

  /** The macro's body with `args` for its parameters. It is a copy, and so ground if they are, unless that is too large. */
  call({ parameters, body, parts }: Macro, args: readonly Expression[]): Expression {
    this.requireArguments(
      args,
      parameters.map(({ sort }: Expression): DeclaredSort => sort),
    );
    if (parameters.length === 0) return body;
    if (parts === undefined || this.copied > MOST_COPIED)
      return this.make({ kind: "call", variables: parameters }, body.sort, [body, ...args]);
    const images: Map<Expression, Expression> = new Map();
    for (const [i, parameter] of parameters.entries()) images.set(parameter, args[i]);
    const imageOf = (part: Expression): Expression => images.get(part) ?? part;
    for (const part of parts) {
      this.copied += part.args.length;
      if (part.args.length > 0) images.set(part, this.make(part.operator, part.sort, part.args.map(imageOf)));
    }
    return imageOf(body);
  }

  private bind(variables: readonly Expression[]): void {
    for (const each of variables)
      if (!this.unbound.delete(each)) throw new Error("a reader bound a variable twice");
  }

  private requireArguments(args: readonly Expression[], sorts: readonly DeclaredSort[]): void {
    if (args.length !== sorts.length) throw new Error("a reader gave a wrong number of arguments");
    requireSorts(args, (index: number): DeclaredSort => sorts[index]);
  }

  private connect(operator: Operator, parts: readonly Expression[]): Expression {
    requireSorts(parts, isFormula);
    return this.make(operator, BOOLEAN, parts);
  }

  private make(operator: Operator, sort: DeclaredSort, args: readonly Expression[]): Expression {
    const key: string = keyOf(operator, args);
    let found: Expression | undefined = this.known.get(key);
    if (found === undefined) {
      found = { id: this.count++, sort, operator, args: [...args] };
      this.known.set(key, found);
    }
    return found;
  }
}
