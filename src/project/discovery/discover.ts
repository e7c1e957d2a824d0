// Works out a project's main files and their options from the list of its paths.

import type { ParseOptions } from "../../parser/options.ts";
import type { Parser } from "../../parser/parser.ts";
import { DEFAULT_TARGET } from "../../target/triple.ts";
import { type Disk, textOrNothing } from "../disk.ts";
import type { CompilerFlag } from "../flags/compiler_flags.ts";
import { optionsOf } from "../flags/options.ts";
import { withSysrootOf } from "../flags/search.ts";
import { isHeader } from "./contexts.ts";
import { headerSearchIn } from "./header_search.ts";
import { listedDisk } from "./listed_disk.ts";
import { foldersAbove, remembered } from "./nearness.ts";
import { type FilesRead, type PlannedFile, Planner } from "./plan.ts";

type FileOptions = ParseOptions & { fileName: string };

/** What a project that was given `paths` found out. */
export interface Discovery {
  /** The main files, in the order in which they are read. */
  files: string[];
  /** One line that says what was found and used. */
  summary: string;
  /** What in the build's flags could not be followed. */
  warnings: string[];
}

interface Discovered {
  units: FileOptions[];
  /** How to read each header if nothing includes it. */
  headers: FileOptions[];
  /** How to read a file that is not among the units: mostly, as a part of one that is. */
  unitFor(file: string): FileOptions;
  discovery: Discovery;
}

/** `files` and `headers` default to those among `paths`. */
interface Lists {
  paths: readonly string[];
  files?: readonly (string | FileOptions)[];
  headers?: readonly string[];
}

/** The caller's `shared` options win over a build's flags. Files are read through `readFile`. */
export function discover(
  parser: Parser,
  { paths, files, headers }: Lists,
  shared: ParseOptions,
  readFile: ParseOptions["readFile"],
): Discovered {
  if (!Array.isArray(paths) || !paths.every((path) => typeof path === "string")) {
    throw new TypeError("paths must be an array of strings");
  }
  const disk = listedDisk(paths, { readFile, realPath: shared.realPath });
  const absolute = (path: string): string => disk.followPath(".", path);
  const root = commonFolder(paths.map(absolute));
  const given = files ?? paths.filter((path) => path.endsWith(".c"));
  if (given.length === 0) throw new TypeError("createProject found no .c file among the paths");
  const textOf = (path: string): string => textOrNothing(disk, path);
  const search = headerSearchIn({ root, paths: () => paths, absolute, textOf });
  const planner = new Planner({
    files: given.filter((file) => typeof file === "string"),
    scanned: paths.filter((path) => /\.[ch]$/.test(path)),
    addsIncluders: true,
    findsFlags: shared.includePaths === undefined && shared.defines === undefined,
    disk,
    textOf,
  });

  const warnings = new Set<string>();
  const byFlags = new Map<CompilerFlag[], ParseOptions>();
  const unitOf = ({ file, flags, infers }: PlannedFile): FileOptions => ({
    ...remembered(byFlags, flags, () => buildOptions(flags, disk, warnings)),
    ...infers && { undeclared: "infer" },
    ...Object.fromEntries(Object.entries(shared).filter(([, value]) => value !== undefined)),
    ...search,
    fileName: file,
  });
  const filesRead: FilesRead = (main) =>
    parser.preprocess(textOf(main.file), { ...unitOf(main), readFile }).files.map(({ path }) =>
      path
    );
  const planned = planner.plan(filesRead);
  // A file that comes with options of its own is read just so, but for the search.
  const units = [
    ...planned.map(unitOf),
    ...given.flatMap((file) => typeof file === "string" ? [] : { ...shared, ...search, ...file }),
  ];
  return {
    units,
    unitFor: (file) => unitOf(planner.planOne(file, filesRead)),
    headers: (headers ?? paths.filter(isHeader))
      .map((file) => ({ ...unitOf({ file, flags: planner.flagsOf(file) }), undeclared: "infer" })),
    discovery: {
      files: units.map(({ fileName }) => fileName),
      summary: [...planner.findings(), "headers looked for among the project's files"].join("; "),
      warnings: [...planner.warnings, ...warnings],
    },
  };
}

function buildOptions(flags: CompilerFlag[], disk: Disk, warnings: Set<string>): ParseOptions {
  if (flags.length === 0) return {};
  const options = optionsOf(flags, disk, false, (text) => warnings.add(text));
  return withSysrootOf(flags, options, options.target ?? DEFAULT_TARGET, disk);
}

function commonFolder(paths: readonly string[]): string {
  const folders = [...foldersAbove(paths[0] ?? "")];
  return folders.find((folder) => paths.every((path) => path.startsWith(folder))) ?? "";
}
