// The way from the output back to what was typed: tokens in macros' bodies, and macro calls.

import assert from "node:assert/strict";
import { Preprocessor } from "../../src/preprocess/mod.ts";
import { type Options, run } from "./run.ts";

/** Each word of the output, with the line and column at which it was typed. */
function spellings(source: string, options?: Options, preprocessor?: Preprocessor) {
  const { text, spellingRange, originalText } = run(source, options, preprocessor);
  return [...text.matchAll(/"?\w+"?/g)].map(({ 0: word, index }) => {
    const range = spellingRange(index);
    if (range === undefined) return word;
    const original = originalText(range.file)!;
    assert.equal(original.slice(range.start, range.end).replace(/\\\r?\n/g, ""), word);
    const lines = original.slice(0, range.start).split("\n");
    const file = range.file === "main.c" ? "" : `${range.file}:`;
    return `${word}@${file}${lines.length}:${lines.at(-1)!.length + 1}`;
  }).join(" ");
}

Deno.test("spellingRange leads into a macro's body, token by token", () => {
  assert.equal(
    spellings("#define F(p) p->x  + /**/ x + G(y)\n#define G(a) a + z\nF(q) w"),
    "q@3:3 x@1:17 x@1:27 y@1:33 z@2:18 w@3:6",
  );
  assert.equal(spellings("#define A a\\\r\nb c\r\nA A"), "ab@1:11 c@2:3 ab@1:11 c@2:3");
  assert.equal(spellings("a\r\nb", { preprocess: false }), "a@1:1 b@2:1");
  const [files, preprocessor] = [{ "a.h": "#define A a\nA" }, new Preprocessor()];
  for (const _ of [1, 2]) {
    assert.equal(
      spellings('x\n#include "a.h"\nA', { files }, preprocessor),
      "x@1:1 a@a.h:1:11 a@a.h:1:11",
    );
  }
});

Deno.test("a token that nobody typed has no spelling", () => {
  assert.equal(
    spellings("#define F(a, b) k a##x #a k b##y\nF(p,) __LINE__ D __STDC__", {
      defines: { D: "d" },
    }),
    'k@1:17 px "p" k@1:27 y@1:32 2 d 1',
  );
});

function calls(source: string, options?: Options) {
  const { text, macroCalls, originalText } = run(source, options);
  return macroCalls().map(({ name, range, start, end }) => {
    const written = originalText(range.file)!.slice(range.start, range.end);
    assert(written.startsWith(name));
    return `${written} => ${
      start < end ? text.slice(start, end) : `before ${text.slice(start).trim()}`
    }`;
  });
}

Deno.test("macroCalls gives each written call with its output", () => {
  const macros =
    "#define N M\n#define M 1\n#define ID(x) x\n#define SQUARE(x) (x * x)\n#define E\n";
  assert.deepEqual(calls(`${macros}N + N E; SQUARE(ID(a) + N) E z`), [
    "N => 1",
    "N => 1",
    "E => before ; (a + 1 * a + 1)  z",
    "SQUARE(ID(a) + N) => (a + 1 * a + 1)",
    "ID(a) => a",
    "N => 1",
    "ID(a) => a",
    "N => 1",
    "E => before z",
  ]);
  const files = { "a.h": "#include <stdio.h>\n#define A a\nA" };
  assert.deepEqual(calls('#include "a.h"\nEOF', { files }), ["A => a", "EOF => (-1)"]);
});

Deno.test("files lists each file once, with its kind", () => {
  const files = { "a.h": "#include <stdbool.h>" };
  assert.deepEqual(run('#include "a.h"\n#include "a.h"', { files, defines: { A: 1 } }).files, [
    { path: "main.c", kind: "main" },
    { path: "a.h", kind: "header" },
    { path: "<clearc>/stdbool.h", kind: "system" },
  ]);
});

Deno.test("originalRange holds for every part of a long call", () => {
  const terms = Array.from({ length: 70 }, (_, i) => ["N", `a${i}`, `NEG(b${i})`][i % 3]);
  const macros = "#define N 1\n#define NEG(x) -x\n#define ID(x) x\n#define TWICE(x) x x\n";
  const source = `${macros}ID(${terms.join(" + ")})`;
  const { text, originalRange } = run(source);
  const outputs = text.split(" + ");
  for (let first = 0; first < terms.length; first++) {
    for (let last = first + 1; last <= terms.length; last++) {
      const [start, end] = [first, last].map((count) => outputs.slice(0, count).join(" + ").length);
      const range = originalRange({ start: first === 0 ? 0 : start + 3, end })!;
      assert.equal(source.slice(range.start, range.end), terms.slice(first, last).join(" + "));
      assert(range.exact);
    }
  }
  const call = `${"TWICE(".repeat(8)}+a${")".repeat(8)}`;
  const copies = run(macros + call);
  assert.deepEqual(copies.originalRange({ start: 0, end: copies.text.length - 3 }), {
    file: "main.c",
    start: macros.length,
    end: macros.length + call.length,
    exact: false,
  });
});
