/**
 * What the two builds of the npm package share: the manifest, and the files that are not compiled
 * from the entry points. Either build writes ES modules to `dist/esm` and CommonJS to `dist/script`.
 *
 * In the ES modules the loader is the import `#wasm`, which the manifest's `imports` resolves for
 * each runtime. Bundlers get those even from `require`, so CommonJS only needs Node's loader.
 */
import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";
import project from "../package.json" with { type: "json" };
import { embeddedText } from "../src/cst/embedding.ts";

/** The root of the checkout. */
export const ROOT: string = resolve(fileURLToPath(new URL("..", import.meta.url)));

/** The source's loader, which each build replaces. */
export const DENO_LOADER = "./src/cst/load_deno.ts";

/** The loader that CommonJS uses. */
export const NODE_LOADER = "./src/cst/load_node.ts";

/** What every use of esbuild here starts from. */
export const ESBUILD = {
  absWorkingDir: ROOT,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
} satisfies BuildOptions;

const { scripts: _scripts, devDependencies: _tools, allowScripts: _allowed, ...published } =
  project;

/** The checkout's package.json, which an install from git needs whole, less what only builds. */
export const manifest = published;

/** Completes the package in `directory`, whose `dist` holds the compiled entry points. */
export async function addAssets(directory: string): Promise<void> {
  const grammar = join(ROOT, "wasm/clearc.wasm");
  const runtime = createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm");
  await build({
    ...ESBUILD,
    entryPoints: [NODE_LOADER, "./src/cst/load_embedded.ts", "./src/cst/load_workerd.js"],
    bundle: true,
    packages: "external",
    external: ["*.wasm"],
    // As deep as src/cst, so that the loaders' paths to the grammar hold.
    outdir: join(directory, "dist/esm"),
    define: { RUNTIME_TEXT: literalOf(runtime), GRAMMAR_TEXT: literalOf(grammar) },
  });
  // A user's own import of web-tree-sitter's file may find another version.
  cpSync(runtime, join(directory, manifest.exports["./runtime.wasm"].default));
  writeFileSync(
    join(directory, "dist/script/package.json"),
    JSON.stringify({ type: "commonjs", sideEffects: false }),
  );
  writeFileSync(
    join(directory, manifest.exports["./clearc.wasm"].types),
    "/** A value for the option `wasm`, where a runtime imports WASM as a module. */\n" +
      "declare const wasm: object;\nexport = wasm;\n",
  );
  chmodSync(join(directory, manifest.bin.clearc), 0o755);
  if (directory === ROOT) return;
  for (const file of [...manifest.files, "LICENSE", "README.md"]) {
    if (file === "dist/") continue;
    cpSync(join(ROOT, file), join(directory, file));
  }
  writeFileSync(join(directory, "package.json"), JSON.stringify(manifest, null, 2));
}

function literalOf(path: string): string {
  return JSON.stringify(embeddedText(readFileSync(path)));
}
