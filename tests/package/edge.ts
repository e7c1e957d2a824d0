// workerd, under an old and a recent compatibility date.

import assert from "node:assert/strict";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, SAMPLE } from "../runtimes/run.ts";
import { assertLayersWork, assertSame, bundle, EXPECTED, PROJECT, tool } from "./installed.ts";

const COMPATIBILITIES = [
  'compatibilityDate = "2022-01-31"',
  'compatibilityDate = "2025-01-01", compatibilityFlags = ["nodejs_compat"]',
  'compatibilityDate = "2026-12-01"',
];

/**
 * Posts the sample to the worker that `folder` holds, once for each compatibility, and gives the
 * answers. `workerd test` calls a second worker that does the posting, so no port is opened.
 */
async function answersOf(folder: string) {
  const path = join(PROJECT, folder);
  const wasm = readdirSync(path).filter((name) => name.endsWith(".wasm"));
  const modules = wasm.map((name) => `, (name = "${name}", wasm = embed "${name}")`).join("");
  writeFileSync(
    join(path, "client.js"),
    `export default { async test(_, { subject }) {
       const request = { method: "POST", body: ${JSON.stringify(SAMPLE)} };
       console.log(await (await subject.fetch("http://localhost/", request)).text());
     } };`,
  );
  const answers = [];
  for (const compatibility of COMPATIBILITIES) {
    writeFileSync(
      join(path, "config.capnp"),
      `using Workerd = import "/workerd/workerd.capnp";
       const config :Workerd.Config = (services = [
         (name = "subject", worker = (
           modules = [(name = "worker.js", esModule = embed "worker.js")${modules}],
           ${compatibility})),
         (name = "client", worker = (
           modules = [(name = "client.js", esModule = embed "client.js")],
           bindings = [(name = "subject", service = "subject")],
           compatibilityDate = "2026-12-01"))]);`,
    );
    const { stdout, stderr } = await run(path, [tool("workerd"), "test", "config.capnp", "client"]);
    assert.deepEqual(stderr.split("\n").filter((line) => !/\[ (TEST|PASS) \]|^$/.test(line)), []);
    answers.push(stdout);
  }
  return answers;
}

async function answersOfBundle(folder: string, entry: string, ...flags: string[]) {
  await bundle(
    entry,
    "--format=esm",
    "--loader:.wasm=copy",
    `--outfile=${folder}/worker.js`,
    ...flags,
  );
  return await answersOf(folder);
}

Deno.test("workerd: by the export condition", async () => {
  (await answersOfBundle("condition", "edge_plain.js", "--conditions=workerd")).forEach(assertSame);
});

Deno.test("workerd: types, bindings and edits, from TypeScript", async () => {
  const answers = await answersOfBundle("layers", "edge_layers.ts", "--conditions=workerd");
  answers.forEach(assertLayersWork);
});

Deno.test("workerd: by the option wasm, with no condition", async () => {
  for (const answer of await answersOfBundle("given", "edge_given.js")) {
    assert.deepEqual(JSON.parse(answer), EXPECTED.ast);
  }
});

Deno.test("workerd: with neither, the error names the option", async () => {
  for (const answer of await answersOfBundle("neither", "edge_plain.js")) {
    assert.match(answer, /could not load its WASM.*\n.*createParser\(\{ wasm: /);
  }
});

Deno.test("workerd: the example, as Wrangler bundles it", async () => {
  const example = join(PROJECT, "example");
  cpSync(join(ROOT, "examples/worker"), example, { recursive: true });
  await run(example, [tool("wrangler"), "deploy", "--dry-run", "--outdir", "built"], {
    // With these it goes to no network and writes nothing in the home folder.
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    WRANGLER_HIDE_BANNER: "true",
    XDG_CONFIG_HOME: example,
  });
  const { printed: _, ...expected } = EXPECTED;
  for (const answer of await answersOf("example/built")) {
    assert.deepEqual(JSON.parse(answer), expected);
  }
});
