// Reads each file alone, with none of its project's headers, and counts those that have an error.
//
//   deno run -A bench/conformance/alone.ts [--target=TRIPLE] [--dialect=NAME] [--every=N] FOLDER_OR_FILE...
//
// A folder stands for the .c and .h files in it, at any depth. `--every` takes a sample of them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";
import { parseArgs } from "node:util";
import { createParser, type Diagnostic, type ParseResult } from "../../mod.ts";

const { values, positionals } = parseArgs({
  args: argv.slice(2),
  allowPositionals: true,
  options: {
    target: { type: "string" },
    dialect: { type: "string" },
    every: { type: "string", default: "1" },
  },
});
const files = positionals.flatMap((path) =>
  statSync(path).isDirectory()
    ? readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.[ch]$/.test(name)
    )
      .sort().map((name) => join(path, name))
    : [path]
).filter((path, index) => index % Number(values.every) === 0 && statSync(path).isFile());

const parser = await createParser();
const counts = new Map<string, { read: number; failed: number; inferred: number; notC: number }>();
for (const fileName of files) {
  const kind = fileName.slice(-2);
  const count = counts.get(kind) ?? { read: 0, failed: 0, inferred: 0, notC: 0 };
  counts.set(kind, count);
  const source = readFileSync(fileName);
  const read = (undeclared?: "infer"): ParseResult =>
    parser.parse(source, { fileName, target: values.target, undeclared });
  const firstError = ({ diagnostics }: ParseResult): Diagnostic | undefined =>
    diagnostics.find(({ severity }) => severity === "error");
  let result = read();
  const hasError = firstError(result) !== undefined;
  // A file that misses no header, such as one that another includes, must ask for inference.
  if (hasError && !result.ast.undeclared) result = read("infer");
  if (result.diagnostics.some(({ code }) => code === "c-plus-plus")) {
    count.notC++;
    continue;
  }
  count.read++;
  if (hasError) count.failed++;
  const error = firstError(result);
  if (!error) continue;
  count.inferred++;
  const line =
    result.text.slice(result.text.lastIndexOf("\n", error.start - 1) + 1).split("\n", 1)[0];
  console.log(
    `${fileName}:${result.locate(error.start).line}: ${error.message}\n    ${
      line.trim().slice(0, 160)
    }`,
  );
}
for (const [kind, { read, failed, inferred, notC }] of counts) {
  const share = (part: number): string => `${part} (${(100 * part / read).toFixed(2)}%)`;
  console.log(
    `${kind}: of ${read} files, ${share(failed)} have an error, and ${
      share(inferred)
    } with --undeclared infer; ${notC} more are not C`,
  );
}
