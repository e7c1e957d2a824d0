// No error rests on a missing header, and every other error stays one. A compiler judges both: it
// must accept each doubtful source with the macro defined, and reject each sure one either way.
import assert from "node:assert/strict";
import { CLANG, clangTest, compile } from "../differential/tools.ts";
import { read } from "./read.ts";

/** What `cfg.h` might say, and a source that is wrong only without that. */
const DOUBTFUL = [
  [
    "A",
    "#if defined(A) \\ | && 1 | int v; | #else | struct { int a; } v; | #endif | int w(void) { return v + 1; }",
  ],
  [
    "N 9",
    "#ifndef N | #define N 0 | #endif | void f(int x) { switch (x) { case 0: case N:; } } | char c[N - 1];",
  ],
  ["HAVE_ABS", "#ifndef HAVE_ABS | #define abs(n) (1) | #endif | #include <stdlib.h>"],
  ["HAVE_ABS", "#ifndef HAVE_ABS | #define abs(a, b) a | #endif | #include <stdlib.h>"],
  ["HAVE_SIZE", "#include <stddef.h> | #ifndef HAVE_SIZE | typedef char size_t; | #endif"],
  ["HAVE_T", "#ifndef HAVE_T | #define T int | #endif | typedef char T[2];"],
  ["A", "#ifdef A | typedef int T; | #else | int T; | #endif | void f(void) { T x = 1; }"],
  ["A", "int T; | #ifdef A | #define T U | #endif | typedef int T;"],
  ["A", "int f(void); | #ifdef A | #define f g | #endif | int f(int);"],
  ["A", "#ifdef A | #define M(x) 0 | #else | #define M(x) x | #endif | int n = M(+);"],
  ["A", "#ifndef A | #define B | #endif | #ifdef B | this is not C 1 2; | #endif"],
  ["A", "void f(int x) { | #ifdef A | if (x) x++; | #endif | else x--; }"],
  ["A", "void f(int x) { | #ifdef A | if (x) { | #endif | x++; } | x--; | }"],
  ["A", "void f(int x) { | #ifndef A | if (x) { | #endif | x++; | } | int y = 1;"],
  ["A", "int n = | #ifdef A | 1 | #endif | ;"],
  ["A", "#ifdef A | static | #endif | int n; static int n;"],
  [
    "A",
    "#ifndef A | #define K 1 | #else | #define K 2 | #endif | enum { X = K, Y }; char c[Y - 3];",
  ],
  [
    "N 8",
    '#ifndef N | #define N 1 | #endif | struct s { char c[N]; }; struct t { struct s m; }; | _Static_assert(sizeof(struct t) == 8, "");',
  ],
  [
    "N 8",
    '#ifndef N | #define N 1 | #endif | struct s { char c[N]; int i; }; | _Static_assert(__builtin_offsetof(struct s, i) == 8, "");',
  ],
  [
    "A",
    '#ifndef A | #pragma pack(1) | #endif | struct s { char c; int i; }; _Static_assert(sizeof(struct s) == 8, "");',
  ],
  [
    "A",
    "#ifdef A | #define M int b; | #else | #define M | #endif | struct s { int a; M } v; int f(void) { return v.b; }",
  ],
  [
    "A",
    "struct r { int a; }; | #ifdef A | typedef struct r T; | #else | typedef int T; | #endif | T f(struct r v) { return v; }",
  ],
  [
    "A",
    "#ifdef A | #define OUT out: | #else | #define OUT | #endif | void f(void) { goto out; OUT; }",
  ],
  [
    "st_mtimespec st_mtim",
    "#include <sys/stat.h> | long f(struct stat *s) { return s->st_mtimespec.tv_sec; }",
  ],
  ["A", "int x; void f(void) { | #ifdef A | struct { int a; } x; | #endif | x.a = 1; }"],
  ["A", "typedef int x; void f(void) { | #ifdef A | int x; | #endif | x = 1; }"],
  ["A", "void f(int x) { { | #ifdef A | int y = 0, *x = &y; | #endif | if (1) { *x = 1; } } }"],
  ["A", "#ifndef A | #define V | #else | #define V 1 | #endif | #if V > 0 | #endif"],
  ["A", "#ifndef A | #define V 1 + | #else | #define V 1 | #endif | #if V | #endif"],
  ["NDEBUG", "#include <assert.h> | struct s { int a; } v; void f(void) { assert(v.checked); }"],
];

/** Sources that are wrong whatever `A` is, with the code of their error. */
const SURE = [
  ["conflicting-types", "int a; | /* | #if A | */ | double a;"],
  ["conflicting-types", "int a; | #ifdef A | int b; | #endif | double a;"],
  ["syntax-error", "#ifdef A | int b; | #endif | int a = ;"],
  ["syntax-error", "#ifndef A | #define A 1 | #endif | int f(void) { int b = A; return b + ; }"],
  ["invalid-operand", "#ifndef A | int u; | #endif | int v; int g(void) { u++; return *v; }"],
  ["invalid-operand", "#ifndef G | #define G | int v; | #endif | int g(void) { return *v; }"],
  ["invalid-operand", "#ifndef _WIN32 | int v; | #endif | int g(void) { return *v; }"],
  ["invalid-operand", "#if !defined _WIN32 || A | int v; | #endif | int g(void) { return *v; }"],
  [
    "invalid-operand",
    "struct s { int a; | #ifdef A | int b; | #endif | }; int g(struct s *p) { return *p->a; }",
  ],
  ["argument-count", "#include <string.h> | size_t f(void) { return strlen(); }"],
  ["argument-count", "#include <unistd.h> | ssize_t f(void) { return read(0); }"],
  ["invalid-operand", "int x; void f(void) { { | #ifdef A | int *x; | #endif | } *x = 1; }"],
  [
    "invalid-operand",
    "void f(int x) { | #ifdef A | x = 2; if (x) x++; else x = 1; | #endif | *x = 1; }",
  ],
  ["invalid-operand", "void f(int x) { | #ifdef A | int y = x; { int *x; } | #endif | *x = 1; }"],
  ["invalid-directive", "#define V | #if V > 0 | #endif"],
  ["unknown-member", "struct s { int a; } v; int g(void) { return v.b; }"],
];

Deno.test("an error that rests on a missing header is one warning, which names both", () => {
  for (const [definition, source] of DOUBTFUL) {
    const problems = read(`? | ${source}`).problems();
    const shown = problems.map(({ severity, message }) => `${severity}: ${message}`);
    assert.deepEqual(problems.map(({ severity }) => severity), ["warning"], `${source}\n${shown}`);
    const reason = `(the missing 'cfg.h' may define '${definition.split(" ")[0]}')`;
    assert.ok(problems[0].message.endsWith(reason), `${source}\n${shown}`);
  }
});

Deno.test("with the header there and empty, each of those is an error", () => {
  for (const [, source] of DOUBTFUL) {
    const problems = read(`? | ${source}`, { files: { "cfg.h": "" } }).problems();
    assert.ok(problems.some(({ severity }) => severity === "error"), source);
  }
});

Deno.test("an error that no missing header explains stays an error", () => {
  for (const [code, source] of SURE) {
    const found = read(`? | ${source}`).problems().map((it) => `${it.severity} ${it.code}`);
    assert.deepEqual(found, [`error ${code}`], source);
  }
});

clangTest("clang agrees on which of those errors a header can mend", () => {
  const check = (header: string, source: string) =>
    compile(
      CLANG,
      ["-w", "-fsyntax-only", "-xc", "-"],
      `${header}\n${source.replaceAll(" | ", "\n")}\n`,
    );
  for (const [definition, source] of DOUBTFUL) check(`#define ${definition}`, source);
  for (const [, source] of SURE) {
    for (const header of ["", "#define A 1"]) assert.throws(() => check(header, source), source);
  }
});

Deno.test("a condition before the missing header is in no doubt", () => {
  const { problems } = read("#ifndef A | int v; | #endif | ? | int g(void) { return *v; }");
  assert.deepEqual(problems().map(({ severity }) => severity), ["error"]);
});

Deno.test("a clash with a system header that a missing one may have configured is a warning", () => {
  const severities = (lines: string) => read(lines).problems().map(({ severity }) => severity);
  assert.deepEqual(severities("? | #include <stdlib.h> | int random(int);"), ["warning"]);
  assert.deepEqual(severities("#include <stdlib.h> | int random(int); | ?"), ["error"]);
});

Deno.test("two groups of which a missing header would choose one do not clash", () => {
  const [warning, ...rest] = read(
    "? | #if K == 0 | int a = 1; | #endif | #if !K | int a = 2; | #endif",
  )
    .problems();
  assert.deepEqual([warning.severity, warning.code, rest], ["warning", "redefinition", []]);
});

Deno.test("errors in doubt that fill the limit do not hide a sure one after them", () => {
  for (const [doubtful, sure] of [["#bogus", "#wrong"], ["int a = ;", "int b = ;"]]) {
    const lines = `? | #ifndef A | ${`${doubtful} | `.repeat(20)}#endif | ${sure}`;
    const problems = read(lines, { limits: { diagnostics: 10 } }).problems();
    assert.ok(problems.some(({ severity }) => severity === "error"), sure);
  }
});

Deno.test("an #error blames only the headers that were missing before it", () => {
  const [{ message }] = read('? | #ifndef A | #error no | #endif | #include "late.h"').problems();
  assert.ok(message.endsWith("(the missing 'cfg.h' may define 'A')"), message);
});
