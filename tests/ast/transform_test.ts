import assert from "node:assert/strict";
import { createParser, print, transform, type Transformer, walk } from "../../mod.ts";

const parser = await createParser();
const parse = (text: string) => parser.parse(text, { preprocess: false }).ast;

/** The statements of a function's body after a transform, on one line. */
function edited(statements: string, visitor: Transformer) {
  const ast = parse(`void f(int a, int b) { ${statements} }`);
  const before = structuredClone(ast);
  const text = print(transform(ast, visitor)).replace(/\s+/g, " ");
  assert.deepEqual(ast, before);
  return text.slice(text.indexOf("{") + 1, text.lastIndexOf("}")).trim();
}

Deno.test("a replacement is printed with the parentheses that it needs, and is not visited", () => {
  const visitor: Transformer = {
    Identifier: (node) => ({ type: "BinaryExpression", operator: "+", left: node, right: node }),
  };
  assert.equal(edited("a * 2; -b;", visitor), "(a + a) * 2; -(b + b);");
});

Deno.test("a handler sees its children transformed", () => {
  const fold: Transformer = {
    BinaryExpression({ left, right }) {
      if (left.type !== "IntegerConstant" || right.type !== "IntegerConstant") return;
      return { type: "IntegerConstant", spelling: `${+left.spelling + +right.spelling}` };
    },
  };
  assert.equal(edited("a = 1 + 2 + 3;", fold), "a = 6;");
});

Deno.test("enter can skip or replace a node, and leave can replace one", () => {
  const zero = { type: "IntegerConstant", spelling: "0" } as const;
  const visitor: Transformer = {
    enter: ({ type }) =>
      type === "SizeofExpression" ? "skip" : type === "CastExpression" ? zero : undefined,
    leave: (node) => node.type === "Identifier" ? { ...node, name: "b" } : node,
  };
  assert.equal(edited("a + sizeof a + (int)a;", visitor), "b + sizeof a + 0;");
});

Deno.test("null removes a node, and a list is spliced in", () => {
  const source = "a; if (a) b; else a; while (a) b; l: a;";
  assert.equal(edited(source, { ExpressionStatement: () => null }), "if (a) ; while (a) ; l: ;");
  assert.equal(
    edited(source, { ExpressionStatement: (node) => [node, node] }),
    "a; a; if (a) { b; b; } else { a; a; } while (a) { b; b; } l: { a; a; }",
  );
  assert.equal(
    edited("int c = 1, d[2] = {3, a};", { IntegerConstant: () => null }),
    "int c, d[] = {a};",
  );
});

Deno.test("what did not change is shared with the input", () => {
  const ast = parse("int a = 1; int b;");
  assert.equal(transform(ast, { leave: (node) => node }), ast);
  const result = transform(ast, { IntegerConstant: (node) => ({ ...node, spelling: "2" }) });
  assert.notEqual(result.items[0], ast.items[0]);
  assert.equal(result.items[1], ast.items[1]);
});

Deno.test("a node with no span gets that of the node that it replaces", () => {
  const two = Object.freeze({ type: "IntegerConstant", spelling: "2" } as const);
  const result = transform(parse("int a = 1 + 1, b = 1 + 10;"), {
    BinaryExpression: (node) => ({ ...node, right: two }),
  });
  const spans: number[][] = [];
  walk(result, { IntegerConstant: ({ start, end }) => spans.push([start, end]) });
  assert.deepEqual(spans, [[8, 9], [8, 13], [19, 20], [19, 25]]);
});

Deno.test("every level of a long sum can be replaced", () => {
  const ast = parse(`int a = ${"1 + ".repeat(20_000)}1;`);
  const result = transform(ast, { BinaryExpression: (node) => ({ ...node, operator: "-" }) });
  assert.equal(print(result).replace(/\s/g, ""), `inta=${"1-".repeat(20_000)}1;`);
});

Deno.test("an edit that leaves no tree is a wrong call", () => {
  const ast = parse("int a = 1 + 2;");
  const throws = (visitor: Transformer, message: RegExp) =>
    assert.throws(() => transform(ast, visitor), { name: "TypeError", message });
  throws({ IntegerConstant: () => null }, /The left of a BinaryExpression must be one node, not 0/);
  throws({ IntegerConstant: () => 1 as never }, /Expected a node/);
  throws({ TranslationUnit: () => null }, /root must stay one node/);
  throws({ TranslationUnit: (node) => node.items[0] }, /only be replaced by another/);
});
