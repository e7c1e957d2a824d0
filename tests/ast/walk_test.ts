import assert from "node:assert/strict";
import { createParser, walk } from "../../mod.ts";

const parser = await createParser();
const parse = (text: string) => parser.parse(text, { preprocess: false }).ast;

Deno.test("walk enters and leaves in source order, with the parent", () => {
  const events: string[] = [];
  walk(parse("int a = 1;"), {
    enter: (node, parent) => events.push(`${node.type} in ${parent?.type}`),
    IntegerConstant: (node) => events.push(`constant ${node.spelling}`),
    leave: (node, parent) => events.push(`/${node.type} in ${parent?.type}`),
  });
  assert.deepEqual(events, [
    "TranslationUnit in undefined",
    "Declaration in TranslationUnit",
    "BasicTypeSpecifier in Declaration",
    "/BasicTypeSpecifier in Declaration",
    "InitDeclarator in Declaration",
    "IdentifierDeclarator in InitDeclarator",
    "/IdentifierDeclarator in InitDeclarator",
    "IntegerConstant in InitDeclarator",
    "constant 1",
    "/IntegerConstant in InitDeclarator",
    "/InitDeclarator in Declaration",
    "/Declaration in TranslationUnit",
    "/TranslationUnit in undefined",
  ]);
});

Deno.test("skip leaves out the children, and the node is still left", () => {
  const ast = parse("int a = 1 + sizeof 2, b[3], c = 4;");
  const events: string[] = [];
  walk(ast, {
    enter: (node) => node.type === "SizeofExpression" && "skip",
    ArrayDeclarator: () => "skip",
    IntegerConstant: (node) => events.push(node.spelling),
    leave: ({ type }) => /^(Sizeof|Array)/.test(type) && events.push(type),
  });
  assert.deepEqual(events, ["1", "SizeofExpression", "ArrayDeclarator", "4"]);
});

Deno.test("walk visits an ambiguous tree's stored form", () => {
  const { ast } = parser.parseAmbiguous("void f(void) { T * x; }", { preprocess: false });
  const counts: number[] = [];
  walk(ast, {
    AmbiguousDeclarationOrStatement: (node) => counts.push(node.declaration.declarators.length),
  });
  assert.deepEqual(counts, [1]);
});

Deno.test("a visitor may be an instance that keeps its own state", () => {
  class Counter {
    count = 0;
    IntegerConstant() {
      this.count++;
    }
  }
  const counter = new Counter();
  walk(parse(`int a = ${"1 + ".repeat(20_000)}1;`), counter);
  assert.equal(counter.count, 20_001);
});

Deno.test("a wrong call to walk says what is wrong", () => {
  const ast = parse("int a;");
  const throws = (node: unknown, visitor: unknown, message: RegExp) =>
    assert.throws(() => walk(node as never, visitor as never), { name: "TypeError", message });
  throws({ ast }, {}, /Expected a node/);
  throws(ast, () => {}, /must be an object/);
  throws(ast, { exit() {} }, /"leave"/);
  throws(ast, { FunctionDeclaration() {} }, /"FunctionDeclaration", which is not a node type/);
});
