/**
 * What speaks against a reading of text with unknown macros. Objections are counted on each ground,
 * and a later ground matters only between readings that are equal on all the earlier ones.
 */
import { hasBraces } from "../../ast/specifier_kinds.ts";
import { declaresType, isKeywordType, isParameterList } from "../../ast/readings/macros/heads.ts";
import type { Head } from "../../ast/readings/macros/head.ts";
import { isSuffix, layersOf } from "../../ast/readings/macros/open_head.ts";
import {
  type MacroReading,
  ownParameters,
  type ReadWord,
  type WordRole,
} from "../../ast/readings/macros/readings.ts";
import type { AmbiguousMacros } from "../../ast/types.ts";
import { indentationOfLine } from "../../source/layout.ts";
import { macroLikeness, NAME_STYLES, styleAsSpecifier, styleOf } from "../../source/name_styles.ts";
import type { Names } from "../names.ts";
import type { Decision, DeclaredSymbol } from "../result.ts";
import type { FileUses } from "./uses.ts";

/** The grounds in order, each with the basis of a decision that rests on it. */
export const GROUNDS = [
  ["contradictsDeclaration", "declared"],
  ["hidesTypedef", "declared"],
  ["uses", "inferred"],
  ["shape", "guessed"],
  ["partners", "guessed"],
  ["spelling", "guessed"],
  ["order", "guessed"],
  ["macrosAfterType", "guessed"],
] as const satisfies readonly (readonly [string, Decision["basis"]])[];

export type Objections = Record<(typeof GROUNDS)[number][0], number> & {
  /** The first declared name that objects. */
  symbol: DeclaredSymbol | undefined;
};

/** What is known where the text stands. */
export interface Surroundings extends Pick<AmbiguousMacros, "place" | "text" | "textStart"> {
  names: Names;
  declared: (name: string) => DeclaredSymbol | undefined;
  uses: FileUses;
  /** How many macros the text needs in order to parse at all. */
  macrosNeeded: number;
}

const LIKEST = NAME_STYLES.length - 1;
/** For each role, how far from it each of `NAME_STYLES` is. */
// deno-fmt-ignore
const DISTANCES: Record<WordRole, readonly number[]> = {
  //             type plain capitals macro annotation
  "macro":      [4,   3,    2,       1,    0],
  "type-macro": [4,   3,    2,       1,    2],
  "type":       [0,   1,    2,       3,    4],
  "declared":   [3,   0,    2,       3,    4],
  "value":      [3,   0,    2,       3,    4],
  "called":     [3,   0,    2,       3,    4],
};
const TYPE_WORD =
  /^(void|char|short|int|long|float|double|signed|unsigned|struct|union|enum|const)$/;

export function isMacro({ role }: ReadWord): boolean {
  return role === "macro" || role === "type-macro";
}

export function isLoneMacro(word: ReadWord): boolean {
  return isMacro(word) && word.argumentText === null;
}

export function objectionsTo(reading: MacroReading, around: Surroundings): Objections {
  const objections: Objections = {
    contradictsDeclaration: 0,
    hidesTypedef: 0,
    uses: 0,
    shape: reading.head
      ? shapeOfHead(reading, reading.head, around)
      : Number(dropsProduct(reading.node)),
    partners: 0,
    spelling: spellingOf(reading, around),
    // Where all else is equal, annotations come before the name.
    order: reading.words.length - 1 - reading.words.findLastIndex((word) => !isLoneMacro(word)),
    macrosAfterType: macrosAfterType(reading),
    symbol: undefined,
  };
  for (const word of [...reading.words, ...typesAmongParameters(reading)]) {
    const symbol = around.declared(word.name);
    const ground = symbol && conflictWith(symbol, word, reading, around);
    if (ground) {
      [objections[ground], objections.symbol] = [
        objections[ground] + 1,
        objections.symbol ?? symbol,
      ];
    }
    if (!symbol && isAgainstUses(word, reading, around)) objections.uses++;
    if (!symbol && isAgainstPartners(word, around)) objections.partners++;
    // A variable that the text could declare is less likely to come from a header.
    if (!symbol && word.role === "value") objections.shape++;
    if (isAgainstLayout(word, reading, around)) objections.shape++;
    // A local variable is assigned to far more often than it is hidden by another.
    if (
      word.role === "declared" && around.place === "block" &&
      around.names.scopes.lookup(word.name)?.depth
    ) {
      objections.shape++;
      objections.order++;
    }
  }
  return objections;
}

/** Outside a definition, a lone name among parameters must be a type (C17 6.7.6.3). */
function typesAmongParameters({ node, head }: MacroReading): ReadWord[] {
  const list = head && node.type !== "FunctionDefinition" ? ownParameters(head) : undefined;
  const words = list?.type === "AmbiguousFunctionDeclarator"
    ? list.names
    : list?.type === "FunctionDeclarator"
    ? list.parameters.flatMap((each) =>
      each.type === "ParameterDeclaration" && !each.declarator ? each.specifiers : []
    ).filter((each) => each.type === "TypedefName")
    : [];
  return words.map(({ name }) => ({ start: -1, end: -1, name, role: "type", argumentText: null }));
}

function conflictWith(
  symbol: DeclaredSymbol,
  { role }: ReadWord,
  { head }: MacroReading,
  { names: { scopes }, place }: Surroundings,
): "contradictsDeclaration" | "hidesTypedef" | null {
  const isTypedef = symbol.kind === "typedef";
  if (role !== "declared") {
    const fits = role === "type"
      ? isTypedef
      : (role === "value" || role === "called") && !isTypedef;
    return fits ? null : "contradictsDeclaration";
  }
  if (!head) return null;
  const isExtern = head.specifiers.some((each) =>
    each.type === "StorageClassSpecifier" && each.keyword === "extern"
  );
  if (isTypedef) return declaresType(head) ? null : "hidesTypedef";
  // 6.7.1: only a name with linkage may be declared twice in a scope.
  const isRepeated = place === "block" && scopes.lookup(symbol.name)?.depth === scopes.depth &&
    !isExtern && !ownParameters(head);
  return isRepeated ? "contradictsDeclaration" : null;
}

/** For a word with no declaration in scope. */
function isAgainstUses(word: ReadWord, { head }: MacroReading, around: Surroundings): boolean {
  const { name, role, argumentText } = word;
  const { uses, names, place } = around;
  // A loop's macro starts with its variable, and a type's with a type.
  const [, first = ""] = /^\s*(\w+)\s*(?:[,*\w]|$)/.exec(argumentText ?? "") ?? [];
  const firstKind = TYPE_WORD.test(first) ? "typedef" : names.scopes.lookup(first)?.symbol.kind;
  switch (role) {
    case "macro":
      return uses.has(name, "type", word.start) ||
        (argumentText === null && uses.has(name, "value")) ||
        (!head && firstKind === "typedef");
    case "type-macro":
      return uses.has(name, "macro") || (place === "block" && firstKind === "object");
    case "type":
      return uses.has(name, "macro") || (uses.has(name, "value") && !uses.has(name, "type"));
    case "declared":
      return uses.has(name, "macro") || (uses.has(name, "type") && !declaresType(head));
    case "value":
    case "called":
      return false;
  }
}

/** This only helps to place a macro that the syntax calls for, and never adds one. */
function isAgainstPartners(word: ReadWord, { uses, macrosNeeded }: Surroundings): boolean {
  const role = macrosNeeded > 0 && word.argumentText === null && uses.roleByPartners(word.name);
  return Boolean(role) && role !== word.role;
}

/** `KEEP_THIS MY_TABLE t;` is commoner than `MY_TABLE KEEP_THIS t;`. */
function macrosAfterType({ words }: MacroReading): number {
  const at = words.findIndex(({ role }) => role === "type");
  return at < 0 ? 0 : words.slice(at).filter(isLoneMacro).length;
}

/** In a block, a type shares its line with what it declares, and a macro for a statement does not. */
function isAgainstLayout(
  word: ReadWord,
  { head, words }: MacroReading,
  around: Surroundings,
): boolean {
  const { place, text, textStart } = around;
  if (word.start < textStart || place === "parameter") return false;
  const [gap] = /^\s*/.exec(text.slice(word.end - textStart)) ?? [""];
  const endsLine = /[\r\n]/.test(gap);
  if (!head) {
    if (word.role === "called") return word.argumentText !== null && endsLine;
    return word.role === "macro" && !endsLine && words.at(-1)?.role !== "called";
  }
  if (!endsLine || (word.role !== "type" && word.role !== "type-macro")) return false;
  // At file scope the type often has a line to itself, above the name.
  if (place === "file") return false;
  const isSetIn = indentationOfLine(text, word.end - textStart + gap.length) >
    indentationOfLine(text, word.start - textStart);
  return word.role === "type-macro" || !isSetIn;
}

/** Nobody multiplies and drops the result. */
function dropsProduct(node: MacroReading["node"]): boolean {
  if (node.type !== "ExpressionStatement") return false;
  const { expression } = node;
  const first = expression.type === "CommaExpression" ? expression.expressions[0] : expression;
  return first.type === "BinaryExpression" && first.operator === "*";
}

/** Counts the ways in which a declaration is invalid C, or C that people seldom write. */
function shapeOfHead({ node, words }: MacroReading, head: Head, around: Surroundings): number {
  const { specifiers, declarator } = head;
  const { layers } = layersOf(declarator);
  const list = ownParameters(head);
  const innermost = layers.at(-1),
    outer = list && layers[layers.findIndex((each) => each === list) - 1];
  const hasType = specifiers.some(isKeywordType) ||
    words.some(({ role }) => role === "type" || role === "type-macro");
  const hasName = words.some(({ role }) => role === "declared");
  const isDefinition = node.type === "FunctionDefinition";
  const hasValue = node.type === "Declaration" && Boolean(node.declarators[0]?.initializer);
  return [
    // 6.7.7.4, 6.7.3.2, 6.7.11: no function returns a function or array, is a member or has a value.
    outer && (isParameterList(outer) || outer.type === "ArrayDeclarator"),
    list && (around.place === "member" || hasValue),
    // Nobody leaves out `int` but before an old function, or declares a function after a `}`.
    hasName && !hasType && !isDefinition && ((specifiers.length === 0 && list) || words.length > 1),
    list && specifiers.some(hasBraces),
    // A parameter `int UNUSED(x)` is seldom a function that takes an `x`.
    around.place === "parameter" && list?.type === "AmbiguousFunctionDeclarator" &&
    list.names.length === 1 &&
    !around.declared(list.names[0].name) && styleOf(list.names[0].name) === "plain" &&
    !around.uses.has(list.names[0].name, "type"),
    // Parentheses around a name have a purpose only before a suffix.
    innermost?.type === "ParenthesizedDeclarator" && layers.length === 1,
    // Yet `u32 (mask);` among members has those, sooner than a macro that is named like a type.
    around.place === "member" && !declarator && words.length === 1 &&
    words[0].argumentText !== null && styleOf(words[0].name) === "type",
    // Nothing stands between a name and its suffix.
    innermost?.type === "AttributedDeclarator" && isSuffix(innermost) && layers.length > 1 &&
    isSuffix(layers[layers.length - 2]),
    // A declaration declares something (6.7.1), if only through a macro with arguments.
    !declarator && "declarators" in node && !specifiers.some(hasBraces) &&
    (hasType || (words.length > 1 && words.at(-1)?.argumentText === null)),
  ].filter(Boolean).length;
}

/**
 * How far each word's style is from its role. A macro that the syntax does not call for is taken
 * only if it has the style most like a macro's.
 */
function spellingOf({ words, head }: MacroReading, around: Surroundings): number {
  const list = head && ownParameters(head);
  // A struct with a tag is of use with no name after it.
  const needsNoName = around.place === "file" && !declaresType(head) &&
    head?.specifiers.some((each) => hasBraces(each) && "tag" in each && each.tag);
  let distance = 0;
  for (const { name, role, argumentText } of words) {
    const hasArguments = argumentText !== null || role === "called" ||
      (role === "declared" && Boolean(list));
    // 7.1.3: a program declares no name that starts with two underscores.
    const likeness = needsNoName && name.startsWith("__")
      ? LIKEST
      : !hasArguments && around.macrosNeeded > 0 && (role === "type" || role === "macro")
      ? NAME_STYLES.indexOf(styleAsSpecifier(name))
      : macroLikeness(name, hasArguments);
    distance += DISTANCES[role === "declared" && declaresType(head) ? "type" : role][likeness];
  }
  const uncalledFor = head ? words.filter(isLoneMacro).length - around.macrosNeeded : 0;
  return distance + Math.max(0, uncalledFor) * (LIKEST - 1);
}
