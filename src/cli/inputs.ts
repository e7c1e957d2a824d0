// Turns the files, folders and database of a call into inputs, in the order they will be reported.

import { Buffer } from "node:buffer";
import { existsSync, fstatSync } from "node:fs";
import process from "node:process";
import type { Invocation } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import type { CompilerFlag } from "./compiler_flags.ts";
import { type Entry, readDatabase } from "./database.ts";
import { Failure, reasonOf } from "./failure.ts";
import { isFolder, isWithin, realPath, shortPath, sourcesUnder, withSlashes } from "./files.ts";

/** One file to read, with one set of flags. It can be sent to a worker. */
export interface Input {
  file: string;
  /** Its own flags, which come before those of the command line. */
  flags: CompilerFlag[];
  /** Its flags for the compiler that `--cc` names. */
  targetFlags?: string[];
  /** Whether the user named it, so that failing to read it makes the call wrong. */
  named: boolean;
  preprocessed?: boolean;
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
}

/** The command must know where to stop reading. A test holds this to the library's default. */
const DEFAULT_INPUT_SIZE = 64 * 1024 * 1024;

export function inputSizeOf({ limits }: Pick<Invocation, "limits">): number {
  return limits.inputSize ?? DEFAULT_INPUT_SIZE;
}

export async function listInputs(invocation: Invocation): Promise<InputList> {
  const { database, paths } = invocation;
  if (database !== undefined) return databaseInputs(database, paths);
  const groups: Input[][] = [];
  for (const path of new Set(paths)) {
    groups.push(path === "-" ? [await standardInput(invocation)] : inputsOf(path, invocation));
  }
  return { inputs: distinctInputs(groups.flat()), leftOut: [] };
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
  const list: InputList = { inputs: [], leftOut: [] };
  const add = ({ path, language, flags, targetFlags, failure }: Entry): void => {
    const file = shortPath(path);
    const preprocessed = language === "cpp-output";
    if (language !== "c" && !preprocessed) list.leftOut.push({ file, language });
    else list.inputs.push({ file, flags, targetFlags, named: false, preprocessed, failure });
  };
  const entries = readDatabase(database);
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
    inputs: distinctInputs(list.inputs),
    leftOut: distinct(list.leftOut, ({ file }) => file),
  };
}

/** A file that is built twice with different flags is two inputs. */
function distinctInputs(inputs: readonly Input[]): Input[] {
  return distinct(
    inputs,
    ({ file, flags, targetFlags = [], failure }) =>
      JSON.stringify([file, flags, targetFlags, failure]),
  );
}

function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
