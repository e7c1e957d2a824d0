import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Language, Parser } from "web-tree-sitter";
import { createParser } from "../../mod.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "../../src/target/dialects/optional_types.ts";
import { ConcreteParser } from "../../src/cst/concrete_parser.ts";
import { Engine } from "../../src/cst/engine.ts";
import { kindIndexOf, KINDS } from "../../src/cst/kinds.ts";
import { loadWasm } from "../../src/cst/load.ts";
import { SyntaxTree } from "../../src/cst/syntax_tree.ts";
import { Words } from "../../src/cst/words.ts";
import { resolveLimits } from "../../src/source/limits.ts";
import { resolveDialect } from "../../src/target/dialects/dialect.ts";
import { describeBuild } from "../../wasm/inputs.ts";
import { CASES } from "../differential/cases.ts";
import { parser, parseValid } from "./parse.ts";

const inWasm = (name: string) => readFileSync(new URL(`../../wasm/${name}`, import.meta.url));
const modules = await loadWasm();

function treeOf(text: string) {
  const engine = new Engine(modules);
  engine.open(text, resolveDialect("gnu23"), Infinity);
  return new SyntaxTree(engine.parse(0, text.length), text, 0, new Words());
}

Deno.test("the built grammar is that of its sources (if not: npm run grammar)", () => {
  assert.equal(inWasm("clearc.wasm.sha256").toString(), describeBuild());
});

Deno.test("the reader and its lexer give what web-tree-sitter's own cursor gives", async () => {
  await Parser.init();
  const stock = new Parser().setLanguage(await Language.load(inWasm("clearc.wasm")));
  const longTokens = `char *${"n".repeat(300)} = "${"😀".repeat(5000)}";${
    " ".repeat(300)
  }/* c */ int b;`;
  const cases = CASES.filter(({ name }) => !/c89|c23/.test(name)).map(({ path }) =>
    readFileSync(path, "utf8")
  );
  for (const text of [longTokens, ...cases]) {
    const tree = treeOf(text);
    const read = (
      node,
    ) => [tree.kind(node), tree.start(node), tree.end(node), tree.map(node, read)];
    const cursor = stock.parse(text).walk();
    const children = () => {
      const found = [];
      if (!cursor.gotoFirstChild()) return found;
      do {
        const kind = KINDS[kindIndexOf(cursor.nodeType)];
        if (kind !== "none" && kind !== "directive") {
          found.push([kind, cursor.startIndex, cursor.endIndex, children()]);
        }
      } while (cursor.gotoNextSibling());
      cursor.gotoParent();
      return found;
    };
    assert.ok(tree.count(tree.root) > 1);
    assert.deepEqual(tree.map(tree.root, read), children());
  }
});

Deno.test("every kind is a symbol of the grammar", () => {
  const kinds = new Set(new Engine(modules).symbolNames.map((name) => KINDS[kindIndexOf(name)]));
  assert.deepEqual(KINDS.filter((kind) => !kinds.has(kind)), []);
});

Deno.test("the grammar knows the optional type keywords", () => {
  for (const word of OPTIONAL_TYPE_KEYWORDS) {
    const tree = treeOf(`${word} a;`);
    assert.equal(tree.kind(tree.child(tree.child(tree.root, 0), 0)), "optional_type", word);
  }
});

Deno.test("a window that is cut in the wrong place changes nothing", () => {
  const traps = [
    "int f@(a, b) int a; int b; { return a; }",
    "struct __attribute__((packed)) { int m; } s@;",
    "int *p@ = (int[]){1}, q@;",
    "char c@ = '}', *t@ = \";}\"; /* ; } */ // ; }",
    "int d@ = 1'000; int e@<:1:> = <% 1 %>; void g@(void) <% int a; int b; %>",
  ];
  for (const trap of traps) {
    const copies = Array.from({ length: 1500 }, (_, i) => trap.replaceAll("@", String(i)));
    const options = { std: "gnu23", preprocess: false };
    const { length } = parseValid(copies[0], options).ast.items;
    assert.equal(parseValid(copies.join("\n"), options).ast.items.length, length * copies.length);
  }
});

Deno.test("reused windows give equal results, under each standard, and share no node", async () => {
  const header = Array.from({ length: 2000 }, (_, i) => `int f${i}(int (bool));\n`).join("");
  const source = `#include <stdio.h>\nint shifted;\n${header}`;
  parser.parse(header).ast.items.forEach((item) => item.specifiers.length = 0);
  for (const std of ["c17", "c23", "c17"]) {
    const data = ({ ast, symbols, decisions, diagnostics }) => ({
      ast,
      symbols,
      decisions,
      diagnostics,
    });
    assert.deepEqual(
      data(parser.parse(source, { std })),
      data((await createParser()).parse(source, { std })),
    );
  }
});

Deno.test("WASM memory does not grow with the file or over many parses", () => {
  const concrete = new ConcreteParser(modules);
  const parse = (
    text: string,
  ) => [
    ...concrete.parse(text, {
      dialect: resolveDialect("gnu17"),
      limits: resolveLimits(),
      lenient: false,
    }),
  ];
  parse("int a;");
  const initial = concrete.peakMemory;
  parse(
    Array.from({ length: 60_000 }, (_, i) => `int f${i}(int a) { return a * a + a; }`).join("\n"),
  );
  const functions = (i: number) =>
    `int f${i}(int a) { return ${"a + ".repeat(40)}${i % 2 ? "" : "1"}; }`;
  for (let i = 0; i < 10_000; i++) parse(functions(i));
  assert.equal(concrete.peakMemory, initial);
});
