// What each standard makes a keyword, as gcc's -std= does, and extensions that clang's tree cannot check.
import assert from "node:assert/strict";
import { parser, parseValid, textsOf } from "./parse.ts";

const STANDARDS = ["c89", "gnu89", "c99", "gnu99", "c11", "c17", "gnu17", "c23", "gnu23"];
const C23_WORDS =
  "bool true false nullptr constexpr alignas alignof static_assert thread_local typeof_unqual";

for (
  const [word, keywordIn] of [
    ["inline", "gnu89 c99 gnu99 c11 c17 gnu17 c23 gnu23"],
    ["restrict", "c99 gnu99 c11 c17 gnu17 c23 gnu23"],
    ["asm", "gnu89 gnu99 gnu17 gnu23"],
    ["typeof", "gnu89 gnu99 gnu17 c23 gnu23"],
    ...C23_WORDS.split(" ").map((word) => [word, "c23 gnu23"]),
    ...["size_t", "NULL", "TRUE", "noreturn", "offsetof"].map((word) => [word, ""]),
  ]
) {
  Deno.test(`${word} is a keyword in: ${keywordIn || "none"}`, () => {
    const isKeyword = (std) => parser.parse(`int ${word} = 1;`, { std }).diagnostics.length > 0;
    assert.equal(STANDARDS.filter(isKeyword).join(" "), keywordIn);
  });
}

Deno.test("_Float32 is built in, unless a header declares it", () => {
  assert.deepEqual(textsOf(parseValid("_Complex _Float32 a;"), /BasicTypeSpecifier/), [
    "_Complex",
    "_Float32",
  ]);
  assert.deepEqual(textsOf(parseValid("typedef float _Float32; _Float32 a;"), /TypedefName/), [
    "_Float32",
  ]);
});

Deno.test("gcc's nested functions, with any result type", () => {
  const result = parseValid(`typedef int T; void f(void) {
    int a(int x) { return x; } T b(x) int x; { return x; } T *c(T x) { return 0; } T (*d(void))(int) { return 0; }
    T *(*e(void))(int) { return 0; } T *g(x) T x; { return 0; } T (*h)(int n; int x[n], int n);
  }`);
  assert.equal(textsOf(result, /FunctionDefinition/).length, 7);
});

Deno.test("gcc's forward parameter declarations and built-ins", () => {
  parseValid("void f(int n; int a[n], int n);");
  const result = parseValid(
    "typedef int T; int a = __builtin_has_attribute(T, aligned(8)) + __builtin_classify_type(T);",
  );
  assert.deepEqual(textsOf(result, /^TypeName$/), ["T", "T"]);
});

Deno.test("Microsoft's declarations", () => {
  const result = parseValid(
    "__declspec(dllexport noinline) __declspec(align(16)) unsigned __int64 __stdcall f(void (__cdecl *g)(void));",
  );
  assert.deepEqual(textsOf(result, /^Attribute$/), [
    "dllexport",
    "noinline",
    "align(16)",
    "__stdcall",
    "__cdecl",
  ]);
});

Deno.test("raw strings are literals in gnu99 and later, with or without the preprocessor", () => {
  const literals = ['R"x(a"b)" /* __LINE__ \\x\n#if\n)x"', 'u8R"()"'];
  for (const preprocess of [true, false]) {
    const { ast } = parseValid(`char *s = ${literals.join(" ")};`, { preprocess });
    assert.deepEqual(
      ast.items[0].declarators[0].initializer.parts.map(({ spelling }) => spelling),
      literals,
    );
  }
  assert.deepEqual(textsOf(parseValid('#define R\nchar *s = R"(a)";', { std: "c17" }), /String/), [
    '"(a)"',
  ]);
  assert.notDeepEqual(parser.parse('char *s = R"(open;').diagnostics, []);
});

Deno.test("rare forms that compilers accept", () => {
  for (
    const source of [
      "typedef int T; enum A : T const { B }; enum C : unsigned const int __attribute__((packed)) { D };",
      "[[vendor::if]] int a; [[while, do(1)]] int b;",
      '__extension__ asm("nop");',
      "_ExtInt(7) a;",
      "int f(void) { if (__builtin_available(macos 10.12, *)) return 1; return 0; }",
    ]
  ) assert.deepEqual(parser.parse(source, { std: "gnu23" }).diagnostics, [], source);
});
