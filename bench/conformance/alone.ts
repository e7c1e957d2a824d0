// Reads each file alone, with none of its project's headers, and counts those that have an error.
//
//   deno run -A bench/conformance/alone.ts [--target=TRIPLE] [--dialect=NAME] [--every=N] FOLDER_OR_FILE...
//
// A folder stands for the .c and .h files in it, at any depth. `--every` takes a sample of them.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";
import { parseArgs } from "node:util";
import { createParser } from "../../mod.ts";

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
const counts = new Map<string, { read: number; failed: number; notC: number }>();
for (const fileName of files) {
  const kind = fileName.slice(-2);
  const count = counts.get(kind) ?? { read: 0, failed: 0, notC: 0 };
  counts.set(kind, count);
  // A header may include nothing, and still rest on what its users include before it.
  const undeclared = kind === ".h" ? "infer" : undefined;
  const result = parser.parse(readFileSync(fileName), {
    fileName,
    target: values.target,
    dialect: values.dialect,
    undeclared,
  });
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.some(({ code }) => code === "c-plus-plus")) {
    count.notC++;
    continue;
  }
  count.read++;
  if (errors.length === 0) continue;
  count.failed++;
  const [{ start, message }] = errors;
  const line = result.text.slice(result.text.lastIndexOf("\n", start - 1) + 1).split("\n", 1)[0];
  console.log(
    `${fileName}:${result.locate(start).line}: ${message}\n    ${line.trim().slice(0, 160)}`,
  );
}
for (const [kind, { read, failed, notC }] of counts) {
  const share = (100 * failed / read).toFixed(2);
  console.log(
    `${kind}: ${failed} of ${read} files have an error (${share}%); ${notC} more are C++`,
  );
}
