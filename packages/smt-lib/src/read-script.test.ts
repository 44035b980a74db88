import { check } from "@splitlab/checker";
import { literalOf, parameter, variable } from "@splitlab/logic/internal";
import { proveAuto } from "@splitlab/portfolio";
import { printModel, printProof, ReadError } from "@splitlab/tptp";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../../../test/support/runs.js";
import { isSmtLib, printResponses, readSmtLib } from "./index.js";
import { knownStatus, startsWithCommand } from "./internal.js";

const PRELUDE = `(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U) (declare-fun f (U) U)
(declare-fun r (U U) Bool) (declare-const p Bool) (declare-const q Bool)\n`;

/** The responses, once the certificate is verified. */
async function responses(text: string): Promise<string> {
  const script = readSmtLib(text);
  const result = await proveAuto(script, { proof: true, model: true, workLimit: 20_000_000 });
  const certificate = result.proof ? printProof(result.proof, "p") : printModel(result.model, script);
  expect(check(script, `% SZS status ${result.status} for p\n${certificate}`)).toMatchObject({
    outcome: "verified",
  });
  return printResponses(script, result).trimEnd();
}

function refusal(text: string): string {
  try {
    readSmtLib(text, { file: "f" });
  } catch (error) {
    if (error instanceof ReadError) return `${error.status} ${error.message.split("\n")[0]}`;
    throw error;
  }
  return "read";
}

describe("meaning", () => {
  test.each([
    ["(= (let ((x a) (y b)) (let ((x y) (y x)) (r x y))) (r b a))", ""],
    ["(= (let ((a b) (b a)) (r a b)) (r b a))", ""],
    ["(= (=> false q false) true)", ""],
    ["(xor true true true)", ""],
    ["(= (= p q false) (not (or p q)))", ""],
    ["(=> (distinct a b c) (not (= a c)))", ""],
    ["(not (distinct (g p) (g q) (g (r a b))))", "(declare-fun g (Bool) U)"],
    ["(= (forall ((a U)) (k a)) (forall ((x U)) (r x a)))", "(define-fun k ((x U)) Bool (r x a))"],
    [
      "(= (forall ((y U)) (k y)) (forall ((x U) (z U)) (r x z)))",
      "(define-fun k ((x U)) Bool (forall ((y U)) (r x y)))",
    ],
    [
      "(= (forall ((x U)) (let ((y x)) (exists ((x U)) (r x y)))) (forall ((y U)) (exists ((x U)) (r x y))))",
      "",
    ],
    ["(and (= (! (f |a|) :named n) n) (= n ((as |f| U) (as a U))))", ""],
    ["(|let| a)", "(define-fun |let| ((x U)) Bool true)"],
    ["(= (k (k a)) a)", "(define-fun-rec k ((x U)) U (ite (= x a) a (k (f x))))"],
    ["(= e (not o))", "(define-funs-rec ((e () Bool) (o () Bool)) ((not o) p))"],
    ["(= d (+ d))", "(declare-sort Int 0) (define-const d U a) (define-fun + ((x U)) U x)"],
  ])("%s is valid", async (formula, commands) => {
    expect(await responses(`${PRELUDE}${commands} (assert (not ${formula})) (check-sat)`)).toBe("unsat");
  });

  test.each([
    ["(assert p) (check-sat) (assert (< 1 0))", "sat"],
    ["(check-sat) (exit) (check-sat) )|", "sat"],
    [
      "(push 2) (assert false) (pop 1) (declare-const x U) (pop 1) (declare-const x Bool) (assert x) (check-sat)",
      "sat",
    ],
    ["(assert p) (push 1) (pop 1) (push 0) (assert (not p)) (check-sat)", "unsat"],
    ["(assert false) (reset) (declare-const a Bool) (assert a) (check-sat)", "sat"],
    ["(assert false) (reset-assertions) (check-sat)", "sat"],
    ["(push 1) (define-fun-rec k () Bool (not k)) (pop 1) (check-sat)", "sat"],
    [
      "(reset) (set-option :global-declarations true) (push 1) (define-fun-rec k () Bool false) (pop 1) (check-sat-assuming (k))",
      "unsat",
    ],
    ['(set-info :status unsat) (echo "a""(assert false)") ; (assert false)\n(check-sat)', "sat"],
    [
      `(declare-sort P 2) (define-sort Q (U V) (P V U)) (declare-const x (Q U Bool)) (declare-const y (P Bool U))
       (assert (forall ((u (P U Bool)) (v (P U Bool))) (= u v))) (assert (distinct x y)) (check-sat)`,
      "sat",
    ],
  ])("%s", async (commands, answer) => {
    expect(await responses(PRELUDE + commands)).toBe(answer);
  });

  test("any symbol survives in a certificate", async () => {
    const names = [
      "",
      "a\nb",
      "a\tb",
      "\u001f=1",
      "é",
      "'",
      '"',
      "\\ ",
      "$true",
      "$distinct",
      "0",
      "X",
      "U",
      "sk0",
    ];
    const constants = names.map((name) => `|${name}|`);
    const declared = `(declare-sort = 0) (declare-sort $i 0) (declare-sort U 0) (declare-sort || 0)
      (declare-fun $o (= $i U ||) Bool) ${constants.map((name) => `(declare-const ${name} U)`).join("")}
      (assert (! (exists ((x =) (y $i) (z ||)) ($o x y U z)) :named |\n|))`;
    expect(await responses(`${declared} (assert (distinct ${constants.join(" ")})) (check-sat)`)).toBe("sat");
    const denied = `(assert (= ${constants.join(" ")})) (assert (forall ((x =) (y $i) (z ||)) (not ($o x y || z))))`;
    expect(await responses(`${declared} ${denied} (check-sat) (get-unsat-core)`)).toBe("unsat\n(|\n|)");
  });

  test("what a let shares stays shared", () => {
    const lets = Array.from({ length: 1000 }, () => "(let ((p (xor p (r a a) p)) (a (ite p (f a) a)))").join(
      "",
    );
    const { bank } = readSmtLib(`${PRELUDE}(assert ${lets} p${")".repeat(1000)}) (check-sat)`);
    expect(bank.count).toBeLessThan(30_000);
  });
});

describe("responses", () => {
  test("to a model", async () => {
    const script = `(declare-sort |a U| 0) (declare-const |@a_U_0| |a U|) (declare-fun |assert| (Bool) Bool)
      (assert (! (|assert| false) :named n)) (assert (not (|assert| true))) (check-sat)
      (get-model) (get-value ((|assert| n) @a_U_0)) (get-assignment) (get-value (1)) (get-unsat-core) (get-proof)
      (echo "a""b") (push 1) (get-model)`;
    expect((await responses(script)).split("\n")).toEqual([
      "sat",
      "(",
      "  ; cardinality of |a U| is 1",
      "  (declare-fun @a_U_0_ () |a U|)",
      "  (define-fun @a_U_0 () |a U| (as @a_U_0_ |a U|))",
      "  (define-fun |assert| ((x!0 Bool)) Bool (not x!0))",
      ")",
      "(((|assert| n) false)",
      " (@a_U_0 (as @a_U_0_ |a U|)))",
      "((n true))",
      '(error "problem:3:82: 1 needs arithmetic, which Splitlab does not support")',
      '(error "there is no core, since the answer is sat")',
      "unsupported",
      '"a""b"',
      '(error "get-model must come before anything that changes the assertions")',
    ]);
  });

  test("to a model with exceptions, repeated variables and ranges", () => {
    const script = readSmtLib(
      `${PRELUDE}(check-sat) (get-model) (get-value ((r a b) (r b b) (r c c) (r c b) (f c)))`,
    );
    const { bank } = script;
    const [a, b, c, f, r] = [..."abcfr"].map((name) => bank.signature.named(name)[0]);
    const element = (index: number) => bank.make(bank.signature.element(index));
    const model = {
      kind: "finite",
      bank,
      size: 3,
      sizes: [1, 3],
      ranges: new Map([
        [f, [2]],
        [r, [3, 2]],
      ]),
      functions: new Map([
        [a, [0]],
        [b, [1]],
        [c, [2]],
        [f, [0, 2]],
      ]),
      literals: [
        literalOf(bank.make(r, [variable(0), variable(0)]), true),
        literalOf(bank.make(r, [parameter(0), element(1)]), true),
        literalOf(bank.make(r, [element(0), element(1)]), false),
      ],
    };
    const text = printResponses(script, { status: "Satisfiable", model }).replace(/\(as @U_(\d) U\)/g, "$1");
    expect(text).toContain("(define-fun f ((x!0 U)) U (ite (or (= x!0 1) (= x!0 2)) 2 0))");
    const later = "(or (= x!1 1) (= x!1 2))";
    const same = `(or (and (= x!0 0) (= x!1 0)) (and (= x!0 1) ${later}))`;
    expect(text).toContain(`Bool (or ${same} (and ${later} (not (and (= x!0 0) ${later})))))`);
    expect(text).toContain(
      "(((r a b) false)\n ((r b b) true)\n ((r c c) true)\n ((r c b) true)\n ((f c) 2))",
    );
  });

  test("to a core", async () => {
    const script = `${PRELUDE}(assert (=> p (= a b))) (assert (! (r c c) :named assertion_1))
      (assert (! (distinct (f a) (f b)) :named |the goal|)) (check-sat-assuming ((not q) p))
      (get-unsat-core) (get-unsat-assumptions) (get-model)`;
    expect(await responses(script)).toBe(
      'unsat\n(|the goal|)\n(p)\n(error "there is no model, since the answer is unsat")',
    );
  });
});

test.each(
  [
    ["(declare-const x Int)", "Inappropriate f:3:18: the sort Int needs arithmetic"],
    ["(assert (< a b))", "Inappropriate f:3:10: < needs arithmetic"],
    ["(assert (= a 1))", "Inappropriate f:3:14: 1 needs arithmetic"],
    ["(declare-const x (Array U U))", "Inappropriate f:3:19: the sort Array needs arrays"],
    ["(declare-const x (_ BitVec 8))", "Inappropriate f:3:18: the sort (_ BitVec 8) needs bit-vectors"],
    ["(assert (= #b1 (_ bv1 1)))", "Inappropriate f:3:12: #b1 needs bit-vectors"],
    ["(assert ((_ is k) a))", "Inappropriate f:3:10: (_ is k) needs datatypes"],
    ["(declare-datatype D ((k)))", "Inappropriate f:3:1: declare-datatype needs datatypes"],
    [
      "(check-sat)\n(check-sat-assuming ())",
      "Inappropriate f:4:1: this is a second check, after that of line 3",
    ],
    ["(assert p)", "InputError f:3:1: the script ends without (check-sat)"],
    ["(exit) (check-sat)", "InputError f:3:1: the script ends without (check-sat)"],
    ["(assert x)", "InputError f:3:9: x is not declared"],
    ["(push 1) (declare-const x Bool) (pop 1) (assert x)", "InputError f:3:49: x is not declared"],
    ["(push 1) (pop 2)", "InputError f:3:10: this pops more levels than were pushed"],
    ["(declare-const |a| Bool)", "InputError f:3:16: |a| is already declared"],
    ["(declare-fun |=| (U U) Bool)", "InputError f:3:14: = is built in"],
    ["(assert (let ((true false)) true))", "InputError f:3:16: true is built in"],
    ["(assert (let ((x p) (x q)) x))", "InputError f:3:22: x is bound twice"],
    ["(assert (let ((r p)) (r a a)))", "InputError f:3:22: r takes 0 arguments, but has 2"],
    ["(define-fun k () Bool k)", "InputError f:3:23: k is not declared"],
    ["(assert (=> p))", "InputError f:3:9: => takes 2 or more arguments, but has 1"],
    [
      "(assert (= a p))",
      "InputError f:3:14: type error: p has the sort Bool, but argument 2 of = must have the sort U",
    ],
    ["(assert (as p U))", "InputError f:3:9: type error"],
    ["(assert a)", "InputError f:3:9: type error"],
    ["(assert (forall ((x U)) (! (r x x) :named n)))", "InputError f:3:43: a term with a free variable"],
    ["(declare-const x (U U))", "InputError f:3:18: the sort U takes 0 arguments, but has 1"],
    [
      "(declare-sort P 2) (define-sort A (X) (P X X)) (define-sort B (X) (A (A (A X)))) (define-sort C () (B (B (B U))))",
      "sort length limit",
    ],
    [
      `(assert ${"(not ".repeat(10_000)}`,
      "InputError f:3:50004: this is nested deeper than the nesting limit",
    ],
    ["(set-option :global-declarations true)", "InputError f:3:1: this option must be set before"],
    ["(declare-const x _)", "SyntaxError f:3:18: expected a sort"],
    ["(assert-not p)", "SyntaxError f:3:1: assert-not is not a command"],
    ["(set-info :status sat (assert false))", "SyntaxError f:3:1: expected (set-info :KEYWORD [VALUE])"],
    ["(assert (and p q)\n(check-sat)", "SyntaxError f:3:1: this '(' is never closed"],
    ["(assert p))", "SyntaxError f:3:11: this ')' closes no bracket"],
    ["(declare-const é U)", "SyntaxError f:3:16: a symbol that holds 'é' needs bars"],
    ["(declare-const let U)", "SyntaxError f:3:16: let is a reserved word"],
    ["(assert (p))", "SyntaxError f:3:9: expected a function with its arguments"],
  ].map(([commands, message]) => ({ commands, message })),
)("$message", ({ commands, message }) => {
  expect(refusal(PRELUDE + commands)).toContain(message);
});

test("a script and its status are known by content", () => {
  expect(["\n; c\n", "(foo)", "% (", "p cnf 1 1"].map(isSmtLib)).toEqual([true, true, false, false]);
  expect(["; c\n( assert", "(old) a.p", "; c"].map(startsWithCommand)).toEqual([true, false, false]);
  const scripts = [
    "(set-info :source |(set-info :status sat)|) (set-info :status unsat) (check-sat) (set-info :status sat)",
    "(set-info :status sat) (",
    "(set-info :status sat) (reset) (check-sat)",
    "; (set-info :status sat)\n(set-info :status unknown)",
  ];
  expect(scripts.map(knownStatus)).toEqual(["Unsatisfiable", "Satisfiable", undefined, undefined]);
});

test("any input gives a problem or a ReadError", () => {
  const pieces = `(set-info :a "b""") ; c
      (declare-sort P 1) (define-sort Q (X) (P X)) (declare-fun f (Bool (Q Bool)) Bool) (declare-const |a b| (P Bool))
      (push 1) (define-fun g ((x Bool)) Bool (! (f x |a b|) :pattern (x))) (define-funs-rec ((h () Bool)) (h))
      (assert (! (forall ((y Bool)) (let ((z (g y))) (ite z (= y z) ((as g Bool) h)))) :named n)) (pop 0)
      (check-sat-assuming (n)) (get-value (n)) (get-model) (exit)`.match(/[\w:-]+|\S|\s+/g);
  const words = ["", "()", "_", "as", "match", "1.5", "#x1", "Int", "reset", "define-const", "constructor"];
  const piece = fc.oneof(fc.constantFrom(...words, ...pieces), fc.string({ unit: "binary", maxLength: 2 }));
  const mutant = fc
    .array(fc.tuple(fc.nat(pieces.length), fc.nat(3), piece), { maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, cut, text]) => all.toSpliced(at, cut, text), pieces).join(""));
  const seen = new Set();
  const property = fc.property(mutant, (text) => {
    const outcome = refusal(text);
    expect(outcome).toMatch(/^(read$|\w+ f(:\d+:\d+)?: \S)/);
    knownStatus(text);
    seen.add(outcome.split(" ")[0]);
  });
  fc.assert(property, { seed: 7, numRuns: fuzzRuns(300, 2000) });
  expect([...seen]).toEqual(expect.arrayContaining(["read", "SyntaxError", "InputError"]));
}, 0);
