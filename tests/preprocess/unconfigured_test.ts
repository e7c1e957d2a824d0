// A project whose headers are missing: which `#error` counts, and what was skipped.

import assert from "node:assert/strict";
import { Preprocessor } from "../../src/preprocess/mod.ts";
import { type Options, problems, run } from "./run.ts";

/** Lines parted by `|`, where `?` includes a missing header. */
function sourceOf(lines: string) {
  let count = 0;
  return lines.split(" | ").map((line) => line === "?" ? `#include "absent${count++}.h"` : line)
    .join("\n");
}

function severityOfError(lines: string, options?: Options, preprocessor?: Preprocessor) {
  const { diagnostics } = run(sourceOf(lines), options, preprocessor);
  return diagnostics.filter(({ code }) => code === "error-directive").map((d) => d.severity).join();
}

Deno.test("an #error that a missing header could have avoided is a warning", () => {
  const cases = [
    "? | #if SIZE != 8 | #error | #endif",
    "? | #ifndef CHIP | #error | #endif",
    "? | #if defined A | #elif defined(B) | #else | #error | #endif",
    "? | #ifdef A | #elif 1 | #error | #endif",
    "? | #if 0 | #elifndef A | #error | #endif",
    "? | #ifndef A | #if 1 | #error | #endif | #endif",
    "? | #if 1 && !A | #error | #endif",
    "? | #if (A ? 0 : 1) | #error | #endif",
    "? | #if !VERSION(1, 2) | #error | #endif",
    "#define BITS (8 * SIZE) | ? | #if BITS < 32 | #error | #endif",
    "#define HAS(x) HAVE_##x | ? | #if !HAS(A) | #error | #endif",
    "#define SECOND(a, b, ...) b | #define ON_1 , | #define TEST(x) SECOND(x 1, 0) | " +
    "#define PASTE(x) TEST(ON_##x) | #define IS(x) PASTE(x) | ? | #if !IS(A) | #error | #endif",
    "? | #ifndef N | #define N 0 | #endif | #if N < 1 | #error | #endif",
    "? | #ifndef A | #define BAD | #endif | #ifdef BAD | #error | #endif",
    "#define N 0 | ? | #ifdef A | #undef N | #define N 1 | #endif | #if !N | #error | #endif",
    "#define N 0 | ? | #ifndef A | #else | #if 1 | #undef N | #endif | #endif | #ifdef N | #error | #endif",
    "? | #undef A | ? | #ifndef A | #error | #endif",
    '? | #ifndef A | #pragma GCC error "no" | #endif',
  ];
  for (const lines of cases) assert.equal(severityOfError(lines), "warning", lines);
  const { diagnostics } = run(
    sourceOf("? | #ifndef A | #define N 0 | #endif | #if !N | #error x | #endif"),
  );
  assert.equal(diagnostics[1].message, "#error x (the missing 'absent0.h' may define 'A')");
});

Deno.test("any other #error stays an error", () => {
  const cases = [
    "#ifndef A | #error | #endif",
    "#ifndef A | #error | #endif | ?",
    "#ifndef A | ? | #error | #endif",
    "? | #error",
    "? | #ifndef A | #endif | #error",
    "? | #if 1 | #error | #endif",
    "? | #define A 1 | #if A | #error | #endif",
    "? | #if __STDC_VERSION__ < 202311 | #error | #endif",
    "? | #ifndef __cplusplus | #error | #endif",
    "? | #if !A || 1 | #error | #endif",
    "? | #if !(A && 0) | #error | #endif",
    "? | #if 1 ? 1 : A | #error | #endif",
    "? | #if !__has_attribute(nothing) | #error | #endif",
    "? | #undef A | #ifndef A | #error | #endif",
    "? | #ifndef A | #define N 0 | #endif | #undef N | #define N 0 | #if !N | #error | #endif",
    "? | #ifndef GUARD | #define GUARD | #error | #endif",
    "? | #include <limits.h> | #if INT_MAX > 1 | #error | #endif",
    "#define A_OK 0 | #define OK(x) x##_OK | ? | #if !OK(A) | #error | #endif",
  ];
  for (const lines of cases) assert.equal(severityOfError(lines), "error", lines);
});

Deno.test("doubt passes into and out of headers, also when they are reused", () => {
  const files = {
    "stop.h": "#ifndef STOP_H\n#define STOP_H 1\n#error\n#endif",
    "check.h": "#if !N\n#error\n#endif",
    "default.h": "#ifndef N\n#define N 0\n#endif\n#define M",
    "config.h": '#include "absent.h"',
  };
  const cases = [
    ['#include "check.h"', "error"],
    ['? | #include "check.h"', "warning"],
    ['#include "config.h" | #include "check.h"', "warning"],
    ['? | #include "stop.h"', "error"],
    ['? | #ifndef A | #include "stop.h" | #endif | #error', "warning,error"],
    ['#include "default.h" | ? | #include "check.h"', "error"],
    ['? | #include "default.h" | #include "check.h"', "warning"],
    ['? | #define N 0 | #include "check.h"', "error"],
  ];
  const preprocessor = new Preprocessor();
  for (const [lines, expected] of [...cases, ...cases]) {
    assert.equal(severityOfError(lines, { files }, preprocessor), expected, lines);
  }
});

Deno.test("in a header read alone, a missing header counts from the first line", () => {
  const guarded = "#ifndef A_H | #define A_H | #ifndef INSIDE | #error | #endif | #endif";
  const severity = (lines: string) => severityOfError(lines, { fileName: "a.h" });
  assert.equal(severity(`${guarded} | ?`), "warning");
  assert.equal(severity(guarded), "error");
  assert.equal(severity("#ifndef A_H | #define A_H | #error | ? | #endif"), "error");
  assert.deepEqual(problems(run("#ifdef A\na\n#endif\n#if 1 / A\n#endif", { fileName: "a.h" })), [
    "a.h:4:7 error invalid-directive",
  ]);
});

Deno.test("asking to infer names puts the main file's undefined macros in doubt", () => {
  const options = { fileName: "a.c", undeclared: "infer" };
  assert.equal(severityOfError("#ifndef A | #error | #endif | #error", options), "warning,error");
});

Deno.test("other directives that need a missing header's macro are warnings", () => {
  for (const lines of ["#if 10 / RATE | #endif", "#include PLATFORM_H"]) {
    const severities = (source: string) => run(sourceOf(source)).diagnostics.map((d) => d.severity);
    assert.deepEqual(severities(lines), ["error"]);
    assert.deepEqual(severities(`? | ${lines}`), ["warning", "warning"]);
  }
});

function skipped(source: string, options?: Options, preprocessor?: Preprocessor) {
  const { skippedRanges, originalText } = run(source, options, preprocessor);
  return skippedRanges.map(({ location, range, condition, undefinedMacros }) => [
    `${location.file}:${location.line}`,
    originalText(range.file)!.slice(range.start, range.end),
    condition,
    undefinedMacros.join(),
  ]);
}

Deno.test("skipped ranges have their place, condition and undefined macros", () => {
  const source = sourceOf(
    "#define BITS (8 * SIZE) | #ifdef A | a | #if 1 | #endif | #elif BITS /* c */ > 1 | b | " +
      "#elifndef C | c | #elif __has_include(<d.h>) || D | #else | e |   #endif | #if 0 | open",
  );
  const [first, second] = ["!defined(A)", "!defined(A) && !(BITS > 1) && defined(C)"];
  assert.deepEqual(skipped(source), [
    ["main.c:2", "a\n#if 1\n#endif\n", "defined(A)", "A"],
    ["main.c:6", "b\n", `${first} && (BITS > 1)`, "A,SIZE"],
    ["main.c:10", "", `${second} && (__has_include(<d.h>) || D)`, "A,SIZE,C,D"],
    ["main.c:11", "e\n", `${second} && !(__has_include(<d.h>) || D)`, "A,SIZE,C,D"],
    ["main.c:14", "open", "0", ""],
  ]);
  assert.deepEqual(skipped("#if A \\\r\n + 0\r\na\r\n#endif"), [[
    "main.c:1",
    "a\r\n",
    "A + 0",
    "A",
  ]]);
  assert.deepEqual(skipped("#if 0\na\n#endif", { preprocess: false }), []);
});

Deno.test("a header's group is listed once, unless some inclusion takes it", () => {
  const files = { "a.h": "#include <stdio.h>\n#ifdef A\na\n#endif\n#if 0\nb\n#endif" };
  const [a, b] = [["a.h:2", "a\n", "defined(A)", "A"], ["a.h:5", "b\n", "0", ""]];
  const preprocessor = new Preprocessor();
  const twice = (between: string) => `#include "a.h"\n${between}\n#include "a.h"`;
  run(twice(""), { files }, preprocessor).skippedRanges[0].undefinedMacros.push("changed");
  assert.deepEqual(skipped(twice(""), { files }, preprocessor), [a, b]);
  assert.deepEqual(skipped(twice("#define A"), { files }, preprocessor), [b]);
});

Deno.test("one warning says that a missing header may be what turns off most of a file", () => {
  const warnings = (lines: string) =>
    problems(run(sourceOf(lines))).filter((each) => each.endsWith("skipped-file"));
  const licence = `/*${"\n".repeat(30)}*/`;
  assert.deepEqual(warnings(`? | #ifdef SPI | a | #endif | ${licence}`), [
    "main.c:2:1 warning skipped-file",
  ]);
  assert.deepEqual(warnings("? | a | #if A | b | #endif | #if B | c | d | #endif"), [
    "main.c:6:1 warning skipped-file",
  ]);
  assert.equal(
    run(sourceOf("? | #ifdef SPI | a | #endif")).diagnostics[1].message,
    "all of this file is skipped, but a missing header may define 'SPI'",
  );
  for (
    const lines of [
      "#ifdef SPI | a | #endif",
      "#ifdef SPI | a | #endif | ?",
      "? | #if 0 | a | #endif",
      "? | #ifdef __cplusplus | a | #endif",
      "? | #ifdef SPI | a | #else | b | #endif",
      "? | #ifdef SPI | a | #endif | #define B | #define C",
    ]
  ) assert.deepEqual(warnings(lines), [], lines);
});

Deno.test("the warning of a skipped file moves no offset", () => {
  const files = { "a.h": "int a;\n" };
  for (const last of ["int b;", '#include "a.h"']) {
    const read = (condition: string) =>
      run(`#include "absent.h"\n#if ${condition}\nc\nd\ne\n#endif\n${last}\n`, { files });
    const warned = read("SPI");
    assert.equal(problems(warned).at(-1), "main.c:2:1 warning skipped-file");
    assert.equal(warned.text, read("000").text);
    const whole = { start: warned.text.indexOf("int"), end: warned.text.indexOf(";") + 1 };
    assert.deepEqual(warned.originalRange(whole), read("000").originalRange(whole));
  }
});
