/**
 * Measures how well names are inferred. Each file is preprocessed by clang, all that its headers
 * declare is blanked out, and clearc's reading of the rest is compared with clang's of the whole.
 *
 *     deno run -A bench/conformance/blanked.ts [-std=STD] [-I DIR] [-D MACRO] FILE...
 */
import { createParser, walk } from "../../mod.ts";
import { clangFacts } from "../../tests/differential/clang_tree.ts";
import { CLANG, preprocess } from "../../tests/differential/tools.ts";
import { checkFiles } from "./files.ts";

/** The nodes whose type or span a wrong reading changes. Names and literals would flatter the share. */
const COUNTED =
  /^((Cast|Call|Subscript|Unary|Update|Binary|Assignment|Conditional|Sizeof)Expression|SizeofType)$/;

const parser = await createParser();
const operators = { all: 0, wrong: 0 };
const enumerators = { all: 0, wrong: 0 };

/** `text` with blanks for every line that is not the main file's, so that offsets stay the same. */
function withoutHeaders(text: string): string {
  let depth = 0;
  return text.split("\n").map((line) => {
    const flag = /^# \d+ ".*"(?: (\d))?/.exec(line);
    if (flag?.[1] === "1") depth++;
    if (flag?.[1] === "2") depth--;
    return flag || depth > 0 ? " ".repeat(line.length) : line;
  }).join("\n");
}

await checkFiles(async ({ path, std, flags }) => {
  const whole = preprocess(CLANG, path, std, flags);
  const { expressions } = await clangFacts(whole, std, flags);
  const text = withoutHeaders(whole);
  const { ast, diagnostics } = parser.parse(text, { std, preprocess: false, undeclared: "infer" });
  const found = new Set<string>();
  walk(ast, { enter: ({ type, start, end }) => found.add(`${type} ${start}-${end}`) });

  const problems = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) =>
    message
  );
  for (const fact of expressions) {
    const [type, span] = fact.split(" ");
    const [start, end] = span.split("-").map(Number);
    const tally = COUNTED.test(type)
      ? operators
      : type === "EnumerationConstant"
      ? enumerators
      : null;
    if (type === "Identifier" && found.has(`EnumerationConstant ${span}`)) enumerators.wrong++;
    if (!tally || text[start] === " ") continue;
    tally.all++;
    if (found.has(`${type} ${span}`)) continue;
    tally.wrong++;
    problems.push(`no ${type} at ${JSON.stringify(text.slice(start, Math.min(end, start + 70)))}`);
  }
  return problems;
});

const share = ({ all, wrong }: typeof operators): string =>
  `${wrong} of ${all} (${(100 * wrong / all).toFixed(3)}%)`;
console.log(`operator nodes that differ: ${share(operators)}`);
console.log(`enumeration constants missed or made up: ${share(enumerators)}`);
const both = { all: operators.all + enumerators.all, wrong: operators.wrong + enumerators.wrong };
console.log(`together: ${share(both)}`);
Deno.exitCode = both.all > 0 && both.wrong / both.all <= 0.002 ? 0 : 1;
