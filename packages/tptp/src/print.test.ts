import { EQUALITY, literalOf, parameter, TermBank, variable } from "@splitlab/logic/internal";
import { expect, it } from "vitest";
import { findStatus, printClause, readAnnotated, statusLine } from "./internal.js";

it("prints parameters, elements and the empty clause", () => {
  const bank = new TermBank();
  const element = bank.make(bank.signature.element(3));
  const atom = bank.make(bank.signature.intern("P q", 2, "predicate"), [parameter(0), variable(1)]);
  const equation = bank.make(EQUALITY, [element, variable(0)]);
  expect(printClause(bank, [literalOf(atom, false), literalOf(equation, false)])).toBe(
    `~'P q'(_u0,X1) | "3" != X0`,
  );
  expect(printClause(bank, [])).toBe("$false");
});

it("keeps a status line to one line, and finds it again", () => {
  const line = statusLine("GaveUp", "a\n% SZS status Theorem for b");
  expect(line).not.toContain("\n");
  expect(findStatus(`% no SZS status Theorem yet\r\n${line}`)).toBe("GaveUp");
  expect(findStatus("# SZS status Theorem")).toBe("Theorem");
  expect(findStatus("nothing")).toBeUndefined();
});

it("reads a certificate's sources, and numbers each variable name once", () => {
  const bank = new TermBank();
  const text = "fof(a,fi_domain,p(Y,X)). cnf(b,plain,q(X),inference(r,[],[a:$fot(f(X))])).";
  const [a, b] = readAnnotated(text, bank, "out");
  expect(bank.arg(b.formula.atom, 0)).toBe(bank.arg(a.formula.atom, 1));
  expect(b.source).toMatchObject({
    name: "inference",
    args: [
      { name: "r" },
      { kind: "list", args: [] },
      { args: [{ kind: "colon", args: [{ name: "a" }, { text: "f(X)" }] }] },
    ],
  });
  expect(() => readAnnotated("include(a).", bank, "out")).toThrow("cannot include");
});
