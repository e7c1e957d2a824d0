// Runs programs for the tests of the runtimes and of the package.

import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const GRAMMAR = join(ROOT, "wasm/clearc.wasm");
export const RUNTIME = join(ROOT, "node_modules/web-tree-sitter/web-tree-sitter.wasm");
export const SAMPLE = Deno.readTextFileSync(join(ROOT, "tests/runtimes/sample.c"));

/** A folder outside the checkout. */
export function scratch() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "clearc-")));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

export async function attempt(cwd: string, [program, ...args]: string[], env = {}) {
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
    env: { PWD: cwd, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", ...env },
    stdin: "null",
    signal: AbortSignal.timeout(300_000),
  }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Fails, with what the program printed, unless it exits with 0. */
export async function run(cwd: string, command: string[], env = {}) {
  const result = await attempt(cwd, command, env);
  assert.equal(result.code, 0, `${command.join(" ")}\n${result.stdout}${result.stderr}`);
  return result;
}

const TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  js: "text/javascript",
  ts: "application/typescript",
  wasm: "application/wasm",
};

/** Serves the files of a folder on the loopback address, less those that `hidden` matches. */
export function serveFolder(folder: string, hidden?: RegExp) {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const { pathname } = new URL(url);
    const body = await Deno.readFile(join(folder, pathname)).catch(() => undefined);
    if (body === undefined || hidden?.test(pathname)) return new Response(null, { status: 404 });
    const type = TYPES[pathname.split(".").at(-1)!] ?? "text/plain";
    return new Response(body, { headers: { "content-type": type } });
  });
}
