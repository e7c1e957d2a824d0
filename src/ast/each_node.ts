/**
 * A traversal for the passes that look at a whole file when names are inferred. It is several times
 * faster than `walk`: the commonest nodes have a case each, in which an engine sees one shape of
 * object and need not look a key up. A test holds its order to that of `walk`.
 */
import type { AnyNode } from "./any_phase.ts";
import { childAt, keysOf } from "./walk.ts";

/** Calls `visit` for `roots` and all that is in them but `pragmas`, in source order, parents first. */
export function forEachNode(
  roots: readonly AnyNode[],
  visit: (node: AnyNode, parent: AnyNode | null) => void,
): void {
  // Pairs of a parent and its child, with the next to visit last.
  const pending: (AnyNode | null)[] = [];
  pushAll(pending, null, roots);
  while (pending.length > 0) {
    const node = pending.pop(), parent = pending.pop() ?? null;
    if (!node) continue;
    visit(node, parent);
    pushChildren(pending, node);
  }
}

function pushAll(
  pending: (AnyNode | null)[],
  parent: AnyNode | null,
  children: readonly AnyNode[],
): void {
  for (let i = children.length - 1; i >= 0; i--) pending.push(parent, children[i]);
}

function pushChildren(pending: (AnyNode | null)[], node: AnyNode): void {
  switch (node.type) {
    case "Identifier":
    case "Name":
    case "IntegerConstant":
    case "BasicTypeSpecifier":
    case "IdentifierDeclarator":
    case "TypedefName":
    case "TypeQualifier":
      return;
    case "MemberExpression":
      pending.push(node, node.member, node, node.object);
      return;
    case "BinaryExpression":
    case "AssignmentExpression":
      pending.push(node, node.right, node, node.left);
      return;
    case "ParenthesizedExpression":
    case "ExpressionStatement":
      pending.push(node, node.expression);
      return;
    case "CallExpression":
      pushAll(pending, node, node.arguments);
      pending.push(node, node.callee);
      return;
    case "PointerDeclarator":
      pending.push(node, node.declarator);
      pushAll(pending, node, node.qualifiers);
      return;
    case "ParameterDeclaration":
      pushAll(pending, node, node.attributes);
      pending.push(node, node.declarator);
      pushAll(pending, node, node.specifiers);
      return;
    case "Declaration":
    case "MemberDeclaration":
      pushAll(pending, node, node.declarators);
      pushAll(pending, node, node.specifiers);
      return;
    case "InitDeclarator":
      pending.push(node, node.initializer);
      pushAll(pending, node, node.attributes);
      pending.push(node, node.asmLabel, node, node.declarator);
      return;
    case "IfStatement":
      pending.push(node, node.alternate, node, node.consequent, node, node.test);
      return;
    case "CompoundStatement":
      pushAll(pending, node, node.items);
      return;
  }
  const keys = keysOf(node);
  for (let key = keys.length - 1; key >= 0; key--) {
    const child = childAt(node, keys[key]);
    if (Array.isArray(child)) pushAll(pending, node, child);
    else if (child) pending.push(node, child);
  }
}
