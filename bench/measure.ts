/** Prints the tables for the runtime that runs it. `main.ts` starts it under each. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ParseOptions } from "clearc";
import { queryCompiler } from "../src/cli/compiler.ts";
import { headerReuse, memory } from "./reuse.ts";
import { PREPROCESSED_SQLITE, RAW_SQLITE } from "./inputs.ts";
import { project } from "./projects.ts";
import { type Stage, STAGES, timeStages } from "./stages.ts";
import { printTable } from "./timing.ts";

// The same headers as the compilers read.
const system: ParseOptions = {
  target: queryCompiler("gcc", "gnu17"),
  readFile: (path) => readFileSync(path),
};

const { folder, files } = project("lua");
const lua = files.map((file) => join(folder, file));
const preprocessed = await timeStages([PREPROCESSED_SQLITE], { preprocess: false }, 7);
const raw = await timeStages([RAW_SQLITE], system, 3);
const columns = [
  preprocessed,
  raw,
  await timeStages(lua, system, 3),
];
const isStage = (name: string): name is Stage => name in STAGES;
printTable(
  ["Milliseconds", "Preprocessed SQLite", "Raw SQLite", "Lua"],
  Object.keys(STAGES).filter(isStage).map((
    stage,
  ) => [STAGES[stage], ...columns.map((time) => time(stage).toFixed(time(stage) < 20 ? 1 : 0))]),
);

const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
const megabytes = await memory();
printTable(["Measure", "Target", "Measured"], [
  [
    "preprocessed SQLite, against stock's bare parse",
    "at most 1.0x",
    times(preprocessed("whole") / preprocessed("stock")),
  ],
  [
    "`disambiguate`, as a share of that parse",
    "at most 15%",
    `${(100 * preprocessed("disambiguate") / preprocessed("whole")).toFixed(0)}%`,
  ],
  [
    "the preprocessor on raw SQLite, against `gcc -E`",
    "at most 3x",
    times(raw("preprocess") / raw("gccPreprocess")),
  ],
  [
    "later files that share system headers: speed-up",
    "at least 3x",
    times(await headerReuse(lua, system)),
  ],
  [
    "the same with the bundled headers",
    "",
    times(await headerReuse(lua, { readFile: system.readFile })),
  ],
  [
    "WASM MB: at start, after SQLite, after 10,000 parses",
    "flat",
    [megabytes.atStart, megabytes.afterSqlite, megabytes.afterManyParses].map(Math.round).join(
      ", ",
    ),
  ],
  ["JavaScript heap MB for a 500 KB file", "with WASM, under 128", megabytes.heap.toFixed(0)],
]);
