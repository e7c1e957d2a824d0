import assert from "node:assert/strict";
import { nodesOf, parser, problemsOf, textsOf } from "./parse.ts";

/** Checks that `source` has one error, and that the `before` and `after` around it survive. */
function checkRecovery(source: string, message: RegExp, skipped: string[]) {
  const result = parser.parse(source);
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  assert.equal(errors.length, 1, JSON.stringify(errors));
  assert.match(errors[0].message, message);
  assert.deepEqual(textsOf(result, /ErrorNode/), skipped);
  const declared = textsOf(result, /IdentifierDeclarator/);
  assert.ok(declared.includes("before") && declared.includes("after"), declared.join());
}

for (
  const [statement, message] of [
    ["a = 1 + ;", /expected an expression before ';'/],
    ["a = 1", /expected ';' before 'int'/],
    ["int b = 1", /expected ';' before 'int'/],
    ["f(a, ;", /expected an expression/],
    ["a = (1 + 2;", /'\)' before ';'/],
    ["a = a[1;", /expected '\]' before ';'/],
    ["a = a ? 1;", /expected ':' before ';'/],
    ["if (a +) { a = 1; } else a = 2;", /expected an expression before '\)'/],
    ["if a > 1) a = 2;", /expected '\(' before 'a'/],
    ["for (a = 0; a < ; a++) { a--; }", /expected an expression/],
    ["do { a++; } while (1 + );", /expected an expression/],
    ["else a = 1;", /expected a statement before 'else'/],
    ["int b[] = {1, 2;", /'}' before ';'/],
    ["a = @;", /'@' is not part of C/],
    ["a = “1”;", /U\+201C/],
    ["int *;", /expected a name/],
    ["struct { int m; } 5;", /expected a name/],
    ["do __attribute__((x)) a++; a a;", /expected 'while'/],
    ["f(a a);", /expected ',' or '\)' before 'a'/],
    ["retrun 0;", /did you mean 'return'/],
    ["unsinged int b;", /did you mean 'unsigned'/],
    ["int b[10;];", /expected '\]'/],
    ['a asm("x");', /assembler name/],
    ["enum E {};", /expected an enumerator/],
    ["a = (int);", /expected an expression/],
    ["a = a * const a;", /expected an expression before 'const'/],
    ["a = a[];", /expected an expression/],
    ["a = {1};", /expected an expression/],
    ["a + a = 1;", /left of the assignment/],
    ["f(int);", /expected an expression/],
    ["a = sizeof(int) a;", /expected an operator/],
  ]
) {
  Deno.test(`${statement} is skipped with one error`, () => {
    checkRecovery(`void f(int a) {\n  int before;\n  ${statement}\n  int after;\n}`, message, [
      statement,
    ]);
  });
}

for (
  const [declaration, message] of [
    ["int g(void)", /expected ';' before 'int'/],
    ["int g(int a { return a; }", /'\)' before '{'/],
    ["int g(int a, );", /expected a type/],
    ["}", /expected a declaration before '}'/],
    ["enum { A B };", /expected ',' or '}'/],
    ['char *s = "open;', /no closing "/],
    ["struct s { int a;", /expected '}'/],
    ["int g(int a; int b) { }", /after this parameter/],
    ["int g(int a) int a; { }", /bare names/],
    ["{ return 0; }", /stray ';'/],
    ["int g { return 0 }", /expected a function's parameters before '{'/],
    ["int *p { }", /function's name and parameters/],
  ]
) {
  Deno.test(`${declaration} at file scope is skipped with one error`, () => {
    checkRecovery(`int before;\n${declaration}\nint after;\n`, message, [declaration]);
  });
}

Deno.test("only the innermost broken item is skipped", () => {
  checkRecovery("void f(int before) { if (1) l: int b; int after; }", /found a declaration/, [
    "l: int b;",
  ]);
  checkRecovery("struct s { int before; int b c; int after; };", /expected ';'/, ["int b c;"]);
  checkRecovery("void f(int before) { if (1) 1 +; else { int after; } }", /expression/, ["1 +;"]);
  checkRecovery("int before = ({ 1 +; int after; 2; });", /expression/, ["1 +;"]);
});

Deno.test("a function that lacks its braces is kept, and so are those after it", () => {
  const source =
    "int before(void) {\n  if (1) {\n    return 1;\n\nint after(void) { return before(); }\n";
  checkRecovery(source, /expected '}'/, []);
  assert.deepEqual(parser.parse(source).ast.items.map(({ type }) => type), [
    "FunctionDefinition",
    "FunctionDefinition",
  ]);
});

Deno.test("a missing '}' that takes the 'while' of a 'do' with it is one error", () => {
  const source = "void before(int a) {\n  do {\n    if (a) {\n  } while (a);\n}\nint after;\n";
  checkRecovery(source, /expected '}'/, ["do { if (a) { } while (a); }"]);
});

for (
  const [kept, skipped] of [
    ["void f(int a) {\n  if (a)\n    a++;\n  }", "a = a + 1;\nout:\n  return;\n}"],
    ["void f(int a) {\n  if (a)\n    a++;\n  }", "else {\n    a--;\n  }\n  return;\n}"],
    ["", "void f(int a)\n  int b = 1;\n  if (a) { b++; }\n  return;\n}"],
    ["", "void f(int a)\n  return;\n}"],
    ["", "typedef enum e\n  A = 1,\n  B\n} E;"],
  ]
) {
  Deno.test(`a missing '{' is one error in ${JSON.stringify(kept + skipped)}`, () => {
    const source = `int before;\n${kept}\n  ${skipped}\nint after;\n`;
    checkRecovery(source, /is a '{' missing/, [skipped.replace(/\s+/g, " ")]);
  });
}

Deno.test("indented functions are not taken for the rest of a body", () => {
  const source = "  void before(void) {\n  }\n  int a = ;\n  void after(void) {\n}\n";
  checkRecovery(source, /^expected an expression before ';'$/, ["int a = ;"]);
});

Deno.test("a missing ';' is shown at the end of its own line", () => {
  assert.deepEqual(problemsOf("int a\n\nint b;"), ["1:5 error syntax-error"]);
  assert.deepEqual(problemsOf("struct s { int a; }\nint b;"), ["1:19 error syntax-error"]);
});

Deno.test("names that a broken declaration may have declared are not reported again", () => {
  assert.deepEqual(
    problemsOf("typedef int T\nint a = 1 +;\nvoid f(void) { T * p = &a; }").length,
    2,
  );
});

Deno.test("bad constants are reported and kept", () => {
  for (
    const constant of ["08", "1.2.3", "0x", "1e", "1uu", "0x1.8", "12ab", "1lL", "'\\x'", "''"]
  ) {
    const { diagnostics, ast } = parser.parse(`int a = ${constant};`);
    assert.deepEqual(diagnostics.map(({ code }) => code), ["invalid-literal"], constant);
    assert.equal(nodesOf(ast, /Constant$/)[0].spelling, constant);
  }
});

Deno.test("preprocessed input keeps pragmas, follows line markers, and reports other directives", () => {
  const source = '# 7 "a.c"\n#pragma pack(1)\n#include <b.h>\nint a = b;\n';
  assert.deepEqual(problemsOf(source, { preprocess: false }), [
    "8:1 error ignored-directive",
    "9:9 error undeclared-name",
  ]);
  assert.equal(parser.parse(source, { preprocess: false }).ast.items[0].text, "pack(1)");
});

Deno.test("C++ gets one error", () => {
  assert.deepEqual(problemsOf("class A { public: int x; };").map((line) => line.split(" ")[2]), [
    "c-plus-plus",
  ]);
});

Deno.test("preprocessed input loses no code to odd comments and characters", () => {
  const options = { preprocess: false };
  assert.equal(parser.parse("int a;\r// one\rint b;\r", options).ast.items.length, 2);
  assert.deepEqual(problemsOf(`int a; ${"/* ".repeat(50_000)}`, options), [
    "1:8 error syntax-error",
  ]);
  assert.deepEqual(problemsOf("int a; /* one */ # 3 + 4;", options), ["1:18 error syntax-error"]);
  assert.deepEqual(problemsOf("int a;\u{10FFFF}s;", options), ["1:7 error syntax-error"]);
});
