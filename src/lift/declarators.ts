/**
 * Lifts declarators, from the grammar's declarator rules and from expressions that stand for one.
 * Both have the same shapes: a `*` with qualifiers, or something followed by suffixes. Each function
 * returns null where the text is no declarator. Whether a name is needed is for the caller to say.
 */
import type { AnyDeclarator } from "../ast/any_phase.ts";
import { isBuiltinFunction } from "../target/dialects/builtins.ts";
import {
  functionDeclarator,
  isAnnotation,
  mayBeName,
  withAttributes,
} from "../ast/readings/declarator_forms.ts";
import type { Annotation, ArrayDeclarator, AsmLabel, Unresolved } from "../ast/types.ts";
import type { Kind } from "../cst/kinds.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftAsmLabel } from "./asm.ts";
import { isAnnotationKind, liftAnnotation, withSpaceAsAttribute } from "./attributes.ts";
import type { Context } from "./context.ts";
import { liftSubscript } from "./expressions.ts";
import { macroBeforePointer } from "./hidden_macros.ts";
import { tryParameter, tryParameterList } from "./parameters.ts";
import { liftQualifier } from "./specifiers.ts";

/** Collects what follows a whole declarator and belongs to the declaration instead. */
export interface TrailingAnnotations {
  asmLabel: AsmLabel | null;
  attributes: Annotation<Unresolved>[];
}

export function noTrailingAnnotations(): TrailingAnnotations {
  return { asmLabel: null, attributes: [] };
}

export function tryDeclarator(
  context: Context,
  node: SyntaxNode,
  trailing: TrailingAnnotations | null,
): AnyDeclarator | null {
  const { tree } = context;
  const kind = tree.kind(node);
  if (kind === "identifier") {
    return {
      type: "IdentifierDeclarator",
      start: tree.start(node),
      end: tree.end(node),
      name: tree.word(node),
    };
  }
  if (kind === "pointer_declarator" || kind === "abstract_pointer" || kind === "prefix") {
    return tryPointer(context, node, 0, trailing);
  }
  return tryDirect(context, piecesOf(context, node), trailing);
}

/** The pointer declarator whose `*` is the child at `index`. */
export function tryPointer(
  context: Context,
  node: SyntaxNode,
  index: number,
  trailing: TrailingAnnotations | null,
): AnyDeclarator | null {
  const { tree } = context;
  const star = tree.child(node, index), last = tree.last(node);
  if (!isPointerKind(tree.kind(star))) return null;
  const hasInner = last !== star && !isQualifierKind(tree.kind(last));
  context.enter(node);
  const declarator = context.leave(hasInner ? tryDeclarator(context, last, trailing) : null);
  if (hasInner && !declarator) return null;
  const qualifiers = tree.map(
    node,
    (child) => liftQualifier(context, child),
    index + 1,
    tree.count(node) - Number(hasInner),
  );
  const pointer: AnyDeclarator = {
    type: "PointerDeclarator",
    start: tree.start(star),
    end: declarator?.end ?? tree.end(node),
    qualifiers,
    declarator,
  };
  return tree.kind(star) === "caret" ? { ...pointer, block: true } : pointer;
}

export function isPointerKind(kind: Kind): boolean {
  return kind === "*" || kind === "caret";
}

function isQualifierKind(kind: Kind): boolean {
  return kind === "qualifier" || isAnnotationKind(kind);
}

/** What a node starts with, followed by each of its suffixes. */
export function piecesOf({ tree }: Context, node: SyntaxNode): SyntaxNode[] {
  const pieces: SyntaxNode[] = [];
  let first = node;
  for (
    let kind = tree.kind(first);
    kind === "suffixed_declarator" || kind === "postfix" || kind === "groups" ||
    kind === "abstract_suffixed" || kind === "attributed";
    kind = tree.kind(first)
  ) {
    pieces.push(tree.child(first, 1));
    first = tree.child(first, 0);
  }
  pieces.push(first);
  return pieces.reverse();
}

/** Moves the GNU attributes and the assembler name at the end of `pieces` to `trailing`. */
export function takeTrailingAnnotations(
  context: Context,
  pieces: SyntaxNode[],
  trailing: TrailingAnnotations,
): void {
  const { tree } = context;
  let length = pieces.length;
  for (
    let kind = tree.kind(pieces[length - 1]);
    length > 1;
    kind = tree.kind(pieces[--length - 1])
  ) {
    if (kind !== "asm_label" && (kind === "standard_attributes" || !isAnnotationKind(kind))) break;
  }
  if (length === pieces.length) return;
  for (const piece of pieces.splice(length)) {
    if (tree.kind(piece) !== "asm_label") trailing.attributes.push(liftAnnotation(context, piece));
    else if (trailing.asmLabel) {
      context.fail(piece, "a declarator can have only one assembler name");
    } else trailing.asmLabel = liftAsmLabel(context, piece);
  }
}

/** Whether the pieces of an expression start like `__builtin_va_arg(list, int)`. */
export function isBuiltinCall({ tree }: Context, pieces: readonly SyntaxNode[]): boolean {
  return pieces.length > 1 && tree.kind(pieces[1]) === "group" &&
    tree.kind(pieces[0]) === "identifier" && isBuiltinFunction(tree.word(pieces[0]));
}

// direct-declarator, direct-abstract-declarator
export function tryDirect(
  context: Context,
  pieces: SyntaxNode[],
  trailing: TrailingAnnotations | null,
): AnyDeclarator | null {
  if (isBuiltinCall(context, pieces)) return null;
  if (trailing) takeTrailingAnnotations(context, pieces, trailing);
  const first = pieces[0], { length } = pieces;
  context.enter(first, length);
  let declarator = tryFirstPiece(context, first);
  if (length > 1 && declarator?.type === "FunctionDeclarator") {
    declarator = macroBeforePointer(context, declarator) ?? declarator;
  }
  for (let i = 1; declarator && i < length; i++) {
    // No function returns a function (6.7.7.4), so `(int)(x)` in an expression is a cast.
    const isCastOperand = context.tree.kind(pieces[i]) === "group" &&
      declarator.type.endsWith("FunctionDeclarator");
    declarator = isCastOperand ? null : trySuffix(context, declarator, pieces[i]);
  }
  return context.leave(declarator, length);
}

function tryFirstPiece(context: Context, piece: SyntaxNode): AnyDeclarator | null {
  const { tree } = context;
  const kind = tree.kind(piece);
  if (kind === "identifier" || kind === "prefix") return tryDeclarator(context, piece, null);
  if (kind === "brackets") return tryArray(context, null, piece);
  if (kind !== "group" && kind !== "parameter_list" && kind !== "parenthesized_declarator") {
    return null;
  }

  const start = tree.start(piece), end = tree.end(piece);
  const only = tree.count(piece) === 1 ? tree.child(piece, 0) : NONE;
  if (only === NONE || tree.kind(only) === "...") return trySuffix(context, null, piece);
  const parameter = kind === "parenthesized_declarator" ? null : tryParameter(context, only);
  if (parameter && mayBeName(parameter)) {
    return { type: "AmbiguousDeclarator", start, end, parameter };
  }

  // The grammar takes `(__attribute__((a)) *p)` for a parameter with no type.
  const annotations = parameter?.specifiers.map(withSpaceAsAttribute).filter(isAnnotation) ?? [];
  const isTyped = annotations.length < (parameter?.specifiers.length ?? 0) ||
    annotations.some((each) => each.type === "MacroInvocation" && each.argumentText !== null);
  if (parameter && (isTyped || !parameter.declarator)) {
    return trySuffix(context, null, piece);
  }
  const inner = parameter ? parameter.declarator : tryDeclarator(context, only, null);
  if (!inner) return null;
  const declarator = withAttributes(
    withAttributes(inner, "after", parameter?.attributes ?? []),
    "before",
    annotations,
  );
  return { type: "ParenthesizedDeclarator", start, end, declarator };
}

function trySuffix(
  context: Context,
  inner: AnyDeclarator | null,
  suffix: SyntaxNode,
): AnyDeclarator | null {
  const kind = context.tree.kind(suffix);
  if (kind === "brackets") return tryArray(context, inner, suffix);
  if (kind === "parameter_list" || kind === "group") {
    const list = tryParameterList(context, suffix);
    const span = context.span(suffix);
    // Read as a cast, `(X) (y)` makes the list a node of its own, which needs its exact start.
    const mayBeOperand = kind === "group" && inner !== null && inner.end < span.start &&
      (inner.type === "AmbiguousDeclarator" || inner.type === "ParenthesizedDeclarator");
    return list &&
      functionDeclarator(
        inner,
        mayBeOperand ? { ...span, listStart: span.start } : span,
        list.parameters,
        list.variadic,
      );
  }
  if (!inner || !isAnnotationKind(kind)) return null;
  const attribute = liftAnnotation(context, suffix);
  return inner.type === "AttributedDeclarator" && inner.position === "after"
    ? withAttributes(inner.declarator, "after", [...inner.attributes, attribute])
    : withAttributes(inner, "after", [attribute]);
}

// [ static type-qualifier-list assignment-expression ], [ type-qualifier-list * ]
function tryArray(
  context: Context,
  declarator: AnyDeclarator | null,
  brackets: SyntaxNode,
): AnyDeclarator | null {
  const { tree } = context;
  const start = declarator?.start ?? tree.start(brackets);
  const array: ArrayDeclarator<Unresolved> = {
    type: "ArrayDeclarator",
    start,
    end: tree.end(brackets),
    declarator,
    static: false,
    qualifiers: [],
    size: null,
    star: false,
  };
  for (let i = 0; i < tree.count(brackets); i++) {
    const child = tree.child(brackets, i);
    const kind = tree.kind(child);
    if (kind === "storage_class") array.static = context.word(child, ["static"]) === "static";
    else if (isQualifierKind(kind)) array.qualifiers.push(liftQualifier(context, child));
    else if (kind === "*") array.star = true;
    else if (kind === "comma_expression") return null;
    else array.size = liftSubscript(context, brackets);
  }
  return array;
}
