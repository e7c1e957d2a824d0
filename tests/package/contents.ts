// What the package holds: its manifest, its types and its size.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { embed } from "../../src/cst/embedding.ts";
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

function bundleAll(specifier: string, ...flags: string[]) {
  writeFileSync(join(PROJECT, "all.js"), `export * from "${specifier}";`);
  return bundle("all.js", "--format=esm", "--minify", ...flags);
}

Deno.test("clearc/core carries no WASM, header or preprocessor", async () => {
  const [core, whole] = [await bundleAll("clearc/core"), await bundleAll("clearc")];
  for (
    const sign of [
      "WebAssembly",
      embed(readFileSync(GRAMMAR).subarray(0, 8)),
      "setvbuf",
      "__VA_OPT__",
    ]
  ) {
    assert.deepEqual([sign, whole.includes(sign), core.includes(sign)], [sign, true, false]);
  }
});

Deno.test("the gzipped sizes are within their budgets", async () => {
  const gzipped = (content: string | Uint8Array) => gzipSync(content, { level: 9 }).length;
  const core = gzipped(await bundleAll("clearc/core"));
  const browser = gzipped(await bundleAll("clearc"));
  const script = gzipped(await bundleAll("clearc", "--conditions=workerd", "--external:*.wasm"));
  const edge = script + gzipped(readFileSync(RUNTIME)) + gzipped(readFileSync(GRAMMAR));
  const sizes = {
    "clearc/core": core,
    "clearc for a browser, WASM inside": browser,
    "clearc for workerd, with its two WASM files": edge,
    "the tarball": statSync(TARBALL).size,
  };
  for (const [name, size] of Object.entries(sizes)) {
    console.log(`${(size / 1000).toFixed(0).padStart(5)} KB  ${name}`);
  }
  assert.ok(core <= 30_000, "clearc/core is over 30 KB");
  assert.ok(Math.max(browser, edge) <= 350_000, "clearc is over 350 KB");
});
