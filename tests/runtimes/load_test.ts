// How createParser gets its WASM, under Deno on the source.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createParser, type Parser } from "../../mod.ts";
import project from "../../package.json" with { type: "json" };
import { loadWasm } from "../../src/cst/load.ts";
import { embeddedText, extract } from "../../src/cst/embedding.ts";
import { GRAMMAR, ROOT, run, RUNTIME, scratch } from "./run.ts";

const runtime = readFileSync(RUNTIME);
const grammar = readFileSync(GRAMMAR);

function assertWorks(parser: Parser) {
  assert.equal(parser.parse("typedef int T; int n = (T) - 1;").decisions[0].reading, "cast");
}

Deno.test("the bundled modules are compiled once, however many parsers there are", async () => {
  const [first, second] = await Promise.all([loadWasm(), loadWasm()]);
  assert.equal(first.runtime, second.runtime);
  assert.equal(first.grammar, second.grammar);
  (await Promise.all([createParser(), createParser()])).forEach(assertWorks);
});

Deno.test("the option wasm takes modules or bytes, for both parts or one", async () => {
  const module = new WebAssembly.Module(runtime);
  assert.equal((await loadWasm({ runtime: module })).runtime, module);
  assertWorks(await createParser({ wasm: { runtime: module, grammar } }));
  assertWorks(await createParser({ wasm: { grammar: new Uint8Array(grammar).buffer } }));
});

Deno.test("a wrong value of the option wasm is a TypeError that says what is wanted", async () => {
  const read = (path: string) => readFileSync(join(ROOT, "node_modules", path));
  const cases: [unknown, RegExp][] = [
    [{ runtime: grammar }, /wasm\.runtime must be clearc\/runtime\.wasm.*another module/],
    [{ grammar: runtime }, /wasm\.grammar must be clearc\/clearc\.wasm.*another module/],
    [{ grammar: read("tree-sitter-c/tree-sitter-c.wasm") }, /wasm\.grammar.*another module/],
    [{ runtime: read("web-tree-sitter/debug/web-tree-sitter.wasm") }, /another version or build/],
    [{ grammar: new TextEncoder().encode("<html>Not found</html>") }, /wasm\.grammar must be/],
    [{ grammar: "clearc.wasm" }, /as a WebAssembly\.Module or as bytes/],
    [{ grammar: null }, /wasm\.grammar must be/],
    [{ language: grammar }, /\{ runtime, grammar \}/],
    [new WebAssembly.Module(grammar), /\{ runtime, grammar \}/],
    [grammar, /\{ runtime, grammar \}/],
    [null, /\{ runtime, grammar \}/],
  ];
  for (const [wasm, message] of cases) {
    await assert.rejects(createParser({ wasm } as never), { name: "TypeError", message });
  }
});

Deno.test("the loaders name the version of web-tree-sitter that package.json pins", async () => {
  const version = project.dependencies["web-tree-sitter"];
  const loader = readFileSync(join(ROOT, "src/cst/load_deno.ts"), "utf8");
  assert.ok(loader.includes(`"npm:web-tree-sitter@${version}/`));
  await assert.rejects(loadWasm({ runtime: {} }), { message: new RegExp(`version ${version},`) });
});

/** Runs a script that has no configuration, no node_modules, an empty cache and no network. */
function runAlone(folder: string, script: string, permissions: string[]) {
  Deno.writeTextFileSync(join(folder, "main.js"), script);
  const command = [Deno.execPath(), "run", "--no-prompt", "--cached-only", ...permissions];
  return run(folder, [...command, "main.js"], { DENO_DIR: join(folder, "cache") });
}

Deno.test("offline, a checkout needs only the permission to read web-tree-sitter.wasm", async () => {
  using folder = scratch();
  const { stdout } = await runAlone(
    folder.path,
    `import { createParser } from "${pathToFileURL(join(ROOT, "mod.ts"))}";
     console.log((await createParser()).parse("int x;").symbols[0].name);`,
    [`--allow-read=${RUNTIME}`],
  );
  assert.equal(stdout, "x\n");
});

Deno.test("a failed load says what was looked for, and can be tried again", async () => {
  using folder = scratch();
  cpSync(join(ROOT, "src/cst"), join(folder.path, "src/cst"), { recursive: true });
  const { stdout } = await runAlone(
    folder.path,
    `import { loadWasm } from "./src/cst/load.ts";
     const runtime = Deno.readFileSync(${JSON.stringify(RUNTIME)});
     await loadWasm({ runtime }).catch((error) => console.log(error.message));
     Deno.mkdirSync("wasm");
     Deno.copyFileSync(${JSON.stringify(GRAMMAR)}, "wasm/clearc.wasm");
     console.log((await loadWasm({ runtime })).grammar instanceof WebAssembly.Module);`,
    ["--allow-read", "--allow-write"],
  );
  const [what, how, again] = stdout.split("\n");
  assert.ok(what.includes(pathToFileURL(join(folder.path, "wasm/clearc.wasm")).href), what);
  assert.match(how, /createParser\(\{ wasm: \{ grammar \} \}\) with clearc\/clearc\.wasm/);
  assert.equal(again, "true");
});

Deno.test("every byte comes back from the text that embeds it", () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, index) => index < 256 ? index : 511 - index);
  assert.deepEqual(extract(embeddedText(bytes)), bytes);
  assert.doesNotMatch(embeddedText(bytes), /[^ -~]|["'`\\$</]/);
});
