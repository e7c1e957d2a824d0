// What find and rename print, and how their changes leave the command.

import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { type FileChange, formatNotice, type Notice, type Project } from "../../../edit.ts";
import { unifiedDiff } from "../../../edit.ts";
import type { Invocation } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { isWithin, realPath, withSlashes } from "../files.ts";
import { jsonPieces } from "../json.ts";
import { standardError, standardOutput } from "../terminal.ts";
import { harmless } from "../text.ts";
import { writeFiles } from "./write_files.ts";

export function checkWritable({ switches, paths }: Invocation): void {
  if (switches.has("--write") && paths.includes("-")) {
    throw new Failure("--write cannot change standard input");
  }
}

/** Writes many pieces with few calls. */
export async function writeAll(
  stream: typeof standardOutput,
  pieces: Iterable<string>,
): Promise<void> {
  let batch = "";
  for (const piece of pieces) {
    if ((batch += piece).length < 1 << 15) continue;
    await stream.write(batch);
    batch = "";
  }
  await stream.write(batch);
}

export function printNotices(notices: readonly Notice[], project: Project): Promise<void> {
  const { color } = standardError.display;
  return writeAll(
    standardError,
    notices.map((each) => `${formatNotice(each, project, { color })}\n`),
  );
}

export function printJson(document: object): Promise<void> {
  return writeAll(standardOutput, [...jsonPieces(document, false), "\n"]);
}

/**
 * Saves the changes if that was asked for and they are safe, or else prints their diff. Gives what
 * `--format json` says about them.
 */
export async function deliver(
  changes: readonly FileChange[],
  isSafe: boolean,
  { switches, format }: Invocation,
): Promise<{ changes: object[]; written: boolean }> {
  const written = switches.has("--write") && isSafe && changes.length > 0;
  if (written) writeFiles(changes);
  if (!switches.has("--write") && format === "text") {
    // git refuses to patch a file through a symbolic link.
    const files = changes.map(({ file }) => realPath(file));
    const folder = await folderOfDiff(files);
    const diff = unifiedDiff(
      changes.map((change, at) => ({ ...change, file: withSlashes(relative(folder, files[at])) })),
    );
    const shown = (): string =>
      harmless(new TextDecoder().decode(diff).replaceAll("\r\n", "\n"), "\t\n");
    await standardOutput.write(standardOutput.display.terminal ? shown() : diff);
  }
  return { changes: changes.map(({ file, edits }) => ({ file, edits })), written };
}

/**
 * Where a diff's paths start. git takes none with `..`, so for files outside the working folder it
 * is the top of their repository, or else the nearest folder that has them all.
 */
async function folderOfDiff(files: readonly string[]): Promise<string> {
  const holdsAll = (folder: string): boolean => files.every((file) => isWithin(folder, file));
  const working = realPath(".");
  if (holdsAll(working)) return working;
  const above = [dirname(files[0])];
  for (let at = above[0]; dirname(at) !== at;) above.push(at = dirname(at));
  const shared = above.filter(holdsAll);
  const folder = shared.find((each) => existsSync(join(each, ".git"))) ?? shared.at(0) ?? working;
  await standardError.write(`${harmless(`Apply this diff in '${folder}'.`)}\n`);
  return folder;
}
