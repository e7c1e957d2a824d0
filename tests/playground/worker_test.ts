// Tests what the playground's worker computes, which needs no browser.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createParser } from "../../mod.ts";
import { EXAMPLES } from "../../examples/playground/page/examples.ts";
import { DIALECTS, TARGETS } from "../../examples/playground/page/link.ts";
import { analyze } from "../../examples/playground/worker/analysis.ts";
import { explain } from "../../examples/playground/worker/explanation.ts";
import { meaningOf } from "../../examples/playground/worker/meaning.ts";
import { Outline } from "../../examples/playground/worker/outline.ts";
import { VENDOR_NAMES } from "../../src/target/dialects/dialect.ts";
import { TARGET_NAMES } from "../../src/target/triple.ts";

const parser = await createParser();

function read(source: string) {
  return analyze(parser, { source, std: "gnu17", infer: false });
}

Deno.test("every decision in the examples and cases has two different readings", () => {
  const folder = new URL("../cases/", import.meta.url);
  const cases = readdirSync(folder).filter((name) => name.endsWith(".c")).map((name) => ({
    source: readFileSync(new URL(name, folder), "utf8"),
    std: name.includes(".c23.") ? "gnu23" : "gnu17",
    infer: false,
  } as const));
  const kinds = new Set<string>();
  for (const input of [...EXAMPLES, ...cases]) {
    const { parsed } = analyze(parser, input);
    for (const decision of parsed.decisions) {
      const [asType, asValue] = explain(parsed, decision).readings;
      assert.notDeepEqual(asType.sketch, asValue.sketch);
      assert.notEqual(asType.chosen, asValue.chosen);
      kinds.add(decision.ambiguity);
    }
  }
  assert.equal(kinds.size, 7);
});

Deno.test("each example has an ambiguity, and only the one about mistakes has errors", () => {
  for (const example of EXAMPLES) {
    const { ambiguities, problems } = analyze(parser, example).analysis;
    assert.ok(ambiguities.length > 0, example.title);
    const errors = problems.filter(({ severity }) => severity === "error");
    assert.equal(errors.length, example.title === "Mistakes" ? 3 : 0, example.title);
  }
});

Deno.test("the readings hold the neighbours that regroup, and no more", () => {
  const { parsed } = read("typedef int T; int f(int a, int c) { return 1 << c * (T) - a | 2; }");
  assert.deepEqual(explain(parsed, parsed.decisions[0]).readings.map(({ code }) => code), [
    "c * ((T)(-a))",
    "(c * (T)) - a",
  ]);
});

Deno.test("ranges index the editor's text, after a byte order mark and a spliced line", () => {
  const source = "\ufefftypedef int T;\nint a = /* 🙂 */ \\\n(T) - 1;";
  const [{ from, to }] = read(source).analysis.ambiguities;
  assert.equal(source.slice(from, to), "(T) - 1");
});

Deno.test("a problem in a header is shown on its #include", () => {
  const source = "#define FILE +\n\n#include <stdio.h>\nint a;";
  const [{ from, to, message }] = read(source).analysis.problems;
  assert.equal(source.slice(from, to), "#include <stdio.h>");
  assert.match(message, /stdio\.h:\d+: /);
});

Deno.test("the cursor finds a macro's second argument", () => {
  const source = "#define MAX(a, b) (a > b ? a : b)\nint x, y, z = MAX(x, y);";
  const from = source.lastIndexOf("y");
  const { rows, current } = new Outline(read(source).parsed).reveal({ from, to: from });
  const row = rows.find(({ id }) => id === current);
  assert.deepEqual([row?.type, row?.detail], ["Identifier", "y"]);
});

Deno.test("a very long expression gives a small drawing and few rows", () => {
  const { parsed, analysis } = read(`typedef int T; int a = (T) - 1${" + 1".repeat(20_000)};`);
  assert.deepEqual(explain(parsed, parsed.decisions[0]).readings.map(({ code }) => code), [
    "(T)(-1)",
    "(T) - 1",
  ]);
  assert.ok(new Outline(parsed).reveal(analysis.ambiguities[0]).rows.length < 500);
});

Deno.test("the menus offer every target and dialect", () => {
  assert.deepEqual([TARGETS, DIALECTS], [TARGET_NAMES, VENDOR_NAMES]);
});

/** What is shown with the cursor at the `§`. */
function meaningAt(marked: string) {
  const { parsed } = read(marked.replace("§", ""));
  const from = marked.indexOf("§");
  return meaningOf(parsed, new Outline(parsed).pathTo({ from, to: from }));
}

Deno.test("the cursor gets the type of the smallest thing that has one, and no guess", () => {
  const cases = {
    "typedef char T; T c; int f(void) { return §c + 1; }": ["c", "T", "char", "int", null],
    "int a = 1 §<< 4;": ["1 << 4", "int", null, null, "16 (0x10)"],
    "§unsigned *p;": ["p", "unsigned int *", null, null, null],
    'char *s = §"a\\n";': ['"a\\n"', "char[3]", null, "char *", '"a\\n"'],
    "struct s { long m; } *p; long f(void) { return p->§m; }": ["p->m", "long", null, null, null],
  };
  for (const [source, expected] of Object.entries(cases)) {
    const { code, type, resolved, converted, value } = meaningAt(source)!;
    assert.deepEqual([code, type, resolved, converted, value], expected);
  }
  assert.equal(meaningAt('#include "gone.h"\nint a = sizeof(§unknown.x);'), null);
  assert.equal(meaningAt("void f(void) { §return; }"), null);
});

Deno.test("a layout has its members and padding in rows of eight bytes", () => {
  const rowsOf = (source: string) =>
    meaningAt(source)!.layout!.rows.map(({ offset, cells }) =>
      `${offset}: ${cells.map(({ label, share }) => `${label || "-"} ${64 * share}`).join(", ")}`
    );
  assert.deepEqual(
    rowsOf("§struct s { char c; int a : 3, : 2, b : 4; char big[1 << 20]; double d; };"),
    [
      "0: c 8, a 3, - 2, b 4, - 7, big 40",
      "8: big (1,048,568 bytes) 64",
      "1048576: big 24, - 40",
      "1048584: d 64",
    ],
  );
  assert.deepEqual(rowsOf("union { char c; int i; } §u[2];"), ["0: c 8, - 24", "0: i 32"]);
});
