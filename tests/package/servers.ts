// Node, Bun and Deno.

import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";
import { ROOT, run, SAMPLE, scratch, serveFolder } from "../runtimes/run.ts";
import {
  assertLayersWork,
  assertPrintsSame,
  assertSame,
  bundle,
  EXPECTED,
  ownTool,
  PROJECT,
  projectWith,
  TARBALL,
  tool,
} from "./installed.ts";

const COMMAND = "node_modules/.bin/clearc";

const RUNTIMES = {
  Node: ["node"],
  Bun: [tool("bun")],
  "Deno, from node_modules": [Deno.execPath(), "run", "--no-prompt", "--allow-read"],
};

for (const [name, command] of Object.entries(RUNTIMES)) {
  Deno.test(`${name}: import`, () => assertPrintsSame([...command, "import.mjs"]));
  Deno.test(`${name}: require`, () => assertPrintsSame([...command, "require.cjs"]));
}

async function assertLayersWorkIn(command: string[], file: string) {
  const script = `use_${file.replaceAll(/\W/g, "_")}.mjs`;
  const text = `import { useLayers } from "./${file}"; console.log(await useLayers());`;
  writeFileSync(join(PROJECT, script), text);
  const { stdout, stderr } = await run(PROJECT, [...command, script]);
  assert.equal(stderr, "");
  assertLayersWork(stdout);
}

Deno.test("Node: types, bindings and edits, from TypeScript as both kinds of module", async () => {
  cpSync(join(PROJECT, "layers.ts"), join(PROJECT, "layers.cts"));
  const flags = "--strict --lib es2022 --module node16 --outDir compiled".split(" ");
  await run(PROJECT, [ownTool("tsc"), ...flags, "layers.ts", "layers.cts"]);
  await assertLayersWorkIn(RUNTIMES.Node, "compiled/layers.js");
  await assertLayersWorkIn(RUNTIMES.Node, "compiled/layers.cjs");
});

for (const [name, command] of Object.entries(RUNTIMES)) {
  if (name === "Node") continue;
  Deno.test(`${name}: types, bindings and edits, from TypeScript`, () =>
    assertLayersWorkIn(command, "layers.ts"));
}

for (const { specifier, file } of ENTRY_POINTS) {
  Deno.test(`${specifier} exports what its source does, to import and to require`, async () => {
    const expected = Object.keys(await import(`../../${file}`)).sort();
    const loaders = {
      "names.mjs": `import * as all from "${specifier}";`,
      "names.cjs": `const all = require("${specifier}");`,
    };
    for (const [name, loader] of Object.entries(loaders)) {
      writeFileSync(join(PROJECT, name), `${loader} console.log(Object.keys(all).sort().join());`);
      for (const command of Object.values(RUNTIMES)) {
        assert.equal((await run(PROJECT, [...command, name])).stdout.trim(), expected.join());
      }
    }
  });
}

async function assertCommandWorks(project: string) {
  const { stdout } = await run(project, [join(project, COMMAND), "ast", "sample.c"]);
  assert.deepEqual(JSON.parse(stdout), EXPECTED.ast);
}

Deno.test("Node: the command", () => assertCommandWorks(PROJECT));

Deno.test("Node: the command on worker threads", async () => {
  cpSync(join(PROJECT, "sample.c"), join(PROJECT, "second.c"));
  const words = [join(PROJECT, COMMAND), "print", "sample.c", "second.c"];
  const { stdout } = await run(PROJECT, [...words, "-j", "2"]);
  assert.equal(stdout.split("int with_value(").length, 3);
  assert.equal(stdout, (await run(PROJECT, [...words, "-j", "1"])).stdout);
});

Deno.test("Node: a bundle runs with no node_modules in reach", async () => {
  using folder = scratch();
  for (const entry of ["import.mjs", "require.cjs"]) {
    await bundle(entry, "--platform=node", `--outfile=${join(folder.path, "bundle.cjs")}`);
    await assertPrintsSame(["node", "bundle.cjs"], folder.path);
  }
});

Deno.test("Node: beside the host's web-tree-sitter, in either order", async () => {
  const stock = "tree-sitter-c.wasm";
  cpSync(join(ROOT, "node_modules/tree-sitter-c", stock), join(PROJECT, stock));
  await assertPrintsSame(["node", "beside_host.mjs", "host", "clearc"]);
  await assertPrintsSame(["node", "beside_host.mjs", "clearc", "host"]);
});

Deno.test("Node: a failed load names the file and the option, and can be tried again", async () => {
  const files = {
    runtime: "web-tree-sitter/web-tree-sitter.wasm",
    grammar: "clearc/wasm/clearc.wasm",
  };
  for (const [part, file] of Object.entries(files)) {
    const { stdout } = await run(PROJECT, ["node", "retry.mjs", `node_modules/${file}`]);
    const { failure, name } = JSON.parse(stdout);
    assert.ok(failure.includes(file) && failure.includes(`{ wasm: { ${part} } }`), failure);
    assert.equal(name, "x");
  }
});

Deno.test("Node: the package's WASM files serve when another web-tree-sitter is hoisted", async () => {
  const project = await projectWith("hoisted", "web-tree-sitter@0.26.3", TARBALL);
  await assertPrintsSame(["node", "import.mjs"], project);
  const bundled = join(project, "worker.mjs");
  const entry = join(project, "edge_given.js");
  await bundle(
    entry,
    "--format=esm",
    "--target=es2022",
    "--loader:.wasm=binary",
    `--outfile=${bundled}`,
  );
  const script = `const { default: worker } = await import("./worker.mjs");
    console.log(await (await worker.fetch(new Response(${JSON.stringify(SAMPLE)}))).text());`;
  const { stdout } = await run(project, ["node", "--input-type=module", "-e", script]);
  assert.deepEqual(JSON.parse(stdout), EXPECTED.ast);
});

Deno.test("an install from a git URL builds the last commit", async () => {
  const project = await projectWith("from_git", `git+${pathToFileURL(ROOT)}`);
  await assertPrintsSame(["node", "import.mjs"], project);
  await assertPrintsSame(["node", "require.cjs"], project);
  await assertCommandWorks(project);
});

/** Imports mod.ts from a folder that has no import map and no node_modules. */
async function assertSourceWorks(url: string | URL, ...flags: string[]) {
  using folder = scratch();
  writeFileSync(
    join(folder.path, "main.js"),
    `import * as clearc from "${url}";
     ${readFileSync(join(PROJECT, "read.mjs"))}
     console.log(await read(clearc, ${JSON.stringify(SAMPLE)}));`,
  );
  const command = [Deno.execPath(), "run", "--no-prompt", ...flags, "main.js"];
  assertSame((await run(folder.path, command, { DENO_DIR: join(folder.path, "cache") })).stdout);
}

Deno.test("Deno: the source from a path, with no permission", () =>
  assertSourceWorks(pathToFileURL(join(ROOT, "mod.ts"))));

Deno.test("Deno: the source from a URL, allowed only to import from its host", async () => {
  await using server = serveFolder(ROOT, /node_modules|\/dist\//);
  const host = `127.0.0.1:${server.addr.port}`;
  await assertSourceWorks(`http://${host}/mod.ts`, `--allow-import=${host}`);
});
