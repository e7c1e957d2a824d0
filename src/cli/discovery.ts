// Completes the inputs of `check`, `find` and `rename` with what their project says about them.

import { Buffer } from "node:buffer";
import { dirname } from "node:path";
import { baseName } from "../project/disk.ts";
import { isHeader, mentionsIn } from "../project/discovery/contexts.ts";
import { remembered } from "../project/discovery/nearness.ts";
import { type FilesRead, type PlannedFile, Planner } from "../project/discovery/plan.ts";
import { joinPath } from "../source/paths.ts";
import type { Invocation } from "./arguments.ts";
import { includableIn, includableNamesUnder, includableUnder, rootOf } from "./checkout.ts";
import { Failure } from "./failure.ts";
import { DISK, isFile, isFolder, isWithin, readHeader, rememberedHeaders } from "./files.ts";
import { type Input, type InputList, inputSizeOf } from "./inputs.ts";

const DISCOVERING: readonly Invocation["command"][] = ["check", "find", "rename"];

/** `check` reads a header that is named by itself as `parse` would. */
export function discovers({ command, paths, database, bare }: Invocation): boolean {
  if (bare || !DISCOVERING.includes(command)) return false;
  return !(command === "check" && !database && paths.length === 1 && isHeader(paths[0]));
}

export async function withDiscoveries(list: InputList, invocation: Invocation): Promise<InputList> {
  const { paths, database, command } = invocation;
  const folders = paths.filter(isFolder);
  const roots = new Map<string, string>();
  const rootFor = (file: string): string =>
    remembered(roots, dirname(file), () => {
      const start = folders.find((folder) => isWithin(folder, file)) ?? dirname(file);
      return remembered(roots, joinPath(start, ""), () => rootOf(start));
    });
  const isOpen = (input: Input): boolean =>
    !input.failure && !input.source && !input.preprocessed && isFile(input.file);
  const open = new Map(list.inputs.filter(isOpen).map((input) => [input.file, input]));
  if (open.size === 0) return list;
  if (database !== undefined) {
    const inputs = list.inputs.map((it) =>
      open.has(it.file) ? { ...it, root: rootFor(it.file) } : it
    );
    return { ...list, inputs };
  }

  const findsFlags = !invocation.flags.some(({ name }) => name === "-I" || name === "-D");
  const named = [...open.values()].filter(({ named }) => named).map(({ file }) => file);
  const planner = new Planner({
    files: [...open.keys()],
    scanned: possibleIncluders(folders, named, rootFor),
    // A search must not give matches in a file that was not named.
    addsIncluders: command === "check",
    findsFlags,
    disk: DISK,
    textOf: (file) => roughTextOf(file, inputSizeOf(invocation)),
  });
  const inputOf = ({ file, flags, infers }: PlannedFile): Input => {
    const named = open.get(file)?.named ?? false;
    return { file, flags, named, infers, root: rootFor(file) };
  };
  const { needsPreprocessor } = planner;
  const sources = new Set(named.filter((file) => !isHeader(file)));
  const passes = command === "check" && needsPreprocessor && sources.size > 0
    ? await checkWith(invocation)
    : undefined;
  const planned = planner.plan(
    needsPreprocessor ? await filesReadWith(invocation, inputOf) : () => [],
    // A named file that is sound by itself must not fail for an error in one that was not named.
    (main) => sources.has(main.file) && passes?.(inputOf(main)) === true,
  );

  const byFile = new Map<string, Input[]>();
  for (const each of planned) remembered(byFile, each.file, () => []).push(inputOf(each));
  const inputs = [
    ...list.inputs.flatMap((input) => open.has(input.file) ? byFile.get(input.file) ?? [] : input),
    ...[...byFile].flatMap(([file, readings]) => open.has(file) ? [] : readings),
  ];
  const findings = planner.findings();
  // Where there is nothing to tell, only the check of a folder says so.
  const isTold = findings.length > 0 || (command === "check" && folders.length > 0) ||
    (folders.length > 0 && inputs.some((input) => seemsToNeedSearch(input, invocation)));
  // A database that cannot be used has a warning, and must not be called absent.
  const lacksFlags = findsFlags && !planner.hasFlags && planner.warnings.length === 0;
  const summary = isTold ? summaryOf(findings, inputs, lacksFlags) : undefined;
  return { ...list, inputs, warnings: [...list.warnings, ...planner.warnings], summary };
}

/** Whether a file mentions a header that is not beside it, and that the project may have. */
function seemsToNeedSearch({ file, root }: Input, invocation: Invocation): boolean {
  if (root === undefined) return false;
  return mentionsIn(roughTextOf(file, inputSizeOf(invocation))).some((name) =>
    includableNamesUnder(root).has(baseName(name)) && !isFile(joinPath(dirname(file), name))
  );
}

function summaryOf(
  findings: readonly string[],
  inputs: readonly Input[],
  lacksFlags: boolean,
): string {
  const roots = [...new Set(inputs.flatMap(({ root }) => root ?? []))];
  const others = roots.length > 1 ? ` and ${roots.length - 1} more` : "";
  const clauses = [
    ...lacksFlags ? ["no compile_commands.json"] : [],
    ...findings,
    `headers looked for under '${roots[0]}'${others}`,
  ];
  return `${clauses.join("; ")} (--no-discovery turns this off)`;
}

/** A source file is mostly included from its own folder or the one above. A header may be from any. */
function possibleIncluders(
  folders: readonly string[],
  named: readonly string[],
  rootFor: (file: string) => string,
): string[] {
  const near = named.flatMap((file) => {
    const [own, parent] = [dirname(file), dirname(DISK.followPath(".", dirname(file)))];
    return isWithin(rootFor(file), parent) ? [own, DISK.shortPath(parent)] : [own];
  });
  const whole = new Set([...folders, ...named.filter(isHeader).map(rootFor)]);
  return [...[...whole].flatMap(includableUnder), ...[...new Set(near)].flatMap(includableIn)]
    .filter((path) => /\.[ch]$/.test(path));
}

/** Good enough to find the names after `#include`, and much faster than decoding. */
function roughTextOf(file: string, limit: number): string {
  try {
    const bytes = readHeader(file, limit);
    return bytes
      ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1")
      : "";
  } catch (error) {
    if (error instanceof Failure) return "";
    throw error;
  }
}

async function checkWith(invocation: Invocation): Promise<(input: Input) => boolean> {
  const [{ startTask }, { runSettings }] = await Promise.all([
    import("./file_command.ts"),
    import("./report_writer.ts"),
  ]);
  const check = await startTask(runSettings(invocation));
  return (input) => check(input).errors === 0;
}

async function filesReadWith(
  invocation: Invocation,
  inputOf: (main: PlannedFile) => Input,
): Promise<FilesRead> {
  const [{ createFilesRead }, { createInputReader }] = await Promise.all([
    import("../project/discovery/files_read.ts"),
    import("./input_reader.ts"),
  ]);
  const read = createInputReader(invocation, rememberedHeaders(inputSizeOf(invocation)));
  const filesRead = createFilesRead();
  return (main) => {
    try {
      const { source, options } = read(inputOf(main));
      return filesRead(source, options);
    } catch (error) {
      if (error instanceof Failure) return [];
      throw error;
    }
  };
}
