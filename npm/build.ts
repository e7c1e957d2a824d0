/** Builds the npm package in the checkout's `dist`, with tools from npm alone. npm runs it to pack. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build, type Plugin, transform } from "esbuild";
import { ENTRY_POINTS } from "./entry_points.ts";
import { addAssets, DENO_LOADER, ESBUILD, manifest, NODE_LOADER, ROOT } from "./package.ts";

const ESM = join(ROOT, "dist/esm");
const SCRIPT = join(ROOT, "dist/script");
const LIBRARY = ENTRY_POINTS.map(({ file }) => file);

/**
 * A user's bundler drops an unused chunk whole, but keeps each table of a used one that a call
 * builds. As entry points, these parts share no chunk with code that they do not need. Each makes
 * more files for a process to load, so they are few.
 */
const PARTS = ["src/parser/parser.ts", "src/ast/walk.ts"];

// Splitting gives the entry points and the command one copy of what they share.
const BUNDLE = {
  ...ESBUILD,
  bundle: true,
  splitting: true,
  platform: "node",
  outbase: ".",
} as const;

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function replaceLoader(replacement: { path: string; external?: boolean }): Plugin {
  const filter = new RegExp(`/${basename(DENO_LOADER)}$`);
  return { name: "loader", setup: (build) => build.onResolve({ filter }, () => replacement) };
}

/**
 * For the order of side effects, esbuild imports even the chunks from which a file takes nothing.
 * The package has none, and a user's bundler warns of each such import.
 */
function withoutBareImports(text: string): string {
  return text.replace(/^import "[./]+\/chunk-\w+\.js";\n/gm, "");
}

async function buildModules(): Promise<void> {
  const { outputFiles } = await build({
    ...BUNDLE,
    entryPoints: [...LIBRARY, ...PARTS, "src/cli/main.ts"],
    outdir: ESM,
    write: false,
    plugins: [replaceLoader({ path: "#wasm", external: true })],
  });
  const unused = PARTS.map((part) => join(ESM, part.replace(/\.ts$/, ".js")));
  for (const { path, text } of outputFiles) {
    if (!unused.includes(path)) write(path, withoutBareImports(text));
  }
  const command = join(ROOT, manifest.bin.clearc);
  write(command, `#!/usr/bin/env node\n${readFileSync(command, "utf8").replace(/^#!.*\n/, "")}`);
}

/** esbuild splits only ES modules, so each piece is converted afterwards. */
async function buildScripts(): Promise<void> {
  const { outputFiles } = await build({
    ...BUNDLE,
    entryPoints: LIBRARY,
    outdir: SCRIPT,
    write: false,
    plugins: [replaceLoader({ path: join(ROOT, NODE_LOADER) })],
    define: { "import.meta.url": "moduleUrl" },
  });
  for (const { path, text } of outputFiles) {
    const prelude = text.includes("moduleUrl")
      ? 'const moduleUrl = require("node:url").pathToFileURL(__filename);\n'
      : "";
    const options = { format: "cjs", platform: "node", banner: '"use strict";' } as const;
    write(path, (await transform(prelude + text, options)).code);
  }
}

/** Types are not checked here, so that a type error does not stop `npm install` in a checkout. */
function buildDeclarations(): void {
  const flags = "--declaration --emitDeclarationOnly --noCheck --stripInternal --strict";
  const language = "--target es2023 --module nodenext --allowImportingTsExtensions";
  execFileSync("node", [
    "node_modules/typescript/bin/tsc",
    ...`${flags} ${language} --outDir dist/esm`.split(" "),
    ...LIBRARY,
  ], { cwd: ROOT, stdio: "inherit" });
  for (const file of readdirSync(ESM, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const text = readFileSync(join(ESM, file), "utf8").replace(/("\.\.?\/[^"]+)\.ts"/g, '$1.js"');
    for (const directory of [ESM, SCRIPT]) write(join(directory, file), text);
  }
}

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
await Promise.all([buildModules(), buildScripts()]);
buildDeclarations();
await addAssets(ROOT);
