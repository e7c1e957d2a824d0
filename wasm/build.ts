/**
 * Builds `clearc.wasm`. Needs the `tree-sitter` command (`cargo install tree-sitter-cli --locked`)
 * and Debian's clang-19, lld-19 and wasi-libc.
 */
import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { fileURLToPath } from "node:url";
import { describeBuild, grammarKeywords } from "./inputs.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "clearc-grammar-"));

function run(command: string, ...commandArguments: string[]): void {
  execFileSync(command, commandArguments, { cwd: scratch, stdio: "inherit" });
}

/** The generated lexer is made to compile quickly: unoptimized, and with lists for branches. */
function withFastLexer(parser: string): string {
  return parser
    .replace("#pragma clang optimize off", "")
    .replaceAll("eof = lexer->eof(lexer);", "eof = is_at_end(lexer);")
    .replace(/ADVANCE_MAP\(\n([^]*?)\n\s*\);/g, (_, pairs: string) => {
      return `switch (lookahead) {${
        pairs.replace(/^\s*(.+), (\d+),$/gm, "case $1: ADVANCE($2);")
      }}`;
    });
}

try {
  // Without this file the generator falls back to ABI 14, which has no reserved words.
  const manifest = {
    grammars: [{ name: "clearc", scope: "source.c" }],
    metadata: { version: "1.0.0" },
  };
  writeFileSync(join(scratch, "tree-sitter.json"), JSON.stringify(manifest));
  env.CLEARC_KEYWORDS = grammarKeywords();
  run("tree-sitter", "generate", join(here, "grammar.js"), "--output", scratch);

  const parser = join(scratch, "parser.c");
  writeFileSync(parser, withFastLexer(readFileSync(parser, "utf8")));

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
  chmodSync(join(here, "clearc.wasm"), 0o644);
  writeFileSync(join(here, "clearc.wasm.sha256"), describeBuild());
} finally {
  rmSync(scratch, { recursive: true });
}
