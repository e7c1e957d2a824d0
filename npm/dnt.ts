// deno-lint-ignore-file no-import-prefix -- only this script needs JSR.
/** The release build: writes the npm package to `release`, a file for each source file, with dnt. */
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions } from "jsr:@deno/dnt@0.43.2";
import { ENTRY_POINTS } from "./entry_points.ts";
import { addAssets, DENO_LOADER, manifest, NODE_LOADER, ROOT } from "./package.ts";

const release = join(ROOT, "release");
const dist = join(release, "dist");
const library = ENTRY_POINTS.map(({ subpath, file }) => ({ name: subpath, path: `./${file}` }));

const shared = {
  cwd: ROOT,
  outDir: dist,
  package: { name: manifest.name, version: manifest.version },
  shims: {},
  // `deno check` covers the source and the package test covers the result.
  typeCheck: false,
  test: false,
  skipNpmInstall: true,
  skipSourceOutput: true,
  // Any older target makes dnt add polyfills that change the global prototypes.
  compilerOptions: { target: "Latest", lib: ["ESNext", "DOM"], stripInternal: true },
} satisfies Partial<BuildOptions>;

rmSync(release, { recursive: true, force: true });

// Two runs: CommonJS forces dnt's `import.meta` polyfill, which imports Node's modules, on every
// entry point of its run. The command, with its top-level await, is an ES module only.
await build({
  ...shared,
  entryPoints: [...library, { kind: "bin", name: "clearc", path: "./src/cli/main.ts" }],
  scriptModule: false,
  mappings: { [DENO_LOADER]: { name: "#wasm" } },
});
await build({
  ...shared,
  entryPoints: library,
  esModule: false,
  mappings: { [DENO_LOADER]: NODE_LOADER },
});

// dnt's own manifests would hide the real one, and its `imports`, from the code beneath them.
for (const file of ["package.json", ".npmignore", "esm/package.json"]) rmSync(join(dist, file));
// dnt copies no assets, and its CommonJS loader is in script/src/cst.
cpSync(join(ROOT, "wasm/clearc.wasm"), join(dist, "script/wasm/clearc.wasm"));
await addAssets(release);
