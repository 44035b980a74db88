import { describe, expect, it } from "vitest";
import { ReadError, readProblem } from "./index.js";
import { LIMITS, printFormula } from "./internal.js";

function failure(text: string | Uint8Array, options = {}): ReadError {
  try {
    readProblem(text, { file: "t.p", ...options });
  } catch (error) {
    if (error instanceof ReadError) return error;
    throw error;
  }
  throw new Error("it was read");
}

const fof = (formula: string) => `fof(a,axiom,${formula}).`;
const cnf = (formula: string) => `cnf(a,axiom,${formula}).`;
const names = (problem) => problem.formulas.map(({ name }) => name).join(" ");
const among = (files) => ({
  include: (name) =>
    name in files ? { file: name, content: files[name] } : [`here/${name}`, `there/${name}`],
});

describe("the language", () => {
  it.each([
    [fof("! [X] : p(X) => q"), "(! [X0] : p(X0) => q)"],
    [fof("! [X] : ~ f(X) = X"), "! [X0] : f(X0) != X0"],
    [fof("~ ~ a != b"), "~ ~ (a != b)"],
    [fof("(a<=b)<~>((c~|d)~&(e<=>~f))"), "((a <= b) <~> ((c ~| d) ~& (e <=> ~f)))"],
    [fof("a & (b & c) & $true"), "(a & (b & c) & $true)"],
    [fof("$distinct(a,b,c)"), "(a != b & a != c & b != c)"],
    [fof("$distinct(a)"), "$true"],
    [cnf("p | ~$distinct(X,b)"), "(p | ~ (X0 != b))"],
    [fof("p(1,'1',\"1\")"), "p(1,'1',\"1\")"],
    [fof("![X,X]: (?[X]: p(X) & q(X))"), "! [X0] : (? [X0] : p(X0) & q(X0))"],
    [fof("[a,b] --> []"), "((a & b) => $false)"],
    [
      fof(String.raw`'p'('isn\'t','\\',"say \"hi\"",'X','1')`),
      String.raw`p('isn\'t','\\',"say \"hi\"",'X','1')`,
    ],
    [fof("'='(a,b) | '$true' | '__proto__'(constructor)"), "('='(a,b) | '$true' | '__proto__'(constructor))"],
    [fof("/* % */ p(/***/ a % /*\n)"), "p(a)"],
    [cnf("((~(p(X)) | X != Y | $false))"), "(~p(X0) | X0 != X1 | $false)"],
    ["fof(12,axiom-farm(x),p,file('a).p',a),[$thf(^[X:$i]:(p@X)),a:[1.5E-3,-1/2,\"s\",X],[]]).", "p"],
  ])("reads %s", (text, expected) => {
    const { bank, formulas } = readProblem(text);
    expect(formulas.map(({ formula }) => printFormula(bank, formula))).toEqual([expected]);
  });

  it.each([
    ["a & b => c", "((a & b) => c)", "(a & b) => c"],
    ["a <= b | c | d", "(a <= (b | c | d))", "a <= (b | c | d)"],
    ["a | ~b <=> c & d", "((a | ~b) <=> (c & d))", "(a | ~b) <=> (c & d)"],
  ])("reads %s as textbooks do, and shows how", (text, expected, shown) => {
    const warnings = [];
    const { bank, formulas } = readProblem(fof(text), { file: "t.p", onWarning: (w) => warnings.push(w) });
    expect(printFormula(bank, formulas[0].formula)).toBe(expected);
    expect(warnings).toEqual([`t.p:1: TPTP wants brackets here; this is read as ${shown}`]);
  });

  it.each([
    ["2", "+2", "2.0", "4/2", "0.2E1", "200e-2"],
    ["0", "-0", "0/7", "0.0E999999999999"],
    ["-0.75", "-3/4", "-75E-2"],
    ["1/3", "2/6"],
    ["9007199254740993", "9007199254740993.0"],
    ["1E1000000000", "10E999999999"],
    ["1E-50", `1/1${"0".repeat(50)}`],
  ])("gives every spelling of %s one symbol", (...spellings) => {
    const { bank, formulas } = readProblem(fof(`p(${spellings})`));
    expect(printFormula(bank, formulas[0].formula)).toBe(`p(${spellings.map(() => spellings[0])})`);
    expect(bank.signature.kinds).toEqual(["predicate", "object", "predicate"]);
  });

  it("reads a question as a conjecture", () => {
    expect(readProblem("fof(q,question,?[X]:p(X)).").formulas).toMatchObject([
      { role: "conjecture", question: true },
    ]);
  });

  it("tells symbols apart by kind and arity", () => {
    const { signature } = readProblem(fof(`p(p(p),"p",'p')`)).bank;
    expect(signature.kinds.map((kind, i) => `${kind}/${signature.arities[i]}`).slice(1)).toEqual([
      "function/0",
      "function/1",
      "object/0",
      "predicate/3",
    ]);
  });

  it("records names, roles and places, and warns of the role unknown", () => {
    const warnings = [];
    const problem = readProblem("/*\n*/ fof('a b',conjecture-1,p).\n\ncnf(7,unknown,q).", {
      file: "dir/ré sumé.P.gz",
      onWarning: (message) => warnings.push(message),
    });
    expect(problem).toMatchObject({
      name: "ré sumé",
      formulas: [
        { name: "a b", language: "fof", role: "conjecture", line: 2 },
        { name: "7", language: "cnf", role: "unknown", line: 4 },
      ],
    });
    expect(warnings).toEqual(["dir/ré sumé.P.gz:4: the role unknown is read as axiom"]);
  });
});

describe("errors", () => {
  it("shows the line and the place", () => {
    expect(failure("% one\nfof(a,axiom,p)\nfof(b,axiom,q).")).toMatchObject({
      status: "SyntaxError",
      file: "t.p",
      line: 2,
      column: 15,
      message: `t.p:2:15: missing full stop: a statement ends with ').'\n  fof(a,axiom,p)\n  ${" ".repeat(14)}^`,
    });
  });

  it("shows a scope that ended too soon", () => {
    expect(failure(fof("! [X] : p(X) => q(X)")).message).toContain("covers only p(X), so put brackets");
  });

  it("cuts a long line and disarms control characters", () => {
    const { message } = failure(fof(`${"p & ".repeat(5000)}\u001b[2J${"q".repeat(5000)}`));
    expect(message.length).toBeLessThan(400);
    expect(message).not.toContain("\u001b");
  });

  it.each([
    [fof("p(‘a’)"), "curly quotes"],
    [fof("p('a’)"), "curly quotes"],
    [fof("∀ X : p(X)"), "as ! [X] :"],
    [fof("p -> q"), "as =>"],
    [fof("p --> q"), "as =>"],
    [fof("p ==> q"), "as =>"],
    [fof("p <-> q"), "as <=>"],
    [fof("p && q"), "as &"],
    [fof("p || q"), "as |"],
    [fof("a == b"), "equality as ="],
    [fof("a ≠ b"), "as !="],
    [fof("¬p"), "as ~"],
    [fof("!p"), "negation is written ~"],
    [fof("p(café)"), "single quotes"],
    [fof("P(a)"), "P is a variable"],
    [fof("! [x] : p(x)"), "capital letter"],
    [fof("! [X:$i] : p(X)"), "no types"],
    [fof("p & q | r"), "needs brackets"],
    [fof("p => q => r"), "needs brackets"],
    [fof("p & ()"), "expected a formula"],
    [fof('"p"'), "distinct object"],
    [fof("''"), "empty"],
    [fof("'a\\b'"), "backslash"],
    [fof("p)"), "closes no bracket"],
    [cnf("p & q"), "use fof"],
    [cnf("~(p | q)"), "use fof"],
    [cnf("! [X] : p(X)"), "use fof"],
    ["fof(a,axiom,p(", "the file ends"],
    ["FOF(a,axiom,p).", "capitals"],
    ["/* open\nfof(a,axiom,p).", "never closed"],
    ["# note", "starts with %"],
    ["\n<!DOCTYPE html>\n<pre>fof(a,axiom,p).</pre>", "HTML page"],
    ["c a comment\n1 -2 0", "lacks the line 'p cnf"],
    [fof("p & q | r => s"), "'|' after '&' needs brackets"],
    [fof("p => q & r | s"), "'|' after '&' needs brackets"],
    [fof("p & q => r => s"), "'=>' after '=>' needs brackets"],
    [fof("p => q & r <=> s"), "'<=>' after '=>' needs brackets"],
    [fof("p & q <~> r"), "'<~>' after '&' needs brackets"],
    [fof("p(3rd_floor)"), "needs single quotes: '3rd_floor'"],
    [fof("p(1/0)"), "divides by zero"],
    [fof("$distinct"), "the terms that $distinct keeps apart"],
    ["; it's a comment\n(set-logic UF)", "SMT-LIB"],
  ])("names the cause in %j", (text, cause) => {
    const { status, message } = failure(text);
    expect(status).toBe("SyntaxError");
    expect(message.split("\n")[0]).toContain(cause);
  });

  it.each([
    ["thf(a,axiom,^[X:$o]:X).", "Inappropriate"],
    [fof("p($true)"), "Inappropriate"],
    [fof("$sum(1,2) = 3"), "Inappropriate"],
    [fof("$less(a,b)"), "Inappropriate"],
    [fof("p($$system)"), "Inappropriate"],
    [fof("p(`A)"), "Inappropriate"],
    [fof("# [X] : p(X)"), "Inappropriate"],
    ["fof(a,type,p).", "Inappropriate"],
    ["include('a',*,space).", "Inappropriate"],
    ["fof(a,conjecure,p).", "InputError"],
    [fof("! [X] : p(X) => q(X)"), "InputError"],
    ["include('a').", "InputError"],
  ])("refuses %s as %s", (text, status) => {
    expect(failure(text).status).toBe(status);
  });
});

describe("includes", () => {
  const files = among({
    outer: "include('inner'). fof(o,axiom,p).",
    inner: "fof(i,axiom,p). fof(2,axiom,p).",
    ping: "include('pong').",
    pong: "include('ping').",
    bad: "\nfof(",
  });

  it.each([
    ["include('outer'). fof(a,axiom,p).", "i 2 o a"],
    ["include('outer',[o,2]).", "2 o"],
    ["include('inner',[2]). include('outer',*).", "2 i o"],
  ])("follows %s", (text, expected) => {
    expect(names(readProblem(text, files))).toBe(expected);
  });

  it.each([
    ["include('gone').", /^t\.p:1:9: .*here\/gone, there\/gone.*\$TPTP/],
    ["include('ping').", /cycle: ping includes pong includes ping/],
    ["include('inner',[i,o]).", /no formula named 'o'/],
    ["include('bad').", /^bad:2:5/],
  ])("refuses %s", (text, message) => {
    expect(failure(text, files).message).toMatch(message);
  });
});

describe("limits", () => {
  const expectLimit = (error, name) =>
    expect(error).toMatchObject({ status: "InputError", message: expect.stringContaining(`${name} limit`) });

  it("reads a term 2,000 deep and 50,000 conjuncts", () => {
    const { bank, formulas } = readProblem(
      fof(`p(${"f(".repeat(2000)}a${")".repeat(2001)}${" & q".repeat(50_000)}`),
    );
    expect(formulas[0].formula.parts).toHaveLength(50_001);
    expect(bank.depth(formulas[0].formula.parts[0].atom)).toBe(2001);
  });

  it.each([
    "fof(a,axiom,#f(",
    "fof(a,axiom,#(",
    "fof(a,axiom,#~ ",
    "fof(a,axiom,#![X]:",
    "fof(a,axiom,#[",
    "cnf(a,axiom,#(",
    "fof(a,axiom,p,#[",
    "fof(a,axiom,p,#a:",
  ])("bounds the nesting of %s", (shape) => {
    const [start, level] = shape.split("#");
    expectLimit(failure(start + level.repeat(2_000_000)), "nesting");
  });

  it("bounds the file size", () => expectLimit(failure(new Uint8Array(LIMITS.fileSize + 1)), "file size"));

  it("bounds the include depth", () => {
    const chain = (depth) => ({
      include: (name) => ({ file: name, content: name.length < depth ? `include(${name}x).` : fof("p") }),
    });
    expect(names(readProblem("include(x).", chain(LIMITS.includeDepth)))).toBe("a");
    expectLimit(failure("include(x).", chain(LIMITS.includeDepth + 1)), "include depth");
  });

  it("bounds the fan-out of includes", () => {
    const tree = (left, right) => ({
      include: (name) => ({
        file: name,
        content: name.length < 50 ? `include(${name}${left}). include(${name}${right}).` : "",
      }),
    });
    expectLimit(failure("include(x).", tree("x", "x")), "included size");
    expectLimit(failure("include(x).", tree("l", "r")), "include count");
  });
});
