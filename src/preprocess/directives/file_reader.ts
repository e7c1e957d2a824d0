// Reads one file from top to bottom. Most C holds no macro, comment or directive, so the loop only
// looks for those three, and copies the stretches between them whole.

import { isDigit, nameEnd } from "../../lexical/names.ts";
import { numberEnd } from "../../lexical/numbers.ts";
import type { Diagnostic, DiagnosticCode, Span } from "../../source/diagnostic.ts";
import { limitExceeded } from "../../source/limits.ts";
import type { SourceLocation } from "../../source/places.ts";
import { BYTES, LimitPassed } from "../budget.ts";
import {
  APOSTROPHE,
  BLANK,
  DOUBLE_QUOTE,
  isBlank,
  isInvisible,
  NEWLINE,
  SLASH,
} from "../tokens/characters.ts";
import { evaluate } from "../conditions/evaluate.ts";
import { Conditionals } from "../conditions/conditionals.ts";
import {
  type Doubt,
  joinMacroDoubts,
  type MacroDoubt,
  noteMissingHeader,
  unlessRemote,
} from "../conditions/doubt.ts";
import { isConditional } from "../conditions/groups.ts";
import { conditionContext } from "../conditions/verdict.ts";
import { runDirective } from "./directives.ts";
import { encodingDoubt } from "../tokens/encoding_doubt.ts";
import { Expander } from "../macros/expander.ts";
import type { FoundHeader, Unusable } from "../includes/files.ts";
import type { Fragment } from "../output/fragment.ts";
import type { HeaderName } from "../includes/header_name.ts";
import { readPassage } from "../includes/passages.ts";
import type { Lexer } from "../tokens/lexer.ts";
import type { Macro } from "../macros/macro.ts";
import { PreprocessingError } from "../tokens/error.ts";
import { Output } from "../output/output.ts";
import { LINE_BREAK, type PreprocessingToken, SPACE } from "../tokens/token.ts";
import type { Translation } from "../translation.ts";
import { underlined } from "../places/underline.ts";

/** The work of a directive, as a number of characters read. */
const DIRECTIVE_COST = 64;

export class FileReader {
  readonly translation: Translation;
  readonly fragment: Fragment;
  readonly lexer: Lexer;
  readonly output: Output;
  readonly expander: Expander;
  readonly conditionals: Conditionals = new Conditionals(this);
  /** Whether to keep quiet about redefined macros, as compilers do in system headers. */
  quiet: boolean;
  inMacroCall = false;
  readonly #next: number | undefined;
  #warnedOfLineComment = false;
  /** That of the macros which the current call or directive has used so far. */
  #doubtOfUses: Doubt;

  /** `next` is where in the search path this file's `#include_next` starts. */
  constructor(translation: Translation, fragment: Fragment, next: number | undefined) {
    this.translation = translation;
    this.fragment = fragment;
    this.lexer = fragment.file.lexer();
    this.output = new Output(fragment, translation.budget);
    this.quiet = fragment.kind === "system" || fragment.kind === "prelude";
    this.#next = next;
    this.expander = new Expander(this, this.lexer);
  }

  /** Reads the file, and completes its fragment. */
  read(): void {
    const { lexer, translation } = this;
    try {
      const goesOn = (): boolean => lexer.position < lexer.text.length && !translation.halt;
      const readText = (): void => this.#readText();
      while (goesOn()) {
        if (this.fragment.kind === "main") readText();
        else readPassage(this, readText);
        if (goesOn()) this.#readDirective();
      }
    } catch (error) {
      this.#recover(error, lexer.position);
    }
    if (translation.halt === undefined) {
      if (lexer.openComment >= 0) {
        this.report("error", "invalid-comment", "the comment has no end", lexer.openComment);
      }
      this.#checkRawString();
      this.conditionals.close();
      this.#checkEncoding();
    }
    this.output.finish();
  }

  #checkRawString(): void {
    const { lexer } = this;
    const quote = lexer.openRawString;
    if (quote < 0) return;
    lexer.openRawString = -1;
    const opening = { start: quote - 1, end: lexer.text.indexOf("(", quote) + 1 };
    this.report("error", "invalid-literal", "the raw string has no end", opening);
  }

  /** Points into the output where it can, so that the text is the same as for a file in UTF-8. */
  #checkEncoding(): void {
    const doubt = encodingDoubt(this.fragment.file);
    if (doubt === undefined || !this.translation.admitDiagnostic("unknown-encoding")) return;
    const { message, offset } = doubt;
    const span = this.output.findCopy(offset) ??
      this.output.placeholder({ start: offset, end: offset + 1 }, true);
    const diagnostic: Diagnostic = {
      severity: "warning",
      code: "unknown-encoding",
      message,
      ...span,
    };
    this.fragment.events.push({ type: "diagnostic", diagnostic, missingHeader: undefined });
  }

  /** From the start of a line, reads on to the `#` of the next directive, or to the end of the file. */
  #readText(): void {
    const { lexer, output, translation } = this;
    const { text } = lexer;
    const { macros } = translation;
    // Everything before `copied` has been dealt with.
    let copied = lexer.position;
    for (let index = copied; index < text.length; index++) {
      const lineStart = index;
      while (isBlank(text.charCodeAt(index))) index++;
      if (this.#isSkipped(text.charCodeAt(index), index)) {
        // A comment that opens a line leaves nothing, and one that fills it takes the line along.
        output.copy(copied, lineStart);
        const isAlone = this.#skipComments(index) === NEWLINE;
        if (!isAlone && !lexer.isHashAt(lexer.position)) output.copy(lineStart, index);
        index = lexer.position;
        copied = isAlone ? index + 1 : index;
      }
      if (lexer.isHashAt(index)) {
        output.copy(copied, lineStart);
        lexer.position = index;
        return;
      }
      for (let code; (code = text.charCodeAt(index)) !== NEWLINE;) {
        const start = index;
        if (isDigit(code)) {
          // Only the parser reads this number, and it takes digit separators under every `std`.
          index = numberEnd(text, index, true);
        } else if (code === BLANK) {
          index++;
        } else if (this.#isSkipped(code, index)) {
          output.copy(copied, start);
          this.#replaceByBlank(start);
          copied = index = lexer.position;
        } else if ((index = nameEnd(text, start)) > start) {
          const macro = macros.get(text.slice(start, index));
          if (macro === undefined) continue;
          output.copy(copied, start);
          this.#expand(start, macro);
          if (translation.halt !== undefined) return;
          copied = index = lexer.position;
        } else if (code === DOUBLE_QUOTE || code === APOSTROPHE) {
          index = lexer.literalEnd(index);
        } else {
          index++;
        }
      }
    }
    output.copy(copied, lexer.position = text.length);
  }

  /** Whether a comment or an invisible character starts here. */
  #isSkipped(code: number, index: number): boolean {
    return code === SLASH ? this.lexer.commentEnd(index, true) > index : isInvisible(code);
  }

  /** Passes what `skipBlanks` does, and reports what a compiler would object to. */
  #skipComments(start: number): number {
    const { lexer } = this;
    const code = lexer.text.charCodeAt(start);
    if (code !== SLASH) {
      const name = code.toString(16).toUpperCase().padStart(4, "0");
      const message = `the invisible character U+${name} is read as a space`;
      this.report("warning", "invalid-character", message, start);
    } else if (!lexer.syntax.lineComments && lexer.text.charCodeAt(start + 1) === SLASH) {
      const message = "C89 has no // comments: use gnu89, or c99 and later";
      if (!this.#warnedOfLineComment) this.report("error", "invalid-comment", message, start);
      this.#warnedOfLineComment = true;
    }
    lexer.position = start;
    return lexer.skipBlanks(true);
  }

  #replaceByBlank(start: number): void {
    const { lexer, output } = this;
    if (this.#skipComments(start) === NEWLINE) return;
    if (lexer.text.slice(start, lexer.position).includes("\n")) output.endLine();
    else output.space();
  }

  #expand(start: number, macro: Macro): void {
    const { lexer, output } = this;
    lexer.position = start;
    const name = lexer.token(0);
    // A macro named L has no say over L"text".
    if (name.kind !== "identifier") return output.copy(start, lexer.position);
    const before = output.length;
    this.inMacroCall = true;
    try {
      this.expander.expandCall(name, macro);
    } catch (error) {
      output.truncate(before);
      this.#recover(error, start);
    }
    this.inMacroCall = false;
    this.#recordUses(before);
  }

  /** Hears that the current call or directive met a macro whose definition is in doubt. */
  noteUse(doubt: MacroDoubt): void {
    this.#doubtOfUses = joinMacroDoubts(this.#doubtOfUses, unlessRemote(doubt));
  }

  /** Gives the doubt of the macros used since this was last asked. */
  takeDoubtOfUses(): Doubt {
    const doubt = this.#doubtOfUses;
    this.#doubtOfUses = undefined;
    return doubt;
  }

  #recordUses(start: number): void {
    const doubt = this.takeDoubtOfUses();
    if (doubt === undefined) return;
    this.translation.budget.allocate(BYTES.directive);
    this.fragment.records.push({ type: "call", start, end: this.output.length, doubt });
  }

  /** Carries out the directive whose `#` is next, and moves to the start of an active line. */
  #readDirective(): void {
    const { lexer } = this;
    const start = lexer.position;
    const name = lexer.directiveName();
    this.translation.budget.read(DIRECTIVE_COST);
    this.translation.budget.allocate(BYTES.directive);
    if (name === undefined) return lexer.nextLine();
    if (isConditional(name.text)) this.conditionals.handle({ start, name });
    else {
      const before = this.output.length;
      this.attempt(start, () => runDirective(this, name, start));
      if (!this.inMacroCall) this.#recordUses(before);
    }
    lexer.nextLine();
    this.#checkRawString();
    if (this.fragment.kind === "main") this.translation.resumeInMainFile();
  }

  /** Does the work of a directive, and turns what goes wrong into a diagnostic. */
  attempt(offset: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#recover(error, offset);
    }
  }

  /**
   * The same for a condition. If it is malformed, as `#if N > 0` is when N is empty, the error has the
   * doubt of the macros in it, which is returned.
   */
  attemptCondition(offset: number, work: () => void): Doubt {
    const { events } = this.fragment, first = events.length;
    const ofEnclosingCall = this.takeDoubtOfUses();
    this.attempt(offset, work);
    const doubt = this.#doubtOfUses;
    this.#doubtOfUses = ofEnclosingCall;
    if (doubt === undefined) return undefined;
    let isMalformed = false;
    for (const event of events.slice(first)) {
      if (event.type !== "diagnostic") continue;
      const { code } = event.diagnostic;
      if (code !== "invalid-directive" && code !== "invalid-macro-call") continue;
      event.doubt ??= doubt;
      isMalformed = true;
    }
    return isMalformed ? doubt : undefined;
  }

  #recover(error: unknown, offset: number): void {
    if (error instanceof PreprocessingError) {
      return this.report("error", "invalid-directive", error.message, error.offset);
    }
    const { limit, message: what } = LimitPassed.from(error);
    const { translation } = this;
    if (translation.halt === "everything") return;
    translation.macros.forbidReuse();
    if (limit !== "nesting") {
      translation.halt = limit === "includeDepth" ? "includes" : "everything";
    }
    const { message } = limitExceeded(translation.budget.limits, limit, what, { start: 0, end: 0 });
    this.report("error", "limit-exceeded", message, offset);
  }

  /** The next token of a macro's arguments. Directives among them are carried out, as in gcc. */
  nextToken(): PreprocessingToken | undefined {
    const { lexer } = this;
    const start = lexer.position;
    let flags = 0;
    for (;;) {
      const code = lexer.skipBlanks(true);
      if (code === NEWLINE) {
        if (lexer.position === lexer.text.length - 1) return undefined;
        lexer.position++;
        flags = LINE_BREAK;
      } else if (flags === LINE_BREAK && lexer.isHashAt(lexer.position)) {
        this.#readDirective();
        lexer.position--;
      } else {
        return lexer.token(lexer.position > start ? flags | SPACE : 0);
      }
    }
  }

  isAtParenthesis(): boolean {
    const { lexer } = this;
    const start = lexer.position;
    const found = lexer.skipBlankLines() && lexer.text[lexer.position] === "(";
    lexer.position = start;
    return found;
  }

  restOfLine(): PreprocessingToken[] {
    return this.lexer.restOfLine(this.translation.budget.hold);
  }

  expandedLine(): PreprocessingToken[] {
    return this.expander.expandLine(this.restOfLine());
  }

  evaluate(tokens: readonly PreprocessingToken[], offset: number): bigint {
    return evaluate(tokens, conditionContext(this, offset));
  }

  findHeader(header: HeaderName, isNext: boolean): FoundHeader | Unusable | undefined {
    const includer = { path: this.fragment.file.path, system: this.fragment.kind === "system" };
    return this.translation.files.findHeader(header, includer, isNext ? this.#next : undefined);
  }

  locate(offset: number): SourceLocation {
    const { file, lines } = this.fragment;
    return lines.locate(file.originalStart(offset));
  }

  /** Reports what the file itself asks for. An error that is reached in doubt is a warning. */
  reportAsAsked(severity: "error" | "warning", message: string, offset: number): void {
    const doubt = severity === "error" ? this.conditionals.doubt : undefined;
    if (doubt === undefined) return this.report(severity, `${severity}-directive`, message, offset);
    this.reportInDoubt("error-directive", message, offset, doubt);
  }

  /** Reports an error that becomes a warning if a header turns out to be missing, or is said to be. */
  reportInDoubt(code: DiagnosticCode, message: string, offset: number, doubt: MacroDoubt): void {
    const { events } = this.fragment;
    const count = events.length;
    this.report("error", code, message, offset);
    const event = events.at(count);
    if (event?.type === "diagnostic") event.doubt = doubt;
  }

  report(
    severity: Diagnostic["severity"],
    code: DiagnosticCode,
    message: string,
    place: number | Span,
    facts?: Pick<Diagnostic, "name" | "doubt">,
  ): void {
    const missingHeader = code === "missing-header" ? facts?.name : undefined;
    if (missingHeader === undefined && !this.translation.admitDiagnostic(code)) return;
    const source = typeof place === "number" ? underlined(this.fragment.file, place) : place;
    if (missingHeader !== undefined) {
      const { fragment, translation: { macros } } = this;
      noteMissingHeader(macros, `${fragment.file.path}:${source.start}`, fragment);
    }
    const span = code === "skipped-file"
      ? this.output.finalPlaceholder(source)
      : this.output.placeholder(source, !this.inMacroCall);
    const diagnostic = { severity, code, message, ...span, ...facts };
    this.fragment.events.push({ type: "diagnostic", diagnostic, missingHeader });
  }
}
