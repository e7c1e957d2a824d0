/** Lifts expressions. Whatever a cast could regroup goes through `chains.ts`. */
import type { AnyExpression } from "../ast/any_phase.ts";
import { commaSeparated } from "../ast/readings/chain.ts";
import type { AssignmentOperator, GenericAssociation, Unresolved } from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftMacroOperand } from "./calls.ts";
import { liftChain } from "./chains.ts";
import type { Context } from "./context.ts";
import { tryAnnotated } from "./hidden_macros.ts";
import { liftCharacter, liftNumber, liftString } from "./literals.ts";
import { liftCompound } from "./statements.ts";
import { liftTypeName, liftTypeOrExpression } from "./type_names.ts";
import { liftBlockLiteral } from "./vendors.ts";

const ASSIGNMENT_OPERATORS: readonly AssignmentOperator[] = [
  "=",
  "+=",
  "-=",
  "|=",
  "&=",
  "*=",
  "/=",
  "%=",
  "<<=",
  ">>=",
  "^=",
];

export function liftExpression(context: Context, node: SyntaxNode): AnyExpression {
  const { tree } = context;
  const kind = tree.kind(node);
  const start = tree.start(node), end = tree.end(node);
  if (kind === "identifier") return { type: "Identifier", start, end, name: tree.word(node) };
  if (kind === "number") return liftNumber(context, node);
  context.enter(node);
  switch (kind) {
    case "binary":
    case "member_access":
    case "postfix":
    case "group":
    case "prefix":
    case "cast":
    case "groups":
    case "compound_literal":
      return context.leave(liftChain(context, node));
    case "assignment":
    case "conditional":
      return context.leave(liftRightNested(context, node));
    case "string":
    case "strings":
      return context.leave(liftString(context, node));
    case "character":
      return context.leave(liftCharacter(context, node));
    case "comma_expression":
      return context.leave(commaSeparated(liftExpressions(context, node)));
    case "predefined_constant":
      return context.leave({
        type: "PredefinedConstant",
        start,
        end,
        spelling: context.word(node, ["true", "false", "nullptr"]),
      });
    case "generic_selection":
      return context.leave(liftGenericSelection(context, node));
    case "block_literal":
      return context.leave(liftBlockLiteral(context, node));
    case "macro_operand":
      return context.leave(liftMacroOperand(context, node));
    case "prefixed_expression":
    case "attributed":
      return context.leave(tryAnnotated(context, node)) ?? context.fail(
        tree.last(node),
        "an attribute or assembler name cannot follow an expression",
      );
    case "parameter": {
      const annotated = tryAnnotated(context, node);
      if (annotated) return context.leave(annotated);
      // `f(a b)` has the syntax of a parameter list.
      if (
        tree.kind(tree.child(node, 0)) === "identifier" &&
        tree.kind(tree.child(node, 1)) === "identifier"
      ) {
        return context.fail(
          tree.child(node, 1),
          `expected ',' or ')' before '${tree.text(tree.child(node, 1))}'`,
        );
      }
      return context.fail(node, "expected an expression, not a type");
    }
    default:
      // The rest of what a group may hold: the parts of a declarator.
      return context.fail(node, "expected an expression");
  }
}

export function liftExpressions(context: Context, parent: SyntaxNode): AnyExpression[] {
  return context.tree.map(parent, (child) => liftExpression(context, child));
}

export function liftOptionalExpression(context: Context, node: SyntaxNode): AnyExpression | null {
  return node === NONE ? null : liftExpression(context, node);
}

/** What a `group` holds, where it must be one expression. */
export function liftGroupContent(context: Context, group: SyntaxNode): AnyExpression {
  const { tree } = context;
  if (tree.count(group) === 0) {
    return context.fail(group, "expected an expression between '(' and ')'");
  }
  if (tree.kind(tree.child(group, 0)) !== "compound_statement") {
    return commaSeparated(liftExpressions(context, group));
  }
  return {
    type: "StatementExpression",
    start: tree.start(group),
    end: tree.end(group),
    body: liftCompound(context, tree.child(group, 0)),
  };
}

/** The expression that `brackets` end with. */
export function liftSubscript(context: Context, brackets: SyntaxNode): AnyExpression {
  let index = context.subscripts.get(brackets);
  if (!index) {
    context.subscripts.set(brackets, index = liftExpression(context, context.tree.last(brackets)));
  }
  return index;
}

/** `a = b = c` and `a ? b : c ? d : e`, with a loop, since such chains can be long. */
function liftRightNested(context: Context, node: SyntaxNode): AnyExpression {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  const right = tree.last(node);
  if (tree.kind(node) === "assignment" && !isRightNested(context, right)) {
    return {
      type: "AssignmentExpression",
      start,
      end,
      operator: assignmentOperator(context, node),
      left: liftTarget(context, node),
      right: liftExpression(context, right),
    };
  }
  const links: ((rest: AnyExpression) => AnyExpression)[] = [];
  let link = node;
  for (; isRightNested(context, link); link = tree.last(link)) links.push(liftLink(context, link));
  return links.reduceRight((rest, complete) => complete(rest), liftExpression(context, link));
}

function isRightNested({ tree }: Context, node: SyntaxNode): boolean {
  return tree.kind(node) === "assignment" || tree.kind(node) === "conditional";
}

/** Lifts all but the last operand, and gives a function that adds it. */
function liftLink(context: Context, node: SyntaxNode): (last: AnyExpression) => AnyExpression {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  if (tree.kind(node) === "assignment") {
    const operator = assignmentOperator(context, node), left = liftTarget(context, node);
    return (right) => ({ type: "AssignmentExpression", start, end, operator, left, right });
  }
  const test = liftExpression(context, tree.child(node, 0));
  const middle = tree.child(node, 1);
  const consequent = tree.kind(middle) === ":" ? null : liftExpression(context, middle);
  return (alternate) => ({
    type: "ConditionalExpression",
    start,
    end,
    test,
    consequent,
    alternate,
  });
}

function assignmentOperator(context: Context, assignment: SyntaxNode): AssignmentOperator {
  const operator = context.tree.child(assignment, 1);
  return context.word(operator, ASSIGNMENT_OPERATORS, context.tree.kind(operator));
}

function liftTarget(context: Context, assignment: SyntaxNode): AnyExpression {
  const target = liftExpression(context, context.tree.child(assignment, 0));
  if (target.type === "BinaryExpression" || target.type === "ConditionalExpression") {
    context.fail(target, "expected a unary expression on the left of the assignment");
  }
  return target;
}

// _Generic ( assignment-expression , generic-assoc-list )
function liftGenericSelection(context: Context, node: SyntaxNode): AnyExpression {
  const { tree } = context;
  const controlling = liftTypeOrExpression(context, tree.child(node, 0));
  const associations = tree.map(node, (association): GenericAssociation<Unresolved> => {
    const label = tree.child(association, 0);
    const typeName = tree.kind(label) === "default" ? null : liftTypeName(context, label);
    return {
      type: "GenericAssociation",
      ...context.span(association),
      typeName,
      expression: liftExpression(context, tree.last(association)),
    };
  }, 1);
  return { type: "GenericSelection", ...context.span(node), controlling, associations };
}
