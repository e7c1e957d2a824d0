import assert from "node:assert/strict";
import { briefly, type Files, parser, projectOf } from "./project.ts";

/** Checks that each `int yes_…;` is reached and no `int no_…;` is, and gives the flags. */
function cover(files: Files | string, limit?: number) {
  const texts = typeof files === "string" ? { "a.c": files } : files;
  const { files: [{ configurations }], unreached } = projectOf(texts).configurations(limit);
  const results = configurations.map(({ options }) => parser.parse(texts["a.c"], options));
  const names = (text: string) => [...new Set(text.match(/\b(?:yes|no)_\w+/g))].sort();
  const wanted = names(Object.values(texts).join("\n")).filter((name) => name.startsWith("yes"));
  assert.deepEqual(names(results.map(({ text }) => text).join("\n")), wanted);
  assert.deepEqual(results.flatMap(({ diagnostics }) => diagnostics), []);
  return { flags: configurations.map(({ flags }) => flags.join(" ")), unreached };
}

Deno.test("independent options share one configuration", () => {
  const source = Array.from(
    { length: 200 },
    (_, n) => `#ifdef O${n}\nint yes_${n};\n#else\nint yes_not${n};\n#endif\n`,
  );
  assert.equal(cover(source.join("")).flags.length, 2);
});

Deno.test("conditions of every form are solved", () => {
  const conditions = [
    "A > 5 && A < 7",
    "defined B && !defined(C)",
    "(D & 4) != 0",
    "MODE == FAST",
    "MODE == SLOW",
    "VERSION >= MAKE(2, 1)",
    "BOTH",
    "E ? 0 : F",
    "!defined __linux__",
    "__GNUC__ < 3",
    "__STDC_VERSION__ >= 202311L",
    "__STDC_VERSION__ < 199901L",
    "G == 'x'",
    "H < 0",
    "defined(I) && __has_include(<stdio.h>)",
  ];
  const macros =
    "#define FAST 10\n#define SLOW 20\n#define MAKE(a, b) ((a) * 100 + (b))\n#define BOTH (X && Y)\n";
  cover(macros + conditions.map((text, n) => `#if ${text}\nint yes_${n};\n#endif\n`).join(""));
});

Deno.test("chains, nesting, defaults and derived macros", () => {
  cover(`
#ifndef LEVEL
#define LEVEL 1
#endif
#if LEVEL == 1
int yes_1;
#elif LEVEL == 2
# ifdef INNER
int yes_2;
# elif defined OTHER
int yes_3;
# endif
#else
int yes_4;
#endif
#undef WIDE
#ifdef OPTION
#define WIDE 64
#else
#define WIDE 32
#endif
#if WIDE == 64
int yes_5;
#endif
`);
});

Deno.test("a header that only a branch includes is explored too", () => {
  cover({
    "a.c": '#include "g.h"\n#include "g.h"\n#ifdef EXTRA\n#include "extra.h"\n#endif\n',
    "g.h": "#ifndef G_H\n#define G_H\n#define SET\n#endif\n",
    "extra.h": "#ifdef DEEP\nint yes_1;\n#endif\n#ifndef SET\nint no_1;\n#endif\n",
  });
});

Deno.test("no configuration reaches an #error, or joins options that do not go together", () => {
  cover(
    "#if defined A && defined B\n#error one only\n#endif\n#ifdef A\nint yes_a;\n#endif\n#ifdef B\nint yes_b;\n#endif\n",
  );
  cover("#ifdef A\ntypedef int T; int yes_a;\n#endif\n#ifdef B\nint T; int yes_b;\n#endif\n");
});

Deno.test("the branches that were not reached are told, with the reason", () => {
  const { unreached } = cover(`#if 0
int no_1;
#ifdef NESTED
int no_2;
#endif
#endif
#ifdef __cplusplus
int no_3;
#endif
#ifdef BAD
#error bad
#endif
#ifdef A
#ifndef A
int no_4;
#endif
#endif
`);
  assert.deepEqual(unreached.map(({ line }) => line), [1, 7, 10, 14]);
  assert.match(unreached[2].message, /#error/);
  const chain = "#if N == 1\nint yes_1;\n#elif N == 2\nint no_2;\n#endif\n";
  assert.match(cover(chain, 2).unreached[0].message, /limit/);
});

Deno.test("macros that refer to each other, and long chains, end", () => {
  cover("#define A B\n#define B A\n#if A\nint no_1;\n#endif\n");
  const chain = Array.from({ length: 2000 }, (_, n) => `#elif N == ${n + 1}\nint v${n};\n`).join(
    "",
  );
  const { flags, unreached } = cover(`#if 0\n${chain}#endif\n`);
  assert.deepEqual([flags.length, unreached.length], [32, 2000 - 31]);
});

Deno.test("find reaches every branch, and tells each match once", () => {
  const source =
    "void h(void) {\nf(1);\n#ifdef A\nf(2);\n#elif B\nf(3);\n#endif\n#if 0\nf(4);\n#endif\n}";
  const { matches, notices } = projectOf(source).find("f($x)", { allConfigurations: true });
  assert.deepEqual(matches.map(({ text, flags }) => `${text} ${flags}`), [
    "f(1) ",
    "f(2) -DA",
    "f(3) -DB",
  ]);
  assert.deepEqual(briefly(notices), ["note unreached-branch a.c:8"]);
});
