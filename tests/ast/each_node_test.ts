import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createParser, walk } from "../../mod.ts";
import { forEachNode } from "../../src/ast/each_node.ts";

const parser = await createParser();
const CASES = new URL("../cases/", import.meta.url);

Deno.test("forEachNode gives the nodes and parents that walk gives, in its order", () => {
  const names = readdirSync(CASES, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".c"));
  assert.ok(names.length > 0);
  for (const name of names) {
    const text = readFileSync(new URL(name, CASES), "utf8");
    const { ast } = parser.parseAmbiguous(text, { undeclared: "infer" });
    const expected: unknown[] = [], actual: unknown[] = [];
    walk(ast, {
      enter: (node, parent) => node.type === "PragmaDirective" || expected.push(node, parent),
    });
    forEachNode([ast], (node, parent) => {
      if (node.type !== "PragmaDirective") actual.push(node, parent);
    });
    assert.equal(actual.length, expected.length, name);
    assert.ok(actual.every((each, at) => each === expected[at]), name);
  }
});
