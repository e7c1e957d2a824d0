// What the readings of a project have shown about one name: what each of its tokens was bound to.
// Only plain records are kept, so no tree outlives its reading.

import type { Entity } from "../../../types.ts";
import type { FileRange, PreprocessResult } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { Forcing } from "../configurations/forcing.ts";
import { Refusal } from "../text/notice.ts";
import type { Place, WrittenFile } from "../text/written_file.ts";
import { LOSES_TEXT } from "../text/written_tree.ts";
import type { Meaning } from "../verify.ts";
import type { Overlay, Unit, Workspace } from "../workspace.ts";
import { wordsIn } from "./mentions.ts";
import { type NameSpace, type Site, Sites } from "./occurrences.ts";
import { TreeSurvey } from "./tree_survey.ts";

/** One main file in one configuration. */
export interface Reading {
  unit: Unit;
  flags: string[];
  /** Only for a reading that no build makes: a header alone, or a file with forced conditions. */
  forcing: Forcing | undefined;
  files: readonly WrittenFile[];
  /** The tokens of the old name in its preprocessed text. */
  tokens: (Span & { site: Site | undefined })[];
  /** The meaning of each node that holds the old or the new name, in order. */
  meanings: Meaning[];
  hasNewName: boolean;
  /** The `#include` of each header that was not found. */
  missingHeaders: (Place & { message: string })[];
}

/** An entity of one reading. */
export interface Thing {
  id: number;
  kind: Entity["kind"];
  nameSpace: NameSpace;
  reading: Reading;
  /** Things of one name that share a key are one: it tells their scope, or their linkage. */
  keys: string[];
  /** Where it is first declared. A function that is only called has no such place. */
  declaration: Place | undefined;
  isSystem: boolean;
  isDefined: boolean;
  /** The text of its block, function or prototype, if it has no wider scope. */
  block: (Span & { file: WrittenFile }) | undefined;
}

/** One token of the old name in one reading. */
export interface Use {
  /** Undefined for a token that no file of the user's holds. */
  site: Site | undefined;
  /** In the code: the token, or the call of the macro that has it. */
  place: Place;
  reading: Reading;
  /** Undefined if it could not be resolved. */
  thing: Thing | undefined;
  nameSpace: NameSpace | undefined;
  isDeclaration: boolean;
  /** Whether it counts only where no better reading has the site. */
  isWeak: boolean;
  /** Whether a macro dropped the token, so that its meaning is what its place would give it. */
  isDropped: boolean;
}

export class Survey {
  readonly old: Sites;
  readonly fresh: Sites;
  readonly readings: Reading[] = [];
  readonly uses: Use[] = [];
  readonly things: Thing[] = [];
  /** The things that have the new name already. */
  readonly rivals: Thing[] = [];
  readonly rivalUses: Use[] = [];
  /** The sites that were a macro's call, and those that were a word of an attribute. */
  readonly macroCalls = new Set<Site>();
  readonly attributeWords = new Set<Site>();
  /** The sites in the arguments of macros. */
  readonly macroArguments = new Set<Site>();
  /** Strings that give the old name to the linker or the assembler. */
  readonly strings: { place: Place; isAlias: boolean; reading: Reading }[] = [];
  /** The tags and typedef names of the structs that have a member of the old name. */
  readonly typeNames = new Set<string>();
  readonly #workspace: Workspace;

  constructor(workspace: Workspace, oldName: string, newName: string) {
    this.#workspace = workspace;
    this.old = new Sites(oldName);
    this.fresh = new Sites(newName);
  }

  /** Takes in a reading. It is parsed only if it has one of the two names. */
  add(
    result: PreprocessResult,
    { unit, flags, forcing }: Pick<Reading, "unit" | "flags" | "forcing">,
    overlay?: Overlay,
  ): void {
    const workspace = this.#workspace;
    const files = workspace.userFiles(unit, result);
    const siteAt = (range: FileRange | undefined): Site | undefined => {
      const file = range && workspace.opened(range.file);
      return range && file && users.has(file)
        ? this.old.in(file).byStart.get(range.start)
        : undefined;
    };
    const users = new Set(files);
    const tokens = wordsIn(result.text, this.old).flatMap((word) => {
      const range = result.spellingRange(word.start);
      const site = siteAt(range);
      return site !== undefined || range === undefined ||
          !users.has(workspace.file(range.file, unit, result))
        ? [{ ...word, site }]
        : [];
    });
    const hasNewName = wordsIn(result.text, this.fresh).length > 0;
    const reading: Reading = {
      unit,
      flags,
      forcing,
      files,
      tokens,
      meanings: [],
      hasNewName,
      missingHeaders: [],
    };
    const isGiven = flags.length === 0 && !forcing;
    for (const diagnostic of isGiven ? result.diagnostics : []) {
      const { code, message } = diagnostic;
      const range = result.originalRange(diagnostic) ?? { file: unit.fileName, start: 0, end: 0 };
      const place = (): Place => workspace.file(range.file, unit, result).place(range);
      if (LOSES_TEXT.has(code)) throw new Refusal("incomplete-search", message, place());
      if (code === "missing-header") reading.missingHeaders.push({ ...place(), message });
    }
    const calls = result.macroCalls();
    for (const { name, range } of calls) {
      const site = this.old.is({ text: name }) ? siteAt(range) : undefined;
      if (site !== undefined) this.macroCalls.add(site);
    }
    this.readings.push(reading);
    if (tokens.length === 0 && !hasNewName) return;
    const tree = workspace.tree(unit, overlay);
    if (forcing && tree.result.diagnostics.some(({ code }) => code === "c-plus-plus")) return;
    new TreeSurvey(this, tree, reading).run();
  }
}
