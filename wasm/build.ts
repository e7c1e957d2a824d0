/**
 * Builds `clearc.wasm`. Needs the `tree-sitter` command (`cargo install tree-sitter-cli --locked`)
 * and Debian's clang-19, lld-19 and wasi-libc.
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { fileURLToPath } from "node:url";
import { describeBuild } from "./inputs.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "clearc-grammar-"));

function run(command: string, ...commandArguments: string[]): void {
  execFileSync(command, commandArguments, { cwd: scratch, stdio: "inherit" });
}

try {
  // Without this file the generator falls back to ABI 14, which has no reserved words.
  const manifest = {
    grammars: [{ name: "clearc", scope: "source.c" }],
    metadata: { version: "1.0.0" },
  };
  writeFileSync(join(scratch, "tree-sitter.json"), JSON.stringify(manifest));
  run("tree-sitter", "generate", join(here, "grammar.js"), "--output", scratch);

  // The generator turns optimization off to save compile time, which makes the lexer slow.
  const parser = join(scratch, "parser.c");
  writeFileSync(parser, readFileSync(parser, "utf8").replace("#pragma clang optimize off", ""));

  run(
    env.CLANG ?? "clang-19",
    ...[
      "--target=wasm32-wasi",
      "-O2",
      "-mbulk-memory",
      "-fPIC",
      "-shared",
      "-nostdlib",
      "-fvisibility=hidden",
    ],
    ...["-Wl,--allow-undefined,--no-entry,--strip-debug,--experimental-pic", `-I${scratch}`],
    ...[join(here, "language.c"), "-o", join(here, "clearc.wasm")],
  );
  writeFileSync(join(here, "clearc.wasm.sha256"), describeBuild());
} finally {
  rmSync(scratch, { recursive: true });
}
