// The files of a project, each read once and known by one name however it is reached.

import type { ParseOptions } from "../parser/options.ts";
import { type OpenFile, openFile } from "../parser/open_file.ts";
import type { CheckResult, Parser, ParseResult } from "../parser/parser.ts";
import { checkFile, type CheckOptions } from "../project/check.ts";
import type { PreprocessResult } from "../preprocess/mod.ts";
import { decode } from "../source/decode.ts";
import { normalizePath } from "../source/paths.ts";
import type { Places } from "../source/places.ts";
import { changeOf, type FileChange, type TextEdit } from "./text/changes.ts";
import { WrittenFile } from "./text/written_file.ts";
import { WrittenTree } from "./text/written_tree.ts";

export type Source = string | Uint8Array;

/** How to read one main file in one configuration. */
export type Unit = ParseOptions & { fileName: string };

/** Other content for some files, by their paths in the workspace. */
export type Overlay = ReadonlyMap<string, Source>;

export class Workspace {
  readonly parser: Parser;
  readonly #readFile: ParseOptions["readFile"];
  readonly #realPath: ParseOptions["realPath"];
  readonly #contents = new Map<string, Source | undefined>();
  /** The first path under which each file was met, by every path and by its real path. */
  readonly #paths = new Map<string, string>();
  readonly #byRealPath = new Map<string, string>();
  readonly #files = new Map<string, { file: WrittenFile; encoding: string | undefined }>();

  constructor(parser: Parser, { readFile, realPath }: ParseOptions) {
    this.parser = parser;
    this.#readFile = readFile;
    this.#realPath = realPath;
  }

  /** The one path that stands for a file. */
  pathOf(path: string): string {
    let known = this.#paths.get(path);
    if (known === undefined) {
      const real = this.#real(path) ?? normalizePath(path);
      known = this.#byRealPath.get(real) ?? path;
      this.#byRealPath.set(real, known);
      this.#paths.set(path, known);
    }
    return known;
  }

  #real(path: string): string | undefined {
    try {
      return this.#realPath?.(path);
    } catch {
      return undefined;
    }
  }

  saved(path: string): Source | undefined {
    const known = this.#paths.get(path) ?? path;
    if (this.#contents.has(known)) return this.#contents.get(known);
    const content = this.#readFile?.(path);
    const own = content === undefined ? path : this.pathOf(path);
    if (!this.#contents.has(own)) this.#contents.set(own, content);
    return this.#contents.get(own);
  }

  /**
   * A file as written. `places` supplies one that `readFile` does not, such as a bundled header.
   */
  file(path: string, { std, encoding }: ParseOptions, places?: Places): WrittenFile {
    const own = this.pathOf(path);
    let found = this.#files.get(own);
    if (found === undefined) {
      const saved = this.#contents.get(own) ?? (places ? undefined : this.saved(path));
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
    return checkFile(this.parser, ...this.#call(unit, undefined), options);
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
    const source = readFile(unit.fileName);
    if (source === undefined) throw new TypeError(`readFile has no file "${unit.fileName}"`);
    return [source, { ...unit, readFile }];
  }

  /** Throws a `Refusal` if the file's encoding cannot hold the new text. */
  change(file: WrittenFile, edits: TextEdit[]): FileChange {
    const { encoding } = this.#files.get(file.path) ?? {};
    return changeOf(file, this.saved(file.path) ?? file.text, edits, encoding);
  }
}
