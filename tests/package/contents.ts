// What the package holds: its manifest, its types and its size.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { embeddedText } from "../../src/cst/embedding.ts";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";
import { GRAMMAR, run, RUNTIME } from "../runtimes/run.ts";
import { bundle, ownTool, PROJECT, TARBALL, tool } from "./installed.ts";

Deno.test("an install brings web-tree-sitter alone, and runs no script", () => {
  const { packages } = JSON.parse(readFileSync(join(PROJECT, "package-lock.json"), "utf8"));
  const names = ["node_modules/clearc", "node_modules/web-tree-sitter"];
  assert.deepEqual(Object.keys(packages), ["", ...names]);
  for (const name of names) assert.equal(packages[name].hasInstallScript, undefined);
  assert.ok(readdirSync(join(PROJECT, names[0])).includes("LICENSE"));
});

Deno.test("publint passes", async () => {
  await run(PROJECT, [tool("publint"), "--strict", TARBALL]);
});

Deno.test("@arethetypeswrong/cli passes", async () => {
  await run(PROJECT, [tool("attw"), TARBALL, "--no-definitely-typed"]);
});

Deno.test("the declarations check with neither the DOM's types nor Node's", async () => {
  cpSync(join(PROJECT, "typed.ts"), join(PROJECT, "typed_script.cts"));
  const entries = ENTRY_POINTS.map(({ specifier }, n) => `export * as e${n} from "${specifier}";`);
  for (const name of ["all.ts", "all_script.cts"]) {
    writeFileSync(join(PROJECT, name), entries.join("\n"));
  }
  const tsc = [ownTool("tsc"), "--noEmit", "--strict", "--lib", "es2022", "typed.ts", "all.ts"];
  await run(PROJECT, [...tsc, "typed_script.cts", "all_script.cts", "--module", "node16"]);
  await run(PROJECT, [...tsc, "--module", "preserve"]);
});

/** Bundles a module that exports `names` from an entry point. */
function bundleOf(names: string, specifier: string, ...flags: string[]) {
  writeFileSync(join(PROJECT, "all.js"), `export ${names} from "${specifier}";`);
  return bundle("all.js", "--format=esm", "--minify", ...flags);
}

/** Some text that each part has, in a table that a bundler cannot tell to be unused. */
const SIGNS = {
  loader: "WebAssembly",
  grammar: embeddedText(readFileSync(GRAMMAR).subarray(0, 8)),
  headers: "setvbuf",
  preprocessor: "__VA_OPT__",
  dialects: "__xdata",
  printer: '["__leave",";"]',
  types: "bzero bcopy va_(start",
  bindings: "bun:ffi",
  edit: "overlapping-edits",
};
const PARSER = ["loader", "grammar", "headers", "preprocessor", "dialects"];

for (
  const [names, specifier, parts] of [
    ["{ walk }", "clearc", []],
    ["*", "clearc/core", ["dialects", "printer"]],
    ["*", "clearc/types", ["types"]],
    ["{ createParser }", "clearc", PARSER],
    ["*", "clearc", [...PARSER, "printer", "types"]],
  ] as const
) {
  Deno.test(`a bundle of ${names} from ${specifier} carries only what it needs`, async () => {
    const text = await bundleOf(names, specifier);
    const found = Object.entries(SIGNS).filter(([, sign]) => text.includes(sign));
    assert.deepEqual(found.map(([part]) => part), parts);
  });
}

Deno.test("bindings and edits show in their own bundles", async () => {
  for (const part of ["bindings", "edit"] as const) {
    assert.ok((await bundleOf("*", `clearc/${part}`)).includes(SIGNS[part]), part);
  }
});

Deno.test("the gzipped sizes are within their budgets", async () => {
  const gzipped = (content: string | Uint8Array) => gzipSync(content, { level: 9 }).length;
  const sizeOf = async (...words: Parameters<typeof bundleOf>) => gzipped(await bundleOf(...words));
  const wasm = gzipped(readFileSync(RUNTIME)) + gzipped(readFileSync(GRAMMAR));
  const workerd = ["--conditions=workerd", "--external:*.wasm"];
  const rows: [name: string, size: number, budget?: number][] = [
    ["createParser for a browser", await sizeOf("{ createParser }", "clearc"), 330_000],
    [
      "createParser for workerd",
      await sizeOf("{ createParser }", "clearc", ...workerd) + wasm,
      330_000,
    ],
    ["clearc for a browser", await sizeOf("*", "clearc")],
    ["clearc/core", await sizeOf("*", "clearc/core"), 40_000],
    ["clearc/types", await sizeOf("*", "clearc/types"), 60_000],
    ["clearc/bindings", await sizeOf("*", "clearc/bindings")],
    ["clearc/edit", await sizeOf("*", "clearc/edit")],
    ["the tarball", statSync(TARBALL).size],
  ];
  for (const [name, size] of rows) {
    console.log(`${(size / 1000).toFixed(1).padStart(7)} KB  ${name}`);
  }
  assert.deepEqual(rows.filter(([, size, budget = Infinity]) => size > budget), []);
});
