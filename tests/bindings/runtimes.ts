// Checks and runs programs that use generated modules, in Deno, Bun and Node.

import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BindingRuntime, type LibraryDescription, writeBindings } from "../../bindings.ts";
import { ROOT, run, scratch } from "../runtimes/run.ts";

export const RUNTIMES: BindingRuntime[] = ["deno", "bun", "koffi"];

const tools = scratch();
addEventListener("unload", tools[Symbol.dispose]);
let installed: Promise<unknown> | undefined;

function install() {
  cpSync(join(ROOT, "tests/bindings/tools"), tools.path, { recursive: true });
  return run(tools.path, ["npm", "ci", "--prefer-offline", "--no-audit"]);
}

const STRICT = {
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
};

/** A folder with one of `programs/`, and for each description the module NAME_bindings.ts. */
export async function project(
  runtime: BindingRuntime,
  program: string,
  modules: Record<string, LibraryDescription>,
) {
  await (installed ??= install());
  const folder = scratch();
  const write = (name: string, text: string) => writeFileSync(join(folder.path, name), text);
  symlinkSync(join(tools.path, "node_modules"), join(folder.path, "node_modules"));
  write("package.json", '{ "type": "module" }');
  write("main.ts", readFileSync(join(ROOT, "tests/bindings/programs", program), "utf8"));
  for (const [name, description] of Object.entries(modules)) {
    write(`${name}_bindings.ts`, writeBindings(description, runtime).text);
  }

  async function check() {
    if (runtime === "deno") {
      write("deno.json", JSON.stringify({ compilerOptions: STRICT }));
      return await run(folder.path, [Deno.execPath(), "check", "main.ts"]);
    }
    const compilerOptions = {
      ...STRICT,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      target: "es2022",
      module: "nodenext",
      types: runtime === "bun" ? ["bun-types", "node"] : ["node"],
    };
    write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts"] }));
    return await run(folder.path, [join(ROOT, "node_modules/.bin/tsc")]);
  }

  async function command() {
    if (runtime === "deno") {
      return [Deno.execPath(), "run", "--allow-ffi", "--allow-read", "main.ts"];
    }
    if (runtime === "bun") return [join(tools.path, "node_modules/.bin/bun"), "main.ts"];
    // Node 20 runs neither TypeScript nor `using`.
    const flags = [
      "--bundle",
      "--packages=external",
      "--format=esm",
      "--platform=node",
      "--target=node20",
    ];
    await run(folder.path, [
      join(ROOT, "node_modules/.bin/esbuild"),
      ...flags,
      "main.ts",
      "--outfile=main.js",
    ]);
    return ["node", "main.js"];
  }

  return { ...folder, write, check, command };
}
