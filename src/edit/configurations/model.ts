// What is known of the directives of one main file and its headers, from the readings so far. It is
// only a guide: the preprocessor has the last word on which groups a setting reaches.

import type { FileRange, PreprocessResult } from "../../preprocess/mod.ts";
import { append } from "../lists.ts";
import { tokensOf, type WrittenFile, type WrittenToken } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { type Branch, type Include, type MacroChange, outlineOf } from "./outline.ts";
import { type DirectivePosition, takenGroups } from "./outline.ts";

/** A macro's value at some place. */
export type MacroValue = Pick<MacroChange, "parameters" | "body">;

export const NOT_A_MACRO: MacroValue = { parameters: undefined, body: undefined };

/** These say which language is compiled, or belong to the preprocessor itself. */
const FIXED = /^(?:__(?:cplusplus|OBJC__|ASSEMBL(?:ER|Y)__|STDC__|LINE__|FILE__)|true|false)$/;

const OPERATOR = /^__(?:has|is)_/;

const DEFINED_NAME = /\bdefine(?:\s|\\\r?\n|\/\*.*?\*\/)+[\w$]+/g;

/** The definitions of one macro that are looked at. */
const MOST_CHANGES = 200;

export class Model {
  /** The user's files, each with the `#include` that first led to it. */
  readonly files = new Map<WrittenFile, Include | undefined>();
  readonly #workspace: Workspace;
  readonly #unit: Unit;
  readonly #changes = new Map<string, MacroChange[]>();
  /** For each file, the offsets of the includes that lead to it from the main file. */
  readonly #routes = new Map<WrittenFile, number[]>();
  readonly #before = new Map<DirectivePosition, Map<string, MacroChange[]>>();
  readonly #guards = new Set<string>();
  readonly #headerNames = new Set<string>();
  /** Listing them takes a reading of its own, which most searches for one name never need. */
  #systemMacros: Map<string, () => MacroValue> | undefined;
  #systemTexts: string[] | undefined;
  /** The names that those texts define in any branch. */
  #systemNames: ReadonlySet<string> | undefined;
  readonly #given = new Map<string, MacroValue>();
  readonly #answers = new Map<string, boolean>();

  constructor(workspace: Workspace, unit: Unit) {
    this.#workspace = workspace;
    this.#unit = unit;
  }

  /** Learns from a reading, and gives the groups that it took. */
  add(result: PreprocessResult): Set<Branch> {
    const workspace = this.#workspace;
    this.#systemTexts ??= result.files.filter(({ kind }) => kind === "system")
      .map(({ path }) => result.originalText(path) ?? "");
    const takenAt = new Map<string, number[]>();
    for (const { range, taken } of result.conditionalGroups()) {
      if (taken) append(takenAt, workspace.pathOf(range.file), range.start);
    }
    const firstIncludes = new Map<string, FileRange>();
    for (const { file, range } of result.includes().toReversed()) {
      if (file !== null) firstIncludes.set(workspace.pathOf(file), range);
    }
    const taken = new Set<Branch>();
    for (const file of workspace.userFiles(this.#unit, result)) {
      for (const group of takenGroups(file, new Set(takenAt.get(file.path)))) taken.add(group);
      if (!this.files.has(file)) this.#addFile(file, this.#includeAt(firstIncludes.get(file.path)));
    }
    return taken;
  }

  /** Undefined unless only system headers define a macro in the configuration given. */
  #systemValue(name: string): MacroValue | undefined {
    this.#systemNames ??= new Set(
      this.#systemTexts?.flatMap((text) => text.match(DEFINED_NAME) ?? [])
        .map((found) => found.replace(/^.*[\s/]/s, "")),
    );
    return this.#systemNames.has(name) ? this.#listSystemMacros().get(name)?.() : undefined;
  }

  #listSystemMacros(): ReadonlyMap<string, () => MacroValue> {
    if (this.#systemMacros !== undefined) return this.#systemMacros;
    const found = this.#systemMacros = new Map<string, () => MacroValue>();
    const result = this.#workspace.preprocess({ ...this.#unit, macros: true });
    const users = new Set(this.#workspace.userFiles(this.#unit, result));
    for (const { name, parameters, body, fileKind } of result.macros ?? []) {
      if (fileKind !== "system" || this.changesOf(name).some(({ file }) => users.has(file))) {
        continue;
      }
      found.set(name, () => ({ parameters: parameters ?? undefined, body: tokensOf(body) }));
    }
    return found;
  }

  #includeAt(range: FileRange | undefined): Include | undefined {
    const includer = range && this.#workspace.opened(range.file);
    return includer && this.files.has(includer)
      ? outlineOf(includer).includes.find(({ start }) => start === range.start)
      : undefined;
  }

  #addFile(file: WrittenFile, include: Include | undefined): void {
    // A header that nothing includes was forced, so it comes before the main file's first line.
    const route = include
      ? [...this.#routes.get(include.file) ?? [], include.start]
      : this.files.size > 0
      ? [-1]
      : [];
    this.files.set(file, include);
    this.#routes.set(file, route);
    this.#before.clear();
    const { changes, includes, guard } = outlineOf(file);
    if (guard !== undefined) this.#guards.add(guard);
    for (const change of changes) append(this.#changes, change.name.text, change);
    for (const { operands: [first] } of includes) {
      if (first?.kind === "identifier") this.#headerNames.add(first.text);
    }
  }

  /**
   * The group that must be taken for a place to be read, in its file or in one that includes it.
   */
  enclosing(position: DirectivePosition): Branch | undefined {
    let place: DirectivePosition | undefined = position;
    while (place !== undefined && place.parent === undefined) place = this.files.get(place.file);
    return place?.parent;
  }

  changesOf(name: string): readonly MacroChange[] {
    return this.#changes.get(name) ?? [];
  }

  /** The changes of a macro that come before a place, the last one first. */
  changesBefore(name: string, place: DirectivePosition): readonly MacroChange[] {
    const changes = this.#changes.get(name);
    if (changes === undefined) return [];
    const known = this.#before.get(place) ?? new Map<string, MacroChange[]>();
    const found = known.get(name) ??
      changes.slice(0, MOST_CHANGES).filter((change) => this.#compare(change, place) < 0).sort((
        a,
        b,
      ) => this.#compare(b, a));
    this.#before.set(place, known.set(name, found));
    return found;
  }

  #compare(a: DirectivePosition, b: DirectivePosition): number {
    if (a.file === b.file) return a.start - b.start;
    const [left, right] = [a, b].map(({ file, start }) => [...this.#routes.get(file) ?? [], start]);
    const fork = left.findIndex((offset, index) => offset !== right[index]);
    return fork < 0 ? 0 : left[fork] - (right[fork] ?? 0);
  }

  /** Whether a flag may sensibly give a macro another value. */
  isSettable(name: string): boolean {
    return !FIXED.test(name) && !OPERATOR.test(name) && !this.#guards.has(name) &&
      this.#systemValue(name) === undefined &&
      !this.#headerNames.has(name);
  }

  /** The value that the target, the options or a system header gives a macro. */
  givenValue(name: string): MacroValue {
    let value = this.#given.get(name);
    if (value === undefined) {
      value = this.#systemValue(name) ?? this.#predefined(name);
      this.#given.set(name, value);
    }
    return value;
  }

  #predefined(name: string): MacroValue {
    const [mark, ...body] = tokensOf(this.#probe(`#ifdef ${name}\n! ${name}\n#endif\n`));
    if (mark === undefined) return NOT_A_MACRO;
    return { parameters: undefined, body: OPERATOR.test(name) ? tokensOf(name) : body };
  }

  /** Asks the preprocessor about a call such as `__has_include(<a.h>)`. */
  answer(call: readonly WrittenToken[]): boolean {
    const text = call.map(({ text }) => text).join("");
    const answer = this.#answers.get(text) ?? this.#probe(`#if ${text}\n!\n#endif\n`).includes("!");
    this.#answers.set(text, answer);
    return answer;
  }

  #probe(source: string): string {
    const overlay = new Map([[this.#workspace.pathOf(this.#unit.fileName), source]]);
    return this.#workspace.preprocess({ ...this.#unit, forcedIncludes: [] }, overlay).text;
  }
}
