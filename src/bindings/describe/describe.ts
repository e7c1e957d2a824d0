// From headers to the description of their library.

import type { ParseOptions } from "../../parser/options.ts";
import type { Parser, ParseResult } from "../../parser/parser.ts";
import { analyze } from "../../../types.ts";
import type { LibraryDescription, SkippedItem } from "../description.ts";
import { collectConstants, type Constants, type LibraryEntity } from "./constants.ts";
import { collectDeclarations, type Declarations } from "./declarations.ts";
import { HeaderIndex } from "./header_index.ts";
import { libraryFiles } from "./library_files.ts";
import { createSelection, type Selection, type SelectionOptions } from "./selection.ts";
import { describeTarget } from "./target.ts";

/** How to read the headers, and what to take from them. */
export interface DescribeOptions
  extends
    SelectionOptions,
    Omit<ParseOptions, "fileName" | "preprocess" | "comments" | "macros" | "bodies"> {}

/** What `describeLibrary` returns. */
export interface DescribeResult {
  /** What the headers declare. */
  description: LibraryDescription;
  /** The headers as they were parsed, with their diagnostics. */
  parsed: ParseResult;
}

const MAIN_FILE = "<headers>";

/**
 * Describes what some headers, and their library's other headers, declare. Each header is found as
 * `#include "..."` would find it. Bad C never throws: it gives diagnostics, and entries in `skipped`.
 *
 * ```ts
 * import { createParser } from "clearc";
 * import { describeLibrary } from "clearc/bindings";
 *
 * const readFile = (path: string) => path === "a.h" ? "#define SIZE (2 * sizeof(int))" : undefined;
 * const { description } = describeLibrary(await createParser(), ["a.h"], { readFile });
 * console.log(description.constants[0].value); // 8
 * ```
 */
export function describeLibrary(
  parser: Parser,
  headers: readonly string[],
  { include, exclude, includeFiles, excludeFiles, ...given }: DescribeOptions = {},
): DescribeResult {
  if (typeof parser?.parse !== "function") {
    throw new TypeError("describeLibrary needs a parser first, as `await createParser()` gives");
  }
  const source = includesOf(headers);
  const options = { ...given, fileName: MAIN_FILE, preprocess: true, bodies: false };
  const parsed = parser.parse(source, { ...options, comments: true, macros: true });
  const target = describeTarget(parser, options);
  const index = new HeaderIndex(parsed, analyze(parsed, { limits: options.limits }));

  const isSystem = new Map(
    parsed.files.filter(({ kind }) => kind !== "main").map((
      { path, kind },
    ) => [path, kind === "system"]),
  );
  const exists = (path: string): boolean => tryRead(options, path);
  const own = libraryFiles(MAIN_FILE, { isSystem, result: parsed, exists });
  const selection = createSelection({ include, exclude, includeFiles, excludeFiles }, own);
  const declared = index.entities.flatMap((entity): LibraryEntity[] => {
    const file = entity.declarations.map((name) => index.fileOf(name)).find(selection.covers);
    return file === undefined ? [] : [{ entity, file }];
  });

  const { constants, skipped } = collectConstants(
    { parser, source, options },
    index,
    declared,
    selection,
  );
  const names = constants.map(({ name }) => name);
  const declarations = collectDeclarations(index, declared, selection, target, names);
  const files = [...isSystem.keys()];
  const description: LibraryDescription = {
    formatVersion: 1,
    target,
    headers: [...headers],
    files: files.filter(selection.covers),
    otherFiles: files.filter((file) => !selection.covers(file)),
    missingHeaders: parsed.missingHeaders,
    constants,
    ...declarations,
    skipped: [
      ...declarations.skipped,
      ...withoutBound(skipped, declarations, new Set(names)),
      ...unreadText(index, selection),
    ],
  };
  return { description, parsed };
}

function includesOf(headers: readonly string[]): string {
  const isPath = (path: unknown): boolean => typeof path === "string" && /^[^"\r\n]+$/.test(path);
  if (!Array.isArray(headers) || headers.length === 0 || !headers.every(isPath)) {
    throw new TypeError(
      "The headers must be one or more paths, with no quote or line break in them",
    );
  }
  return headers.map((header) => `#include "${header}"\n`).join("");
}

function tryRead({ readFile }: ParseOptions, path: string): boolean {
  try {
    return readFile?.(path) !== undefined;
  } catch {
    return false;
  }
}

/** Makes aliases of the macros that rename a symbol, and drops those whose own name is bound. */
function withoutBound(
  skipped: Constants["skipped"],
  { functions, variables }: Declarations,
  constants: ReadonlySet<string>,
): SkippedItem[] {
  const symbols = new Map([...functions, ...variables].map((symbol) => [symbol.name, symbol]));
  return skipped.flatMap(({ alias = "", ...entry }) => {
    if (symbols.has(entry.name) || constants.has(entry.name)) {
      const hides = alias !== entry.name && symbols.has(alias);
      return hides
        ? [{ ...entry, reason: `it stands for ${alias}, but its name is bound as declared` }]
        : [];
    }
    symbols.get(alias)?.aliases.push(entry.name);
    return symbols.has(alias) ? [] : [entry];
  });
}

/** What could not be parsed may have declared anything. */
function unreadText(index: HeaderIndex, selection: Selection): SkippedItem[] {
  const { ast, text, locate } = index.result;
  return ast.items.flatMap((item): SkippedItem[] => {
    const isMacro = item.type === "MacroInvocation" || item.type === "MacroStatement";
    if ((item.type !== "ErrorNode" && !isMacro) || !selection.covers(index.fileOf(item))) return [];
    const name = text.slice(item.start, item.end).replace(/\s+/g, " ").slice(0, 60);
    const reason = `line ${locate(item.start).line} ${
      isMacro ? "uses a macro that is not defined" : "has a syntax error"
    }`;
    return [{ name, kind: "text", file: index.fileOf(item), reason }];
  });
}
