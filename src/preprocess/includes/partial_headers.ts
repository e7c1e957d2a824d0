// A bundled header holds less than the real one. This notes which of them a run included, so that
// the pipeline can allow for what they leave out.
//
// They are kept as notes in the macro table, so that they survive the reuse of headers.

import { BUNDLED, isBundled } from "../../source/paths.ts";
import type { BundledHeaders } from "../../target/headers/mod.ts";
import type { Omissions } from "../../target/headers/omissions.ts";
import { notePartialHeader } from "../conditions/doubt.ts";
import { specialMacro } from "../macros/macro.ts";
import type { MacroTable } from "../macros/macro_table.ts";

const noteName = (header: string): string => `#bundled ${header}`;

export class PartialHeaders {
  readonly #macros: MacroTable;
  readonly #bundled: BundledHeaders | undefined;

  constructor(macros: MacroTable, bundled: BundledHeaders | undefined) {
    this.#macros = macros;
    this.#bundled = bundled;
  }

  /** Records an `#include`, if it is of a bundled header and stands in a file that is not one. */
  noteInclusion(path: string, includer: string): void {
    if (!isBundled(path) || isBundled(includer)) return;
    const name = path.slice(BUNDLED.length);
    const omissions = this.#bundled?.omissions(name);
    if (omissions === undefined) return;
    this.#macros.set(noteName(name), specialMacro("note", noteName(name)));
    if (omissions.isOpen) notePartialHeader(this.#macros, noteName(name));
  }

  /** What each of those that were included leaves out. This is for after the run. */
  omissions(): Omissions[] {
    return (this.#bundled?.names ?? [])
      .filter((header) => this.#macros.get(noteName(header)) !== undefined)
      .flatMap((header) => this.#bundled?.omissions(header) ?? []);
  }
}
