// Installs the tarball, and the tools that try it, in folders outside the checkout.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as clearc from "../../mod.ts";
import { ROOT, run, SAMPLE, scratch } from "../runtimes/run.ts";
import { read } from "./consumer/read.mjs";

const folder = scratch();
addEventListener("unload", folder[Symbol.dispose]);

/** A new project that holds the programs of `consumer/`, with packages installed. */
export async function projectWith(name: string, ...specifiers: string[]) {
  const project = join(folder.path, name);
  cpSync(join(ROOT, "tests/package/consumer"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, "sample.c"), SAMPLE);
  writeFileSync(join(project, "sample.mjs"), `export default ${JSON.stringify(SAMPLE)};`);
  await run(project, ["npm", "install", ...specifiers]);
  return project;
}

async function pack() {
  const destination = join(folder.path, "packed");
  mkdirSync(destination);
  await run(ROOT, ["npm", "pack", "--pack-destination", destination]);
  return join(destination, readdirSync(destination)[0]);
}

/** The tarball that the command line names, such as dnt's, or else the checkout's. */
export const TARBALL = Deno.args.length > 0 ? resolve(Deno.args[0]) : await pack();
export const PROJECT = await projectWith("project", TARBALL);

const tools = join(folder.path, "tools");
cpSync(join(ROOT, "tests/package/tools"), tools, { recursive: true });
await run(tools, ["npm", "ci"]);

/** A command from `tools/package.json`. */
export const tool = (name: string) => join(tools, "node_modules/.bin", name);

/** A command that the checkout has. */
export const ownTool = (name: string) => join(ROOT, "node_modules/.bin", name);

/** What Deno makes of the sample on the source, which every runtime must equal. */
export const EXPECTED = JSON.parse(await read(clearc, SAMPLE));
assert.deepEqual(EXPECTED.diagnostics, []);

export function assertSame(report: string) {
  assert.ok(report.startsWith("{"), report);
  assert.deepEqual(JSON.parse(report), EXPECTED);
}

/** Checks the report of `consumer/layers.ts`. A `long` has 8 bytes on Linux and 4 on Windows. */
export function assertLayersWork(report: string) {
  assert.ok(report.startsWith("{"), report);
  assert.deepEqual(JSON.parse(report), {
    linux: { type: "struct pair", size: 16, bitOffsets: [0, 64], references: 2 },
    windows: { type: "struct pair", size: 8, bitOffsets: [0, 32], references: 2 },
    bindings: {
      constants: ["LAST 9223372036854775808"],
      functions: ["total: Adds them up."],
      written: ["deno", "bun", "koffi"],
    },
    edits: {
      found: ["one.value"],
      renamed: [
        "+long get(void) { return one.n + value; }",
        "+struct pair { char tag; long n; };",
      ],
      edited: "int value = 2 * (1 + 3); // größe",
    },
  });
}

/** Runs a program that prints its report, and nothing else. */
export async function assertPrintsSame(command: string[], cwd = PROJECT) {
  const { stdout, stderr } = await run(cwd, command);
  assert.equal(stderr, "");
  assertSame(stdout);
}

/** Runs esbuild's command, which must not warn. */
export async function bundle(...words: string[]) {
  const command = [ownTool("esbuild"), "--bundle", "--log-level=warning", ...words];
  const { stdout, stderr } = await run(PROJECT, command);
  assert.equal(stderr, "");
  return stdout;
}
