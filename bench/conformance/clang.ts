/**
 * Compares clearc with clang's tree on any files, and checks that each gives no error once gcc has
 * preprocessed it, which selects other branches of the system's headers.
 *
 *     deno run -A bench/conformance/clang.ts [-std=STD] [-I DIR] [-D MACRO] FILE...
 */
import { createParser } from "../../mod.ts";
import { clangFacts } from "../../tests/differential/clang_tree.ts";
import { compare } from "../../tests/differential/compare.ts";
import { CLANG, preprocess, Rejected } from "../../tests/differential/tools.ts";
import { checkFiles, type Input } from "./files.ts";

const parser = await createParser();
let factCount = 0;
let gccCount = 0;

function errorsAfterGcc({ path, std, flags }: Input): string[] {
  let text: string;
  try {
    text = preprocess("gcc", path, std, flags);
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    console.log(`${path}: not checked after gcc: ${error.message}`);
    return [];
  }
  gccCount++;
  const { diagnostics, locate } = parser.parse(text, { std, preprocess: false });
  return diagnostics.filter(({ severity }) => severity === "error").map(({ start, message }) => {
    const { file, line } = locate(start);
    return `after gcc: ${file}:${line}: ${message}`;
  });
}

await checkFiles(async (input) => {
  const { path, std, flags } = input;
  const text = preprocess(CLANG, path, std, flags);
  const expected = await clangFacts(text, std, flags);
  const { facts, disagreements } = compare(
    parser.parse(text, { std, preprocess: false }),
    text,
    expected,
  );
  factCount += facts;
  return [...disagreements, ...errorsAfterGcc(input)];
});
console.log(`${factCount} of clang's facts compared; ${gccCount} files also parsed after gcc`);
