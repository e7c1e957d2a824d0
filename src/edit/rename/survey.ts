// What the readings of a project have shown about one name: what each of its tokens was bound to.
// Only plain records are kept, so no tree outlives its reading.

import type { Entity } from "../../../types.ts";
import type { OpenFile } from "../../parser/open_file.ts";
import type { PreprocessResult } from "../../preprocess/mod.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { Forcing } from "../configurations/forcing.ts";
import { type Notice, Refusal } from "../text/notice.ts";
import type { FilePlace, WrittenFile } from "../text/written_file.ts";
import { LOSES_TEXT } from "../text/written_tree.ts";
import type { Meaning } from "../verify.ts";
import type { Unit, Workspace } from "../workspace.ts";
import type { FoundThing, FoundUse, SitePlace, TreeFindings } from "./findings.ts";
import { wordsIn } from "./mentions.ts";
import { type Site, type SiteNameSpace, Sites } from "./occurrences.ts";
import { UnitReading } from "./unit_reading.ts";

/** The key of all that has external linkage. */
export const EXTERNAL = "external";

/** One main file in one configuration. */
export interface Reading {
  unit: Unit;
  flags: string[];
  /** Only for a reading that no build makes: a header alone, or a file with forced conditions. */
  forcing: Forcing | undefined;
  files: readonly WrittenFile[];
  /** The tokens of the old name in its preprocessed text. */
  tokens: (Span & { site: Site | undefined })[];
  /** Stands for its preprocessed text, which is not kept. */
  fingerprint: string;
  /** If it was parsed: the meaning of each node that holds the old or the new name, in order. */
  meanings: Meaning[];
  /**
   * Whether the new name is in its preprocessed text, and whether it is in any file that it read.
   */
  hasNewName: boolean;
  mentionsNewName: boolean;
  /** Whether the old name is typed in a macro's call, as its name or in an argument. */
  isInCall: boolean;
  /**
   * Whether each token of the old name is bound to a declaration that an earlier reading, in the
   * configuration given, has too.
   */
  repeatsDeclarations: boolean;
  /** The `#include` of each header that was not found. */
  missingHeaders: (FilePlace & { message: string; isQuoted: boolean })[];
}

/** An entity of one reading. */
export interface Thing {
  kind: Entity["kind"];
  nameSpace: SiteNameSpace;
  reading: Reading;
  /** Things of one name that share a key are one: it tells their scope, or their linkage. */
  keys: string[];
  /** Where it is first declared. A function that is only called has no such place. */
  declaration: FilePlace | undefined;
  isSystem: boolean;
  isDefined: boolean;
  /** The text of its block, function or prototype, if it has no wider scope. */
  block: (Span & { file: WrittenFile }) | undefined;
}

/** One token of the old name in one reading. */
export interface NameUse {
  /** Undefined for a token that no file of the user's holds. */
  site: Site | undefined;
  /** In the code: the token, or the call of the macro that has it. */
  place: FilePlace;
  reading: Reading;
  /** Undefined if it could not be resolved. */
  thing: Thing | undefined;
  nameSpace: SiteNameSpace | undefined;
  isDeclaration: boolean;
  /** Whether it counts only where no better reading has the site. */
  isWeak: boolean;
  /** Whether a macro dropped the token, so that its meaning is what its place would give it. */
  isDropped: boolean;
}

/** A string that gives a name to the linker or the assembler. */
export interface Quotation {
  /**
   * A `"symbol"` is the old name in an alias or an `asm` label, and a `"rival"` is the new name in
   * such a label. A `"jump"` is the `%l[name]` of an `asm goto`. The rest is `"assembly"`.
   */
  kind: "symbol" | "rival" | "jump" | "assembly";
  place: FilePlace;
  reading: Reading;
  /** The label that a jump goes to. */
  thing?: Thing;
}

export class Survey {
  readonly old: Sites;
  readonly fresh: Sites;
  readonly readings: Reading[] = [];
  readonly uses: NameUse[] = [];
  readonly things: Thing[] = [];
  /** The things that have the new name already. */
  readonly rivals: Thing[] = [];
  readonly rivalUses: NameUse[] = [];
  /** For each site that was parsed, whether no reading has given it a meaning. */
  readonly unresolved = new Map<Site | undefined, boolean>();
  /** The sites that were a macro's call, and those that were a word of an attribute. */
  readonly macroCalls = new Set<Site>();
  readonly attributeWords = new Set<Site>();
  /** The sites in the arguments of macros. */
  readonly macroArguments = new Set<Site>();
  /** The sites that are a whole argument of what is, or may be, a macro that was not seen. */
  readonly blindArguments = new Set<Site>();
  readonly strings: Quotation[] = [];
  /** The tags and typedef names of the structs that have a member of the old name. */
  readonly typeNames = new Set<string>();
  /** The sites in code that a reading has shown to declare the name. */
  readonly declaring = new Set<Site | undefined>();
  /** The headers that a reading took from several that fit equally well. */
  readonly ambiguousHeaders: Notice[] = [];
  /** What other threads found for some units as given, which then need no parse here. */
  readonly parsedElsewhere = new Map<Unit, TreeFindings | undefined>();
  readonly #workspace: Workspace;
  readonly #declaringAsGiven = new Set<Site | undefined>();
  /** The sequences of tokens that need no second parse. */
  readonly #settled = new Set<string>();
  readonly #numbers = new Map<Site, number>();

  constructor(workspace: Workspace, oldName: string, newName: string) {
    this.#workspace = workspace;
    this.old = new Sites(oldName);
    this.fresh = new Sites(newName);
  }

  /** Takes in a reading. It is parsed only if that can show something new. */
  add(
    file: OpenFile,
    { unit, flags, forcing }: Pick<Reading, "unit" | "flags" | "forcing">,
  ): void {
    const result = file.preprocessed;
    const own = new UnitReading(this.#workspace, this, unit, file);
    const { files, words, tokens, fingerprint } = own;
    const reading: Reading = {
      unit,
      flags,
      forcing,
      files,
      tokens,
      fingerprint,
      meanings: [],
      isInCall: own.calls.length > 0,
      repeatsDeclarations: false,
      hasNewName: wordsIn(result.text, this.fresh).length > 0,
      mentionsNewName: result.files.some(({ path }) =>
        result.originalText(path)?.includes(this.fresh.clue)
      ),
      missingHeaders: flags.length === 0 && !forcing ? this.#missingHeaders(result, unit) : [],
    };
    for (const site of own.calledSites) this.macroCalls.add(site);
    this.ambiguousHeaders.push(...this.#workspace.ambiguousHeaders(unit, result));
    this.readings.push(reading);
    const places = words.map((word) => result.originalRange(word)?.start);
    const signature = `${
      tokens.map(({ site }) => site && this.#numberOf(site))
    } ${places} ${unit.fileName}`;
    const isKnown = this.#settled.has(signature) ||
      (words.length === tokens.length && this.#onlyDeclares(reading));
    if (!reading.hasNewName && isKnown) return;

    const ready = forcing ? undefined : this.parsedElsewhere.get(unit);
    const found = ready?.fingerprint === fingerprint ? ready : own.parse(forcing !== undefined);
    if (found === undefined) return;
    const [firstUse, firstThing] = [this.uses.length, this.things.length];
    this.#addFindings(found, reading, result);
    const uses = this.uses.slice(firstUse).filter(({ isDropped }) => !isDropped);
    reading.repeatsDeclarations = uses.length === words.length &&
      uses.every(({ site, thing, isDeclaration, isWeak }) =>
        site && thing?.declaration && !isWeak &&
        (!isDeclaration || this.#declaringAsGiven.has(site))
      );
    for (const { site, thing, isDeclaration, isWeak } of uses) {
      if (isDeclaration && flags.length === 0 && !forcing) this.#declaringAsGiven.add(site);
      this.unresolved.set(site, thing === undefined && this.unresolved.get(site) !== false);
      if (isDeclaration && !isWeak && site?.context === "code") this.declaring.add(site);
    }
    if (
      uses.every(({ thing, isWeak }) => thing && !isWeak) && isFixed(this.things.slice(firstThing))
    ) {
      this.#settled.add(signature);
    }
  }

  #addFindings(found: TreeFindings, reading: Reading, result: PreprocessResult): void {
    // Another thread may have met a header first under another path.
    const fileAt = (path: string): WrittenFile => this.#workspace.file(path, reading.unit, result);
    const adopted = (place: FilePlace): FilePlace => ({ ...place, file: fileAt(place.file).path });
    const siteAt = ({ file, start }: SitePlace): Site | undefined =>
      this.old.in(fileAt(file)).byStart.get(start);

    const things = new Map<FoundThing | undefined, Thing>();
    for (const each of found.things) {
      const { id: _, hasOldName, scope, mayBeExternal, declaration, block, ...rest } = each;
      const key = `${rest.nameSpace} ${scope.key} ${fileAt(scope.file).path}`;
      const thing: Thing = {
        ...rest,
        reading,
        keys: mayBeExternal ? [key, EXTERNAL] : [key],
        declaration: declaration && adopted(declaration),
        block: block && { ...block, file: fileAt(block.file) },
      };
      things.set(each, thing);
      (hasOldName ? this.things : this.rivals).push(thing);
    }
    const useOf = ({ site, place, thing, ...rest }: FoundUse): NameUse => ({
      ...rest,
      reading,
      site: site && siteAt(site),
      place: adopted(place),
      thing: things.get(thing),
    });
    for (const use of found.uses) this.uses.push(useOf(use));
    for (const use of found.rivalUses) this.rivalUses.push(useOf(use));
    for (const { kind, place, thing } of found.strings) {
      this.strings.push({ kind, reading, place: adopted(place), thing: things.get(thing) });
    }
    for (const set of ["attributeWords", "macroArguments", "blindArguments"] as const) {
      for (const site of found[set].flatMap((place) => siteAt(place) ?? [])) this[set].add(site);
    }
    for (const name of found.typeNames) this.typeNames.add(name);
    reading.meanings = found.meanings;
  }

  #numberOf(site: Site): number {
    const number = this.#numbers.get(site) ?? this.#numbers.size;
    this.#numbers.set(site, number);
    return number;
  }

  /** Whether a file has the name only from headers' declarations that another reading has shown. */
  #onlyDeclares({ tokens, files: [main] }: Reading): boolean {
    return tokens.length === 0 ||
      (this.old.in(main).sites.length === 0 &&
        tokens.every(({ site }) => this.declaring.has(site)));
  }

  /** Throws a Refusal if text was lost in another way. */
  #missingHeaders(result: PreprocessResult, unit: Unit): Reading["missingHeaders"] {
    return result.diagnostics.flatMap((diagnostic) => {
      const { code, message } = diagnostic;
      if (code !== "missing-header" && !LOSES_TEXT.has(code)) return [];
      const range = result.originalRange(diagnostic) ?? { file: unit.fileName, start: 0, end: 0 };
      const file = this.#workspace.file(range.file, unit, result);
      if (code !== "missing-header") {
        throw new Refusal("incomplete-search", message, file.place(range));
      }
      return [{ ...file.place(range), message, isQuoted: file.text[range.start] === '"' }];
    });
  }
}

/**
 * Whether the same tokens must bind alike in any configuration. They need not if a type chooses
 * among members, or if a macro may stand for `static`.
 */
function isFixed(things: readonly Thing[]): boolean {
  const isStatic = ({ kind, block, keys }: Thing): boolean =>
    (kind === "function" || kind === "object") && !block && !keys.includes(EXTERNAL);
  return things.filter(({ kind }) => kind === "member").length < 2 && !things.some(isStatic);
}
