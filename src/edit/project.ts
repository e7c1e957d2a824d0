// The operations that take a whole project.

import { checkOptions, type ParseOptions } from "../parser/options.ts";
import type { CheckResult, Parser } from "../parser/parser.ts";
import type { CheckOptions } from "../project/check.ts";
import { rejectUnknownOptions } from "../source/option_names.ts";
import { discover, type Discovery } from "../project/discovery/discover.ts";
import type { ProjectIndex } from "../project/index/answers.ts";
import { Index } from "../project/index/index.ts";
import type { SourceLocation } from "../source/places.ts";
import { type Configurations, findConfigurations } from "./configurations/configurations.ts";
import { Finder, type FindOptions, type FindResult, type ReplaceResult } from "./find/find.ts";
import { Reach } from "./rename/reach.ts";
import { rename, type RenameOptions, type RenameResult, type Sources } from "./rename/rename.ts";
import { type Source, type Unit, Workspace } from "./workspace.ts";

/** The files of a project, and the parser's options for all of them. */
export interface ProjectOptions extends Omit<ParseOptions, "fileName"> {
  /** The main files: each a path, or a `fileName` with the options in which it differs. */
  files: readonly (string | ParseOptions & { fileName: string })[];
  /** Headers that a rename should look into even if no file includes them. */
  headers?: readonly string[];
  /** Gives the main files too. A search or rename asks about each file once, until it changes. */
  readFile: NonNullable<ParseOptions["readFile"]>;
}

/** A project whose flags, headers and main files are to be found among its paths. */
export interface CheckoutOptions extends Omit<ProjectOptions, "files"> {
  /** Every file of the project, as `git ls-files` lists them. */
  paths: readonly string[];
  /** The files to read. Default: the `.c` files among `paths`. */
  files?: ProjectOptions["files"];
}

/** A project as it was when its files were read, or last said to change. It changes no file. */
export interface Project {
  /**
   * Gives the diagnostics of one file: a path among `files`, or an entry of the kind that they are.
   * What the files' headers declare is read once for all of them.
   */
  check(file: ProjectOptions["files"][number], options?: CheckOptions): CheckResult;
  /** What was found and used, if the project was given `paths`. */
  readonly discovery?: Discovery;
  /** Finds the code that a pattern matches. Throws a SyntaxError for a bad pattern or type. */
  find(pattern: string, options?: FindOptions): FindResult;
  /** Replaces each match. The variables in `replacement` bring their text as it was written. */
  replace(pattern: string, replacement: string, options?: FindOptions): ReplaceResult;
  /**
   * Renames what the name at a place denotes. The line is a physical one, whatever `#line` says.
   */
  rename(at: SourceLocation, newName: string, options?: RenameOptions): RenameResult;
  /**
   * Works out, for each main file, at most `limit` (32) settings that together reach its branches.
   */
  configurations(limit?: number): Configurations;
  /** The decoded text of a file that a match or notice is in. */
  originalText(file: string): string | undefined;
  /** Where each entity is declared and used. No work is done until it is built or asked. */
  readonly index: ProjectIndex;
  /** Tells the project that `readFile` now answers otherwise: a file was edited, made or deleted. */
  fileChanged(path: string): void;
  /** Adds a main file, or gives one new options. */
  addFile(file: ProjectOptions["files"][number]): void;
  /** Takes a path out of the main files. If others include it, call `fileChanged` too. */
  removeFile(path: string): void;
}

/**
 * Gives the operations on some C files and the headers that they include.
 *
 * ```ts
 * import { createParser } from "clearc";
 * import { createProject } from "clearc/edit";
 *
 * const files = new Map([["a.c", "int n; int twice(void) { return n + n; }"]]);
 * const project = createProject(await createParser(), {
 *   files: ["a.c"],
 *   readFile: (path) => files.get(path),
 * });
 * console.log(project.find("$x + $x").matches[0].captures.x.text); // n
 * console.log(project.rename({ file: "a.c", line: 1, column: 5 }, "count").changes[0].text);
 * ```
 */
export function createProject(parser: Parser, options: ProjectOptions | CheckoutOptions): Project {
  return assembleProject(parser, options).project;
}

/** A project with what its operations work on, for the command, which shares them among threads. */
export interface AssembledProject {
  project: Project;
  sources: Sources;
}

export function assembleProject(
  parser: Parser,
  options: ProjectOptions | CheckoutOptions,
): AssembledProject {
  if (typeof parser?.parse !== "function") {
    throw new TypeError("createProject needs a parser first, as `await createParser()` gives");
  }
  const { paths, files: named, headers, ...shared }: Partial<CheckoutOptions> = options;
  const isList = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  if (!isList(named ?? paths) || typeof shared.readFile !== "function") {
    throw new TypeError("createProject needs the options files, with one at least, and readFile");
  }
  // A name in a body that was stepped over would be missed.
  const unitOf = (file: ProjectOptions["files"][number]): Unit => {
    const unit = {
      ...shared,
      ...typeof file === "string" ? { fileName: file } : file,
      bodies: true,
    };
    checkOptions(unit);
    return unit;
  };
  const workspace = new Workspace(parser, shared);
  const readFile = (path: string): Source | undefined => workspace.contents.borrow(path);
  const found = paths === undefined
    ? undefined
    : discover(parser, { paths, files: named, headers }, shared, readFile);
  const units = (found?.units ?? named ?? []).map(unitOf);
  for (const { fileName } of units) workspace.pathOf(fileName);
  const lone = found?.headers.map(unitOf) ??
    (headers ?? []).map((fileName): Unit => ({ ...units[0], fileName, undeclared: "infer" }));
  const sources = { workspace, units, headers: lone, reach: new Reach(workspace) };
  const byPath = new Map(units.toReversed().map((unit) => [workspace.pathOf(unit.fileName), unit]));
  const index = new Index(parser, workspace.contents, units);
  const fileChanged = (path: string): void => {
    index.invalidate(workspace.forget(checkedPath(path)));
    sources.reach = new Reach(workspace);
  };
  const removeFile = (path: string): void => {
    const own = workspace.pathOf(checkedPath(path));
    for (const unit of units.filter(({ fileName }) => workspace.pathOf(fileName) === own)) {
      units.splice(units.indexOf(unit), 1);
      index.remove(unit);
    }
    byPath.delete(own);
  };
  const project: Project = {
    index: {
      build: (limit) => index.build(limit),
      entitiesAt: (at, options) => index.entitiesAt(at, options),
      entitiesNamed: (name, options) => index.entitiesNamed(name, options),
      incompleteFiles: (options) => index.incompleteFiles(options),
    },
    fileChanged,
    removeFile,
    addFile(file) {
      const unit = unitOf(typeof file === "string" ? found?.unitFor(file) ?? file : file);
      fileChanged(unit.fileName);
      removeFile(unit.fileName);
      units.push(unit);
      byPath.set(workspace.pathOf(unit.fileName), unit);
      index.add(unit);
    },
    check(file, options = {}) {
      rejectUnknownOptions(options, ["types"]);
      if (typeof file !== "string") return workspace.check(unitOf(file), options);
      const unit = byPath.get(workspace.pathOf(file)) ?? unitOf(found?.unitFor(file) ?? file);
      return workspace.check(unit, options);
    },
    ...found && { discovery: found.discovery },
    find: (pattern, options = {}) =>
      new Finder(workspace, units, pattern, undefined, options).found(),
    replace(pattern, replacement, options = {}) {
      if (typeof replacement !== "string") throw new TypeError("The replacement must be a string");
      return new Finder(workspace, units, pattern, replacement, options).replaced();
    },
    rename(at, newName, options = {}) {
      rejectUnknownOptions(options, ["onProgress"]);
      return rename(sources, at, newName, options);
    },
    configurations: (limit) => findConfigurations(workspace, units, limit),
    originalText: (file) => workspace.opened(file)?.text,
  };
  return { project, sources };
}

function checkedPath(path: string): string {
  if (typeof path === "string") return path;
  throw new TypeError("Expected the path of a file");
}
