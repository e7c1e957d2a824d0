/**
 * Prints each file with every grouping explicit, and checks that clang makes the same LLVM code of
 * it as of the original: a wrong grouping anywhere would change the code. It also checks that the
 * plain print parses to the same tree.
 *
 *     deno run -A bench/conformance/reprint.ts [-std=STD] [-I DIR] [-D MACRO] FILE...
 */
import { createParser, print } from "../../mod.ts";
import { firstDifference, generatedCode } from "../../tests/differential/reprint.ts";
import { CLANG, preprocess, Rejected } from "../../tests/differential/tools.ts";
import { outline } from "../../tests/print/outline.ts";
import { checkFiles } from "./files.ts";

const parser = await createParser();
let lineCount = 0;

await checkFiles(({ path, std, flags }) => {
  const text = preprocess(CLANG, path, std, flags);
  const expected = generatedCode(text, std, flags);
  lineCount += expected.length;
  const { ast, diagnostics } = parser.parse(text, { std, preprocess: false });
  const problems = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) =>
    message
  );

  const again = parser.parse(print(ast), { std, preprocess: false }).ast;
  const treeChange = firstDifference(outline(ast), outline(again));
  if (treeChange) problems.push(`the tree differs: ${treeChange}`);
  try {
    const codeChange = firstDifference(
      expected,
      generatedCode(print(ast, { parenthesize: true }), std, flags),
    );
    if (codeChange) problems.push(`the code differs: ${codeChange}`);
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    problems.push(`the print is rejected: ${error.message}`);
  }
  return problems;
});
console.log(`${lineCount} lines of LLVM code compared`);
