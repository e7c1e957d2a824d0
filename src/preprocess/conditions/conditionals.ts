// Conditional inclusion (C23 6.10.2): which group of each `#if` section is taken, and how sure that
// is when a header is missing.

import { BYTES } from "../budget.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { type Macro, specialMacro } from "../macros/macro.ts";
import type { GroupRecord } from "../output/records.ts";
import type { PreprocessingToken } from "../tokens/token.ts";
import {
  type Doubt,
  doubtMacro,
  doubtOfIncluder,
  isAnyHeaderMissing,
  joinMacroDoubts,
  noteUndefinition,
  unlessRemote,
  withDoubt,
} from "./doubt.ts";
import { type Directive, type Group, OPENING, skipGroup } from "./groups.ts";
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
  /** The part of that doubt which passes to the group's text and macros. */
  textDoubt: Doubt;
  record: SectionRecord | undefined;
  /** The record of the group that is being read, whose end is not known yet. */
  current: GroupRecord | undefined;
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
    return joinMacroDoubts(doubtOfIncluder(this.#reader.translation.macros), this.ownDoubt);
  }

  /** The same, by this file's conditions alone. */
  get ownDoubt(): Doubt {
    return this.#sections.at(-1)?.doubt;
  }

  /** The doubt that this file's own conditions cast on the current line's text. */
  get textDoubt(): Doubt {
    return this.#sections.at(-1)?.textDoubt;
  }

  /** A system header's groups are listed only where they are in doubt. */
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
      section.doubt = joinMacroDoubts(section.doubt, verdict?.doubt);
      if (verdict?.holds) return this.#take(directive, section, verdict);
      section.textDoubt = joinMacroDoubts(section.textDoubt, this.#forText(verdict?.doubt));
      directive = this.#skip(directive, section, verdict);
    }
  }

  /** Defines a macro or undefines a name, as surely as the current line is reached. */
  setMacro(name: string, macro: Macro | undefined): void {
    const { macros } = this.#reader.translation;
    if (!isAnyHeaderMissing(macros)) return macros.set(name, macro);
    const doubt = this.#isUsersFile ? this.doubt : this.textDoubt;
    const entry = macro ?? (doubt && specialMacro("absent", name));
    macros.set(name, entry && withDoubt(entry, doubt));
    if (this.#isUsersFile && macro === undefined) noteUndefinition(macros, name);
  }

  /** Reports what is known only at the end of the file. */
  close(): void {
    for (const section of this.#sections) {
      this.#endGroup(section);
      this.#fail(section.opening, "has no #endif");
    }
    warnIfMostlySkipped(this.#reader, this.#doubtfulGroups);
  }

  /** The section in which the directive starts a group, if it starts one. */
  #sectionOf(name: PreprocessingToken): Section | undefined {
    const sections = this.#sections;
    if (OPENING.has(name.text)) {
      const record = this.#isUsersFile ? new SectionRecord(this.#reader) : undefined;
      const { doubt, textDoubt } = sections.at(-1) ?? {};
      const [taken, current] = [undefined, undefined];
      sections.push({ opening: name, taken, afterElse: false, doubt, textDoubt, record, current });
    }
    const section = name.text === "endif" ? sections.pop() : sections.at(-1);
    if (section === undefined) this.#fail(name, "has no #if before it");
    else this.#endGroup(section);
    if (section === undefined || name.text === "endif") return undefined;
    if (section.afterElse) this.#fail(name, "comes after #else");
    section.afterElse ||= name.text === "else";
    return section;
  }

  #test({ start, name }: Directive): ConditionVerdict {
    const reader = this.#reader;
    let verdict: ConditionVerdict = { holds: false, doubt: undefined, names: [] };
    const ofError = reader.attemptCondition(
      name.offset,
      () => verdict = testCondition(reader, name),
    );
    verdict.doubt = joinMacroDoubts(verdict.doubt, ofError);
    // Had a missing header defined a guard, it would have read these same lines.
    if (verdict.doubt !== undefined && opensGuard(reader.fragment.file, start)) {
      verdict.doubt = undefined;
    }
    return verdict;
  }

  #take(directive: Directive, section: Section, verdict: ConditionVerdict): void {
    section.taken = verdict;
    const own = this.#forText(verdict.doubt);
    // A system header's `#ifdef` with no `#else` only decides whether a name is visible. Code that
    // uses the name shows that it is.
    if (own !== undefined && (this.#isUsersFile || this.#hasAlternative())) {
      section.textDoubt = joinMacroDoubts(section.textDoubt, own);
    }
    section.current = this.#record(directive, section, verdict, section.textDoubt, undefined);
  }

  #endGroup(section: Section): void {
    if (section.current !== undefined) section.current.end = this.#reader.output.length;
    section.current = undefined;
  }

  #forText(doubt: Doubt): Doubt {
    return this.#isUsersFile ? doubt : unlessRemote(doubt);
  }

  #hasAlternative(): boolean {
    const { fragment: { file }, lexer, translation: { budget } } = this.#reader;
    const { start, end, next } = skipGroup(file.lexer(lexer.position));
    budget.read(end - start);
    return next !== undefined && next.name.text !== "endif";
  }

  /** Passes the directive's group, and gives the directive that ends it. */
  #skip(
    directive: Directive,
    section: Section,
    verdict: ConditionVerdict | undefined,
  ): Directive | undefined {
    const { lexer, fragment, translation: { macros } } = this.#reader;
    const doubt = this.#forText((verdict ?? section.taken)?.doubt);
    const spreads = doubt !== undefined && isAnyHeaderMissing(macros);
    const group = skipGroup(lexer, spreads ? (name) => doubtMacro(macros, name, doubt) : undefined);
    this.#record(directive, section, verdict, doubt, group);
    if (spreads && fragment.kind === "main") this.#doubtfulGroups.push({ directive, group, doubt });
    return group.next;
  }

  #record(
    directive: Directive,
    section: Section,
    verdict: ConditionVerdict | undefined,
    doubt: Doubt,
    skipped: Group | undefined,
  ): GroupRecord | undefined {
    if (section.record === undefined && doubt === undefined) return undefined;
    const { fragment, output, translation: { budget } } = this.#reader;
    budget.allocate(BYTES.directive);
    const record: GroupRecord = {
      type: "group",
      start: output.length,
      end: output.length,
      directive,
      skipped,
      doubt: unlessRemote(doubt),
      ...section.record?.add(directive, verdict?.names, skipped) ??
        { listed: undefined, lacksMacro: false },
    };
    fragment.records.push(record);
    return record;
  }

  #fail({ text, offset }: PreprocessingToken, problem: string): void {
    this.#reader.report("error", "invalid-directive", `#${text} ${problem}`, offset);
  }
}
