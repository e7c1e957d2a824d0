import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";

const INPUTS = [
  "grammar.js",
  ...readdirSync(new URL("rules/", import.meta.url)).sort().map((name) => `rules/${name}`),
  "language.c",
  "text.c",
  "enum_colon.c",
  "raw_string.c",
  "build.ts",
  "../node_modules/tree-sitter-c/grammar.js",
];

/** The text of `clearc.wasm.sha256`: hashes of the built grammar and of all that it is built from. */
export function describeBuild(): string {
  return [...INPUTS, "clearc.wasm"].map((name) => {
    const content = readFileSync(new URL(name, import.meta.url));
    return `${createHash("sha256").update(content).digest("hex")}  ${name}\n`;
  }).join("");
}
