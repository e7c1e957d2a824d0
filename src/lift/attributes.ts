/** Lifts attributes in all their syntaxes (6.7.13). */
import type {
  Annotation,
  Attribute,
  AttributeSpecifier,
  NodeBase,
  Specifier,
  Unresolved,
} from "../ast/types.ts";
import type { Kind } from "../cst/kinds.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { attributeArguments } from "../target/dialects/attributes.ts";
import { wordsWhere } from "../target/dialects/keywords.ts";
import type { Context } from "./context.ts";
import { liftExpression } from "./expressions.ts";
import { liftMacro } from "./literals.ts";
import { liftTypeName } from "./type_names.ts";
import { liftOperatorAttribute } from "./vendors.ts";

export function isAnnotationKind(kind: Kind): boolean {
  return kind === "gnu_attributes" || kind === "standard_attributes" || kind === "declspec" ||
    kind === "attribute_word" || kind === "operator_attribute" || kind === "macro";
}

export function liftAnnotation(context: Context, node: SyntaxNode): Annotation<Unresolved> {
  return context.tree.kind(node) === "macro"
    ? liftMacro(context, node)
    : liftAttributeSpecifier(context, node);
}

export function liftAttributeSpecifier(
  context: Context,
  node: SyntaxNode,
): AttributeSpecifier<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), kind = tree.kind(node);
  if (kind === "qualifier") checkAfterComma(context, node);
  if (kind === "attribute_word" || kind === "qualifier") {
    return keywordAttribute({ start, end }, tree.word(node));
  }
  if (!isAnnotationKind(kind)) context.fail(node, "expected an attribute");
  if (kind === "operator_attribute") {
    const attributes = [liftOperatorAttribute(context, node)];
    return { type: "AttributeSpecifier", start, end, syntax: "keyword", attributes };
  }
  const syntax = kind === "gnu_attributes" ? "gnu" : kind === "declspec" ? "declspec" : "standard";
  return {
    type: "AttributeSpecifier",
    start,
    end,
    syntax,
    attributes: tree.map(node, (child) => liftAttribute(context, child)),
  };
}

function keywordAttribute({ start, end }: NodeBase, name: string): AttributeSpecifier<Unresolved> {
  const attribute = { type: "Attribute", start, end, prefix: null, name, arguments: null } as const;
  return { type: "AttributeSpecifier", start, end, syntax: "keyword", attributes: [attribute] };
}

const MEMORY_SPACES = wordsWhere(({ symbol }) => symbol === "memory_space");

/** In `int a, const *b;` Microsoft's compiler ignores the qualifier, and others reject it. */
function checkAfterComma(context: Context, qualifier: SyntaxNode): void {
  const word = context.tree.word(qualifier);
  if (MEMORY_SPACES.has(word) || context.options.dialect?.vendors.includes("microsoft")) return;
  context.fail(qualifier, `expected a name before '${word}'`);
}

/** In `void (code *f)(void)` a memory space stands where C has no qualifier, so it is an attribute. */
export function withSpaceAsAttribute(specifier: Specifier<Unresolved>): Specifier<Unresolved> {
  return specifier.type === "TypeQualifier" && MEMORY_SPACES.has(specifier.keyword)
    ? keywordAttribute(specifier, specifier.keyword)
    : specifier;
}

// attribute-prefix :: identifier ( balanced-token-sequence )
function liftAttribute(context: Context, node: SyntaxNode): Attribute<Unresolved> {
  const { tree } = context;
  const hasPrefix = tree.count(node) > 3;
  const prefix = hasPrefix ? tree.text(tree.child(node, 0)) : null;
  const name = tree.text(tree.child(node, hasPrefix ? 3 : 0));
  const list = tree.last(node);
  const hasArguments = tree.kind(list) === "group" || tree.kind(list) === "balanced_tokens";
  return {
    type: "Attribute",
    start: tree.start(node),
    end: tree.end(node),
    prefix,
    name,
    arguments: hasArguments ? liftAttributeArguments(context, name, list) : null,
  };
}

export function liftAttributeArguments(
  context: Context,
  attribute: string,
  list: SyntaxNode,
): Attribute<Unresolved>["arguments"] {
  const { tree } = context;
  const { words, tokens } = attributeArguments(attribute);
  const lift = (item: SyntaxNode): NonNullable<Attribute<Unresolved>["arguments"]>[number] => {
    const kind = tree.kind(item);
    if (kind === "parameter" || kind === "pointer_type") return liftTypeName(context, item);
    const isWord = kind === "identifier" &&
      (words === "all" || (words === "first" && item === tree.child(list, 0)));
    return isWord ? context.name(item) : liftExpression(context, item);
  };
  const lifted = tree.kind(list) === "group" && !tokens
    ? context.attempt(() => tree.map(list, lift))
    : null;
  return lifted ??
    [{
      type: "BalancedTokens",
      start: tree.start(list) + 1,
      end: tree.end(list) - 1,
      text: tree.text(list).slice(1, -1),
    }];
}
