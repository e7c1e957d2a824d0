/**
 * Times `analyze` beside `parse` on one file.
 *
 *     deno run -A --v8-flags=--expose-gc bench/types.ts FILE
 */
import { readFileSync } from "node:fs";
import { analyze, createParser, type Program, walk } from "clearc";
import { printTable, race, type Trial } from "./timing.ts";

const [fileName] = Deno.args, source = readFileSync(fileName);
const options = { fileName, preprocess: !fileName.endsWith(".i") };
const result = (await createParser()).parse(source, options);
const asking = (question: (program: Program) => unknown): Trial => () => () =>
  question(analyze(result));

const trials: Record<string, Trial> = {
  "`parse`, with a new parser": async () => {
    const parser = await createParser();
    return () => parser.parse(source, options);
  },
  "`analyze`, all diagnostics": asking((program) => program.diagnostics),
  "`analyze`, one name at file scope": asking((program) => program.lookup("main", Infinity)),
  "`analyze`, the type of every node": asking((program) =>
    walk(result.ast, { enter: (node) => void program.typeOf(node) })
  ),
};
const timeOf = await race(trials, 7), names = Object.keys(trials);
printTable(
  ["Work", "Milliseconds", "Of `parse`"],
  names.map((
    name,
  ) => [name, timeOf(name).toFixed(0), (timeOf(name) / timeOf(names[0])).toFixed(2)]),
);
