import assert from "node:assert/strict";
import { createParser } from "../../mod.ts";
import { openFile } from "../../src/parser/open_file.ts";

Deno.test("a header that every file includes stays known while others fill the store", async () => {
  const parser = await createParser();
  const readFile = (path: string) =>
    Array.from({ length: 100 }, (_, at) => `extern int ${path.slice(0, -2)}_${at};\n`).join("");
  // A quarter of the limit holds some ten of these headers.
  const itemsRead = (...headers: string[]) =>
    openFile(parser, `${headers.map((name) => `#include "${name}.h"\n`).join("")}int own;`, {
      fileName: "a.c",
      readFile,
      limits: { memory: 4 << 20 },
    }).read({}).ast.items.length;
  assert.equal(itemsRead("common"), 101);
  for (let file = 0; file < 15; file++) assert.equal(itemsRead("common", `h${file}`), 101);
  // The item before the file's own code is always read.
  assert.equal(itemsRead("common", "h14"), 2);
  assert.equal(itemsRead("common", "h0"), 101, "the oldest was not dropped");
});
