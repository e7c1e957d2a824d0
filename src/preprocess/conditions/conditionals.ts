// Conditional inclusion (C23 6.10.2). A group that is not taken is passed over directive by
// directive, without making tokens.

import type { FileReader } from "../directives/file_reader.ts";
import type { Lexer } from "../tokens/lexer.ts";
import { readMacroName } from "../macros/macro.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import type { PreprocessingToken } from "../tokens/token.ts";

const OPENING = new Set(["if", "ifdef", "ifndef"]);
const CONTINUING = new Set(["elif", "elifdef", "elifndef", "else"]);

interface Section {
  opening: PreprocessingToken;
  /** Whether one of its groups has been taken. */
  taken: boolean;
  afterElse: boolean;
}

export function isConditional(directive: string): boolean {
  return OPENING.has(directive) || CONTINUING.has(directive) || directive === "endif";
}

/** The open `#if` sections of one file. */
export class Conditionals {
  readonly #reader: FileReader;
  readonly #sections: Section[] = [];

  constructor(reader: FileReader) {
    this.#reader = reader;
  }

  /** Carries out a directive, and skips to the line of the one that ends the inactive groups. */
  handle(first: PreprocessingToken): void {
    let directive: PreprocessingToken | undefined = first;
    while (directive !== undefined && !this.#activates(directive)) {
      directive = skipGroup(this.#reader.lexer);
    }
  }

  /** Reports what is still open at the end of the file. */
  close(): void {
    for (const { opening } of this.#sections) this.#fail(opening, "has no #endif");
  }

  /** Whether the lines after the directive are active. */
  #activates(directive: PreprocessingToken): boolean {
    const sections = this.#sections;
    if (OPENING.has(directive.text)) {
      sections.push({ opening: directive, taken: false, afterElse: false });
    }
    const section = directive.text === "endif" ? sections.pop() : sections.at(-1);
    if (section === undefined) this.#fail(directive, "has no #if before it");
    if (section === undefined || directive.text === "endif") return true;
    if (section.afterElse) this.#fail(directive, "comes after #else");
    section.afterElse ||= directive.text === "else";
    if (section.taken) return false;
    this.#reader.attempt(directive.offset, () => section.taken = this.#holds(directive));
    return section.taken;
  }

  #holds({ text, offset }: PreprocessingToken): boolean {
    const reader = this.#reader;
    if (text === "else") return true;
    if (text.endsWith("if")) {
      return reader.evaluate(reader.expandedLine("condition"), offset) !== 0n;
    }
    const name = readMacroName(reader.lexer, text).text;
    return reader.translation.macros.isDefined(name) !== text.endsWith("ndef");
  }

  #fail({ text, offset }: PreprocessingToken, problem: string): void {
    this.#reader.report("error", "invalid-directive", `#${text} ${problem}`, offset);
  }
}

/** Passes the rest of the line and the group after it. Gives the directive that ends the group. */
function skipGroup(lexer: Lexer): PreprocessingToken | undefined {
  let depth = 0;
  for (lexer.nextLine(); lexer.findDirective(); lexer.nextLine()) {
    const name = lexer.directiveName();
    if (name === undefined) continue;
    if (OPENING.has(name.text)) depth++;
    else if (name.text === "endif" ? depth-- === 0 : depth === 0 && CONTINUING.has(name.text)) {
      return name;
    }
  }
  lexer.position = lexer.text.length - 1;
  return undefined;
}

const guards = new WeakMap<SourceFile, { name: string | undefined; checked: boolean }>();

/** Whether the file is wholly inside `#ifndef NAME`, and NAME is defined: it would give nothing. */
export function isGuarded(file: SourceFile, isDefined: (name: string) => boolean): boolean {
  let guard = guards.get(file);
  if (guard === undefined) {
    guards.set(file, guard = { name: guardName(file.lexer()), checked: false });
  }
  if (guard.name === undefined || !isDefined(guard.name)) return false;
  if (!guard.checked) {
    // This takes a pass over the file, so it waits until the file is included a second time.
    const lexer = file.lexer();
    guardName(lexer);
    const closed = skipGroup(lexer)?.text === "endif";
    lexer.skipLine();
    if (!closed || lexer.skipBlankLines() || lexer.openComment >= 0) guard.name = undefined;
    guard.checked = true;
  }
  return guard.name !== undefined;
}

function guardName(lexer: Lexer): string | undefined {
  if (!lexer.skipBlankLines() || !lexer.isHashAt(lexer.position)) return undefined;
  const words = [lexer.directiveName()?.text];
  for (let token; words.length < 8 && (token = lexer.next()) !== undefined;) words.push(token.text);
  const found = /^(?:ifndef|if ! defined) (\w+)$|^if ! defined \( (\w+) \)$/.exec(words.join(" "));
  return found?.[1] ?? found?.[2];
}
