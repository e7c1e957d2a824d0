// Conditional inclusion (C23 6.10.2): which group of each `#if` section is taken, and how sure that
// is when a header is missing.

import type { FileReader } from "../directives/file_reader.ts";
import type { PreprocessingToken } from "../tokens/token.ts";
import {
  type Doubt,
  doubtOfIncluder,
  includeUnder,
  isAnyHeaderMissing,
  noteUndefinition,
  setDoubtOfMacro,
} from "./doubt.ts";
import { type Directive, OPENING, skipGroup } from "./groups.ts";
import { opensGuard } from "./guards.ts";
import { type DoubtfulGroup, SectionRecord, warnIfMostlySkipped } from "./skipped.ts";
import { type ConditionVerdict, testCondition } from "./verdict.ts";

interface Section {
  opening: PreprocessingToken;
  /** The verdict on the group that was taken, once one is. */
  taken: ConditionVerdict | undefined;
  afterElse: boolean;
  /** Of the conditions that lead to the current group, those around the section included. */
  doubt: Doubt;
  record: SectionRecord | undefined;
}

/** The open `#if` sections of one file. */
export class Conditionals {
  readonly #reader: FileReader;
  readonly #sections: Section[] = [];
  readonly #doubtfulGroups: DoubtfulGroup[] = [];

  constructor(reader: FileReader) {
    this.#reader = reader;
  }

  /** Whether a missing header could have kept the current line from being reached. */
  get doubt(): Doubt {
    return this.#sections.at(-1)?.doubt ?? doubtOfIncluder(this.#reader.translation.macros);
  }

  /** A system header's groups are not listed, and its macros count as sure under any condition. */
  get #isUsersFile(): boolean {
    const { kind } = this.#reader.fragment;
    return kind === "main" || kind === "header";
  }

  /** Carries out a directive, and skips to the line of the one that ends the inactive groups. */
  handle(first: Directive): void {
    for (let directive: Directive | undefined = first; directive !== undefined;) {
      const section = this.#sectionOf(directive.name);
      if (section === undefined) return;
      const verdict = section.taken === undefined ? this.#test(directive) : undefined;
      section.doubt = verdict?.doubt ?? section.doubt;
      if (verdict?.holds) {
        section.taken = verdict;
        return section.record?.add(directive, verdict.names, undefined);
      }
      directive = this.#skip(directive, section, verdict);
    }
  }

  /** Hears that the current line defined or undefined a macro. */
  macroChanged(name: string): void {
    const { macros } = this.#reader.translation;
    if (!isAnyHeaderMissing(macros)) return;
    setDoubtOfMacro(macros, name, this.#isUsersFile ? this.doubt : undefined);
    if (this.#isUsersFile && !macros.isDefined(name)) noteUndefinition(macros, name);
  }

  /** Carries out an `#include` of the current line. */
  around(include: () => void): void {
    includeUnder(this.#reader.translation.macros, this.#sections.at(-1)?.doubt, include);
  }

  /** Reports what is known only at the end of the file. */
  close(): void {
    for (const { opening } of this.#sections) this.#fail(opening, "has no #endif");
    warnIfMostlySkipped(this.#reader, this.#doubtfulGroups);
  }

  /** The section in which the directive starts a group, if it starts one. */
  #sectionOf(name: PreprocessingToken): Section | undefined {
    const sections = this.#sections;
    if (OPENING.has(name.text)) {
      const record = this.#isUsersFile ? new SectionRecord(this.#reader) : undefined;
      const doubt = sections.at(-1)?.doubt;
      sections.push({ opening: name, taken: undefined, afterElse: false, doubt, record });
    }
    const section = name.text === "endif" ? sections.pop() : sections.at(-1);
    if (section === undefined) this.#fail(name, "has no #if before it");
    if (section === undefined || name.text === "endif") return undefined;
    if (section.afterElse) this.#fail(name, "comes after #else");
    section.afterElse ||= name.text === "else";
    return section;
  }

  #test({ start, name }: Directive): ConditionVerdict {
    const reader = this.#reader;
    let verdict: ConditionVerdict = { holds: false, doubt: undefined, names: [] };
    reader.attempt(name.offset, () => verdict = testCondition(reader, name));
    // Had a missing header defined a guard, it would have read these same lines.
    if (verdict.doubt !== undefined && opensGuard(reader.fragment.file, start)) {
      verdict.doubt = undefined;
    }
    return verdict;
  }

  /** Passes the directive's group, and gives the directive that ends it. */
  #skip(
    directive: Directive,
    section: Section,
    verdict: ConditionVerdict | undefined,
  ): Directive | undefined {
    const { lexer, fragment, translation: { macros } } = this.#reader;
    const matters = this.#isUsersFile && isAnyHeaderMissing(macros);
    const doubt = matters ? (verdict ?? section.taken)?.doubt : undefined;
    const group = skipGroup(
      lexer,
      doubt === undefined ? undefined : (name) => setDoubtOfMacro(macros, name, doubt),
    );
    section.record?.add(directive, verdict?.names, group);
    if (doubt !== undefined && fragment.kind === "main") {
      this.#doubtfulGroups.push({ directive, group, doubt });
    }
    return group.next;
  }

  #fail({ text, offset }: PreprocessingToken, problem: string): void {
    this.#reader.report("error", "invalid-directive", `#${text} ${problem}`, offset);
  }
}
