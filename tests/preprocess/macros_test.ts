import assert from "node:assert/strict";
import { assertTokens, gives, problems, run } from "./run.ts";

Deno.test("text without directives, macros or comments is unchanged", () => {
  const source = "int main(void) {\n\n\treturn 'a' + \"/* b */\"[0];  \n}";
  assert.equal(run(source).text, source);
});

Deno.test("indentation and line breaks are kept, in arguments too", () => {
  const source = "#define DO(x) { x }\n  /* gone */\n  DO(a;\n     b;) /* c */ d\n  /* e */ f\n";
  assert.equal(run(source).text, "  { a;\n     b; } d\n  f\n");
});

Deno.test("tokens never run together", () => {
  const define = "#define I(x) x\n#define E\n";
  const pairs = ["+ +", "- >", "a b", "1 2", "1 .", ". 5", "1e +", "1. f", 'L "s"', "L 'c'", "/ /"];
  for (const pair of [...pairs, "/ *", "< <", "<< =", "< :", "% :", "# #", "& &", "1e+ x"]) {
    const [left, right] = pair.split(" ");
    gives(`${define}; I(${left})I(${right})`, `; ${pair}`);
    gives(`${define}; I(${left})${right}`, `; ${pair}`);
    if (left !== "/") gives(`; ${left}/**/${right}`, `; ${pair}`);
  }
  gives(`${define}+E+ .I(.).`, "+ + . . .");
});

Deno.test("a name is not expanded inside a literal or a number", () => {
  gives("#define L 1\n#define x 2\nL\"x\" L'x' 0x 1.x 1e+x L", "L\"x\" L'x' 0x 1.x 1e+x 1");
});

Deno.test("a painted name stays unexpanded when it is read again", () => {
  gives("#define I(x) x\n#define a a b\nI(I(a))", "a b");
  gives("#define f(x) x\n#define g f(g\ng)", "g");
  gives("#define a b\n#define b a\na b", "a b");
});

Deno.test("a function-like macro needs its parenthesis", () => {
  gives("#define f(x) [x]\nf; f\n/* c */\n(1) f", "f; [1] f");
  gives("#define f(x) [x]\nf\n#define y\n(1)", "f (1)");
  gives('#define f(x) [x]\n#include "a.h"\n(1)', "f (1)", { files: { "a.h": "f" } });
});

Deno.test("GNU's comma and named variable arguments", () => {
  const define = "#define p(f, args...) q(f, ## args)\n#define v(...) q(0, ##__VA_ARGS__)\n";
  gives(`${define}p(1) p(1,) p(1,2,3) v() v(v(1))`, "q(1) q(1,) q(1,2,3) q(0) q(0, v(1))");
  gives(`${define}v()`, "q(0,)", { std: "c11" });
});

Deno.test("directives among a macro's arguments are carried out", () => {
  gives("#define f(x, y) y x\n#define N 1\nf(a,\n#if N\nb\n#else\nc\n#endif\n) d", "b a d");
});

Deno.test("names of JavaScript's own properties are ordinary", () => {
  gives("#define __proto__ 1\n__proto__ constructor toString", "1 constructor toString");
});

Deno.test("built-in macros", () => {
  const files = { "d/a.h": "__FILE__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__ __COUNTER__" };
  gives(
    '__COUNTER__\n#include "d/a.h"\n#define L __LINE__\n__LINE__ \\\nL __INCLUDE_LEVEL__',
    '0 "d/a.h" "a.h" "main.c" 1 1 4 5 0',
    { files },
  );
  gives("#define D(x) x x\nD(__COUNTER__) __COUNTER__", "0 0 1");
  gives("__FILE__", String.raw`"a\\b\".c"`, { fileName: 'a\\b".c' });
  assert.match(
    run("__DATE__ __TIME__ __TIMESTAMP__").text,
    /^"\w{3} [ \d]\d \d{4}" "\d\d:\d\d:\d\d" "\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}"$/,
  );
});

Deno.test("defines are like -D and -U", () => {
  const defines = {
    A: true,
    B: 0,
    C: "",
    "F(x)": "x+A",
    S: "a\\",
    __STDC_HOSTED__: null,
    N: false,
  };
  gives("A B C F(2) __STDC_HOSTED__ N S", "1 0 2+1 __STDC_HOSTED__ N a\\", { defines });
});

Deno.test("each pragma that survives has a line of its own", () => {
  const { text } = run('#define N 4\n  # pragma pack(N) // c\na _Pragma("x \\"y\\"") b\n');
  assert.deepEqual(text.split("\n").map((line) => line.trim()), [
    "#pragma pack(4)",
    "a",
    '#pragma x "y"',
    "b",
    "",
  ]);
  gives('#define D(x) x x\n#define N(x)\nD(_Pragma("a")) N(_Pragma("b"))', "#pragma a #pragma a");
  gives('#define M "m"\n#pragma message(M)', '#pragma message("m")');
});

Deno.test("push_macro, pop_macro and poison", () => {
  gives('#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA', "A 1");
  const result = run("#define OLD gets\n#pragma GCC poison gets\nOLD gets");
  assert.deepEqual(problems(result), ["main.c:3:5 error error-directive"]);
});

Deno.test("the standard decides trigraphs, digraphs, // and digit separators", () => {
  gives('??=define A ??/\n??(1??)\nA "??!"', '[1] "|"', { std: "c99" });
  gives('"??!"', '"??!"');
  gives('"??!"', '"??!"', { std: "c23" });
  gives("%:define S(a, b) %:a a %:%: b\nS(x, y) <: :>", '"x" xy <: :>');
  gives("a //**/ b", "a / b", { std: "c89" });
  gives("a //**/ b", "a", { std: "gnu89" });
  const strict = run("a // b\n// c\nd", { std: "c89" });
  assert.deepEqual(problems(strict), ["main.c:1:3 error invalid-comment"]);
  assertTokens(strict, "a d");
  gives("#define N 1'000 /*\n*/ + 1\n#if N == 1001\n1'0 N\n#endif", "1'0 1'000 + 1", {
    std: "c23",
  });
});

Deno.test("a bad call is reported, and the text goes on", () => {
  const cases = [
    ["f(1) N", "f(1) 2"],
    ["f(1, 2, 3) N", "f(1, 2, 3) 2"],
    ["f(1, N;\nint b;", "f(1, 2; int b;"],
    ["f(+, /) N", "+ / 2"],
    ["_Pragma N", "2"],
  ];
  for (const [source, expected] of cases) {
    const result = run(`#define f(a, b) a ## b\n#define N 2\n ${source}`);
    assert.deepEqual(problems(result), ["main.c:3:2 error invalid-macro-call"]);
    assertTokens(result, expected);
  }
});

Deno.test("a different redefinition is a warning, and takes effect", () => {
  const result = run("#define A (1-1)\n#define A (1 - 1)\n#define F(a) a\n#define F(b) b\nA");
  assert.deepEqual(problems(result), [
    "main.c:2:9 warning macro-redefined",
    "main.c:4:9 warning macro-redefined",
  ]);
  assert.match(result.diagnostics[0].message, /main\.c:1/);
  assert.match(result.text, /1 - 1/);
});
