// What the measurements of find and rename share: their arguments, and a seeded choice.

import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { createProject, type Project } from "../../edit.ts";
import { createParser, type ParseOptions, type Parser } from "../../mod.ts";
import { readArguments } from "../../src/cli/arguments.ts";
import { createInputReader } from "../../src/cli/input_reader.ts";

export interface Measurement {
  files: string[];
  /** The compiler's flags for every file. */
  flags: string[];
  /** The flags that each further configuration adds. */
  others: string[][];
  count: number;
  parser: Parser;
  options: ParseOptions;
  project: Project;
  /** Some of the items, the same on each run with one seed. */
  sample<Item>(items: readonly Item[], count: number): Item[];
}

export async function readMeasurement(defaultCount: number): Promise<Measurement> {
  const { values, positionals: files } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      flags: { type: "string", default: "" },
      also: { type: "string", multiple: true, default: [] },
      count: { type: "string", default: `${defaultCount}` },
      seed: { type: "string", default: "1" },
    },
  });
  const words = (text: string): string[] => text.split(" ").filter((word) => word !== "");
  const flags = words(values.flags);
  const request = readArguments(["check", ...flags, ...files]);
  if (request.kind !== "run") throw new Error("name some files");
  const { options } = createInputReader(request.invocation)({
    file: files[0],
    flags: [],
    named: true,
  });
  const parser = await createParser();
  const readFile = options.readFile ?? ((path) => readFileSync(path));
  let state = Number(values.seed);
  const random = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return {
    files,
    flags,
    others: values.also.map(words),
    count: Number(values.count),
    parser,
    options,
    project: createProject(parser, { ...options, files, readFile }),
    sample: (items, count) =>
      items.map((item) => ({ item, key: random() })).sort((a, b) => a.key - b.key)
        .slice(0, count).map(({ item }) => item),
  };
}
