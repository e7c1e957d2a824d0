import assert from "node:assert/strict";
import { disambiguate } from "../../core.ts";
import { parser, parseValid, problemsOf, textsOf } from "./parse.ts";

const INFER = { undeclared: "infer" };

function decided(source: string, options = {}) {
  return parseValid(source, { ...INFER, ...options }).decisions.map(({ reading, basis }) =>
    `${reading} ${basis}`
  ).join(", ");
}

for (
  const [source, expected] of [
    ["int a = (foo) - 1; foo later;", "cast inferred"],
    ["int a = (foo) - 1; void *p = (foo *)0;", "cast inferred"],
    ["int a = (size_t) - 1; int n = size_t + 1;", "operator inferred"],
    ["int a = (foo) - 1; typedef int foo;", "cast inferred"],
    ["void f(void) { foo(x); } void g(void) { foo y; }", "declaration inferred"],
    ["int f(int foo) { return foo + 1; } int a = (foo)(1);", "cast guessed"],
    ["void f(void) { foo * p; }", "declaration guessed"],
    ["void f(void) { Foo (*p)(int x); Bar (*q)[2]; }", "declaration guessed"],
    ["void f(int x) { Foo(x); }", "statement guessed"],
    [
      "int a = (size_t) - 1, b = (count) - 1, c = (FLAG_A) & 1;",
      "cast guessed, operator guessed, operator guessed",
    ],
    ["int a = (WIDTH)*2, b = (Mask)&0xff;", "operator guessed, operator guessed"],
    ["void f(int *p, int x) { rows(*p)[1] = 3; (release)(x); }", "statement guessed, call guessed"],
    ["void f(void) { node * q; q = NEW(node, 1); }", "declaration guessed, macro inferred"],
    ["int a = (max)(1, 2);", "call guessed"],
    ["int n = sizeof(Table) / sizeof(Table[0]);", "expression guessed, expression guessed"],
    ["int f(Foo); int g(a) { return a; }", "parameter-types guessed, identifier-list guessed"],
    ["typedef int T; int a = (T) - 1;", "cast declared"],
  ]
) {
  Deno.test(`${source} gives ${expected}`, () => assert.equal(decided(source), expected));
}

Deno.test("a missing header is one warning and turns inference on, also for disambiguate", () => {
  const source = '#include "gone.h"\nFoo f(Bar *b) { return g(b) + LIMIT + (Foo) - 1; }';
  assert.deepEqual(problemsOf(source), ["1:10 warning missing-header"]);
  assert.deepEqual(disambiguate(parser.parseAmbiguous(source).ast).diagnostics, []);
  assert.ok(problemsOf(source, { undeclared: "error" }).some((line) => line.includes("error")));
});

Deno.test("a family of names is constants unless one of them is an object", () => {
  const source = "int f(void) { return OP_get + JS_make(JS_free); }";
  assert.deepEqual(
    textsOf(parseValid(source, { ...INFER, preprocess: false }), /EnumerationConstant/),
    ["OP_get"],
  );
});

Deno.test("undeclared constants are enumerators only where no macro can be left", () => {
  const source = "void f(int a) { switch (a) { case red: GLOBAL = MAX_SIZE + other; } }";
  assert.deepEqual(
    textsOf(parseValid(source, { ...INFER, preprocess: false }), /EnumerationConstant/),
    ["red", "MAX_SIZE"],
  );
  assert.equal(
    decided(source, { preprocess: false }),
    "enumeration-constant inferred, enumeration-constant guessed",
  );
  assert.deepEqual(textsOf(parseValid(source, INFER), /EnumerationConstant/), []);
});

const inBody = (code: string) => `void after(void) {\n  ${code}\n}`;

for (
  const [source, macros] of [
    ["API int f(void);", ["API"]],
    ["int f(void) NONNULL(1);", ["NONNULL(1)"]],
    ["API Foo *WINAPI f(IN Foo a, char __user *p) NOTHROW;", [
      "API",
      "WINAPI",
      "IN",
      "__user",
      "NOTHROW",
    ]],
    ["DWORD WINAPI f(LPVOID p) { }", ["WINAPI"]],
    ["API INLINE int f(void);", ["API", "INLINE"]],
    ["static noinline int f(void);", ["noinline"]],
    ["static noinline __attribute__((cold)) int f(my_t *c) { }", ["noinline"]],
    ["static my_inline my_t f(int c) { }", ["my_inline"]],
    ["my_t *my_cdecl\nf(int c) { }", ["my_cdecl"]],
    ['T t = { HEAD_INIT(0)\n .name = "x" };', ["HEAD_INIT(0)"]],
    [inBody("int p; use(list_entry(p, struct item, link));"), ["list_entry(p, struct item, link)"]],
    [inBody("int u;\n  BEGIN_THREADS\n  u = g(u);\n  END_THREADS\n  g(u);"), [
      "BEGIN_THREADS",
      "END_THREADS",
    ]],
    [inBody("STACK_OF(X) *a = (STACK_OF(X) *)0, *b;"), ["STACK_OF(X)", "STACK_OF(X)"]],
    ["static no_inline __exception int f(my_t *c) { }", ["no_inline", "__exception"]],
    ["typedef BOOL (WINAPI *Fn)(int); struct s { int (API *m)(int); };", ["WINAPI", "API"]],
    [inBody("release(*CAST(char *)); use(id(NEW(struct item)));"), [
      "CAST(char *)",
      "NEW(struct item)",
    ]],
    ['MODULE_LICENSE("GPL");', ['MODULE_LICENSE("GPL")']],
    ["DEFINE_TYPE(A, b)\nint x;", ["DEFINE_TYPE(A, b)"]],
    ['TEST("name") { int a; }', ['TEST("name")']],
    ["struct PACKED s { int a; }; typedef enum SMALL e { A, B } E;", ["PACKED", "SMALL"]],
    [inBody("union __packed u { int a; } x;"), ["__packed"]],
    ["struct s { int a; } PACKED; enum e { A } __packed;", ["PACKED", "__packed"]],
    ["struct s { union { int a; } ALIGNED(N); };", ["ALIGNED(N)"]],
    ["struct s { union { int a; } PACKET; } TABLE; typedef struct { int a; } PACKED_T;", []],
    ["struct s { LIST_ENTRY(s) link; };", ["LIST_ENTRY(s)"]],
    ['T t = { HEAD_INIT(0) "name", 1 };', ["HEAD_INIT(0)"]],
    [inBody("for_each(x, list) { use(x); }"), ["for_each(x, list)"]],
    [inBody("for_each(x, list)\n    use(x);"), ["for_each(x, list)"]],
    [inBody("TRACE(x)\n  return;"), ["TRACE(x)"]],
    [inBody('printf("%" PRId64 "\\n", n);'), ["PRId64"]],
    [inBody("n = va_arg(list, int);"), ["va_arg(list, int)"]],
    [inBody("Foo f; p = g_new(Foo, 1);"), ["g_new(Foo, 1)"]],
    [inBody("CHECK(a, <, b);"), ["CHECK(a, <, b)"]],
  ]
) {
  Deno.test(`${JSON.stringify(source)} survives with a warning for each macro`, () => {
    const result = parseValid(source, INFER);
    assert.deepEqual(textsOf(result, /MacroInvocation|MacroExpression|ErrorNode/), macros);
    assert.equal(
      result.diagnostics.filter(({ code }) => code === "unknown-macro").length,
      macros.length,
    );
  });
}

Deno.test("a forgotten ';' is not taken for a macro", () => {
  assert.deepEqual(problemsOf(inBody("puts(s)\n  puts(s);"), INFER), ["2:9 error syntax-error"]);
  assert.deepEqual(problemsOf(inBody("int a\n  b = 1;"), INFER), ["2:7 error syntax-error"]);
  assert.deepEqual(problemsOf("int a __attribute__((used))\nint b;", INFER), [
    "1:27 error syntax-error",
  ]);
});

Deno.test("with no header missing, an unknown macro is an error, and the declaration is kept", () => {
  assert.deepEqual(problemsOf("API int f(void);"), ["1:1 error unknown-macro"]);
  assert.equal(parser.parse("API int f(void);").symbols[0].name, "f");
});

Deno.test("a name after a macro that is a type is declared", () => {
  const source =
    "typedef BOOL (WINAPI *Fn)(int); struct s { LIST(s) link; }; void f(VEC(int) a) { VEC(int) b; }";
  assert.deepEqual(textsOf(parseValid(source, INFER), /IdentifierDeclarator/), [
    "Fn",
    "link",
    "f",
    "a",
    "b",
  ]);
});

Deno.test("a macro in each of many branches stays within the limit on recovery", () => {
  parseValid(inBody(`${'if (a) printf("%" PRId64); else '.repeat(1500)};`), INFER);
});

Deno.test("an inferred tree disambiguates again to itself", () => {
  const { ast } = parseValid("Foo x = RED + (bar) - 1;", { ...INFER, preprocess: false });
  const again = disambiguate(ast);
  assert.deepEqual([again.ast, again.diagnostics], [ast, []]);
});
