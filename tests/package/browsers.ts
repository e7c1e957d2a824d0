// Bundles from esbuild and Vite, with no configuration, in Chromium: on the page and in a Web Worker.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { env } from "node:process";
import { chromium } from "playwright-core";
import { run, serveFolder } from "../runtimes/run.ts";
import { assertSame, bundle, PROJECT, tool } from "./installed.ts";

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

async function assertPageWorks(url: string) {
  assert.ok(CHROMIUM, "needs chromium: install it, or name it in the variable CHROMIUM");
  await using browser = await chromium.launch({ executablePath: CHROMIUM, args: OFFLINE });
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => {
    if (message.type() !== "debug") complaints.push(message.text());
  });
  await page.goto(url);
  const results = await page.evaluate("globalThis.results");
  assert.deepEqual(complaints, []);
  const [onPage, inWorker] = results as string[];
  assertSame(onPage);
  assertSame(inWorker);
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
