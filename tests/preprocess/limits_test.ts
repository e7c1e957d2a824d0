import assert from "node:assert/strict";
import { Preprocessor } from "../../src/preprocess/mod.ts";
import { assertTokens, gives, type Options, place, run } from "./run.ts";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

const doubling = (leaf: string) =>
  `#define A0 ${leaf}\n${lines(60, (index) => `#define A${index + 1} A${index} A${index}`)}`;

function passes(limit: string, source: string, options?: Options) {
  const result = run(source, options);
  const last = result.diagnostics.at(-1);
  assert.equal(last?.code, "limit-exceeded");
  assert.match(last.message, new RegExp(`limits\\.${limit} `));
  return result;
}

Deno.test("inputSize holds for the file and for its headers", () => {
  const limits = { inputSize: 20 };
  assert.equal(passes("inputSize", "a".repeat(21), { limits }).text, "");
  gives("a".repeat(20), "a".repeat(20), { limits });
  assertTokens(
    passes("inputSize", '#include "a"\nb', { limits, files: { a: "a".repeat(21) } }),
    "b",
  );
});

Deno.test("expandedSize stops at the call, and keeps what came before", () => {
  const result = passes("expandedSize", `${doubling("x")}a A60 b`, {
    limits: { expandedSize: 999 },
  });
  assertTokens(result, "a");
  assert.equal(place(result, result.diagnostics[0].start), "main.c:62:3");
  const files = { a: new Uint8Array(999) };
  assertTokens(passes("expandedSize", '#embed "a"', { files, limits: { expandedSize: 999 } }), "");
});

Deno.test("a long text that a limit cut short is not handed on", () => {
  const source = `#define A "${"x".repeat(999_998)}"\nA\nA\nA\nA`;
  const result = passes("expandedSize", source, { limits: { expandedSize: 3_500_000 } });
  assert.deepEqual([result.text, place(result, result.diagnostics[0].start)], ["", "main.c:5:1"]);
});

Deno.test("macroExpansion stops work that grows exponentially, even with no output", () => {
  const nest = `${"D(".repeat(60)}a${")".repeat(60)}`;
  const sources = [
    `${doubling("")}A60`,
    `${doubling("1+")}#if A60 1\n#endif`,
    `#define D(x) x x\n${nest}`,
    `#define P(x) x ## x\n#define D(x) P(x)\n${nest}`,
    `#define P(x) #x\n#define D(x) P(x)\n${nest}`,
  ];
  for (const source of sources) {
    passes("macroExpansion", source, { limits: { macroExpansion: 1e5 } });
  }
});

Deno.test("nesting drops one call or condition, and the file goes on", () => {
  const nest = (open: string, depth: number) => `${open.repeat(depth)}1${")".repeat(depth)}`;
  gives(`#define I(x) x\n${nest("I(", 256)}\n#if ${nest("(", 256)}\nb\n#endif`, "1 b");
  assertTokens(passes("nesting", `#define I(x) x\n${nest("I(", 20_000)} b`), "b");
  for (
    const condition of [nest("(", 20_000), `${"!".repeat(20_000)}1`, nest("__has_attribute(", 999)]
  ) {
    assertTokens(passes("nesting", `#if ${condition}\na\n#endif\nb`), "b");
  }
  const chain = lines(999, (index) => `#define A${index} I(A${index + 1})`);
  assertTokens(passes("nesting", `#define I(x) x\n${chain}A0 b`), "b");
});

Deno.test("a limit raised past the stack still gives a diagnostic", () => {
  const source = `#if ${"(".repeat(200_000)}\n#endif\nb`;
  assertTokens(passes("nesting", source, { limits: { nesting: Infinity } }), "b");
});

Deno.test("includeDepth stops a header that includes itself twice, and the main file goes on", () => {
  const files = { "a.h": '#include "a.h"\n#include "a.h"' };
  const result = passes("includeDepth", '#include "a.h"\nb', { files });
  assert.equal(result.diagnostics.length, 1);
  assert.equal(result.origins(result.diagnostics[0].start).length, 200);
  assertTokens(result, "b");
  passes("includeDepth", '#include "main.c"\n#include "main.c"');
});

Deno.test("includes that multiply are stopped, though they are shallow and write nothing", () => {
  const readFile = (path: string) => +path < 60 ? `#include "${+path + 1}"\n`.repeat(2) : "";
  passes("expandedSize", '#include "0"', { readFile });
});

Deno.test("diagnostics past the limit give way to one that names it", () => {
  const limits = { diagnostics: 3 };
  assert.equal(run("#error\n".repeat(3), { limits }).diagnostics.length, 3);
  for (const line of [() => "#error", (index: number) => `#include <${index}.h>`]) {
    const result = passes("diagnostics", `${lines(50, line)}a`, { limits });
    assert.equal(result.diagnostics.length, 4);
    assertTokens(result, "a");
  }
});

Deno.test("long flat code is not nesting", () => {
  gives(`#if ${"1+".repeat(10_000)}0 == 10000 && (${"0 ? 0 : ".repeat(10_000)}1)\na\n#endif`, "a");
  gives(`#if 0\n${"#elif 0\n".repeat(10_000)}#else\na\n#endif`, "a");
  gives(`${lines(20_000, (index) => `#define A${index} A${index + 1}`)}A0`, "A20000");
  const list = "1,".repeat(200_000);
  assert.equal(run(`#define L(...) {__VA_ARGS__}\nL(${list})`).text, `{${list}}`);
  const embedded = run('#embed "a"', { files: { a: new Uint8Array(200_001).fill(1) } });
  assert.equal(embedded.text.replace(/\s/g, ""), `${list}1`);
});

Deno.test("a header's macros still work after a limit was passed inside them", () => {
  const preprocessor = new Preprocessor();
  const options = { files: { "a.h": doubling("x") }, limits: { macroExpansion: 1000 } };
  assert.equal(run('#include "a.h"\nA60', options, preprocessor).diagnostics.length, 1);
  assertTokens(run('#include "a.h"\nA2', options, preprocessor), "x x x x");
});

Deno.test("too many warnings are not an error, and do not hide one", () => {
  const severity = (source: string) =>
    passes("diagnostics", source, { limits: { diagnostics: 3 } }).diagnostics.at(-1)?.severity;
  const warnings = "#warning\n".repeat(9);
  assert.equal(severity(warnings), "warning");
  assert.equal(severity(lines(9, (index) => `#include <${index}.h>`)), "warning");
  assert.equal(severity(`${warnings}#error\n${warnings}`), "error");
});
