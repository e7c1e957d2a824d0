/**
 * Measures clearc beside stock tree-sitter-c, gcc and clang: under Deno on the source, and under
 * Node on the built package. Needs gcc, clang-19, and the npm registry for SQLite.
 *
 *     npm run bench [-- deno | node]
 */
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { buildSync } from "esbuild";
import { prepareInputs } from "./inputs.ts";

function run(command: string, ...values: string[]): void {
  execFileSync(command, values, { stdio: "inherit" });
}

const [only] = Deno.args;
prepareInputs();
console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);

if (only !== "node") {
  console.log(`## Deno ${Deno.version.deno}\n`);
  run(Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc", "bench/measure.ts");
}
if (only !== "deno") {
  run(Deno.execPath(), "run", "-A", "npm/build.ts");
  const outfile = "dist/bench.js";
  buildSync({
    entryPoints: ["bench/measure.ts"],
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
    outfile,
  });
  console.log(`## Node ${execFileSync("node", ["--version"], { encoding: "utf8" })}`);
  try {
    run("node", "--expose-gc", outfile);
  } finally {
    Deno.removeSync(outfile);
  }
  run(Deno.execPath(), "run", "-A", "bench/startup.ts");
}
