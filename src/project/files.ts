// The files of a project, each known by one name however it is reached.

import type { ParseOptions } from "../parser/options.ts";
import { normalizePath } from "../source/paths.ts";

export type Source = string | Uint8Array;

/** How to read one main file in one configuration. */
export type Unit = ParseOptions & { fileName: string };

/** The most that `borrow` holds on to, and what an entry costs beside its content, in bytes. */
const CAPACITY = 32 * 1024 * 1024;
const PER_ENTRY = 256;

export class ProjectFiles {
  readonly #readFile: ParseOptions["readFile"];
  readonly #realPath: ParseOptions["realPath"];
  /** Undefined stands for a file that is not there. */
  readonly #kept = new Map<string, Source | undefined>();
  /** What was borrowed lately, and before that. When the first is full, it replaces the second. */
  #recent = new Map<string, Source | undefined>();
  #older = new Map<string, Source | undefined>();
  #recentWeight = 0;
  /** The first path under which each file was met, by every path and by its real path. */
  readonly #paths = new Map<string, string>();
  readonly #byRealPath = new Map<string, string>();

  constructor({ readFile, realPath }: ParseOptions) {
    this.#readFile = readFile;
    this.#realPath = realPath;
  }

  /** The one path that stands for a file. */
  pathOf(path: string): string {
    let known = this.#paths.get(path);
    if (known === undefined) {
      const real = this.#real(path);
      known = this.#byRealPath.get(real) ?? path;
      this.#byRealPath.set(real, known);
      this.#paths.set(path, known);
    }
    return known;
  }

  #real(path: string): string {
    try {
      return this.#realPath?.(path) ?? normalizePath(path);
    } catch {
      return normalizePath(path);
    }
  }

  /** A file's content, which stays until `forget`: an edit must fit the text that was searched. */
  keep(path: string): Source | undefined {
    const known = this.#paths.get(path) ?? path;
    if (this.#kept.has(known)) return this.#kept.get(known);
    const content = this.borrow(path);
    this.#kept.set(this.#paths.get(path) ?? path, content);
    return content;
  }

  /** A file's content, for which `readFile` is asked again if many others came between. */
  borrow(path: string): Source | undefined {
    const known = this.#paths.get(path) ?? path;
    if (this.#holds(known)) return this.#held(known);
    const content = this.#readFile?.(path);
    const own = content === undefined ? known : this.pathOf(path);
    return this.#holds(own) ? this.#held(own) : this.#hold(own, content);
  }

  /** The content that is at hand, without asking `readFile`. */
  peek(path: string): Source | undefined {
    const own = this.pathOf(path);
    return this.#holds(own) ? this.keep(own) : undefined;
  }

  #holds(path: string): boolean {
    return this.#recent.has(path) || this.#kept.has(path) || this.#older.has(path);
  }

  #held(path: string): Source | undefined {
    if (this.#recent.has(path)) return this.#recent.get(path);
    return this.#kept.has(path) ? this.#kept.get(path) : this.#hold(path, this.#older.get(path));
  }

  #hold(path: string, content: Source | undefined): Source | undefined {
    if (this.#recentWeight > CAPACITY / 2) {
      [this.#older, this.#recent, this.#recentWeight] = [this.#recent, new Map(), 0];
    }
    this.#recent.set(path, content);
    this.#recentWeight += PER_ENTRY + (content?.length ?? 0);
    return content;
  }

  /**
   * Drops what is known of a file that has changed, appeared or gone. The result tells whether a path
   * led to that file before, or does now.
   */
  forget(path: string): (other: string) => boolean {
    const real = this.#real(path), normal = normalizePath(path);
    const name = normal.slice(normal.lastIndexOf("/") + 1);
    // A link may have led to another file than it does now.
    const owns = new Set(
      [this.#paths.get(path), this.#paths.get(normal), this.#byRealPath.get(real)]
        .filter((own) => own !== undefined),
    );
    const aliases = new Set([path, normal]);
    for (const [other, own] of this.#paths) if (owns.has(own)) aliases.add(other);
    const leadsThere = (other: string): boolean =>
      aliases.has(other) || (other.endsWith(name) && this.#real(other) === real);

    for (const contents of [this.#kept, this.#recent, this.#older]) {
      for (const other of contents.keys()) if (leadsThere(other)) contents.delete(other);
    }
    for (const other of aliases) this.#paths.delete(other);
    for (const [other, own] of this.#byRealPath) if (owns.has(own)) this.#byRealPath.delete(other);
    for (const own of owns) this.pathOf(own);
    return leadsThere;
  }
}
