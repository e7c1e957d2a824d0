import assert from "node:assert/strict";
import { parser, problemsOf } from "./parse.ts";

function onlyError(source: string, options = {}) {
  const { diagnostics, text } = parser.parse(source, options);
  assert.equal(diagnostics.length, 1, JSON.stringify(diagnostics));
  const [{ code, message, start, end, related = [], severity }] = diagnostics;
  return {
    code,
    message,
    severity,
    at: text.slice(start, end),
    related: related.map(({ start }) => start),
  };
}

for (
  const [source, code, at, related] of [
    ["typedef int T; int a = 1 + T;", "typedef-as-value", "T", [12]],
    ["int v; v w;", "value-as-type", "v", [4]],
    ["enum { E }; E e;", "value-as-type", "E", [7]],
    ["typedef int T; void f(int T) { T x; }", "value-as-type", "T", [26]],
    ["int v; int a = (v) 1;", "value-as-type", "v", [4]],
    ["typedef int T; int T;", "conflicting-declaration", "T", [12]],
    ["void f(int a) { typedef int a; }", "conflicting-declaration", "a", [11]],
    ["int count; int a = cuont;", "undeclared-name", "cuont", [4]],
    ["Missing m; Missing n; int a = (Missing) - 1;", "undeclared-name", "Missing", []],
    ["int f(void) { return gone + gone * gone; }", "undeclared-name", "gone", []],
    ["int a __attribute__((aligned(N)));", "undeclared-name", "N", []],
    ["int f(Missing, int);", "undeclared-name", "Missing", []],
    ["int a = sizeof(gone[2]);", "no-valid-reading", "gone", []],
    ["void f(void) { { typedef int T; } T * p; p = 0; }", "no-valid-reading", "T", [29]],
  ]
) {
  Deno.test(`${source} gives one ${code}`, () => {
    const error = onlyError(source, { preprocess: false });
    assert.deepEqual([error.severity, error.code, error.at, error.related], [
      "error",
      code,
      at,
      related,
    ]);
  });
}

Deno.test("an undeclared name gets a suggestion of the right kind", () => {
  assert.match(onlyError("int count; int a = cuont;").message, /did you mean 'count'/);
  assert.match(
    onlyError("int lenght; typedef int length; lenhgt a;").message,
    /did you mean 'length'/,
  );
  assert.match(onlyError("itn a;").message, /did you mean 'int'/);
  assert.match(onlyError("struct S { int i; }; S s;").message, /did you mean 'struct S'/);
  assert.match(onlyError("bool b;").message, /<stdbool.h>/);
  assert.match(onlyError("void f(int a) { whlie (a) { } }").message, /did you mean 'while'/);
  assert.doesNotMatch(onlyError("int alpha; int a = omega;").message, /did you mean/);
});

Deno.test("where neither reading is valid, the message says why for each", () => {
  assert.match(
    onlyError("int a = (X) - 1;").message,
    /a cast needs .* typedef.* an operand needs .* variable/,
  );
});

Deno.test("calling an undeclared function is one warning before C23, and an error in it", () => {
  const source = "void f(int a) {\ng(a); g(1, 2); }";
  assert.deepEqual(problemsOf(source), ["2:1 warning implicit-function"]);
  assert.deepEqual(problemsOf(source, { std: "c23" }), ["2:1 error no-valid-reading"]);
  assert.deepEqual(problemsOf("void f(void) {\ng(); }", { std: "c23" }), [
    "2:1 error undeclared-name",
  ]);
});

Deno.test("implicit int is silent in C89 and a warning after", () => {
  assert.deepEqual(problemsOf("static x;", { std: "c89" }), []);
  assert.deepEqual(problemsOf("static x;", { std: "c99" }), ["1:8 warning implicit-int"]);
  assert.deepEqual(problemsOf("void f(void) { auto x = 1; }", { std: "c23" }), []);
});

Deno.test("parameter names outside a definition are a warning", () => {
  assert.deepEqual(problemsOf("int f(a, b);"), ["1:7 warning untyped-parameters"]);
});

Deno.test("each error in a file is reported", () => {
  assert.deepEqual(problemsOf("int f(void) { return a; }\nint g(void) { return a + b; }"), [
    "1:22 error undeclared-name",
    "2:22 error undeclared-name",
    "2:26 error undeclared-name",
  ]);
});
