/**
 * The theories that Splitlab lacks, known by their sorts, symbols and commands. This only words a refusal: a name that
 * a script has not declared is refused in any case, and one that it has declared is its own.
 */
type Theory = readonly [names: RegExp, lacking: string];

const SORTS: readonly Theory[] = [
  [/^(Int|Real)$/, "arithmetic"],
  [/^Array$/, "arrays"],
  [/^BitVec$/, "bit-vectors"],
  [/^(FloatingPoint|Float(16|32|64|128)|RoundingMode)$/, "floating-point numbers"],
  [/^(String|RegLan|RegEx|Seq|Unicode)$/, "strings and sequences"],
  [/^(Set|Bag|Relation|Table)$/, "sets"],
  [/^(List|Tuple|UnitTuple)$/, "datatypes"],
  [/^->$/, "higher-order logic"],
];

const FUNCTIONS: readonly Theory[] = [
  [/^([-+*/^]|[<>]=?|div|mod|rem|abs|divisible|to_real|to_int|is_int|-\d+(\.\d+)?)$/, "arithmetic"],
  [/^(select|store|const)$/, "arrays"],
  [/^(bv[a-z\d]+|concat|extract|repeat|(zero|sign)_extend|rotate_(left|right)|(int|nat)2bv)$/, "bit-vectors"],
  [/^(fp(\..+)?|to_fp(_unsigned)?|[+-](oo|zero)|NaN|RN[EA]|RT[PNZ])$/, "floating-point numbers"],
  [/^((str|re|seq)\..+|char)$/, "strings and sequences"],
  [/^(set|bag|rel)\..+$/, "sets"],
  [/^(is|match|tuple(\..+)?)$/, "datatypes"],
  [/^(lambda|@)$/, "higher-order logic"],
];

const COMMANDS: readonly Theory[] = [
  [/^declare-(co)?datatypes?$/, "datatypes"],
  [/^declare-sort-parameter$/, "polymorphism"],
  [/^(minimize|maximize|assert-soft)$/, "optimisation"],
  [/^check-sat-using$/, "tactics"],
  [/^benchmark$/, "version 1 of SMT-LIB"],
];

const THEORIES = { sort: SORTS, function: FUNCTIONS, command: COMMANDS } as const;

/** What Splitlab would need to understand `name`, if it is of a theory. */
export function theoryOf(kind: keyof typeof THEORIES, name: string): string | undefined {
  return THEORIES[kind].find(([names]: Theory): boolean => names.test(name))?.[1];
}

/** The cause of an `Inappropriate`. */
export const needs = (written: string, lacking: string): string =>
  `${written} needs ${lacking}, which Splitlab does not support`;
