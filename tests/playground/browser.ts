// Starts the playground as a user would, and opens it in Chromium.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { ENTRY_POINTS } from "../../npm/entry_points.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const NEEDED = [
  "examples/playground",
  "npm",
  "src",
  "wasm",
  ...ENTRY_POINTS.map(({ file }) => file),
  "package.json",
  "deno.json",
];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const CHROMIUM = (process.env.PATH ?? "").split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** Serves a copy of the checkout, since the build replaces a `dist` that other tests may be using. */
export async function serve() {
  const copy = mkdtempSync(join(tmpdir(), "clearc-playground-"));
  for (const path of NEEDED) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  const server = spawn(Deno.execPath(), ["run", "-A", "examples/playground/serve.ts", "--port=0"], {
    cwd: copy,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = new Promise((resolve) => server.on("close", resolve));
  async function stop() {
    server.kill();
    await closed;
    rmSync(copy, { recursive: true, force: true });
  }
  for await (const line of createInterface({ input: server.stdout })) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line) ?? [];
    if (url) return { url, [Symbol.asyncDispose]: stop };
  }
  await stop();
  throw new Error("The playground ended without printing its address");
}

export async function launch() {
  assert.ok(CHROMIUM, "needs chromium on PATH");
  const { chromium } = await import("playwright-core");
  return await chromium.launch({ executablePath: CHROMIUM, args: FLAGS });
}

/** A page whose closing fails the test if it threw, broke its policy or asked another origin. */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const faults: string[] = [];
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.text().includes("Content Security Policy")) faults.push(message.text());
  });
  await page.goto(url);
  await settled(page);
  return {
    page,
    async [Symbol.asyncDispose]() {
      await context.close();
      assert.deepEqual(faults, []);
    },
  };
}

export async function settled(page: Page, state = "ready") {
  await page.locator(`body[data-state=${state}]`).waitFor();
}

/** Replaces the editor's text through the clipboard. */
export async function paste(page: Page, text: string) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await settled(page);
}

/** Waits until the elements that match `selector` hold these texts. */
export async function shows(page: Page, selector: string, expected: string[] | RegExp) {
  const deadline = Date.now() + 10_000;
  for (;;) {
    const texts = await page.locator(selector).allTextContents();
    try {
      if (expected instanceof RegExp) return assert.match(texts.join("\n"), expected);
      return assert.deepEqual(texts, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await page.waitForTimeout(20);
    }
  }
}
