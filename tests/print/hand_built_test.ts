import assert from "node:assert/strict";
import { print } from "../../src/print/print.ts";
import * as make from "./build.ts";

const { a, b, c, d, array, assign, binary, block, call, cast, choose, comma, declare } = make;
const { integer, labeled, loop, member, named, pointer, repeated, returning, run } = make;
const { sizeOf, subscript, unary, update, when } = make;

type Printable = Parameters<typeof print>[0];

function prints(cases: [Printable, string][], parenthesize = false) {
  for (const [node, expected] of cases) {
    assert.equal(print(node, { parenthesize }).replace(/\s+/g, " "), expected);
  }
}

Deno.test("an operand gets parentheses only where it binds too loosely", () => {
  prints([
    [binary(binary(a, "+", b), "*", c), "(a + b) * c"],
    [binary(a, "+", binary(b, "*", c)), "a + b * c"],
    [binary(binary(a, "-", b), "-", c), "a - b - c"],
    [binary(a, "-", binary(b, "-", c)), "a - (b - c)"],
    [assign(a, assign(b, c)), "a = b = c"],
    [assign(choose(a, b, c), d), "(a ? b : c) = d"],
    [choose(choose(a, b, c), comma(a, b), assign(c, d)), "(a ? b : c) ? a, b : (c = d)"],
    [choose(a, null, choose(b, c, d)), "a ?: b ? c : d"],
    [comma(comma(a, b), c), "(a, b), c"],
    [member(unary("*", a), "x"), "(*a).x"],
    [update("++", unary("*", a), false), "(*a)++"],
    [unary("*", update("++", a, false)), "*a++"],
    [call(cast(a), comma(b, c), assign(c, d)), "((int)a)((b, c), c = d)"],
    [subscript(a, comma(b, c)), "a[b, c]"],
    [cast(binary(a, "+", b)), "(int)(a + b)"],
    [sizeOf(cast(a)), "sizeof((int)a)"],
    [sizeOf(unary("-", a)), "sizeof -a"],
    [subscript({ type: "SizeofType", typeName: make.intType }, a), "(sizeof(int))[a]"],
    [subscript(integer("-1"), a), "(-1)[a]"],
    [declare(named("x"), comma(a, b)), "int x = (a, b);"],
    [declare(array(named("x"), comma(a, b))), "int x[(a, b)];"],
    [{ type: "InitializerList", elements: [comma(a, b), c] }, "{(a, b), c}"],
    [{ type: "CaseLabel", value: assign(a, b), last: integer("2") }, "case (a = b) ... 2:"],
  ]);
});

Deno.test("tokens that would merge are kept apart", () => {
  prints([
    [binary(a, "-", unary("-", b)), "a - -b"],
    [binary(a, "/", unary("*", b)), "a / *b"],
    [unary("-", unary("-", a)), "- -a"],
    [unary("-", integer("-1")), "- -1"],
    [unary("+", update("++", a, true)), "+ ++a"],
    [unary("&", unary("&", a)), "& &a"],
    [unary("&", { type: "LabelAddress", label: make.name("l") }), "& &&l"],
    [member(integer("1"), "x"), "1 .x"],
    [binary(integer("0xE"), "+", integer("1")), "0xE + 1"],
    [update("++", integer("0xE"), false), "0xE ++"],
    [sizeOf({ type: "StringLiteral", spelling: 'L"x"' }), 'sizeof L"x"'],
  ]);
});

Deno.test("parenthesize wraps every operand that is an operation", () => {
  prints([
    [assign(a, binary(b, "+", binary(c, "*", d))), "a = (b + (c * d))"],
    [binary(binary(a, "-", b), "-", c), "(a - b) - c"],
    [unary("*", update("++", a, false)), "*(a++)"],
    [unary("&", member(member(a, "x"), "y")), "&(a.x.y)"],
    [binary(cast(unary("-", a)), "*", b), "((int)(-a)) * b"],
    [unary("-", { type: "ParenthesizedExpression", expression: binary(a, "+", b) }), "-(a + b)"],
    [call(make.id("__builtin_expect"), a, b), "__builtin_expect(a, b)"],
    [declare(array(named("s")), { type: "StringLiteral", spelling: '"x"' }), 'int s[] = "x";'],
  ], true);
});

Deno.test("a suffix around a pointer declarator adds parentheses", () => {
  const atomic = { type: "TypeQualifier", keyword: "_Atomic" } as const;
  prints([
    [declare(pointer(array(named("x")))), "int *x[];"],
    [declare(array(pointer(named("x")))), "int (*x)[];"],
    [declare(pointer(returning(pointer(array(named("x")))))), "int *(*x[])();"],
    [{ ...make.intType, declarator: returning(pointer(null)) }, "int (*)()"],
    [declare(array(pointer(named("x"))), null, [make.int, atomic]), "_Atomic int (*x)[];"],
    [declare(array(named("x")), null, [make.int, atomic]), "int _Atomic x[];"],
  ]);
});

Deno.test("an else stays with its own if", () => {
  const open = when(b, run(c));
  prints([
    [when(a, open, run(d)), "if (a) { if (b) c; } else d;"],
    [when(a, loop(a, labeled("l", open)), run(d)), "if (a) { while (a) l: if (b) c; } else d;"],
    [when(a, when(a, run(a), open), run(d)), "if (a) { if (a) a; else if (b) c; } else d;"],
    [when(a, when(b, run(c), run(d))), "if (a) if (b) c; else d;"],
    [when(a, when(b, run(c), run(c)), run(d)), "if (a) if (b) c; else c; else d;"],
    [
      when(a, { type: "DoStatement", body: open, test: a }, run(d)),
      "if (a) do if (b) c; while (a); else d;",
    ],
  ]);
});

Deno.test("what is not a statement is made one where a statement must stand", () => {
  prints([
    [loop(a, labeled("l", declare(named("x")))), "while (a) { l: int x; }"],
    [block(loop(a, labeled("l", null)), run(b)), "{ while (a) l: ; b; }"],
    [block(labeled("l", null), run(b), labeled("m", null)), "{ l: ; b; m: }"],
  ]);
});

Deno.test("a spelling is used only while it spells the keyword", () => {
  prints([
    [{ type: "TypeQualifier", keyword: "const", spelling: "__const__" }, "__const__"],
    [{ type: "TypeQualifier", keyword: "volatile", spelling: "__const__" }, "volatile"],
  ]);
});

Deno.test("a pragma has its own line, and an error node keeps its text", () => {
  const pragma = { type: "PragmaDirective", text: "unroll 2" } as const;
  const body = loop(a, { type: "ErrorNode", text: "b +;" });
  assert.equal(
    print(block(when(a, { type: "AttributedStatement", attributes: [pragma], body }))),
    "{\n    if (a)\n#pragma unroll 2\n        while (a)\n            b +;\n}",
  );
});

Deno.test("long flat code prints on short lines, in space that follows its length", () => {
  const count = 50_000;
  const label = { type: "CaseLabel", value: a, last: null } as const;
  const cases: [Printable, string][] = [
    [repeated(count, a, (sum) => binary(sum, "+", a)), "+"],
    [repeated(count, a, (rest) => assign(a, rest)), "="],
    [repeated(count, a, (rest) => choose(a, b, rest)), "?"],
    [repeated(count, run(a), (rest) => when(a, run(b), rest)), "else"],
    [{ type: "LabeledStatement", labels: Array(count).fill(label), body: run(b) }, "case"],
    [{ type: "InitializerList", elements: Array(count).fill(b) }, "b"],
  ];
  for (const [node, token] of cases) {
    const text = print(node);
    assert.equal(text.split(token).length - 1, count);
    assert.ok(text.length < count * 30);
    assert.ok(text.split("\n").every((line) => line.length <= 100));
    assert.equal(print(node, { parenthesize: true }).split(token).length - 1, count);
  }
  assert.equal(
    print(repeated(count, a, (object) => member(object, "x"))),
    `a${".x".repeat(count)}`,
  );
  assert.ok(print(repeated(count, run(a), (body) => loop(a, body))).length < count * 120);
});

Deno.test("an initializer of a million elements prints", () => {
  const text = print({ type: "InitializerList", elements: Array(1e6).fill(integer("7")) });
  assert.equal(text.replace(/\s/g, ""), `{${"7,".repeat(1e6 - 1)}7}`);
});

Deno.test("what is not a node is a wrong call", () => {
  for (const value of [null, {}, { type: "constructor" }, run({ type: "Literal" } as never)]) {
    assert.throws(() => print(value as never), { name: "TypeError", message: /Expected a node/ });
  }
});
