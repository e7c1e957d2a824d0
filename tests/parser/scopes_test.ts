// Every scope rule of C23 6.2.1 and 6.8. `(T)-1` is the probe: a cast where T is the typedef.
import assert from "node:assert/strict";
import { parseValid } from "./parse.ts";

function probes(code: string, std = "gnu17") {
  const { decisions } = parseValid(`typedef int T; int a; ${code}`, { std });
  return decisions.filter(({ ambiguity }) => ambiguity === "cast-or-operator").map(({ kind }) =>
    kind
  ).join(" ");
}

const inFunction = (body: string) => `void f(void) { ${body} }`;

for (
  const [rule, code, expected] of [
    ["a block hides and restores", inFunction("{ int T; (T)-1; } (T)-1;"), "object typedef"],
    [
      "a name is visible in its initializer",
      inFunction("int b = (T)-1, T = (T)-1;"),
      "typedef object",
    ],
    [
      "a name is not visible in its declarator",
      inFunction("int T[(T)-1]; (T)-1;"),
      "typedef object",
    ],
    ["a typedef may be redeclared with itself", inFunction("T T; (T)-1;"), "object"],
    [
      "an inner typedef hides an object",
      inFunction("int T; { typedef int T; (T)-1; } (T)-1;"),
      "typedef object",
    ],
    [
      "an enumerator starts after its value",
      inFunction("enum { T = (T)-1, U = (T)-1 };"),
      "typedef enumerator",
    ],
    [
      "an enumerator may be declared within an expression",
      inFunction("(T)-1 + (enum { T })0 + (T)-1;"),
      "typedef enumerator",
    ],
    [
      "an enumerator in a struct belongs to the block",
      inFunction("struct { enum { T } e; } s; (T)-1;"),
      "enumerator",
    ],
    [
      "members, tags and labels hide nothing",
      inFunction("struct T { int T; } s; T: (T)-1;"),
      "typedef",
    ],
    [
      "a prototype's scope ends with it",
      "int g(int T, int b[(T)-1]); int c = (T)-1;",
      "object typedef",
    ],
    [
      "a body sees its parameters",
      "int g(int T) { return (T)-1; } int c = (T)-1;",
      "object typedef",
    ],
    ["a body sees old-style parameters", "int g(a) int a; { return (a)-1; }", "object"],
    [
      "a body does not see the parameters of its result",
      "int (*g(int b))(int T) { (T)-1; }",
      "typedef",
    ],
    ["a body does not see a parameter's parameters", "int g(int h(int T)) { (T)-1; }", "typedef"],
    [
      "a nested function's parameters end with it",
      inFunction("int g(int T) { (T)-1; } (T)-1;"),
      "object typedef",
    ],
    [
      "a for loop's variable ends with it",
      inFunction("for (int T = 0; (T)-1; (T)-1) (T)-1; (T)-1;"),
      "object object object typedef",
    ],
    [
      "if is a block",
      inFunction("if ((enum { T })0) (T)-1; else if (a) (T)-1; (T)-1;"),
      "enumerator enumerator typedef",
    ],
    ["each branch is a block", inFunction("if (a) (enum { T })0; else (T)-1;"), "typedef"],
    ["while is a block", inFunction("while ((enum { T })0) (T)-1; (T)-1;"), "enumerator typedef"],
    ["switch is a block", inFunction("switch ((enum { T })0) (T)-1; (T)-1;"), "enumerator typedef"],
    ["the body of do is a block", inFunction("do (enum { T })0; while ((T)-1);"), "typedef"],
    [
      "a statement expression is a block",
      inFunction("({ int T; (T)-1; }); (T)-1;"),
      "object typedef",
    ],
    [
      "asm operands are resolved",
      inFunction('asm("" :: "r"((T)-1), "r"((a)-1));'),
      "typedef object",
    ],
    [
      "attributes do not see the name before them",
      inFunction("int T __attribute__((aligned((T)+8))) = (T)-1;"),
      "typedef object",
    ],
    [
      "only clang's conditions see parameters",
      'int g(int T) __attribute__((aligned((T)+8), enable_if((T)-1, "")));',
      "typedef object",
    ],
    ["attribute arguments are resolved", "int b __attribute__((aligned((T)+8)));", "typedef"],
  ]
) {
  Deno.test(rule, () => assert.equal(probes(code), expected));
}

Deno.test("in C89 if is not a block", () => {
  assert.equal(probes(inFunction("if ((enum { T })0); (T)-1;"), "c89"), "enumerator");
});

function symbolsOf(source: string) {
  return parseValid(source, { preprocess: false }).symbols.map(
    ({ name, kind, declarations, references }) => {
      const starts = (spans) => spans.map(({ start }) => start).join();
      return `${kind} ${name} ${starts(declarations)} <- ${starts(references)}`;
    },
  );
}

Deno.test("redeclarations in one scope are one symbol, and an inner one is another", () => {
  assert.deepEqual(symbolsOf("int x; int x; int f(int x) { return x; } int *p = &x;"), [
    "object x 4,11 <- 51",
    "object x 24 <- 36",
    "object f 18 <- ",
    "object p 46 <- ",
  ]);
});

Deno.test("a universal character name is the character that it names", () => {
  assert.deepEqual(symbolsOf("int \\u00e9; int *p = &é;")[0], "object é 4 <- 22");
});

Deno.test("built-in names need no declaration", () => {
  const { diagnostics } = parseValid(`int f(__builtin_va_list list, __int128_t wide, int *p) {
    return __builtin_expect(*__func__, 0) + __atomic_load_n(p, 0) + __sync_fetch_and_add(p, 1);
  }`);
  assert.deepEqual(diagnostics, []);
});

Deno.test("format names no variable, and aligned and cleanup do", () => {
  const used = parseValid(`enum { N = 8 }; int printf; void done(int *);
    void f(const char *, ...) __attribute__((format(printf, 1, 2), aligned(N), unknown(word)));
    void g(void) { int x __attribute__((cleanup(done))); }`).symbols.filter(({ references }) =>
    references.length > 0
  );
  assert.deepEqual(used.map(({ name }) => name), ["N", "done"]);
});
