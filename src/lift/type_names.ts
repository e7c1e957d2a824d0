/** Lifts type names (6.7.8), and tells them from expressions where either may stand. */
import {
  asAbstract,
  coreOf,
  declaresFunction,
  withAttributes,
} from "../ast/readings/declarator_forms.ts";
import { expressionOfType } from "../ast/readings/expression_form.ts";
import type { TypeName, TypeOrExpression, Unresolved } from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftGroupContent } from "./expressions.ts";
import { tryParameter } from "./parameters.ts";

interface FoundType {
  typeName: TypeName<Unresolved>;
  /** Whether the same tokens are an expression too. */
  isAmbiguous: boolean;
}

function asTypeName(context: Context, item: SyntaxNode): TypeName<Unresolved> | null {
  const parameter = tryParameter(context, item);
  if (!parameter || coreOf(parameter.declarator)?.type === "IdentifierDeclarator") return null;
  const { start, end, specifiers, attributes } = parameter;
  const declarator = parameter.declarator &&
    withAttributes(asAbstract(parameter.declarator), "after", attributes);
  return { type: "TypeName", start, end, specifiers, declarator };
}

/** The type name that an item of a group is, if it can be one. */
export function tryTypeName(context: Context, item: SyntaxNode): FoundType | null {
  const typeName = asTypeName(context, item);
  return typeName && { typeName, isAmbiguous: expressionOfType(typeName) !== null };
}

export function liftTypeName(context: Context, item: SyntaxNode): TypeName<Unresolved> {
  return asTypeName(context, item) ?? context.fail(item, "expected a type name");
}

/** The type name in a group that must hold one. */
export function liftGroupType(context: Context, group: SyntaxNode): TypeName<Unresolved> {
  const { tree } = context;
  const typeName = tree.count(group) === 1 ? asTypeName(context, tree.child(group, 0)) : null;
  return typeName ??
    context.fail(group, "expected one type name in these parentheses, with no name declared");
}

/**
 * The type of a group that can only be a cast. Nothing is cast to an array or a function (6.5.5),
 * so `(a[1])` and `(f(x))` are expressions, and a lone name is the only ambiguous cast.
 */
export function liftCastType(context: Context, group: SyntaxNode): TypeName<Unresolved> | null {
  const { tree } = context;
  const item = tree.child(group, 0);
  const kind = tree.count(group) === 1 ? tree.kind(item) : "none";
  if (kind === "parameter" || kind === "pointer_type") return liftTypeName(context, item);
  if (kind !== "postfix" && kind !== "binary") return null;
  const found = mayHoldAbstractPointer(context, item) ? tryTypeName(context, item) : null;
  const declarator = found?.typeName.declarator;
  return found && !found.isAmbiguous && declarator && !declaresFunction(declarator)
    ? found.typeName
    : null;
}

/** A quick test that `T (*)(int)`, `T *(*)[2]` and `T *const (*)` pass, and most expressions fail. */
function mayHoldAbstractPointer({ tree }: Context, item: SyntaxNode): boolean {
  if (tree.kind(item) === "binary") {
    return tree.kind(tree.child(item, 1)) === "*" &&
      tree.kind(tree.child(item, 0)) === "identifier";
  }
  let first = item;
  while (tree.kind(tree.child(first, 0)) === "postfix") first = tree.child(first, 0);
  const suffix = tree.child(first, 1);
  return tree.kind(suffix) === "group" && tree.count(suffix) === 1 &&
    tree.kind(tree.child(suffix, 0)) !== "identifier";
}

export function liftTypeOrExpression(
  context: Context,
  item: SyntaxNode,
): TypeOrExpression<Unresolved> {
  const found = tryTypeName(context, item);
  if (!found) {
    return context.tree.kind(item) === "parameter"
      ? liftTypeName(context, item)
      : liftExpression(context, item);
  }
  const { typeName } = found;
  return found.isAmbiguous
    ? { type: "AmbiguousTypeOrExpression", start: typeName.start, end: typeName.end, typeName }
    : typeName;
}

/** The operand in the parentheses of `typeof` or `alignas`. */
export function liftGroupOperand(
  context: Context,
  group: SyntaxNode,
): TypeOrExpression<Unresolved> {
  const { tree } = context;
  const item = tree.child(group, 0);
  return tree.count(group) === 1 && tree.kind(item) !== "compound_statement"
    ? liftTypeOrExpression(context, item)
    : liftGroupContent(context, group);
}
