import assert from "node:assert/strict";
import fc from "fast-check";
import { createParser, print, transform } from "../../mod.ts";
import type { Standard } from "../../src/source/standard.ts";
import { programs } from "../properties/generate.ts";
import { CASES } from "./cases.ts";
import { clangFacts } from "./clang_tree.ts";
import { compare } from "./compare.ts";
import { firstDifference, generatedCode } from "./reprint.ts";
import { CLANG, clangTest, preprocess, standardOf } from "./tools.ts";

const parser = await createParser();

async function assertAgreement(text: string, std: Standard) {
  const result = parser.parse(text, { std, preprocess: false });
  const { facts, disagreements } = compare(result, text, await clangFacts(text, std));
  assert.deepEqual(disagreements, []);
  assert.ok(facts > 0);
  const printed = print(result.ast, { parenthesize: true });
  assert.equal(firstDifference(generatedCode(text, std), generatedCode(printed, std)), undefined);
}

for (const { name, path } of CASES) {
  clangTest(`${name} has clang's tree, and compiles alike once printed`, () => {
    const std = standardOf(name);
    return assertAgreement(preprocess(CLANG, path, std), std);
  });
}

clangTest(
  "generated programs have clang's tree, and compile alike once printed",
  () =>
    fc.assert(fc.asyncProperty(programs, ({ text }) => assertAgreement(text, "gnu17")), {
      seed: 3,
      numRuns: 25,
      endOnFailure: true,
    }),
);

clangTest("the comparison detects each kind of wrong result", async () => {
  const text = `char *é = "😀"; typedef int T; int x, y;
    int f(int x) { T z = 1; if (x) if (y) z = 2; else z = 3; return (T) - x * y; }`;
  const expected = await clangFacts(text, "gnu17");
  const parse = (source: string) => parser.parse(source, { preprocess: false });
  const found = (result: ReturnType<typeof parse>) =>
    compare(result, text, expected).disagreements.join("\n");
  const right = parse(text);
  assert.equal(found(right), "");

  // Each of these edits keeps every offset.
  const noTypedef = found(parse(text.replace("typedef", "       ").replace("T z", "  z")));
  assert.match(noTypedef, /only clang has CastExpression/);
  assert.match(noTypedef, /only clearc has BinaryExpression \S+ -/);
  assert.match(noTypedef, /only clang has typedef/);
  assert.match(found(parse(text.replace("f(int x)", "f(int w)"))), /clang binds the name/);
  assert.match(found(parse(text.replace("else", "    "))), /only clang has IfStatement \d+ else/);
  assert.match(found(parse(text.replace("z = 3", "z = ;"))), /error in valid code/);

  const shifted = transform(right.ast, {
    UnaryExpression: (node) => ({ ...node, end: node.end + 1 }),
  });
  assert.match(found({ ...right, ast: shifted }), /only clang has UnaryExpression/);
  const symbols = right.symbols.map((symbol) =>
    symbol.name === "T" ? { ...symbol, references: [] } : symbol
  );
  assert.match(found({ ...right, symbols }), /clang binds the name/);
});

clangTest("the comparison of code detects a wrong grouping", () => {
  const [left, right] = ["(a - b) - c", "a - (b - c)"].map((value) =>
    generatedCode(`int f(int a, int b, int c) { return ${value}; }`, "gnu17")
  );
  assert.notEqual(firstDifference(left, right), undefined);
});
