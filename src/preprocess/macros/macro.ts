import { canonicalName } from "../../lexical/names.ts";
import type { SourceLocation } from "../../source/places.ts";
import type { Doubt } from "../conditions/doubt.ts";
import type { Lexer } from "../tokens/lexer.ts";
import { PreprocessingError } from "../tokens/error.ts";
import type { FileVisit } from "../tokens/source_file.ts";
import { excerpt, type PreprocessingToken, spell } from "../tokens/token.ts";
import { withAssemblerText } from "./assembler_text.ts";

/** The end of a message about what only Microsoft's preprocessor accepts. */
export const MICROSOFT_HINT = "; if this is Microsoft C, use --dialect=microsoft";

/** Where a `#define` stands, in logical offsets. */
export interface DefinitionPlace extends FileVisit {
  /** The offset of the `#`. */
  start: number;
  nameStart: number;
  bodyStart: number;
}

export interface Macro {
  /**
   * A `note` is no macro, but other state that is kept, and so tracked, in the same table. An
   * `absent` one is no macro either, but a missing header might have made it one.
   */
  readonly kind: "defined" | "built-in" | "poisoned" | "note" | "absent";
  readonly name: string;
  /** Undefined for an object-like macro. `...` is named `__VA_ARGS__`. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  /** The rest of the line, comments included. Most macros are never used, nor cut into tokens. */
  readonly body: string;
  readonly place: DefinitionPlace | undefined;
  /** The undefined macros on which it rests that this is the definition in force. */
  readonly doubt: Doubt;
  /** The parsed body, if it has been kept. */
  parts: readonly ReplacementPart[] | undefined;
  /** Whether its expansion is being rescanned, during which its name does not expand. */
  active: boolean;
}

/** One element of a replacement list, with the `#` and `##` around it folded in. */
export interface ReplacementPart {
  readonly token: PreprocessingToken;
  /** The white space before it, or before its `#`. */
  readonly flags: number;
  /** The number of the parameter that it names, or -1. */
  readonly parameter: number;
  /** The content of a `__VA_OPT__`. */
  readonly optional: readonly ReplacementPart[] | undefined;
  /** What its `#` puts before the text, if it has one. Microsoft's `#@` and `L#` give `'` and `L"`. */
  readonly opening: '"' | "'" | 'L"' | undefined;
  readonly afterPaste: boolean;
  beforePaste: boolean;
}

/** An entry of the macro table that no `#define` made. */
export function specialMacro(kind: Macro["kind"], name: string, body = ""): Macro {
  const [parameters, place, doubt, parts] = [undefined, undefined, undefined, undefined];
  return { kind, name, parameters, variadic: false, body, place, doubt, parts, active: false };
}

/** Reads the name that a directive must have next. */
export function readMacroName(lexer: Lexer, directive: string): PreprocessingToken {
  const name = lexer.next();
  if (name?.kind !== "identifier") {
    const found = name === undefined ? "" : `, not '${excerpt(name.text)}'`;
    throw new PreprocessingError(
      `#${directive} needs a macro's name${found}`,
      name?.offset ?? lexer.position,
    );
  }
  return name;
}

// # define identifier replacement-list
// # define identifier lparen parameters ) replacement-list
export function readDefinition(
  lexer: Lexer,
  { file, lines, start }: Pick<DefinitionPlace, "file" | "lines" | "start">,
  watch: (count: number) => void,
): Macro {
  const { text: name, offset: nameStart } = readMacroName(lexer, "define");
  if (name === "defined") {
    throw new PreprocessingError("'defined' cannot be a macro's name", nameStart);
  }
  const list = lexer.text[lexer.position] === "(" ? readParameters(lexer) : undefined;
  const bodyStart = lexer.position;
  lexer.skipLine();
  const macro: Macro = {
    kind: "defined",
    name,
    parameters: list?.parameters,
    variadic: list?.variadic ?? false,
    body: lexer.text.slice(bodyStart, lexer.position),
    place: { file, lines, start, nameStart, bodyStart },
    doubt: undefined,
    parts: undefined,
    active: false,
  };
  // Only these can make a body malformed, which is an error even if the macro is never used.
  if (/#|%:|__VA_OPT__/.test(macro.body)) parseBody(macro, watch);
  return macro;
}

function readParameters(lexer: Lexer): { parameters: string[]; variadic: boolean } {
  const names = new Set<string>();
  const fail = (message: string, token: PreprocessingToken | undefined): never => {
    throw new PreprocessingError(message, token?.offset ?? lexer.position);
  };
  lexer.position++;
  for (let token = lexer.next();; token = lexer.next()) {
    if (token?.text === ")" && names.size === 0) return { parameters: [], variadic: false };
    let variadic = token?.text === "...";
    if (token === undefined || (token.kind !== "identifier" && !variadic)) {
      return fail("expected a parameter's name", token);
    }
    const name = variadic ? "__VA_ARGS__" : token.text;
    if (names.has(name)) fail(`the parameter '${excerpt(name)}' appears twice`, token);
    names.add(name);
    token = lexer.next();
    if (token?.text === "..." && !variadic) {
      variadic = true;
      token = lexer.next();
    }
    if (token?.text === ")") return { parameters: [...names], variadic };
    if (token?.text !== "," || variadic) fail("expected ')' after the macro's parameters", token);
  }
}

export function bodyTokens(
  { place }: Macro,
  watch?: (count: number) => void,
): PreprocessingToken[] {
  return place === undefined ? [] : place.file.lexer(place.bodyStart).restOfLine(watch);
}

/** The replacement list, ready for substitution. */
export function parseBody(
  macro: Macro,
  watch: (count: number) => void,
): readonly ReplacementPart[] {
  const { parameters, place } = macro;
  if (place === undefined) return [];
  const numbers = new Map(parameters?.map((name, index) => [canonicalName(name), index]));
  const numberOf: ParameterNumber = (token) => numbers.get(canonicalName(token?.text ?? "")) ?? -1;
  // A part and its token take the memory of three tokens.
  const tokens = bodyTokens(macro, (count) => watch(3 * count));
  const isParameter = (token: PreprocessingToken | undefined): boolean => numberOf(token) >= 0;
  return toParts(macro, withAssemblerText(tokens, place.file, isParameter), numberOf, false);
}

/** The number of the parameter that a token names, or -1. */
type ParameterNumber = (token: PreprocessingToken | undefined) => number;

function isHash(token: PreprocessingToken | undefined): boolean {
  return token?.kind === "punctuator" && (token.text === "#" || token.text === "%:");
}

/** The `opening` of the part that starts at `index`. */
function openingAt(
  macro: Macro,
  tokens: readonly PreprocessingToken[],
  index: number,
): ReplacementPart["opening"] {
  if (macro.parameters === undefined) return undefined;
  const [first, second] = [tokens[index], tokens.at(index + 1)];
  if (macro.place?.file.syntax.microsoftOperators) {
    if (first.text === "L" && isHash(second) && !macro.parameters.includes("L")) return 'L"';
    if (isHash(first) && second?.text === "@") return "'";
  }
  return isHash(first) ? '"' : undefined;
}

function toParts(
  macro: Macro,
  tokens: readonly PreprocessingToken[],
  numberOf: ParameterNumber,
  inOptional: boolean,
): ReplacementPart[] {
  const parts: ReplacementPart[] = [];
  let afterPaste = false;
  for (let index = 0; index < tokens.length; index++) {
    const first = tokens[index];
    if (first.text === "##" || first.text === "%:%:") {
      if (parts.length === 0 || index === tokens.length - 1) {
        throw new PreprocessingError("'##' needs a token on each side", first.offset);
      }
      parts[parts.length - 1].beforePaste = afterPaste = true;
      continue;
    }
    const opening = openingAt(macro, tokens, index);
    if (opening !== undefined) index += opening === '"' ? 1 : 2;
    const token = tokens[index] ?? first;
    const parameter = numberOf(token);
    let optional: ReplacementPart[] | undefined;
    if (token.text === "__VA_OPT__" && macro.variadic) {
      if (inOptional) throw new PreprocessingError("__VA_OPT__ cannot be nested", token.offset);
      const close = closingParenthesis(tokens, index + 1);
      if (close < 0) throw new PreprocessingError("__VA_OPT__ needs parentheses", token.offset);
      optional = toParts(macro, tokens.slice(index + 2, close), numberOf, true);
      index = close;
    }
    if (
      opening !== undefined && (index >= tokens.length || (parameter < 0 && optional === undefined))
    ) {
      const message = "'#' must be followed by a parameter of the macro";
      throw new PreprocessingError(
        token.text === "@" ? message + MICROSOFT_HINT : message,
        first.offset,
      );
    }
    const { flags } = first;
    parts.push({ token, flags, parameter, optional, opening, afterPaste, beforePaste: false });
    afterPaste = false;
  }
  return parts;
}

/** The index of the `)` that matches a `(` at `open`; -1 if either is not there. */
export function closingParenthesis(tokens: readonly PreprocessingToken[], open: number): number {
  if (tokens[open]?.text !== "(") return -1;
  for (let index = open, depth = 0; index < tokens.length; index++) {
    if (tokens[index].text === "(") depth++;
    else if (tokens[index].text === ")" && --depth === 0) return index;
  }
  return -1;
}

function haveSameHead(left: Macro, right: Macro): boolean {
  return left.kind === right.kind && left.variadic === right.variadic &&
    left.parameters?.join() === right.parameters?.join();
}

/** Whether two macros are written alike, character for character, and are equally sure. */
export function areIdentical(left: Macro, right: Macro): boolean {
  return left.body === right.body && haveSameHead(left, right) &&
    keyOfDoubt(left.doubt) === keyOfDoubt(right.doubt);
}

export function keyOfDoubt(doubt: Doubt): string {
  return doubt === undefined ? "" : `${doubt.isRemote} ${doubt.macros}`;
}

/** Whether one macro may be redefined as the other (6.10.5). */
export function areEquivalent(left: Macro, right: Macro, watch: (count: number) => void): boolean {
  return haveSameHead(left, right) && (left.body === right.body ||
    spell(bodyTokens(left, watch)) === spell(bodyTokens(right, watch)));
}

/** Where the macro's name stands in its definition. */
export function locateDefinition({ file, lines, nameStart }: DefinitionPlace): SourceLocation {
  return lines.locate(file.originalStart(nameStart));
}
