/** Builds the playground as static files, with the npm package as any bundler would see it. */
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** Returns the folder that holds the site. */
export async function buildPlayground(): Promise<string> {
  const outdir = join(HERE, "dist");
  execFileSync(Deno.execPath(), ["run", "-A", join(HERE, "../../npm/build.ts")], {
    stdio: "inherit",
  });
  rmSync(outdir, { recursive: true, force: true });
  // "clearc" is this package's own name, so it resolves through `exports` in package.json.
  await build({
    absWorkingDir: HERE,
    entryPoints: {
      index: "index.html",
      style: "style.css",
      page: "page/main.ts",
      worker: "worker/main.ts",
    },
    loader: { ".html": "copy" },
    outdir,
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    logLevel: "warning",
  });
  return outdir;
}
