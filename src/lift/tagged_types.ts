/** Lifts struct, union and enum specifiers (6.7.3.2, 6.7.3.3). */
import { withAttributes } from "../ast/readings/declarator_forms.ts";
import { isAnnotation } from "../ast/readings/declarator_forms.ts";
import type {
  Annotation,
  Declarator,
  Enumerator,
  EnumSpecifier,
  Member,
  MemberDeclaration,
  MemberDeclarator,
  Name,
  Specifier,
  StructOrUnionSpecifier,
  Unresolved,
} from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { isAnnotationKind, liftAnnotation } from "./attributes.ts";
import type { Context } from "./context.ts";
import {
  liftDeclarator,
  liftNamedDeclarator,
  liftStaticAssertion,
  splitDeclarator,
  withLeadingAttributes,
} from "./declarations.ts";
import { noTrailingAnnotations, type TrailingAnnotations } from "./declarators.ts";
import { liftExpression, liftOptionalExpression } from "./expressions.ts";
import { settleFirstDeclarator } from "./first_declarator.ts";
import { liftMacro } from "./literals.ts";
import { liftSpecifiers } from "./specifiers.ts";

/** The attributes of `node` that start at the child `from`. */
function liftAttributes(
  context: Context,
  node: SyntaxNode,
  from: number,
): Annotation<Unresolved>[] {
  const { tree } = context;
  let to = from;
  while (isAnnotationKind(tree.kind(tree.child(node, to)))) to++;
  return tree.map(node, (child) => liftAnnotation(context, child), from, to);
}

function liftTag(context: Context, node: SyntaxNode): Name | null {
  return context.tree.kind(node) === "identifier" ? context.name(node) : null;
}

export function liftStruct(context: Context, node: SyntaxNode): StructOrUnionSpecifier<Unresolved> {
  const { tree } = context;
  const keyword = tree.kind(tree.child(node, 0)) === "struct" ? "struct" : "union";
  const attributes = liftAttributes(context, node, 1);
  const tag = liftTag(context, tree.child(node, attributes.length + 1));
  const list = tree.last(node);
  context.enter(node);
  const members = tree.kind(list) === "member_list"
    ? tree.map(list, (member) => context.item(member, liftMember))
    : null;
  return context.leave({
    type: "StructOrUnionSpecifier",
    start: tree.start(node),
    end: tree.end(node),
    keyword,
    attributes,
    tag,
    members,
  });
}

function liftMember(context: Context, node: SyntaxNode): Member<Unresolved> {
  const kind = context.tree.kind(node);
  if (kind === "member_declaration" || kind === "last_member") {
    return liftMemberDeclaration(context, node);
  }
  if (kind === "static_assertion") return liftStaticAssertion(context, node);
  if (kind === "null_statement") return { type: "EmptyDeclaration", ...context.span(node) };
  return kind === "macro_item" ? liftMacro(context, node) : context.errorNode(node);
}

// specifier-qualifier-list member-declarator-list ;
function liftMemberDeclaration(context: Context, node: SyntaxNode): Member<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  const count = tree.count(node) - Number(tree.kind(node) === "member_declaration");
  const specifiers = liftSpecifiers(context, node);
  const after = specifiers.length < count ? tree.child(node, specifiers.length) : NONE;
  const bitField = (after === NONE || tree.kind(after) === "next_member") &&
    enumBitField(context, specifiers);
  if (bitField) {
    const others = tree.map(
      node,
      (next) => liftNextMember(context, next),
      specifiers.length,
      count,
    );
    const declarators = [bitField.declarator, ...others];
    return { type: "MemberDeclaration", start, end, specifiers: bitField.specifiers, declarators };
  }
  const hasFirst = after !== NONE && tree.kind(after) !== "next_member";
  const { declarator: firstNode, value: width } = splitDeclarator(context, hasFirst ? after : NONE);
  const trailing = noTrailingAnnotations();
  const first = settleFirstDeclarator(
    {
      specifiers,
      declarator: firstNode === NONE ? null : liftDeclarator(context, firstNode, trailing),
    },
    trailing,
    { atFileScope: false, mayBeAbsent: hasFirst || after === NONE, mustBeFunction: false },
  ) ?? context.fail(after, "expected a member's name");

  const declarators = first.declarator || hasFirst
    ? [memberDeclarator(context, first.declarator, trailing, after, width)]
    : [];
  for (let i = specifiers.length + Number(hasFirst); i < count; i++) {
    declarators.push(liftNextMember(context, tree.child(node, i)));
  }
  const declaration: MemberDeclaration<Unresolved> = {
    type: "MemberDeclaration",
    start,
    end,
    specifiers: first.specifiers,
    declarators,
  };
  return first.isAmbiguous
    ? { type: "AmbiguousImplicitInt", start, end, declaration }
    : declaration;
}

function liftNextMember(context: Context, next: SyntaxNode): MemberDeclarator<Unresolved> {
  const node = context.tree.last(next);
  const { declarator, value } = splitDeclarator(context, node);
  const trailing = noTrailingAnnotations();
  if (declarator === NONE) trailing.attributes = liftAttributes(context, next, 0);
  const lifted = declarator === NONE
    ? null
    : withLeadingAttributes(context, next, liftNamedDeclarator(context, declarator, trailing));
  return memberDeclarator(context, lifted, trailing, node, value);
}

function memberDeclarator(
  context: Context,
  written: Declarator<Unresolved> | null,
  { asmLabel, attributes }: TrailingAnnotations,
  node: SyntaxNode,
  value: SyntaxNode,
): MemberDeclarator<Unresolved> {
  const { tree } = context;
  if (asmLabel) context.fail(asmLabel, "a member cannot have an assembler name");
  // Macros before a width stay with the declarator, so that they keep their place.
  const isBeforeWidth = value !== NONE && attributes.some(({ type }) => type === "MacroInvocation");
  const declarator = written && isBeforeWidth
    ? withAttributes(written, "after", attributes.splice(0))
    : written;
  // The grammar takes the attributes after a width for part of its expression.
  const position = attributes.length;
  let width = value;
  for (; tree.kind(width) === "attributed"; width = tree.child(width, 0)) {
    attributes.splice(position, 0, liftAnnotation(context, tree.last(width)));
  }
  const start = declarator?.start ?? Math.min(tree.start(node), attributes[0]?.start ?? Infinity);
  const end = Math.max(
    declarator?.end ?? 0,
    attributes.at(-1)?.end ?? 0,
    value === NONE ? 0 : tree.end(value),
  );
  return {
    type: "MemberDeclarator",
    start,
    end,
    declarator,
    width: liftOptionalExpression(context, width),
    attributes,
  };
}

/** The member `enum E : N;`, which was read as an enum with the type `N`, as the bit-field it is. */
function enumBitField(
  context: Context,
  specifiers: Specifier<Unresolved>[],
): { specifiers: Specifier<Unresolved>[]; declarator: MemberDeclarator<Unresolved> } | null {
  const last = specifiers.at(-1);
  if (last?.type !== "EnumSpecifier" || last.enumerators || !last.tag) return null;
  const [word, ...after] = last.underlyingType?.specifiers ?? [];
  if (word?.type !== "TypedefName" || !after.every(isAnnotation)) return null;
  const start = context.tree.source.indexOf(":", last.tag.end);
  const width = { type: "Identifier", start: word.start, end: word.end, name: word.name } as const;
  return {
    specifiers: [...specifiers.slice(0, -1), {
      ...last,
      end: last.tag.end,
      underlyingType: null,
    }],
    declarator: {
      type: "MemberDeclarator",
      start,
      end: last.end,
      declarator: null,
      width,
      attributes: after,
    },
  };
}

export function liftEnum(context: Context, node: SyntaxNode): EnumSpecifier<Unresolved> {
  const { tree } = context;
  const attributes = liftAttributes(context, node, 0);
  const tag = liftTag(context, tree.child(node, attributes.length));
  const base = tree.child(node, attributes.length + (tag ? 1 : 0));
  const specifiers = tree.kind(base) === "underlying_type" ? liftSpecifiers(context, base) : null;
  const underlyingType = specifiers &&
    {
      type: "TypeName",
      start: specifiers[0].start,
      end: tree.end(base),
      specifiers,
      declarator: null,
    } as const;
  const list = tree.last(node);
  if (tree.kind(list) === "enumerator_list" && tree.count(list) === 0) {
    const message = "expected an enumerator between '{' and '}'";
    // A missing header may have held them, so the declaration around them is kept.
    if (!context.options.lenient) context.fail(list, message);
    context.diagnostics.push({
      severity: "error",
      code: "syntax-error",
      message,
      ...context.span(list),
    });
  }
  const enumerators = tree.kind(list) === "enumerator_list"
    ? tree.map(
      list,
      (child) =>
        tree.kind(child) === "macro" ? liftMacro(context, child) : liftEnumerator(context, child),
    )
    : null;
  return {
    type: "EnumSpecifier",
    start: tree.start(node),
    end: tree.end(node),
    attributes,
    tag,
    underlyingType,
    enumerators,
  };
}

// enumeration-constant attribute-specifier-sequence = constant-expression
function liftEnumerator(context: Context, node: SyntaxNode): Enumerator<Unresolved> {
  const { tree } = context;
  const attributes = liftAttributes(context, node, 1);
  const value = tree.count(node) > attributes.length + 1
    ? liftExpression(context, tree.last(node))
    : null;
  return {
    type: "Enumerator",
    start: tree.start(node),
    end: tree.end(node),
    name: context.name(tree.child(node, 0)),
    attributes,
    value,
  };
}
