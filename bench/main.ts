/**
 * Measures clearc beside stock tree-sitter-c, gcc and clang: under Deno on the source, and under
 * Node on the built package. Needs gcc, clang-19, the npm registry for SQLite, and the checkouts
 * that `projects.ts` names.
 *
 *     npm run bench [-- gcc | projects | growth | deno | node]
 *
 * Words that start with `--` go to the part `projects`, whose file lists them.
 */
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { buildSync } from "esbuild";
import { prepareInputs } from "./inputs.ts";

function run(command: string, ...values: string[]): void {
  execFileSync(command, values, { stdio: "inherit" });
}

function underNode(script: string, ...words: string[]): void {
  const outfile = "dist/bench.js";
  buildSync({
    entryPoints: [script],
    bundle: true,
    format: "esm",
    packages: "external",
    platform: "node",
    outfile,
  });
  console.log(`## Node ${execFileSync("node", ["--version"], { encoding: "utf8" })}`);
  try {
    run("node", "--expose-gc", outfile, ...words);
  } finally {
    Deno.removeSync(outfile);
  }
}

const options = Deno.args.filter((word) => word.startsWith("--"));
const named = Deno.args.filter((word) => !word.startsWith("--"));

const PARTS: Record<string, () => void> = {
  gcc: () => underNode("bench/against_gcc.ts"),
  projects: () => underNode("bench/whole_projects.ts", ...options),
  growth: () => underNode("bench/tenfold.ts"),
  deno(): void {
    console.log(`## Deno ${Deno.version.deno}\n`);
    run(Deno.execPath(), "run", "-A", "--v8-flags=--expose-gc", "bench/measure.ts");
  },
  node(): void {
    underNode("bench/measure.ts");
    run(Deno.execPath(), "run", "-A", "bench/startup.ts");
  },
};

const chosen = named.length > 0 ? named : Object.keys(PARTS);
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) {
  throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}`);
}
if (chosen.some((name) => name !== "projects")) prepareInputs();
run(Deno.execPath(), "run", "-A", "npm/build.ts");
console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);
for (const name of chosen) PARTS[name]();
