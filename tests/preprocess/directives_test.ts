import assert from "node:assert/strict";
import { assertTokens, gives, type Options, problems, run } from "./run.ts";

function holds(condition: string, options?: Options) {
  gives(`#if ${condition}\nyes\n#else\nno\n#endif`, "yes", options);
}

Deno.test("#if computes with 64 bits, signed and unsigned", () => {
  const conditions = String.raw`1 + 2 * 3 == 7 && (1 | 2 ^ 3 & 4) == 3 && 8 - 2 - 1 == 5
    0x7fffffffffffffff - 0x7ffffffffffffffe == 1
    18446744073709551615u + 1 == 0 && 0xffffffffffffffff > 0
    -1 < 0 && -1 > 0u && ~0u == 18446744073709551615u
    1 << 63 < 0 && 1u << 63 > 0 && -8 >> 1 == -4 && -1 >> 1u < 0
    -7 / 2 == -3 && -7 % 2 == -1 && -1 / 2u == 0x7fffffffffffffff
    (1 ? -1 : 0u) > 0 && (0 ? 0u : 0 ? 1 : -1) > 0 && (0 ? 1 : 1 ? 2 : 3) == 2
    (0 && 1 / 0) == 0 && (1 || 1 % 0) && (1 ? 2 : 1 / 0) == 2 && (0 ? 1 / 0 : 1)
    010 == 8 && 0b101 == 5 && 0XaBuLL == 171 && 0 == 00
    'a' == 97 && '\n' == 10 && '\377' < 0 && '\x41' == 65 && '\'' == 39 && 'ab' == 24930
    L'\377' == 255 && U'é' == 233 && L'\u20ac' == 0x20ac
    unknown == 0 && !true && (0, 1)`;
  for (const condition of conditions.split("\n")) holds(condition);
  holds("true && !false && 1'0 == 10", { std: "c23" });
});

Deno.test("defined, also when a macro makes it", () => {
  const defines = { A: "0", HAS_A: "defined(A)" };
  holds("defined A && defined(A) && !defined B && HAS_A && defined __LINE__", { defines });
});

Deno.test("the first group that holds is taken, and later conditions are not read", () => {
  gives("#if 0\na\n#elif 1\nb\n#elif 1/0\nc\n#else\nd\n#endif", "b");
  gives("#define A\n#ifndef A\na\n#elifdef B\nb\n#elifndef B\nc\n#endif", "c");
});

Deno.test("inactive groups may hold anything", () => {
  gives(
    `#if 0\ndon't /* \n#bogus\n#if (\n#else\nx\n#endif\n"/*"\n/*\n#endif\n*/\n /**/ # else\ny\n#endif`,
    "y",
  );
});

Deno.test("the default target's operators", () => {
  holds("__has_attribute(__packed__) && !__has_attribute(nonsense)");
  holds("__has_builtin(__builtin_popcountll) && !__has_builtin(__builtin_nonsense)");
  holds("__has_c_attribute(nodiscard) == 202311L && __has_c_attribute(gnu::packed)");
  holds("defined __has_include && !__has_feature(address_sanitizer)");
});

Deno.test("a target replaces the bundled macros, headers and answers", () => {
  const target = {
    macros: "#define MINE 7\n",
    includePaths: ["/sys"],
    operators: ["__has_feature"],
    answer: (operator: string, operand: string) =>
      Number(`${operator} ${operand}` === "__has_feature x"),
  };
  const options = { target, files: { "/sys/a.h": "" } };
  holds("MINE == 7 && !defined __GNUC__ && !defined __has_attribute", options);
  holds("__has_feature(x) && !__has_feature(y)", options);
  holds("__has_include(<a.h>) && !__has_include(<stdio.h>)", options);
});

Deno.test("a malformed directive is one located error, and the text goes on", () => {
  const columns = {
    "#bogus": 2,
    "#define": 8,
    "#define 1": 9,
    "#define defined": 9,
    "#define f(a, a)": 14,
    "#define f(a": 12,
    "#define f(..., a)": 14,
    "#define f(a) #b": 14,
    "#define f ## a": 11,
    "#define f(...) __VA_OPT__(## a)": 27,
    "#undef": 7,
    "#include": 9,
    "#include <a.h": 10,
    "#line x": 1,
    "#else": 2,
    "#endif": 2,
    "#if 1": 2,
    "#if\n#endif": 2,
    "#if 1 +\n#endif": 2,
    "#if 1 2\n#endif": 7,
    "#if 1 / 0\n#endif": 7,
    "#if 1.5\n#endif": 5,
    "#if 08\n#endif": 5,
    '#if "a"\n#endif': 5,
    "#if defined\n#endif": 5,
    "#ifdef 1\n#endif": 8,
  };
  for (const [directive, column] of Object.entries(columns)) {
    const result = run(`a\n${directive}\nb\n`);
    assert.deepEqual(problems(result), [`main.c:2:${column} error invalid-directive`], directive);
    assertTokens(result, "a b");
  }
  assert.deepEqual(problems(run("#if 1\n#else\n#else\n#endif")), [
    "main.c:3:2 error invalid-directive",
  ]);
  assert.deepEqual(problems(run("#if 0\na")), ["main.c:1:2 error invalid-directive"]);
  assert.deepEqual(problems(run("a\n /* b\nc")), ["main.c:2:2 error invalid-comment"]);
});

Deno.test("#error and #warning", () => {
  const result = run("#warning a  /* b */ c\n  #error don't\nx");
  assert.deepEqual(problems(result), [
    "main.c:1:1 warning warning-directive",
    "main.c:2:3 error error-directive",
  ]);
  assert.deepEqual(result.diagnostics.map(({ message }) => message), [
    "#warning a c",
    "#error don't",
  ]);
  assertTokens(result, "x");
});

Deno.test("an unknown macro's call in #if is only a warning once a header is missing", () => {
  const source = "#if AT_LEAST(1, 2)\na\n#else\nb\n#endif";
  assert.deepEqual(problems(run(source)), ["main.c:1:5 error unknown-macro"]);
  const result = run(`#include "version.h"\n${source}`);
  assert.equal(problems(result)[1], "main.c:2:5 warning unknown-macro");
  assertTokens(result, "b");
});

Deno.test("#line and line markers", () => {
  gives(
    '#define N 50\n#line N "a.y"\n__LINE__ __FILE__\n# 7\n\n__LINE__ __FILE__',
    '50 "a.y" 8 "a.y"',
  );
});

Deno.test("#embed and __has_embed", () => {
  const files = { "a.bin": Uint8Array.of(0, 255, 16), "b.txt": "é", empty: "" };
  gives('#embed "a.bin"\n#embed "b.txt"', "0,255,16 195,169", { files });
  gives(
    '#define N 1+1\n#embed "a.bin" __limit__(N) prefix(p,) suffix(,s) if_empty(e)',
    "p,0,255,s",
    { files },
  );
  gives('#embed "empty" prefix(p) if_empty(e)\n#embed "a.bin" limit(0) if_empty(f)', "e f", {
    files,
  });
  gives('#embed "a.bin" gnu::offset(2)', "16", { files });
  holds('__has_embed("a.bin") == __STDC_EMBED_FOUND__ && __has_embed("empty") == 2', { files });
  holds('!__has_embed("none") && !__has_embed("a.bin" vendor::unknown(1))', { files });
  assert.deepEqual(problems(run('#embed "none"')), ["main.c:1:8 error unreadable-file"]);
  assert.deepEqual(problems(run('#embed "a.bin" limit(-1)', { files })), [
    "main.c:1:8 error invalid-directive",
  ]);
});
