/**
 * Counts the lines that gcc and clang both reject and clearc does not, and the errors that clearc
 * gives on lines that both accept. It is meant for the test suites of compilers.
 *
 *     deno run -A bench/conformance/rejected_lines.ts [-std=STD] [--cache=JSON] [--all] FILE...
 *
 * The hash of its name puts each file in one of two halves. Only the lines of the first are listed,
 * unless `--all` is given, so that the second stays held out from whoever mends them.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { analyze, createParser } from "../../mod.ts";
import type { Standard } from "../../src/source/standard.ts";
import { CLANG, LENIENT } from "../../tests/differential/tools.ts";

/** The first message for each line that has an error. Line 0 stands for any other file. */
type Errors = Record<number, string>;

function option(name: string): string | undefined {
  return Deno.args.find((each) => each.startsWith(`${name}=`))?.slice(name.length + 1);
}

// An unknown name is refused by the compilers and by the parser.
const std = (option("-std") ?? "gnu17") as Standard, cachePath = option("--cache");
const paths = Deno.args.filter((each) => !each.startsWith("-"));
if (paths.length === 0 || !CLANG) {
  console.error(
    CLANG ? "arguments: [-std=STD] [--cache=JSON] [--all] FILE..." : "clang was not found",
  );
  Deno.exit(2);
}

function compilerErrors(command: string, flags: string[], path: string): Errors {
  const { stderr, status, signal, error } = spawnSync(
    command,
    ["-fsyntax-only", `-std=${std.replace("23", "2x")}`, ...flags, path],
    { encoding: "utf8", maxBuffer: 1 << 30, timeout: 10_000 },
  );
  if (error && !signal) throw error;
  const errors: Errors = {};
  for (const [, file, line, message] of stderr.matchAll(/^(.+?):(\d+):[\d:]* error: (.*)/gm)) {
    errors[file === path ? Number(line) : 0] ??= message;
  }
  // After a fatal error the rest of the file was not read, so its lines prove nothing.
  const hasStopped = stderr.includes("fatal error: ") || (status !== 0 && status !== 1);
  return hasStopped ? { 0: "stopped" } : errors;
}

const parser = await createParser();
const readFile = (path: string): Uint8Array | undefined =>
  existsSync(path) && Deno.statSync(path).isFile ? Deno.readFileSync(path) : undefined;

function ownErrors(path: string): Errors {
  const result = parser.parse(Deno.readFileSync(path), { fileName: path, std, readFile });
  const errors: Errors = {};
  for (const each of [...result.diagnostics, ...analyze(result).diagnostics]) {
    const { file, line } = result.locate(each.start);
    if (each.severity === "error") errors[file === path ? line : 0] ??= each.message;
  }
  return errors;
}

const cache: Record<string, [clang: Errors, gcc: Errors]> = cachePath && existsSync(cachePath)
  ? JSON.parse(Deno.readTextFileSync(cachePath))
  : {};
const halves = ["listed", "held out"].map((name) => (
  { name, files: 0, skipped: 0, rejected: 0, missed: 0, extra: 0, valid: 0, refused: 0 }
));

for (const path of paths) {
  const half = halves[createHash("sha256").update(basename(path)).digest()[0] % 2];
  const [clang, gcc] = cache[`${std} ${path}`] ??= [
    compilerErrors(CLANG, ["-ferror-limit=0", ...LENIENT], path),
    compilerErrors("gcc", ["-w", "-ftrack-macro-expansion=0"], path),
  ];
  if (0 in clang || 0 in gcc) {
    half.skipped++;
    continue;
  }
  half.files++;
  const own = ownErrors(path), lines = Deno.readTextFileSync(path).split("\n");
  const list = (what: string, line: number, message: string): void => {
    if (half !== halves[0] && !Deno.args.includes("--all")) return;
    console.log(`${what} ${path}:${line}: ${lines[line - 1]?.trim()}\n  ${message}`);
  };
  for (const line of Object.keys(clang).map(Number).filter((each) => each in gcc)) {
    half.rejected++;
    if (line in own) continue;
    half.missed++;
    list("missed", line, clang[line]);
  }
  const extra = Object.keys(own).map(Number).filter((each) => !(each in clang || each in gcc));
  const isValid = Object.keys({ ...clang, ...gcc }).length === 0;
  for (const line of extra) list(isValid ? "false" : "extra", line, own[line]);
  half.extra += extra.length;
  if (isValid) half.valid++;
  if (isValid && extra.length > 0) half.refused++;
}

if (cachePath) Deno.writeTextFileSync(cachePath, JSON.stringify(cache));
for (const { name, files, skipped, rejected, missed, extra, valid, refused } of halves) {
  console.log(
    `${name}: ${missed} of ${rejected} rejected lines missed; ${extra} other lines with an error; ` +
      `${refused} of ${valid} valid files refused; ${files} files, and ${skipped} left out`,
  );
}
