// Turns the files, folders and database of a call into inputs, in the order they will be reported.

import { Buffer } from "node:buffer";
import { existsSync, fstatSync } from "node:fs";
import process from "node:process";
import type { Invocation } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import type { CompilerFlag } from "../project/flags/compiler_flags.ts";
import { type DatabaseEntry, readDatabase } from "../project/builds/database.ts";
import { discovers, withDiscoveries } from "./discovery.ts";
import { Failure, reasonOf } from "./failure.ts";
import {
  DISK,
  isFolder,
  isWithin,
  realPath,
  shortPath,
  sourcesUnder,
  withSlashes,
} from "./files.ts";
import { optionsOf } from "../project/flags/options.ts";
import { harmless, warningLine } from "./text.ts";

/** One file to read, with one set of flags. It can be sent to a worker. */
export interface Input {
  file: string;
  /** Its own flags, which come before those of the command line. */
  flags: CompilerFlag[];
  /** Whether the user named it, so that failing to read it makes the call wrong. */
  named: boolean;
  preprocessed?: boolean;
  /** The folder under which a header is looked for if the flags do not find it. */
  root?: string;
  /** Whether it is a part of another file, and so is read with inference. */
  infers?: boolean;
  /** The content of standard input. */
  source?: Uint8Array;
  /** Why it cannot be read, where that is known beforehand. */
  failure?: string;
}

/** An entry of a database that is not C. */
export interface LeftOut {
  file: string;
  language: string;
}

export interface InputList {
  inputs: Input[];
  leftOut: LeftOut[];
  /** What in the flags could not be followed, each once however many files share it. */
  warnings: string[];
  /** One line on what was found in the project and used. */
  summary?: string;
}

/** The command must know where to stop reading. A test holds this to the library's default. */
const DEFAULT_INPUT_SIZE = 64 * 1024 * 1024;

export function inputSizeOf({ limits }: Pick<Invocation, "limits">): number {
  return limits.inputSize ?? DEFAULT_INPUT_SIZE;
}

/** Writes the list's summary and warnings to standard error, since they are about no file in particular. */
export async function listInputs(invocation: Invocation): Promise<InputList> {
  const named = await findInputs(invocation);
  const list = discovers(invocation) ? await withDiscoveries(named, invocation) : named;
  const { compiler } = invocation;
  const warnings = new Set(list.warnings);
  const targets = new Set<string>();
  for (const { flags } of distinct(list.inputs, ({ flags }) => JSON.stringify(flags))) {
    try {
      const all = [...flags, ...invocation.flags];
      const { target } = optionsOf(all, DISK, compiler !== undefined, (text) => warnings.add(text));
      if (target !== undefined) targets.add(target);
    } catch (error) {
      // A wrong flag is reported with its file.
      if (!(error instanceof Failure)) throw error;
    }
  }
  if (compiler !== undefined) {
    const { otherTargetWarnings } = await import("./compiler.ts");
    for (const text of otherTargetWarnings(compiler, targets)) warnings.add(text);
  }
  const { standardError } = await import("./terminal.ts");
  if (list.summary !== undefined && invocation.format === "text") {
    await standardError.write(`clearc: ${harmless(list.summary)}\n`);
  }
  for (const text of warnings) {
    await standardError.write(warningLine(text, standardError.display.color));
  }
  return { ...list, warnings: [...warnings] };
}

async function findInputs(invocation: Invocation): Promise<InputList> {
  const { database, paths } = invocation;
  if (database !== undefined) return databaseInputs(database, paths);
  const groups: Input[][] = [];
  for (const path of new Set(paths)) {
    groups.push(path === "-" ? [await standardInput(invocation)] : inputsOf(path, invocation));
  }
  return { inputs: distinctInputs(groups.flat()), leftOut: [], warnings: [] };
}

function inputsOf(path: string, { command }: Invocation): Input[] {
  const named: Input = { file: withSlashes(path), flags: [], named: true };
  if (!isFolder(path)) return [{ ...named, preprocessed: path.endsWith(".i") }];
  if (!COMMANDS[command].takesFolders) {
    return [{ ...named, failure: `it is a directory, and 'clearc ${command}' takes files` }];
  }
  const inputs = Array.from(
    sourcesUnder(path),
    ({ path, failure }) => ({ file: withSlashes(path), flags: [], named: false, failure }),
  );
  return inputs.length > 0 ? inputs : [{ ...named, failure: "it is a directory with no .c files" }];
}

async function standardInput(invocation: Invocation): Promise<Input> {
  const input: Input = { file: "<stdin>", flags: [], named: true };
  const blocks: Uint8Array[] = [];
  let total = 0;
  try {
    // Node would read a directory as empty.
    if (fstatSync(0).isDirectory()) throw new Failure("it is a directory");
    for await (const block of process.stdin) {
      blocks.push(block);
      total += block.length;
      if (total > inputSizeOf(invocation)) break;
    }
  } catch (error) {
    return { ...input, failure: `cannot read it: ${reasonOf(error)}` };
  }
  return { ...input, source: Buffer.concat(blocks) };
}

function databaseInputs(database: string, paths: readonly string[]): InputList {
  if (paths.includes("-")) throw new Failure("standard input cannot be used with -p");
  const list: InputList = { inputs: [], leftOut: [], warnings: [] };
  const add = ({ path, language, flags, warnings, failure }: DatabaseEntry): void => {
    const file = shortPath(path);
    const preprocessed = language === "cpp-output";
    if (language !== "c" && !preprocessed) return void list.leftOut.push({ file, language });
    list.inputs.push({ file, flags, named: false, preprocessed, failure });
    list.warnings.push(...warnings);
  };
  const entries = readDatabase(database, DISK);
  if (paths.length === 0) entries.forEach(add);
  const realPaths = paths.length === 0 ? [] : entries.map(({ path }) => realPath(path));
  for (const path of paths) {
    const wanted = realPath(path);
    const picked = entries.filter((_, index) => isWithin(wanted, realPaths[index]));
    picked.forEach(add);
    if (picked.length > 0) continue;
    const failure = existsSync(path) ? "the compilation database has no entry for it" : undefined;
    list.inputs.push({ file: path, flags: [], named: true, failure });
  }
  if (list.inputs.length === 0) {
    const others = [...new Set(list.leftOut.map(({ language }) => language))].join(", ");
    const where = paths.length > 0 ? "for these paths " : "";
    throw new Failure(`${where}'${database}' lists no C files${others && `, only ${others}`}`);
  }
  return {
    ...list,
    inputs: distinctInputs(list.inputs),
    leftOut: distinct(list.leftOut, ({ file }) => file),
  };
}

/** A file that is built twice with different flags is two inputs. */
function distinctInputs(inputs: readonly Input[]): Input[] {
  return distinct(
    inputs,
    ({ file, flags, failure }) => JSON.stringify([file, flags, failure]),
  );
}

function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
