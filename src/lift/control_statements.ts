/** Lifts conditions, `if` and `for` (6.8.5, 6.8.6). */
import type { Expression, ForStatement, IfStatement, Unresolved } from "../ast/types.ts";
import { isAnnotation } from "../ast/readings/declarator_forms.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftOptionalExpression } from "./expressions.ts";
import { liftBody, liftItem } from "./statements.ts";

export function liftCondition(context: Context, parenthesized: SyntaxNode): Expression<Unresolved> {
  const { tree } = context;
  const first = tree.child(parenthesized, 0);
  if (tree.kind(first) !== "macro_name") return liftExpression(context, first);
  // `if UNLIKELY(x)`, where the macro brings the parentheses.
  const call = liftCall(
    context,
    { ...context.name(first), type: "Identifier" },
    tree.last(parenthesized),
  );
  if (call.type !== "CallExpression") return call;
  const { start, end, arguments: operands } = call;
  return { type: "MacroExpression", start, end, name: tree.word(first), arguments: operands };
}

/** An `if` with all its `else if`, in a loop, since there may be thousands. */
export function liftIf(context: Context, first: SyntaxNode): IfStatement<Unresolved> {
  const { tree } = context;
  const liftLink = (node: SyntaxNode): IfStatement<Unresolved> => {
    const condition = tree.child(node, 0);
    const test = liftCondition(context, condition);
    const consequent = liftBody(context, tree.child(node, 1));
    return {
      type: "IfStatement",
      start: tree.start(node),
      end: tree.end(node),
      test,
      consequent,
      alternate: null,
    };
  };
  const outermost = liftLink(first);
  for (let link = outermost, clause = tree.child(first, 2); clause !== NONE;) {
    const node = tree.child(clause, 0);
    if (tree.kind(node) !== "if_statement") {
      link.alternate = liftBody(context, node);
      break;
    }
    const next = context.item(node, (_, inner) => liftLink(inner));
    link.alternate = next;
    if (next.type === "ErrorNode") break;
    [link, clause] = [next, tree.child(node, 2)];
  }
  return outermost;
}

// for ( clause expression ; expression ) statement
export function liftFor(context: Context, node: SyntaxNode): ForStatement<Unresolved> {
  const { tree } = context;
  const init = liftForClause(context, tree.child(node, 0));
  const hasTest = tree.kind(tree.child(node, 1)) !== ";";
  const test = hasTest ? liftExpression(context, tree.child(node, 1)) : null;
  const beforeBody = tree.child(node, tree.count(node) - 2);
  const update = liftOptionalExpression(context, tree.kind(beforeBody) === ";" ? NONE : beforeBody);
  const body = liftBody(context, tree.last(node));
  return {
    type: "ForStatement",
    start: tree.start(node),
    end: tree.end(node),
    init,
    test,
    update,
    body,
  };
}

function liftForClause(context: Context, node: SyntaxNode): ForStatement<Unresolved>["init"] {
  const item = liftItem(context, node);
  if (item.type === "NullStatement") return null;
  if (item.type === "ExpressionStatement") return item.expression;
  if (item.type === "AmbiguousDeclarationOrStatement") {
    return isAnnotation(item.declaration.specifiers[0]) ? item.declaration : item;
  }
  if (
    item.type === "Declaration" || item.type === "AmbiguousImplicitInt" ||
    item.type === "StaticAssertDeclaration"
  ) return item;
  return context.fail(node, "expected a declaration or an expression");
}
