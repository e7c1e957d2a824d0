// Bundles from esbuild and Vite, with no configuration, in Chromium: on the page and in a Web Worker.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { env } from "node:process";
import { chromium } from "playwright-core";
import { run, serveFolder } from "../runtimes/run.ts";
import { assertLayersWork, assertSame, bundle, PROJECT, tool } from "./installed.ts";

const CHROMIUM = env.CHROMIUM ??
  env.PATH?.split(delimiter).map((directory) => join(directory, "chromium")).find(existsSync);

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

function launch() {
  assert.ok(CHROMIUM, "needs chromium: install it, or name it in the variable CHROMIUM");
  return chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
}

async function assertPageWorks(url: string) {
  await using browser = await launch();
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (message.type() !== "debug") complaints.push(message.text());
  });
  await page.goto(url);
  const results = await page.evaluate("globalThis.results");
  assert.deepEqual(complaints, []);
  const [onPage, inWorker] = results as string[][];
  for (const [report, layers] of [onPage, inWorker]) {
    assertSame(report);
    assertLayersWork(layers);
  }
}

async function assertFolderWorks(name: string) {
  await using server = serveFolder(join(PROJECT, name));
  await assertPageWorks(`http://127.0.0.1:${server.addr.port}/index.html`);
}

Deno.test("Chromium: a bundle from esbuild", async () => {
  await bundle("page.js", "web_worker.js", "--format=esm", "--outdir=from_esbuild");
  cpSync(join(PROJECT, "index.html"), join(PROJECT, "from_esbuild/index.html"));
  await assertFolderWorks("from_esbuild");
});

Deno.test("Chromium: a Content-Security-Policy needs 'wasm-unsafe-eval', as the error says", async () => {
  writeFileSync(
    join(PROJECT, "policy.js"),
    `import { createParser } from "clearc";
     createParser().then((parser) => parser.parse("int x;").symbols[0].name, String)
       .then((answer) => console.info(answer));`,
  );
  await bundle("policy.js", "--format=esm", "--outdir=policy");
  await using server = serveFolder(join(PROJECT, "policy"));
  await using browser = await launch();
  const answerUnder = async (sources: string) => {
    writeFileSync(
      join(PROJECT, "policy/index.html"),
      `<meta http-equiv="Content-Security-Policy" content="script-src ${sources}">
       <script type="module" src="./policy.js"></script>`,
    );
    const page = await browser.newPage();
    const answer = page.waitForEvent("console", (message) => message.type() === "info");
    await page.goto(`http://127.0.0.1:${server.addr.port}/index.html`);
    return (await answer).text();
  };
  assert.match(await answerUnder("'self'"), /add 'wasm-unsafe-eval' to script-src/);
  assert.equal(await answerUnder("'self' 'wasm-unsafe-eval'"), "x");
});

Deno.test("Chromium: a bundle from Vite", async () => {
  const { stdout, stderr } = await run(PROJECT, [tool("vite"), "build", "--outDir", "from_vite"]);
  assert.doesNotMatch(stdout + stderr, /externalized|node:|unresolved|import\.meta/i);
  await assertFolderWorks("from_vite");
});

Deno.test("Chromium: Vite's development server", async () => {
  const vite = spawn(tool("vite"), ["--host", "127.0.0.1"], {
    cwd: PROJECT,
    env: { ...env, NO_COLOR: "1" },
    timeout: 120_000,
  });
  const closed = once(vite, "close");
  try {
    const url = await new Promise<string>((resolve, reject) => {
      vite.stdout.on("data", (text) => /http:\S+/.exec(text)?.forEach(resolve));
      closed.then(() => reject(new Error("Vite stopped before it listened")));
    });
    await assertPageWorks(url);
  } finally {
    vite.kill();
    await closed;
  }
});
