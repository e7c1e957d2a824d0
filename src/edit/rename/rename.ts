// Renames one thing across a project. The text and the include graph tell which main files can have
// the old or the new name. Those are read, in the configurations that bear on the names; the
// entities of the readings are joined into one target; its tokens are replaced where they were
// typed; and the result is read again and compared.

import type { Entity } from "../../../types.ts";
import type { SourceLocation } from "../../source/places.ts";
import type { FileChange } from "../text/changes.ts";
import { byPlace, inOrder, type Notice, notice, Refusal } from "../text/notice.ts";
import type { FilePlace, WrittenFile, WrittenToken } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { Explorer } from "./explorer.ts";
import type { TreeFindings } from "./findings.ts";
import {
  checkCaptures,
  checkClashes,
  checkSpelling,
  checkStrings,
  checkTarget,
  isInLibrary,
} from "./objections.ts";
import type { Site } from "./occurrences.ts";
import { Bearings, type Reach } from "./reach.ts";
import { Survey } from "./survey.ts";
import { RenameTarget } from "./target.ts";
import { type OnProgress, type Trial, tryRename } from "./trial.ts";
import { Undecided } from "./undecided.ts";

/** What a rename gives. It was refused if a notice is an error, and then nothing changes. */
export interface RenameResult {
  /** The old name, if the place has one. */
  name: string | undefined;
  /** What was renamed. Undefined if the rename was refused. */
  kind: Entity["kind"] | undefined;
  /** The tokens that are replaced. */
  occurrences: FilePlace[];
  /** The files with the new name. */
  changes: FileChange[];
  /** The reason for a refusal, or else the occurrences that could not be decided. */
  notices: Notice[];
}

/** What a rename may be given beside the place and the name. */
export interface RenameOptions {
  /**
   * Hears how many steps of a stage are done, and the main file of the next. A rename has several
   * stages, so the count starts again.
   */
  onProgress?: (done: number, total: number, file: string) => void;
}

export interface Sources {
  workspace: Workspace;
  units: readonly Unit[];
  /** Headers, for the case that no unit includes them. */
  headers: readonly Unit[];
  reach: Reach;
}

/** Some main files that a rename is about to parse, as they are given. */
export interface ParseRequest {
  oldName: string;
  units: readonly Unit[];
}

/**
 * Work that pauses before it parses many files. The caller may answer with what `UnitReading.parse`
 * gives for each, or with an empty list to leave them to this thread. The result is the same.
 */
export type Steps<Result> = Generator<ParseRequest, Result, (TreeFindings | undefined)[]>;

export function rename(...call: Parameters<typeof renameInSteps>): RenameResult {
  const steps = renameInSteps(...call);
  for (;;) {
    const step = steps.next([]);
    if (step.done) return step.value;
  }
}

export function* renameInSteps(
  sources: Sources,
  { file: path, line, column }: SourceLocation,
  newName: string,
  { onProgress = () => {} }: RenameOptions,
): Steps<RenameResult> {
  const { workspace, units } = sources;
  if (typeof onProgress !== "function") throw new TypeError("onProgress must be a function");
  if (typeof newName !== "string") throw new TypeError("The new name must be a string");
  if (![line, column].every((each) => Number.isInteger(each) && each > 0)) {
    throw new TypeError("The line and the column must be integers from 1");
  }
  if (workspace.saved(path) === undefined) throw new TypeError(`readFile has no file "${path}"`);
  const file = workspace.file(path, units[0]);
  const token = nameAt(file, line, column);
  try {
    if (token === undefined) {
      const lines = file.text.split(/(?<=\n|\r(?!\n))/);
      const start = Math.min(
        lines.slice(0, line - 1).join("").length + column - 1,
        file.text.length,
      );
      const place = { file: file.path, line, column, start, end: start };
      throw new Refusal("no-entity", "there is no name at this place", place);
    }
    return yield* new Renamer(sources, file, token, newName, onProgress).run();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      name: token?.text,
      kind: undefined,
      occurrences: [],
      changes: [],
      notices: [error.notice],
    };
  }
}

/** The name that has a column, or ends just before it. */
function nameAt(file: WrittenFile, line: number, column: number): WrittenToken | undefined {
  for (const { tokens } of file.lines()) {
    if (tokens.length === 0 || file.place(tokens[tokens.length - 1]).line < line) continue;
    return tokens.find((token) => {
      const place = file.place(token);
      return token.kind === "identifier" && place.line === line && place.column <= column &&
        column <= place.column + token.end - token.start;
    });
  }
  return undefined;
}

class Renamer {
  readonly #sources: Sources;
  readonly #survey: Survey;
  readonly #bearings: Bearings;
  readonly #explorer: Explorer;
  readonly #onProgress: OnProgress;
  readonly #file: WrittenFile;
  readonly #place: FilePlace;
  readonly #newName: string;
  #target: RenameTarget | undefined;

  constructor(
    sources: Sources,
    file: WrittenFile,
    token: WrittenToken,
    newName: string,
    onProgress: OnProgress,
  ) {
    this.#onProgress = onProgress;
    this.#sources = sources;
    this.#survey = new Survey(sources.workspace, token.text, newName);
    const { workspace, reach, units } = sources;
    this.#bearings = new Bearings(reach, units, [this.#survey.old, this.#survey.fresh]);
    this.#explorer = new Explorer(workspace, reach, this.#bearings, this.#survey);
    this.#file = file;
    this.#place = file.place(token);
    this.#newName = newName;
  }

  *run(): Steps<RenameResult> {
    const { workspace, units } = this.#sources;
    const { old, fresh } = this.#survey;
    const main = units.find((unit) => workspace.pathOf(unit.fileName) === this.#file.path);
    checkSpelling(workspace, main ?? units[0], this.#newName, this.#place);
    if (old.name === fresh.name) {
      throw new Refusal("invalid-name", `it is called '${old.name}' already`, this.#place);
    }
    yield* this.#exploreReaders(new Set([this.#file]), false);
    if (!this.#survey.readings.some(({ files }) => files.includes(this.#file))) {
      this.#explorer.explore({ ...units[0], fileName: this.#file.path, undeclared: "infer" }, true);
    }
    const target = yield* this.#settle(false);
    // A macro of the same name goes along if it stands in for the target in some configuration.
    const isEntangled = target.sites.some((site) =>
      this.#survey.macroCalls.has(site) ||
      (site.definition !== undefined && old.is(site.definition.name))
    );
    const hasMacro = this.#macroSites().some((site) => site.context === "macro" && site.definition);
    try {
      return yield* this.#carryOut(isEntangled && hasMacro);
    } catch (error) {
      const mayBeTheMacro = error instanceof Refusal && error.notice.code === "changed-binding";
      if (!mayBeTheMacro || isEntangled || !hasMacro) throw error;
      return yield* this.#carryOut(true);
    }
  }

  /**
   * Explores the units that read one of some files, or may link with the target. False if none was
   * new.
   */
  *#exploreReaders(files: ReadonlySet<WrittenFile>, isExternal: boolean): Steps<boolean> {
    const { workspace, units, reach } = this.#sources;
    const { old, parsedElsewhere } = this.#survey;
    // The header that a unit lacks may be one of these files.
    const isShared = [...files].some(({ path }) => !path.endsWith(".c"));
    const isReader = (unit: Unit): boolean =>
      reach.of(unit).some((file) => files.has(file)) ||
      (isExternal && this.#bearings.of(unit).holders.length > 0) ||
      (isShared && reach.isIncomplete(unit) &&
        reach.of(unit).some((file) => old.in(file).sites.length > 0));
    const readers = units.filter((unit) => isReader(unit) && !this.#explorer.isCovered(unit));
    // Of the files that get the names from headers alone, few need a parse.
    const holding = readers.filter((unit) =>
      this.#bearings.of(unit).holders.includes(workspace.file(unit.fileName, unit))
    );
    const findings = yield { oldName: old.name, units: holding };
    findings.forEach((found, index) => parsedElsewhere.set(holding[index], found));
    for (const [index, unit] of readers.entries()) {
      this.#onProgress(index, readers.length, unit.fileName);
      if (!this.#explorer.isCovered(unit)) this.#explorer.explore(unit);
    }
    parsedElsewhere.clear();
    return readers.length > 0;
  }

  /** Explores until the target leads to no further file. */
  *#settle(withMacro: boolean): Steps<RenameTarget> {
    for (;;) {
      const target = this.#target ??= new RenameTarget(this.#survey, this.#seed());
      if (target.things.length === 0) throw this.#noEntity();
      checkTarget(this.#survey, target, this.#place);
      const sites = [...target.sites, ...withMacro ? this.#macroSites() : []];
      const files = new Set(sites.map(({ file }) => file));
      const grew = (yield* this.#exploreReaders(files, target.isExternal)) ||
        (!target.isLocal && this.#exploreLoneHeaders());
      if (!grew) return target;
      this.#target = undefined;
    }
  }

  #exploreLoneHeaders(): boolean {
    const { workspace, units, headers, reach } = this.#sources;
    // An `#include` that no configuration reaches does not count.
    const unread = units.filter((unit) => !this.#explorer.isCovered(unit));
    const included = new Set([this.#file]);
    for (const unit of unread) for (const file of reach.of(unit)) included.add(file);
    for (const { files } of this.#survey.readings) for (const file of files) included.add(file);
    const lone = headers.filter((header) => {
      if (this.#explorer.explored.has(header)) return false;
      const file = workspace.file(header.fileName, header);
      return !included.has(file) && this.#survey.old.in(file).sites.length > 0;
    });
    for (const header of lone) this.#explorer.explore(header, true);
    return lone.length > 0;
  }

  /** The site that was pointed at. A call of `#define x x` stands for the `x` in that body. */
  #seed(): Site {
    const { old, uses } = this.#survey;
    const site = old.in(this.#file).byStart.get(this.#place.start);
    if (site === undefined) {
      throw new Refusal(
        "no-entity",
        `'${old.name}' is a macro's parameter, or no part of the code`,
        this.#place,
      );
    }
    if (uses.some((use) => use.site === site)) return site;
    const inBody = uses.find(({ place, thing, site: own }) =>
      thing && place.start === site.start && place.file === site.file.path && own?.definition &&
      old.is(own.definition.name)
    );
    return inBody?.site ?? site;
  }

  #noEntity(): Refusal {
    const survey = this.#survey;
    const site = this.#seed();
    const why = site.context === "macro" || survey.macroCalls.has(site)
      ? "is a macro, and macros are not renamed"
      : survey.uses.some((use) => use.site === site)
      ? "could not be resolved: its declaration, or the type before it, is not in sight"
      : "never reaches the compiler as a name: a macro pastes it by ##, quotes it or drops it, or it is a keyword";
    return new Refusal("no-entity", `'${survey.old.name}' ${why}`, this.#place);
  }

  /** The tokens that define, test or may call a macro of the old name. */
  #macroSites(): Site[] {
    const { readings, old, macroCalls, unresolved } = this.#survey;
    const files = new Set(readings.flatMap(({ files }) => files));
    return [...files].flatMap((file) => old.in(file).sites).filter((site) =>
      site.context === "macro" ||
      (!unresolved.has(site) &&
        (macroCalls.has(site) || (site.context === "body" && !site.isOperand && !site.nameSpace)))
    );
  }

  *#carryOut(withMacro: boolean): Steps<RenameResult> {
    const survey = this.#survey;
    const target = yield* this.#settle(withMacro);
    const undecided = new Undecided(survey, target);
    const isDropped = (site: Site): boolean => target.deciding.get(site)?.[0].isDropped === true;
    const sure = new Set([
      ...target.sites.filter((site) => !isDropped(site)),
      ...withMacro ? this.#macroSites() : [],
    ]);
    let guessed = [...target.sites.filter(isDropped), ...undecided.byElimination()]
      .filter((site) => !sure.has(site));
    checkClashes(survey, target, [...sure, ...guessed], this.#place);
    checkStrings(survey, target);
    checkCaptures(survey, target);
    const linkage = this.#checkLinkage(target);
    const attempt = (): Trial =>
      tryRename(
        this.#sources.workspace,
        survey,
        new Set([...sure, ...guessed]),
        this.#newName,
        this.#place,
        this.#onProgress,
      );
    let trial = attempt();
    const upheld = guessed.filter((site) =>
      !trial.notices.some((each) => speaksAgainst(each, site))
    );
    if (upheld.length < guessed.length) {
      guessed = upheld;
      trial = attempt();
    }
    const { sites, changes, notices } = trial;
    // A guess or a pasted name may be in a file with readers that have not been checked.
    const changed = new Set(changes.map(({ file }) => this.#sources.workspace.file(file, {})));
    if (yield* this.#exploreReaders(changed, false)) {
      this.#target = undefined;
      return yield* this.#carryOut(withMacro);
    }
    const error = notices.find(({ severity }) => severity === "error");
    if (error) throw new Refusal(error.code, error.message, error, error.related);
    return {
      name: survey.old.name,
      kind: (target.deciding.get(this.#seed())?.[0].thing ?? target.things[0]).kind,
      occurrences: [...sites].map((site) => site.file.place(site)).sort(byPlace),
      changes,
      notices: inOrder([
        ...notices,
        ...linkage,
        ...survey.ambiguousHeaders,
        ...undecided.notices(sites, new Set(guessed)),
      ]),
    };
  }

  /** The linker knows an external name in code that is not in the project, too. */
  #checkLinkage(target: RenameTarget): Notice[] {
    if (!target.isExternal) return [];
    const { old, fresh } = this.#survey;
    const { unit } = target.things[0].reading;
    const inLibrary = (name: string): boolean => isInLibrary(this.#sources.workspace, unit, name);
    if (inLibrary(fresh.name)) {
      throw new Refusal("name-clash", `'${fresh.name}' is a name of the C library`, this.#place);
    }
    if (target.things.some(({ isDefined }) => isDefined)) return [];
    if (inLibrary(old.name) || target.things.every(({ declaration }) => !declaration)) {
      const message = `'${old.name}' belongs to a library: the files given do not define it`;
      throw new Refusal("no-definition", message, this.#place);
    }
    const message = `the files given do not define '${old.name}': rename its definition too`;
    return [notice("warning", "no-definition", message, this.#place)];
  }
}

/** A token that turns out to be quoted or pasted was no use of the target after all. */
function speaksAgainst({ severity, code, file, start, end }: Notice, guess: Site): boolean {
  const isAround = file === guess.file.path && start <= guess.start && guess.end <= end;
  return severity === "error" ||
    (code === "stringified-name" && (guess.context === "body" || isAround));
}
