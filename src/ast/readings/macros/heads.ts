/** Lists the heads that the words of one head can form. */
import { hasBraces, isTypedefKeyword } from "../../specifier_kinds.ts";
import type { AnyNode, AnySpecifier } from "../../any_phase.ts";
import type { Declarator, MacroInvocation, NodeBase, Unresolved } from "../../types.ts";
import { type Head, type Headed, headOf, needsDeclarator } from "./head.ts";
import {
  asMacro,
  asMacros,
  closeHead,
  type Layer,
  layersOf,
  type OpenHead,
  openHead,
  withLayers,
} from "./open_head.ts";

/** Gives the text of a span near the head, or null if it was not kept. */
export type TextOf = (span: NodeBase) => string | null;

/** Only so many words on either side of the name are tried, which bounds the number of readings. */
const MOST_WORDS = 6;

/** Whether a specifier is a type, or a part of one, that no word could be. */
export function isKeywordType({ type }: AnySpecifier): boolean {
  return type === "BasicTypeSpecifier" || type === "StructOrUnionSpecifier" ||
    type === "EnumSpecifier" || type === "TypeofSpecifier" || type === "AtomicTypeSpecifier" ||
    type === "BitIntSpecifier";
}

export function isParameterList({ type }: Declarator<Unresolved>): boolean {
  return type === "FunctionDeclarator" || type === "AmbiguousFunctionDeclarator" ||
    type === "OldStyleFunctionDeclarator";
}

/**
 * A quick test that most declarations pass, which shows that `headsOf` has no head but their own.
 * They have a type, a name and no other word, so no word is left to be a macro.
 */
export function hasOneHead(node: Headed): boolean {
  if (node.type === "TypeName" || node.type === "ParameterDeclaration") return false;
  const head = headOf(node), { specifiers } = head;
  let words = 0, keywords = 0;
  for (const each of specifiers) {
    if (each.type === "TypedefName") words++;
    else if (isKeywordType(each)) keywords++;
  }
  if (words !== (keywords > 0 ? 0 : 1)) return false;
  const { layers, core } = layersOf(head.declarator);
  if (core?.type !== "IdentifierDeclarator" || hasMacro(head, layers)) return false;
  const innermost = layers.pop();
  if (!innermost) return !specifiers.some(hasBraces);
  if (!isParameterList(innermost)) return innermost.type !== "ParenthesizedDeclarator";
  const mayHoldName = innermost.type === "AmbiguousFunctionDeclarator" && layers.length > 0;
  return !mayHoldName && !mayBeNoFunction(node, head, innermost, layers);
}

/** Whether a head, whose declarator has `layers`, has a macro beside its name. */
export function hasMacro({ specifiers, attributes }: Head, layers: Layer[]): boolean {
  return specifiers.some(isMacro) || attributes.some(isMacro) ||
    layers.some((layer) =>
      "qualifiers" in layer
        ? layer.qualifiers.some(isMacro)
        : "attributes" in layer && layer.attributes.some(isMacro)
    );
}

export function isMacro({ type }: AnyNode): boolean {
  return type === "MacroInvocation";
}

/** Every head that the text of `node`'s could be. Its own is among them, unless it has no type. */
export function* headsOf(node: Headed, textOf: TextOf): Generator<Head> {
  const head = headOf(node);
  const { layers, core } = layersOf(head.declarator);
  const innermost = layers.at(-1);
  if (innermost?.type === "MacroDeclarator") {
    return yield* closings(node, openHead(head, layers.slice(0, -1), [innermost.macro]));
  }
  if (!core) {
    const isPlain = layers.every(({ type }) => type === "PointerDeclarator");
    return yield* isPlain
      ? closings(node, openHead(head, layers, []))
      : withEachType({ ...head, specifiers: asMacros(head.specifiers) });
  }
  if (core.type !== "IdentifierDeclarator") return;
  yield* closings(node, openHead(head, layers, [asMacro(core)]));
  if (!innermost) return;

  const outer = layers.slice(0, -1);
  if (isParameterList(innermost)) {
    // `NAME(a)` is a macro, or a type and a name in parentheses.
    const macro = mayBeNoFunction(node, head, innermost, outer) &&
      withArguments(core, innermost.end, textOf);
    if (macro) yield* closings(node, openHead(head, outer, [macro]));
    yield* withNameInParentheses(head, core, innermost, outer, textOf);
  } else if (innermost.type === "ParenthesizedDeclarator" && outer.length === 0) {
    // `DECLARE(a);` among members.
    const word = asMacros(head.specifiers).at(-1);
    const macro = word && isLoneWord(word) && node.type === "MemberDeclaration" &&
      withArguments(word, innermost.end, textOf);
    const rest = { ...head, specifiers: head.specifiers.slice(0, -1) };
    if (macro) yield* closings(node, openHead(rest, [], [macro]));
  }
}

/** `word` as a macro whose arguments end at `end`. */
export function withArguments(
  word: NodeBase & { name: string },
  end: number,
  textOf: TextOf,
): MacroInvocation | null {
  const text = textOf({ start: word.end, end });
  return text === null ? null : asMacro({ ...word, end }, text.slice(text.indexOf("(") + 1, -1));
}

/** Whether `name(...)` stands where a function is seldom or never declared. */
function mayBeNoFunction(
  node: Headed,
  { specifiers }: Head,
  list: Layer,
  outer: Layer[],
): boolean {
  const next = outer.at(-1);
  const cannotBeFunction = node.type === "MemberDeclaration" ||
    (next !== undefined && (isParameterList(next) || next.type === "ArrayDeclarator")) ||
    (node.type === "Declaration" && node.declarators[0].initializer !== null);
  if (cannotBeFunction) return true;
  const hasType = specifiers.some((each) => each.type === "TypedefName" || isKeywordType(each));
  const hasMacroType = specifiers.some((each) =>
    each.type === "MacroInvocation" && !isLoneWord(each)
  );
  if (!hasType && !hasMacroType) return true;
  const isPrototype = list.type === "FunctionDeclarator" &&
    list.parameters.every((each) =>
      each.type !== "ParameterDeclaration" || each.declarator || each.specifiers.some(isKeywordType)
    );
  return !isPrototype &&
    (node.type === "ParameterDeclaration" || !hasType || specifiers.some(hasBraces));
}

function* withNameInParentheses(
  head: Head,
  word: NodeBase & { name: string },
  list: Layer,
  outer: Layer[],
  textOf: TextOf,
): Generator<Head> {
  if (list.type !== "AmbiguousFunctionDeclarator" || list.names.length > 1) return;
  if (head.specifiers.some(isKeywordType) || !outer.every((layer) => layer.start === word.start)) {
    return;
  }
  // Before a parameter list, `API T (f)(void)` is likely. Otherwise a type must be lacking.
  if (outer.length === 0 && head.specifiers.some(({ type }) => type === "TypedefName")) return;
  const gap = textOf({ start: word.end, end: list.end })?.indexOf("(");
  if (gap === undefined) return;
  yield {
    specifiers: [...asMacros(head.specifiers), { ...word, type: "TypedefName" }],
    declarator: withLayers(outer, {
      type: "ParenthesizedDeclarator",
      start: word.end + gap,
      end: list.end,
      declarator: { ...list.names[0], type: "IdentifierDeclarator" },
    }),
    attributes: head.attributes,
  };
}

/** Each choice of a name, and for each of those each choice of a type. */
function* closings(node: Headed, open: OpenHead): Generator<Head> {
  const { run, layers, specifiers } = open;
  const isPartOfType = node.type === "TypeName" || node.type === "ParameterDeclaration";
  const mayLackName = isPartOfType || (layers.length === 0 && !needsDeclarator(node));
  const last = run.findLastIndex(({ type }) => type === "MacroInvocation");
  for (let i = Math.max(0, run.length - MOST_WORDS); i < run.length; i++) {
    if (node.type === "TypeName") break;
    // A macro with arguments makes the name only where nothing else can.
    const makesName = !isLoneWord(run[i]);
    if (makesName && (i !== last || (mayLackName && specifiers.some(hasBraces)))) continue;
    const head = closeHead(open, i);
    if (!head) continue;
    const typed = [...withEachType(head)];
    yield* typed;
    if (makesName && typed.length === 0 && (!mayLackName || layers.length > 0)) yield head;
  }
  const head = mayLackName ? closeHead(open, run.length) : null;
  if (!head) return;
  if (isPartOfType) yield* withEachType(head);
  // `struct s { ... } PACKED;`, or macros that are a whole declaration.
  else if (specifiers.some(hasBraces) ? !declaresType(head) : mayBeWhole(head)) yield head;
}

/** `HEAD;` and `static DEFINE(x);` may be, but `T x;` is not taken for two macros. */
function mayBeWhole({ specifiers }: Head): boolean {
  const macros = specifiers.filter(({ type }) => type === "MacroInvocation");
  return !specifiers.some(isKeywordType) &&
    (macros.length === 1 || macros.slice(-1).some((last) => !isLoneWord(last)));
}

export function declaresType(head: Head | null): boolean {
  return head !== null && head.specifiers.some(isTypedefKeyword);
}

/** `head`, whose words are all macros, with each one that can give the type. */
function* withEachType(head: Head): Generator<Head> {
  const { specifiers } = head;
  if (specifiers.some(isKeywordType)) return yield head;
  for (let i = specifiers.length - 1; i >= Math.max(0, specifiers.length - MOST_WORDS); i--) {
    const word = specifiers[i];
    if (!isLoneWord(word)) continue;
    const { start, end, name } = word;
    yield { ...head, specifiers: specifiers.with(i, { type: "TypedefName", start, end, name }) };
  }
  if (specifiers.some((each) => each.type === "MacroInvocation" && !isLoneWord(each))) yield head;
}

function isLoneWord(
  specifier: AnySpecifier,
): specifier is MacroInvocation & { argumentText: null } {
  return specifier.type === "MacroInvocation" && specifier.argumentText === null;
}
