// Uses clearc and web-tree-sitter in one process, loaded in the order of the arguments.

import assert from "node:assert/strict";
import { argv } from "node:process";
import { read } from "./read.mjs";
import source from "./sample.mjs";

const loaders = {
  async host() {
    const { Language, Parser } = await import("web-tree-sitter");
    await Parser.init();
    const parser = new Parser().setLanguage(await Language.load("tree-sitter-c.wasm"));
    return () => assert.equal(parser.parse("int x;").rootNode.firstChild.type, "declaration");
  },
  async clearc() {
    const clearc = await import("clearc");
    const parser = await clearc.createParser();
    console.log(await read(clearc, source));
    return () => assert.equal(parser.parse("int x;").ast.items[0].type, "Declaration");
  },
};

const uses = [];
for (const name of argv.slice(2)) {
  uses.push(await loaders[name]());
  for (const use of uses) use();
}
