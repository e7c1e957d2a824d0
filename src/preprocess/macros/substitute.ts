// Builds the replacement of one macro call (C23 6.10.5.1 to 6.10.5.4): puts the arguments in place
// of the parameters, and applies `#`, `##` and `__VA_OPT__`. Rescanning is the expander's job.

import type { Budget } from "../budget.ts";
import { Lexer, type LexicalRules } from "../tokens/lexer.ts";
import { MICROSOFT_HINT, type ReplacementPart } from "./macro.ts";
import {
  excerpt,
  makeToken,
  PAINTED,
  type PreprocessingToken,
  SPACE,
  SPACING,
  type TokenKind,
  withFlags,
} from "../tokens/token.ts";

/** What Microsoft's `/##/` gives. It is a comment, to the end of the line of the outermost call. */
export const PASTED_COMMENT = "//";

/** One call of a macro. */
export interface PendingCall {
  /** Where the call stands, and the number of its expansion. New tokens carry both. */
  readonly offset: number;
  readonly expansion: number;
  readonly written: readonly (readonly PreprocessingToken[])[];
  /** The arguments after macro expansion, each filled in when it is first needed. */
  readonly expanded: (readonly PreprocessingToken[] | undefined)[];
  /** The number of the variadic parameter, or -1. */
  readonly variadic: number;
  /** Whether the variable arguments were left out, so that `, ## __VA_ARGS__` drops its comma. */
  readonly omitted: boolean;
}

/** What substitution needs from the expander. */
export interface SubstitutionHost {
  readonly budget: Budget;
  readonly syntax: LexicalRules;
  /** Whether Microsoft's is the compiler, and not only a source of added syntax. */
  readonly imitatesMicrosoft: boolean;
  expandArgument(
    tokens: readonly PreprocessingToken[],
    call: PendingCall,
  ): readonly PreprocessingToken[];
  /** Checks that so many more tokens fit in memory. */
  reserve(tokens: number): void;
  reportCall(message: string, offset: number): void;
}

/** The replacement. A placemarker in it stands for nothing but its white space. */
export function substitute(
  parts: readonly ReplacementPart[],
  call: PendingCall,
  host: SubstitutionHost,
  inOptional = false,
): PreprocessingToken[] {
  const result: PreprocessingToken[] = [];
  // The white space before a part that gave no tokens goes to the next token.
  let pending = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const flags = part.flags | pending;
    pending = 0;
    if (part.parameter < 0 && part.optional === undefined && !part.afterPaste) {
      result.push(fromBody(part, flags, call));
      continue;
    }
    const tokens = tokensOf(part, call, host);
    host.budget.expand(tokens.length);
    host.reserve(result.length + tokens.length);
    const first = tokens.length > 0 ? tokens[0] : undefined;
    if (part.afterPaste && isAfterComma(parts[index - 1], part, call)) {
      if (call.omitted) result[result.length - 1] = placemarker(0, call);
      if (first !== undefined) result.push(first);
    } else if (part.afterPaste) {
      if (first !== undefined) paste(result, first, call, host);
    } else if (first !== undefined) {
      result.push(withFlags(first, (first.flags & PAINTED) | flags));
    } else if (part.beforePaste) {
      result.push(placemarker(flags, call));
    } else {
      // Microsoft's compiler drops the comma before empty variable arguments, with no `##`.
      if (host.imitatesMicrosoft && isAfterComma(parts[index - 1], part, call)) result.pop();
      pending = flags;
    }
    for (let rest = 1; rest < tokens.length; rest++) result.push(tokens[rest]);
  }
  host.budget.expand(parts.length);
  // Inside __VA_OPT__ a last placemarker would wrongly take part in a paste that follows.
  if (pending !== 0 && !inOptional) result.push(placemarker(pending, call));
  return result;
}

function made(kind: TokenKind, text: string, flags: number, call: PendingCall): PreprocessingToken {
  return makeToken(kind, text, flags, call.offset, call.expansion);
}

function fromBody(
  { token }: ReplacementPart,
  flags: number,
  call: PendingCall,
): PreprocessingToken {
  return makeToken(token.kind, token.text, flags, call.offset, call.expansion, token.offset);
}

function placemarker(flags: number, call: PendingCall): PreprocessingToken {
  return made("placemarker", "", flags, call);
}

function tokensOf(
  part: ReplacementPart,
  call: PendingCall,
  host: SubstitutionHost,
): readonly PreprocessingToken[] {
  let tokens: readonly PreprocessingToken[];
  if (part.optional !== undefined) {
    const present = expandedArgument(call.variadic, call, host).length > 0;
    tokens = present ? substitute(part.optional, call, host, true) : [];
  } else if (part.parameter < 0) {
    tokens = [fromBody(part, 0, call)];
  } else if (part.opening !== undefined || part.afterPaste || part.beforePaste) {
    tokens = call.written[part.parameter];
  } else {
    tokens = expandedArgument(part.parameter, call, host);
  }
  const { opening } = part;
  if (opening === undefined) return tokens;
  const text = stringify(tokens, host.budget);
  if (opening === "'") return [made("character", `'${text.replace(/\\?'/g, "\\'")}'`, 0, call)];
  return [made("string", `${opening}${text}"`, 0, call)];
}

function expandedArgument(
  parameter: number,
  call: PendingCall,
  host: SubstitutionHost,
): readonly PreprocessingToken[] {
  return call.expanded[parameter] ??= host.expandArgument(call.written[parameter], call);
}

/** Whether the part is the variable arguments, with a comma before them that may have to go. */
function isAfterComma(
  previous: ReplacementPart | undefined,
  part: ReplacementPart,
  call: PendingCall,
): boolean {
  return previous?.token.text === "," && part.parameter >= 0 && part.parameter === call.variadic &&
    part.opening === undefined && !part.beforePaste;
}

/** A token can double in length at each step, so its characters count as work too. */
function chargeForText(text: string, budget: Budget): void {
  budget.expand(1 + (text.length >> 2));
  // A new token is copied once more, to be scanned or escaped.
  budget.allocate(2 * text.length);
}

/** The text between the quotes. */
function stringify(tokens: readonly PreprocessingToken[], budget: Budget): string {
  const pieces: string[] = [];
  let spaced = false;
  for (const { kind, text, flags } of tokens) {
    spaced ||= (flags & SPACING) !== 0;
    if (kind === "placemarker") continue;
    chargeForText(text, budget);
    if (spaced && pieces.length > 0) pieces.push(" ");
    spaced = false;
    const isLiteral = kind === "string" || kind === "character" || /["']/.test(text);
    pieces.push(isLiteral ? escapeLiteral(text) : text);
  }
  return pieces.join("");
}

/** Works in slices, since one replacement with millions of matches would take too much memory. */
function escapeLiteral(text: string): string {
  let escaped = "";
  for (let start = 0; start < text.length; start += 1 << 16) {
    escaped += text.slice(start, start + (1 << 16)).split("\\").join("\\\\")
      .split('"').join('\\"').split("\n").join("\\n");
  }
  return escaped;
}

/** Joins `right` to the last token of `result`. */
function paste(
  result: PreprocessingToken[],
  right: PreprocessingToken,
  call: PendingCall,
  host: SubstitutionHost,
): void {
  if (right.kind === "placemarker") return;
  const last = result.length - 1;
  const left = result[last];
  const spacing = left.flags & SPACING ? SPACE : 0;
  if (left.kind === "placemarker") {
    result[last] = withFlags(right, (right.flags & PAINTED) | spacing);
    return;
  }
  const text = left.text + right.text;
  chargeForText(text, host.budget);
  const lexer = new Lexer(`${text}\n`, host.syntax);
  const kind = lexer.scan();
  if (lexer.position === text.length && lexer.openRawString < 0) {
    result[last] = made(kind, text, spacing, call);
  } else if (host.syntax.microsoftOperators) {
    if (text === PASTED_COMMENT) result[last] = made("other", text, spacing, call);
    else result.push(withFlags(right, right.flags & PAINTED));
  } else {
    const operands = `'${excerpt(left.text)}' and '${excerpt(right.text)}'`;
    host.reportCall(`pasting ${operands} does not give one token${MICROSOFT_HINT}`, call.offset);
    result.push(right);
  }
}
