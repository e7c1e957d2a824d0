// A project's files as they were written, and their trees, with or without pending changes.

import type { ParseOptions } from "../parser/options.ts";
import { type OpenFile, openFile } from "../parser/open_file.ts";
import type { CheckResult, Parser, ParseResult } from "../parser/parser.ts";
import { checkFile, type CheckOptions } from "../project/check.ts";
import type { PreprocessResult } from "../preprocess/mod.ts";
import { ProjectFiles, type Source, type Unit } from "../project/files.ts";
import { decode } from "../source/decode.ts";
import type { Places } from "../source/places.ts";
import { changeOf, type FileChange, type TextEdit } from "./text/changes.ts";
import { type Notice, notice } from "./text/notice.ts";
import { WrittenFile } from "./text/written_file.ts";
import { WrittenTree } from "./text/written_tree.ts";

export type { Source, Unit };

/** Other content for some files, by their paths in the workspace. */
export type Overlay = ReadonlyMap<string, Source>;

export class Workspace {
  readonly parser: Parser;
  readonly contents: ProjectFiles;
  readonly #files = new Map<string, { file: WrittenFile; encoding: string | undefined }>();

  constructor(parser: Parser, options: ParseOptions) {
    this.parser = parser;
    this.contents = new ProjectFiles(options);
  }

  /** The one path that stands for a file. */
  pathOf(path: string): string {
    return this.contents.pathOf(path);
  }

  saved(path: string): Source | undefined {
    return this.contents.keep(path);
  }

  /** As `ProjectFiles.forget`. */
  forget(path: string): (other: string) => boolean {
    const leadsThere = this.contents.forget(path);
    for (const other of this.#files.keys()) if (leadsThere(other)) this.#files.delete(other);
    return leadsThere;
  }

  /**
   * A file as written. `places` supplies one that `readFile` does not, such as a bundled header.
   */
  file(path: string, { std, encoding }: ParseOptions, places?: Places): WrittenFile {
    const own = this.pathOf(path);
    let found = this.#files.get(own);
    if (found === undefined) {
      const saved = places ? this.contents.peek(path) : this.saved(path);
      const text = saved === undefined ? places?.originalText(path) : decode(saved, encoding)?.text;
      this.#files.set(own, found = { file: new WrittenFile(own, text ?? "", std), encoding });
    }
    return found.file;
  }

  /** A file that was asked for before. */
  opened(path: string): WrittenFile | undefined {
    return this.#files.get(this.pathOf(path))?.file;
  }

  /** The main file and the user's headers of a result. */
  userFiles(unit: Unit, result: PreprocessResult): WrittenFile[] {
    return result.files.filter(({ kind }) => kind !== "system")
      .map(({ path }) => this.file(path, unit, result));
  }

  /** A notice at each `#include` of a result that several of the project's headers fit. */
  ambiguousHeaders(unit: Unit, result: PreprocessResult): Notice[] {
    return result.diagnostics.filter(({ code }) => code === "ambiguous-header").map((tie) => {
      const range = result.originalRange(tie) ?? { file: unit.fileName, start: 0, end: 0 };
      const place = this.file(range.file, unit, result).place(range);
      return notice("warning", "ambiguous-header", tie.message, place);
    });
  }

  preprocess(unit: Unit, overlay?: Overlay): PreprocessResult {
    return this.parser.preprocess(...this.#call(unit, overlay));
  }

  parse(unit: Unit, overlay?: Overlay): ParseResult {
    return this.parser.parse(...this.#call(unit, overlay));
  }

  /** Preprocesses a unit. Its tree is read on demand, with only what it needs of the headers. */
  open(unit: Unit, overlay?: Overlay): OpenFile {
    return openFile(this.parser, ...this.#call(unit, overlay));
  }

  check(unit: Unit, options: CheckOptions): CheckResult {
    const readFile = (path: string): Source | undefined => this.contents.borrow(path);
    return checkFile(this.parser, ...callWith(unit, readFile), options);
  }

  tree(unit: Unit, overlay?: Overlay): WrittenTree {
    const result = this.parse(unit, overlay);
    return new WrittenTree(result, (path) => this.file(path, unit, result));
  }

  #call(unit: Unit, overlay: Overlay | undefined): [Source, ParseOptions] {
    const readFile = (path: string): Source | undefined => {
      const saved = this.saved(path);
      return saved === undefined ? undefined : overlay?.get(this.pathOf(path)) ?? saved;
    };
    return callWith(unit, readFile);
  }

  /** Throws a `Refusal` if the file's encoding cannot hold the new text. */
  change(file: WrittenFile, edits: TextEdit[]): FileChange {
    const { encoding } = this.#files.get(file.path) ?? {};
    return changeOf(file, this.saved(file.path) ?? file.text, edits, encoding);
  }
}

function callWith(
  unit: Unit,
  readFile: (path: string) => Source | undefined,
): [Source, ParseOptions] {
  const source = readFile(unit.fileName);
  if (source === undefined) throw new TypeError(`readFile has no file "${unit.fileName}"`);
  return [source, { ...unit, readFile }];
}
