// Reads one main file in one configuration for a rename, without regard to any other reading.

import type { OpenFile } from "../../parser/open_file.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { WrittenFile } from "../text/written_file.ts";
import { indexAt, WrittenTree } from "../text/written_tree.ts";
import type { Unit, Workspace } from "../workspace.ts";
import type { TreeFindings } from "./findings.ts";
import { fingerprintOf, focusOn, wordsIn } from "./mentions.ts";
import type { Names, Site } from "./occurrences.ts";
import type { Reading } from "./survey.ts";
import { TreeSurvey } from "./tree_survey.ts";

export class UnitReading {
  /** The user's files that were read. */
  readonly files: WrittenFile[];
  /** Where the old name stands in the preprocessed text, in strings too. */
  readonly words: Span[];
  readonly tokens: Reading["tokens"];
  readonly fingerprint: string;
  /** The sites that are the name of a macro in its call. */
  readonly calledSites: Site[] = [];
  /** The offsets of the macros' calls in which the old name is typed. */
  readonly calls: number[] = [];
  readonly #file: OpenFile;
  readonly #names: Names;
  readonly #unit: Unit;
  readonly #writtenFile: (path: string) => WrittenFile;

  constructor(workspace: Workspace, names: Names, unit: Unit, file = workspace.open(unit)) {
    const { preprocessed: result } = this.#file = file;
    const { old } = this.#names = names;
    this.#unit = unit;
    this.#writtenFile = (path) => workspace.file(path, unit, result);
    this.files = workspace.userFiles(unit, result);
    this.fingerprint = fingerprintOf(result.text);
    const users = new Set<WrittenFile | undefined>(this.files);
    const siteAt = ({ file: path, start }: FileRange): Site | undefined => {
      const file = workspace.opened(path);
      return file && users.has(file) ? old.in(file).byStart.get(start) : undefined;
    };
    this.words = wordsIn(result.text, old);
    // A word of a user's file that is no site stands in a string.
    this.tokens = this.words.flatMap((word) => {
      const range = result.spellingRange(word.start);
      const site = range && siteAt(range);
      return site || !range || !users.has(workspace.opened(range.file)) ? [{ ...word, site }] : [];
    });
    // A macro may drop its argument, which is then looked up at the call.
    for (const { name, range, start } of result.macroCalls()) {
      const site = old.is({ text: name }) ? siteAt(range) : undefined;
      if (site !== undefined) this.calledSites.push(site);
      const { sites } = old.in(this.#writtenFile(range.file));
      if (sites[indexAt(sites, range.end - 1)]?.start >= range.start) this.calls.push(start);
    }
  }

  /** `isForced` is for a reading that no build makes. If that is C++, it shows nothing. */
  parse(isForced: boolean): TreeFindings | undefined {
    const { preprocessed, read } = this.#file;
    const parsed = read({ focus: focusOn(preprocessed.text, this.#names, this.calls) });
    if (isForced && parsed.diagnostics.some(({ code }) => code === "c-plus-plus")) return undefined;
    const { tokens, fingerprint } = this;
    const input = { mainFile: this.#unit.fileName, tokens, fingerprint, isForced };
    return new TreeSurvey(this.#names, new WrittenTree(parsed, this.#writtenFile), input).run();
  }
}
