// Finds the calls of the macros that a pattern names. Listing a file's calls takes a third as long
// as preprocessing it, so that is done only if a file or the options may define such a name.

import type { MacroCall, PreprocessResult } from "../../preprocess/mod.ts";
import type { Unit, Workspace } from "../workspace.ts";

const MARK = "__a_name_is_predefined";

export class NamedMacros {
  readonly #workspace: Workspace;
  readonly #names: readonly string[];
  /** Undefined if a name may be spelled in several ways. It also matches a comment after `define`. */
  readonly #definition: RegExp | undefined;
  /** Whether each file, and each set of options, may define one of the names. */
  readonly #byPath = new Map<string, boolean>();
  readonly #byOptions = new Map<string, boolean>();

  constructor(workspace: Workspace, names: readonly string[]) {
    this.#workspace = workspace;
    this.#names = names;
    this.#definition = names.every((name) => /^\w+$/.test(name))
      ? new RegExp(String.raw`define\s*(?:/\*|(?:${names.join("|")})\b)|\?\?/`)
      : undefined;
  }

  callsIn(file: PreprocessResult, unit: Unit): MacroCall[] {
    if (this.#names.length === 0) return [];
    const mayBeDefined = file.files.some(({ path }) => this.#mayDefine(path, file)) ||
      this.#isPredefined(unit);
    return mayBeDefined ? file.macroCalls().filter(({ name }) => this.#names.includes(name)) : [];
  }

  #mayDefine(path: string, file: PreprocessResult): boolean {
    let known = this.#byPath.get(path);
    if (known === undefined) {
      const text = file.originalText(path)?.replace(/\\[ \t\f\v]*(?:\r\n?|\n)/g, "");
      this.#byPath.set(path, known = text === undefined || (this.#definition?.test(text) ?? true));
    }
    return known;
  }

  #isPredefined(unit: Unit): boolean {
    const key = JSON.stringify({ ...unit, fileName: undefined });
    let known = this.#byOptions.get(key);
    if (known === undefined) {
      const probe = this.#names.map((name) => `#ifdef ${name}\n${MARK}\n#endif\n`).join("");
      const overlay = new Map([[this.#workspace.pathOf(unit.fileName), probe]]);
      known = this.#workspace.preprocess(unit, overlay).text.includes(MARK);
      this.#byOptions.set(key, known);
    }
    return known;
  }
}
