import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { run } from "./run.ts";

Deno.test("a diagnostic's range is the name, token or directive that it is about", () => {
  const cases = [
    ["#include <no/such.h> // c", "<no/such.h>"],
    ['/* é */\r\n#include "a\\\r\nb.h"\r\n', '"a\\\r\nb.h"'],
    ["#define NAME <no.h>\n#include NAME", "NAME"],
    ["#embed <no file>", "<no file>"],
    ["#include <vector>", "<vector>"],
    ['a\n  # error bad "thing" // c\nb', '# error bad "thing"'],
    ["#warning", "#warning"],
    ["#unknown word", "unknown"],
    ["#if 12.5\n#endif", "12.5"],
    ["#define ONE 1\n#define ONE 2", "ONE"],
    ["#define PAIR(a, b)\nx PAIR(1) y", "PAIR"],
    ["#define F(a) #b c", "#"],
    ["a /* b", "/*"],
    ["a\u00a0b", "\u00a0"],
  ];
  for (const [source, expected] of cases) {
    const { diagnostics, originalRange } = run(source);
    const ranges = diagnostics.map(originalRange);
    assert.deepEqual(ranges.map((range) => source.slice(range?.start, range?.end)), [expected]);
  }
});

Deno.test("text that was lost gives one error, and errors elsewhere stay", async () => {
  const parser = await createParser();
  const macros = `#define I(x) x\n#define BIG ${"1 + ".repeat(2000)}1\n`;
  const codes = (source: string, limits = {}) =>
    parser.parse(macros + source, { limits }).diagnostics.map(({ code }) => code);
  for (const limits of [{ macroExpansion: 1000 }, { expandedSize: 1000 }]) {
    for (const source of ["int x = BIG;", "void f(int a) { do { f(BIG); } while (a); }"]) {
      assert.deepEqual(codes(source, limits), ["limit-exceeded"]);
      assert.deepEqual(codes(`int y = ;\n${source}`, limits), ["syntax-error", "limit-exceeded"]);
    }
  }
  const deep = `int x = ${"I(".repeat(30)}1${")".repeat(30)};`;
  assert.deepEqual(codes(deep, { nesting: 20 }), ["limit-exceeded"]);
  for (const call of ["I(a, int)", "I(a"]) {
    assert.deepEqual(codes(`int a; int x = ${call};\nint y = ;`), [
      "invalid-macro-call",
      "syntax-error",
    ]);
  }
  assert.deepEqual(codes("void f(void) { /* a\n}"), ["invalid-comment"]);
  assert.deepEqual(codes('char *s = R"(a;\n'), ["invalid-literal"]);
});
