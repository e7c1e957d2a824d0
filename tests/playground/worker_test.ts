// Tests what the playground's worker computes, which needs no browser.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createParser } from "../../mod.ts";
import { EXAMPLES } from "../../examples/playground/page/examples.ts";
import { analyze } from "../../examples/playground/worker/analysis.ts";
import { explain } from "../../examples/playground/worker/explanation.ts";
import { Outline } from "../../examples/playground/worker/outline.ts";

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
