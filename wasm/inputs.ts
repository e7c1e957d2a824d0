import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { COMMON_KEYWORDS } from "../src/target/dialects/keywords.ts";

const INPUTS = [
  "grammar.js",
  ...readdirSync(new URL("rules/", import.meta.url)).sort().map((name) => `rules/${name}`),
  "language.c",
  "text.c",
  "enum_colon.c",
  "raw_string.c",
  "keywords.c",
  "lookahead.c",
  "assembler.c",
  "blocks.c",
  "build.ts",
  "../node_modules/tree-sitter-c/grammar.js",
];

/** The words that the grammar itself knows, by symbol, as JSON. No vendor's word is among them. */
export function grammarKeywords(): string {
  const words: Record<string, string[]> = {};
  for (const { symbol, word } of COMMON_KEYWORDS) (words[symbol] ??= []).push(word);
  return JSON.stringify(words);
}

/** The text of `clearc.wasm.sha256`: hashes of the built grammar and of all that it is built from. */
export function describeBuild(): string {
  const line = (name: string, content: string | Uint8Array): string =>
    `${createHash("sha256").update(content).digest("hex")}  ${name}\n`;
  const files = [...INPUTS, "clearc.wasm"];
  return line("(keywords)", grammarKeywords()) +
    files.map((name) => line(name, readFileSync(new URL(name, import.meta.url)))).join("");
}
