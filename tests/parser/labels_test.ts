import assert from "node:assert/strict";
import { createParser, print, walk } from "../../mod.ts";

const parser = await createParser();

function labelsOf(source: string) {
  const { ast, text, diagnostics } = parser.parse(source, { std: "gnu23" }), found: unknown[] = [];
  assert.deepEqual(diagnostics, []);
  walk(ast, {
    LabeledStatement: ({ start, end, body }) => void found.push([text.slice(start, end), body]),
  });
  return { found, printed: print(ast) };
}

Deno.test("a label that ends a block may have GNU attributes", () => {
  const unused = "__attribute__((unused))";
  for (const labels of [`done: ${unused}`, `a: b: ${unused} __attribute__((cold))`]) {
    for (const gap of [" ", "\n", " /* end */\n"]) {
      const { found, printed } = labelsOf(`void f(void) { ${labels}${gap}} int after;`);
      assert.deepEqual(found, [[labels, null]]);
      assert.equal(labelsOf(printed).printed, printed);
    }
  }
});

Deno.test("attributes that follow no name and colon cannot end a block", () => {
  for (const before of ["", "switch (0) case 1:", "done: ;"]) {
    const { diagnostics } = parser.parse(`void f(void) { ${before} __attribute__((unused)) }`);
    assert.deepEqual(diagnostics.map(({ code }) => code), ["syntax-error"]);
  }
});
