/** Times the command in a new process, and the library once warm, beside `gcc -fsyntax-only`. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { execPath } from "node:process";
import { createParser, type Parser } from "clearc";
import { analyze } from "clearc/types";
import { PREPROCESSED_SQLITE } from "./inputs.ts";
import { project, type ProjectName } from "./projects.ts";
import { printTable, race, type Trial } from "./timing.ts";

const COMMAND = resolve("dist/esm/src/cli/main.js");

/** A failure throws, so no run that found an error is ever timed. */
function running(cwd: string, program: string, ...words: string[]): Trial {
  return () => () => execFileSync(program, words, { cwd, stdio: "ignore" });
}

function row(measure: string, target: string, ours: number, gcc: number): string[] {
  return [measure, target, `${(ours / gcc).toFixed(2)}x`, ours.toFixed(0), gcc.toFixed(0)];
}

async function coldRows(name: ProjectName, target: string, rounds: number): Promise<string[][]> {
  const { folder, files, flags } = project(name);
  // Like gcc, it must read each file by itself, though another file of Lua includes them all.
  const check = [COMMAND, "check", "--no-discovery", "-j", "1", ...flags, ...files];
  const time = await race(
    {
      gcc: running(folder, "gcc", "-w", "-fsyntax-only", ...flags, ...files),
      bundled: running(folder, execPath, ...check),
      system: running(folder, execPath, ...check, "--cc", "gcc"),
    },
    rounds,
    0,
  );
  return [
    row(
      `a new process checks ${name}, ${files.length} files`,
      target,
      time("bundled"),
      time("gcc"),
    ),
    row("the same with `--cc gcc`", "", time("system"), time("gcc")),
  ];
}

async function warmRows(): Promise<string[][]> {
  const source = readFileSync(PREPROCESSED_SQLITE, "utf8");
  const options = { preprocess: false };
  const finding =
    (read: (parser: Parser) => { diagnostics: readonly object[] }): Trial => async () => {
      const parser = await createParser();
      return () => {
        const [problem] = read(parser).diagnostics;
        if (problem) throw new Error(`SQLite gave ${JSON.stringify(problem)}`);
      };
    };
  const time = await race({
    gcc: running(".", "gcc", "-w", "-fsyntax-only", PREPROCESSED_SQLITE),
    parse: finding((parser) => parser.parse(source, options)),
    analyze: finding((parser) => analyze(parser.parse(source, options))),
    noBodies: finding((parser) => parser.parse(source, { ...options, bodies: false })),
  }, 7);
  return [
    row("warm `parse` of preprocessed SQLite", "1.4x", time("parse"), time("gcc")),
    row("the same with `analyze` and its diagnostics", "2x", time("analyze"), time("gcc")),
    row("the same with `bodies: false`", "0.5x", time("noBodies"), time("gcc")),
  ];
}

printTable(["Measure", "Target", "Measured", "clearc, ms", "gcc, ms"], [
  ...await coldRows("lua", "1.25x", 5),
  ...await coldRows("redis", "0.8x", 3),
  ...await coldRows("git", "0.8x", 1),
  ...await warmRows(),
]);
