/** Lifts what only some dialects have. */
import { asAbstract, coreOf } from "../ast/readings/declarator_forms.ts";
import type {
  Attribute,
  BlockExpression,
  ChainPart,
  Expression,
  TryStatement,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { wordsWhere } from "../target/dialects/keywords.ts";
import { liftAnnotation, liftAttributeArguments } from "./attributes.ts";
import { groupParts, liftOperator, trySizeOfType } from "./chains.ts";
import type { Context } from "./context.ts";
import { tryDeclarator } from "./declarators.ts";
import { liftExpression } from "./expressions.ts";
import { tryParameter } from "./parameters.ts";
import { appendCasts, appendPostfix } from "./postfix.ts";
import { liftCondition } from "./control_statements.ts";
import { liftCompound } from "./statements.ts";

// __try compound-statement __except ( expression ) compound-statement
export function liftTry(context: Context, node: SyntaxNode): TryStatement<Unresolved> {
  const { tree } = context;
  return {
    type: "TryStatement",
    ...context.span(node),
    body: liftCompound(context, tree.child(node, 0)),
    filter: tree.count(node) === 3 ? liftCondition(context, tree.child(node, 1)) : null,
    handler: liftCompound(context, tree.last(node)),
  };
}

// ^ type-name compound-statement, ^ ( parameters ) attributes compound-statement
export function liftBlockLiteral(context: Context, node: SyntaxNode): BlockExpression<Unresolved> {
  return {
    type: "BlockExpression",
    ...context.span(node),
    ...liftSignature(context, node),
    body: liftCompound(context, context.tree.last(node)),
  };
}

function liftSignature(
  context: Context,
  literal: SyntaxNode,
): Pick<BlockExpression<Unresolved>, "specifiers" | "declarator" | "attributes"> {
  const { tree } = context;
  const head = tree.child(literal, 0), last = tree.count(literal) - 1;
  if (last === 0) return { specifiers: [], declarator: null, attributes: [] };
  const signature = tree.kind(head) === "parameter" ? tryParameter(context, head) : {
    specifiers: [],
    declarator: tryDeclarator(context, head, null) ?? context.fail(head, "expected parameters"),
    attributes: tree.map(literal, (child) => liftAnnotation(context, child), 1, last),
  };
  if (!signature || coreOf(signature.declarator)?.type === "IdentifierDeclarator") {
    context.fail(head, "expected a result type or parameters after '^'");
  }
  const { specifiers, declarator, attributes } = signature;
  return { specifiers, declarator: declarator && asAbstract(declarator), attributes };
}

const MAY_STAND_ALONE = wordsWhere(({ mayStandAlone }) => mayStandAlone);

/** A keyword with its operand: `__align(8)`, `interrupt 1` or `@ BASE + 4`. */
export function liftOperatorAttribute(context: Context, node: SyntaxNode): Attribute<Unresolved> {
  const { tree } = context;
  const name = tree.word(tree.child(node, 0)), first = tree.child(node, 1);
  const attribute = { type: "Attribute", ...context.span(node), prefix: null, name } as const;
  if (tree.count(node) === 1) {
    if (!MAY_STAND_ALONE.has(name)) context.fail(node, `expected a constant after '${name}'`);
    return { ...attribute, arguments: null };
  }
  return tree.count(node) === 2 && tree.kind(first) === "group"
    ? { ...attribute, arguments: liftAttributeArguments(context, name, first) }
    : { ...attribute, arguments: [liftBareOperand(context, node)], bare: true };
}

/** The children after the keyword are terms and operators in turn. */
function liftBareOperand(context: Context, node: SyntaxNode): Expression<Unresolved> {
  const { tree } = context;
  const parts: ChainPart[] = [];
  for (let i = 1; i < tree.count(node); i++) {
    const child = tree.child(node, i), next = tree.child(node, i + 1), kind = tree.kind(child);
    if (kind === "group") {
      if (tree.kind(next) === "number") appendCasts(context, [child], parts);
      else appendPostfix(context, child, parts);
    } else if (kind === "sizeof") {
      const size = trySizeOfType(context, child, next);
      parts.push(size ?? liftOperator(context, child));
      if (size) i++;
    } else {
      const isTerm = kind === "number" || kind === "identifier" || kind === "string" ||
        kind === "character";
      parts.push(isTerm ? liftExpression(context, child) : liftOperator(context, child));
    }
  }
  return groupParts(context, parts);
}
