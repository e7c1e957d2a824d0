// Macro expansion (C23 6.10.5). Tokens are read from a stack of frames. Meeting a macro's name
// pushes its replacement, and the macro is inactive again once that frame has been read past. A
// name that is read while its macro is active is painted, and never expands. With the stack empty,
// a call's arguments come straight from the file. An argument is expanded on its own by pushing it
// as a barrier, a frame that reading never goes past.

import type { Span } from "../../source/diagnostic.ts";
import { readArgumentList } from "./argument_list.ts";
import { type Budget, BYTES } from "../budget.ts";
import { expandBuiltIn } from "./built_ins.ts";
import type { FileReader } from "../directives/file_reader.ts";
import type { Lexer, LexicalRules } from "../tokens/lexer.ts";
import type { Macro } from "./macro.ts";
import type { MacroTable } from "./macro_table.ts";
import { PreprocessingError } from "../tokens/error.ts";
import {
  PASTED_COMMENT,
  type PendingCall,
  substitute,
  type SubstitutionHost,
} from "./substitute.ts";
import {
  excerpt,
  makeToken,
  PAINTED,
  type PreprocessingToken,
  SPACE,
  SPACING,
  withFlags,
  WRITTEN,
} from "../tokens/token.ts";

interface Frame {
  readonly tokens: readonly PreprocessingToken[];
  index: number;
  readonly macro: Macro | undefined;
  readonly expansion: number;
  readonly barrier: boolean;
  readonly outer: Frame | undefined;
}

/** The tokens that one name or macro call of a condition gave, and the names looked up for them. */
export interface ConditionTerm extends Span {
  readonly names: Set<string>;
}

/** The work that a call costs besides its tokens. It bounds the size of the map. */
const CALL_COST = 4;
/** The expansion of tokens made within a directive, which reach neither the output nor the map. */
const UNMAPPED = -2;
const NO_ARGUMENTS: never[] = [];

export class Expander implements SubstitutionHost {
  readonly reader: FileReader;
  readonly budget: Budget;
  readonly syntax: LexicalRules;
  readonly imitatesMicrosoft: boolean;
  /** Where the tokens come from: `defined` is an operator only in a condition. */
  mode: "text" | "pragma" | "directive" | "condition" = "text";
  readonly #macros: MacroTable;
  #top: Frame | undefined;
  /** How many arguments are being expanded, one inside another. */
  #depth = 0;
  #operands = 0;
  /** The tokens in the frames and in the arguments being expanded. */
  #held = 0;
  /** White space that the next token inherits from a macro's name or from a placemarker. */
  #spacing = 0;
  /** In a condition, the names looked up for the current stretch. */
  #lookedUp: Set<string> | undefined;

  constructor(reader: FileReader, lexer: Lexer) {
    this.reader = reader;
    this.budget = reader.translation.budget;
    this.syntax = lexer.syntax;
    this.imitatesMicrosoft = reader.translation.settings.dialect.vendors[0] === "microsoft";
    this.#macros = reader.translation.macros;
  }

  get inArgument(): boolean {
    return this.#depth > 0;
  }

  /** The expansion whose tokens are being read. */
  get current(): number {
    return this.#top === undefined ? WRITTEN : this.#top.expansion;
  }

  /** Expands the macro whose name was just read from the file, and writes the result. */
  expandCall(name: PreprocessingToken, macro: Macro): void {
    const { output } = this.reader;
    try {
      let token = this.#enter(name, macro) ?? this.next(false);
      for (; token !== undefined; token = this.next(false)) {
        if (token.text === PASTED_COMMENT) return this.reader.lexer.skipLine(false);
        output.token(token, this.current);
      }
    } finally {
      this.#unwind();
    }
  }

  /** Expands the tokens of a directive. */
  expandLine(tokens: readonly PreprocessingToken[]): PreprocessingToken[] {
    return this.#inMode("directive", () => this.#expandAlone(tokens, WRITTEN));
  }

  /** Expands a pragma's tokens, and writes the result. `expansion` is that of its `_Pragma`. */
  expandPragma(tokens: readonly PreprocessingToken[], expansion: number): void {
    const { output } = this.reader;
    this.#inMode("pragma", () => {
      this.#push(tokens, undefined, expansion, true);
      for (let token; (token = this.next(false)) !== undefined;) output.token(token, this.current);
    });
  }

  /** Expands the tokens of `#if`. The stretches index the result. */
  expandCondition(
    line: readonly PreprocessingToken[],
  ): { tokens: PreprocessingToken[]; stretches: ConditionTerm[] } {
    return this.#inMode("condition", () => {
      const barrier = this.#push(line, undefined, WRITTEN, true);
      const tokens: PreprocessingToken[] = [];
      const stretches: ConditionTerm[] = [];
      for (let stretch: ConditionTerm | undefined;; this.#held++) {
        if (this.#settle() === barrier) {
          const isName = line[barrier.index]?.kind === "identifier";
          stretch = isName ? { start: tokens.length, end: 0, names: new Set() } : undefined;
          if (stretch !== undefined) stretches.push(stretch);
          this.#lookedUp = stretch?.names;
        }
        const token = this.next(false);
        if (token === undefined) return { tokens, stretches };
        tokens.push(token);
        if (stretch !== undefined) stretch.end = tokens.length;
      }
    });
  }

  #inMode<Result>(mode: Expander["mode"], expand: () => Result): Result {
    this.mode = mode;
    try {
      return expand();
    } finally {
      this.mode = "text";
      this.#lookedUp = undefined;
      this.#unwind();
    }
  }

  /** Notes a name on whose definition a condition depends, which an attribute's name is not. */
  #noteLookup({ kind, text }: PreprocessingToken): void {
    if (kind !== "identifier" || this.#operands > 0 || text === "defined") return;
    const isKeyword = (text === "true" || text === "false") &&
      this.reader.translation.settings.dialect.year >= 2023;
    if (!isKeyword) this.#lookedUp?.add(text);
  }

  expandArgument(
    tokens: readonly PreprocessingToken[],
    call: PendingCall,
  ): readonly PreprocessingToken[] {
    const mayChange = this.#lookedUp !== undefined ||
      tokens.some((token) => this.#macroOf(token) !== undefined);
    if (!mayChange) return tokens;
    this.budget.nest(++this.#depth, "macro arguments are nested");
    const expanded = this.#expandAlone(tokens, call.expansion);
    this.#depth--;
    this.#held += expanded.length;
    return expanded;
  }

  /** Reads part of an operator's operand, which may hold operators in turn. */
  nested(read: () => PreprocessingToken | undefined): PreprocessingToken | undefined {
    try {
      this.budget.nest(++this.#operands, "operands are nested");
      return read();
    } finally {
      this.#operands--;
    }
  }

  reserve(tokens: number): void {
    this.budget.hold(this.#held + tokens);
  }

  reportCall(message: string, offset: number): void {
    this.reader.report("error", "invalid-macro-call", message, offset);
  }

  /** The next token after expansion. Without `fromFile`, undefined once the stack is empty. */
  next(fromFile: boolean): PreprocessingToken | undefined {
    for (;;) {
      const token = this.read(fromFile);
      if (token === undefined || token.kind !== "identifier") return token;
      if (this.mode === "condition" && token.text === "defined" && this.#depth === 0) {
        return this.#defined(token);
      }
      if (this.#lookedUp !== undefined) this.#noteLookup(token);
      const macro = this.#macroOf(token);
      const result = macro === undefined ? token : this.#enter(token, macro);
      if (result !== undefined) return result;
    }
  }

  /** The next token, unexpanded. */
  read(fromFile: boolean): PreprocessingToken | undefined {
    const frame = this.#settle();
    const token = frame === undefined
      ? (fromFile ? this.#readFile() : undefined)
      : frame.index < frame.tokens.length
      ? frame.tokens[frame.index++]
      : undefined;
    if (token === undefined || this.#spacing === 0) return token;
    const flags = token.flags | this.#spacing;
    this.#spacing = 0;
    return withFlags(token, flags);
  }

  /** The next token of an argument list: unexpanded, but painted if its macro is active. */
  readArgumentToken(): PreprocessingToken | undefined {
    const token = this.read(true);
    const isActive = token !== undefined && this.#top !== undefined && this.#macroOf(token)?.active;
    return isActive ? withFlags(token, token.flags | PAINTED) : token;
  }

  /** Whether the next token, unexpanded, is `(`. */
  isAtParenthesis(): boolean {
    const frame = this.#settle();
    if (frame === undefined) return this.reader.isAtParenthesis();
    return frame.index < frame.tokens.length && frame.tokens[frame.index].text === "(";
  }

  /** Enters a call in the map. `parent` is what `current` was when its name was read. */
  record(
    macro: Macro | undefined,
    name: PreprocessingToken,
    parent: number,
    open = name,
    close = name,
  ): number {
    if (this.mode === "directive" || this.mode === "condition") return UNMAPPED;
    const { expansions, file } = this.reader.fragment;
    const end = close.expansion === WRITTEN ? close.offset + close.text.length : 0;
    if (name.expansion !== WRITTEN) {
      const holder = open === name || parent === WRITTEN ? name.expansion : parent;
      return expansions.addInner(macro, name.expansion, holder, end);
    }
    const isWritten = parent === WRITTEN || open === name ||
      (open.expansion === WRITTEN && end > open.offset &&
        file.isBlankBetween(name.offset + name.text.length, open.offset));
    return isWritten
      ? expansions.addWritten(macro, parent, name.offset, Math.max(end, name.offset + 1))
      : expansions.addInner(macro, parent, parent, end);
  }

  /** A directive among the arguments uses this same expander, while its stack is empty. */
  #readFile(): PreprocessingToken | undefined {
    const held = this.#held;
    const token = this.reader.nextToken();
    this.#held = held;
    return token;
  }

  #macroOf(token: PreprocessingToken): Macro | undefined {
    if (token.kind !== "identifier" || token.flags & PAINTED) return undefined;
    return this.#macros.get(token.text);
  }

  /** Passes placemarkers and spent frames, and gives the frame that is then on top. */
  #settle(): Frame | undefined {
    for (let frame; (frame = this.#top) !== undefined;) {
      if (frame.index < frame.tokens.length) {
        const { kind, flags } = frame.tokens[frame.index];
        if (kind !== "placemarker") return frame;
        this.#spacing |= flags;
        frame.index++;
      } else if (frame.barrier) {
        return frame;
      } else {
        this.#pop(frame);
      }
    }
    return undefined;
  }

  #push(
    tokens: readonly PreprocessingToken[],
    macro: Macro | undefined,
    expansion: number,
    barrier = false,
  ): Frame {
    this.budget.hold(this.#held += tokens.length);
    if (macro !== undefined) macro.active = true;
    return this.#top = { tokens, index: 0, macro, expansion, barrier, outer: this.#top };
  }

  #pop(frame: Frame): void {
    if (frame.macro !== undefined) frame.macro.active = false;
    this.#held -= frame.tokens.length;
    this.#top = frame.outer;
  }

  /** Macros outlive the run, so none may stay active after an exception. */
  #unwind(): void {
    while (this.#top !== undefined) this.#pop(this.#top);
    this.#depth = this.#held = this.#spacing = 0;
  }

  #expandAlone(tokens: readonly PreprocessingToken[], expansion: number): PreprocessingToken[] {
    const barrier = this.#push(tokens, undefined, expansion, true);
    const expanded: PreprocessingToken[] = [];
    this.#spacing = 0;
    for (let token; (token = this.next(false)) !== undefined; this.#held++) expanded.push(token);
    this.#held -= expanded.length;
    this.#pop(barrier);
    return expanded;
  }

  /** Pushes the replacement of a macro. Gives a token instead if there is none to rescan. */
  #enter(name: PreprocessingToken, macro: Macro): PreprocessingToken | undefined {
    if (macro.active) return withFlags(name, name.flags | PAINTED);
    if (macro.doubt !== undefined) this.reader.noteUse(macro.doubt);
    if (macro.kind === "absent") return name;
    if (macro.kind !== "defined") return expandBuiltIn(name, macro, this);
    const parent = this.current;
    let call: PendingCall;
    if (macro.parameters === undefined) {
      call = {
        offset: name.offset,
        expansion: this.record(macro, name, parent),
        written: NO_ARGUMENTS,
        expanded: NO_ARGUMENTS,
        variadic: -1,
        omitted: false,
      };
    } else {
      if (!this.isAtParenthesis()) return name;
      const found = this.#readCall(name, macro, macro.parameters.length, parent);
      if (found === undefined) return withFlags(name, name.flags | PAINTED);
      call = found;
    }
    this.budget.expand(CALL_COST);
    if (this.mode === "text") this.budget.allocate(BYTES.macroCall);
    const held = this.#held;
    for (const argument of call.written) this.#held += argument.length;
    const replacement = substitute(macro.parts ?? this.reader.translation.parse(macro), call, this);
    this.#held = held;
    if (replacement.length > 0) {
      replacement[0] = withFlags(replacement[0], replacement[0].flags & ~SPACING);
    }
    this.#push(replacement, macro, call.expansion);
    this.#spacing = name.flags & SPACING ? name.flags & SPACING | SPACE : 0;
    return undefined;
  }

  /** Reads the arguments. After an error they are put back, to stand as a function's would. */
  #readCall(
    name: PreprocessingToken,
    macro: Macro,
    count: number,
    parent: number,
  ): PendingCall | undefined {
    const list = readArgumentList(this, count, macro.variadic);
    const { tokens, written, problem } = list;
    if (problem !== undefined) {
      const message = `the macro '${excerpt(name.text)}' ${problem}`;
      this.reader.report(written ? "warning" : "error", "invalid-macro-call", message, name.offset);
    }
    if (written === undefined) {
      this.#push(tokens, undefined, parent);
      return undefined;
    }
    return {
      offset: name.offset,
      expansion: this.record(macro, name, parent, tokens[0], tokens[tokens.length - 1]),
      written,
      expanded: new Array(count),
      variadic: macro.variadic ? count - 1 : -1,
      omitted: list.omitted,
    };
  }

  // defined identifier
  // defined ( identifier )
  #defined(operator: PreprocessingToken): PreprocessingToken {
    const first = this.read(false);
    const parenthesized = first?.text === "(";
    const name = parenthesized ? this.read(false) : first;
    if (name?.kind !== "identifier" || (parenthesized && this.read(false)?.text !== ")")) {
      throw new PreprocessingError("expected 'defined NAME' or 'defined(NAME)'", operator.offset);
    }
    this.#noteLookup(name);
    const value = this.#macros.isDefined(name.text) ? "1" : "0";
    return makeToken("number", value, operator.flags, operator.offset, UNMAPPED);
  }
}
