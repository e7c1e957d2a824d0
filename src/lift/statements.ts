/** Lifts statements and the other items of a block (6.8). */
import { isStatement } from "../ast/categories.ts";
import { annotated, statementOfDeclaration } from "../ast/readings/expression_form.ts";
import type {
  BlockItem,
  CompoundStatement,
  Specifier,
  Statement,
  Unresolved,
} from "../ast/types.ts";
import { isAnnotation } from "../ast/readings/declarator_forms.ts";
import { callOfMacro } from "../ast/readings/macros/calls.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftAsmStatement } from "./asm.ts";
import { liftAsmBlock } from "./asm_blocks.ts";
import { liftAnnotation } from "./attributes.ts";
import type { Context } from "./context.ts";
import { liftCondition, liftFor, liftIf } from "./control_statements.ts";
import { liftHeadedBlock, tryDeclaration } from "./covered_declarations.ts";
import {
  liftDeclaration,
  liftFunctionDefinition,
  liftStaticAssertion,
  withFirstSpecifier,
} from "./declarations.ts";
import { liftExpression } from "./expressions.ts";
import { liftLabeled } from "./labels.ts";
import { liftMacro } from "./literals.ts";
import { liftTry } from "./vendors.ts";

type AnyItem = BlockItem<Unresolved>;
type AnyStatement = Statement<Unresolved>;

export function liftCompound(context: Context, node: SyntaxNode): CompoundStatement<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  context.enter(node);
  const items = tree.map(node, (child) => context.item(child, liftItem));
  return context.leave({ type: "CompoundStatement", start, end, items });
}

/** The body of a function, or of an unknown macro, at file scope. */
export function liftOuterBody(context: Context, node: SyntaxNode): CompoundStatement<Unresolved> {
  const { bodies, skippedBodies } = context.options;
  if (bodies !== false && !skippedBodies?.has(context.tree.start(node))) {
    return liftCompound(context, node);
  }
  const skippedText = context.tree.text(node);
  return { type: "CompoundStatement", ...context.span(node), items: [], skippedText };
}

/** `mayDeclare` is false where only a statement can stand. */
export function liftItem(context: Context, node: SyntaxNode, mayDeclare = true): AnyItem {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node), kind = tree.kind(node);
  const first = tree.child(node, 0), second = tree.child(node, 1);
  switch (kind) {
    case "expression_statement":
      return liftDeclarationOrStatement(context, node);
    case "declaration":
      return liftDeclaration(context, node);
    case "if_statement":
      return liftIf(context, node);
    case "compound_statement":
      return liftCompound(context, node);
    case "return_statement":
      return {
        type: "ReturnStatement",
        start,
        end,
        argument: second === NONE ? null : liftExpression(context, first),
      };
    case "null_statement":
      return { type: "NullStatement", start, end };
    case "labeled_statement":
      return liftLabeled(context, node);
    case "break_statement":
      return { type: "BreakStatement", start, end };
    case "continue_statement":
      return { type: "ContinueStatement", start, end };
    case "for_statement":
      return liftFor(context, node);
    case "while_statement":
      return {
        type: "WhileStatement",
        start,
        end,
        test: liftCondition(context, first),
        body: liftBody(context, second),
      };
    case "do_statement":
      return {
        type: "DoStatement",
        start,
        end,
        body: liftBody(context, first),
        test: liftCondition(context, second),
        ...(!tree.source.slice(tree.end(first), tree.start(second)).includes("while") &&
          { withoutWhile: true }),
      };
    case "switch_statement":
      return {
        type: "SwitchStatement",
        start,
        end,
        discriminant: liftCondition(context, first),
        body: liftBody(context, second),
      };
    case "goto_statement":
      return tree.kind(second) === "identifier"
        ? { type: "GotoStatement", start, end, label: context.name(second) }
        : {
          type: "ComputedGotoStatement",
          start,
          end,
          target: liftExpression(context, tree.child(node, 2)),
        };
    case "asm_statement":
      return liftAsmStatement(context, node);
    case "asm_lines":
    case "asm_braces":
    case "asm_arm_braces":
    case "asm_endasm":
    case "asm_pragmas":
    case "asm_body":
      return liftAsmBlock(context, node, kind);
    case "try_statement":
      return liftTry(context, node);
    case "leave_statement":
      return { type: "LeaveStatement", start, end };
    case "static_assertion":
      return liftStaticAssertion(context, node);
    case "function_definition":
      return liftFunctionDefinition(context, node);
    case "headed_block":
      return liftHeadedBlock(context, node);
    case "local_labels":
      return {
        type: "LocalLabelDeclaration",
        start,
        end,
        labels: tree.map(node, (label) => context.name(label), 0, tree.count(node) - 1),
      };
    case "prefixed_item":
    case "extended_item": {
      const prefix: Specifier<Unresolved> = kind === "prefixed_item"
        ? liftAnnotation(context, first)
        : { type: "ExtensionSpecifier", ...context.span(first) };
      context.enter(node);
      // In `TYPE(int) a = 1;` the macro may be the type. The statement is derived from this form.
      const mayGiveType = mayDeclare && prefix.type === "MacroInvocation" &&
        prefix.argumentText !== null &&
        tree.kind(second) === "expression_statement" && startsWithValue(context, second);
      const item = (mayGiveType && tryDeclaration(context, second, true)) ||
        liftItem(context, second, mayDeclare);
      return context.leave(withPrefix(context, prefix, item));
    }
    case "macro_if_statement":
      return {
        type: "MacroStatement",
        start,
        end,
        macro: liftMacro(context, first),
        body: tree.source[tree.start(second)] <= " " ? null : liftBody(context, second),
        alternate: liftBody(context, tree.child(tree.last(node), 0)),
      };
    case "macro_item":
      return { type: "MacroStatement", start, end, macro: liftMacro(context, node), body: null };
    case "skipped_item":
      return context.errorNode(node);
    default:
      return context.fail(node, "expected a statement or a declaration");
  }
}

/** Whether a statement starts as the declarators of an object do, and not as a call or a type. */
function startsWithValue({ tree }: Context, statement: SyntaxNode): boolean {
  let node = tree.child(statement, 0);
  while (/^(comma_expression|assignment|attributed)$/.test(tree.kind(node))) {
    node = tree.child(node, 0);
  }
  const kind = tree.kind(node);
  return kind === "prefix" || (kind === "identifier" && node !== tree.child(statement, 0)) ||
    (kind === "postfix" && tree.kind(tree.child(node, 1)) === "brackets");
}

function liftExpressionStatement(context: Context, node: SyntaxNode): AnyStatement {
  const { tree } = context;
  return {
    type: "ExpressionStatement",
    start: tree.start(node),
    end: tree.end(node),
    expression: liftExpression(context, tree.child(node, 0)),
  };
}

function liftDeclarationOrStatement(context: Context, node: SyntaxNode): AnyItem {
  const declaration = tryDeclaration(context, node);
  if (!declaration) return liftExpressionStatement(context, node);
  const { start, end } = declaration;
  return statementOfDeclaration(declaration) ||
      (context.options.lenient && callOfMacro(declaration))
    ? { type: "AmbiguousDeclarationOrStatement", start, end, declaration }
    : declaration;
}

/** An attribute, unknown macro or `__extension__` joins the specifiers of a declaration after it. */
function withPrefix(context: Context, prefix: Specifier<Unresolved>, item: AnyItem): AnyItem {
  const { start } = prefix;
  if (item.type === "Declaration" || item.type === "FunctionDefinition") {
    return withFirstSpecifier(prefix, item);
  }
  if (item.type === "AmbiguousImplicitInt") {
    return { ...item, start, declaration: withFirstSpecifier(prefix, item.declaration) };
  }
  if (item.type === "AmbiguousDeclarationOrStatement") {
    const declaration = withFirstSpecifier(prefix, item.declaration);
    const call = isAnnotation(prefix) && !statementOfDeclaration(item.declaration) &&
      callOfMacro(item.declaration);
    if (call) return annotated([prefix], call);
    // `VECTOR(int) v;` declares `v`, since a lone name is a useless statement.
    if (prefix.type === "MacroInvocation" && declaration.declarators.length === 0) {
      return { type: "AmbiguousImplicitInt", start, end: item.end, declaration };
    }
    return statementOfDeclaration(declaration) ? { ...item, start, declaration } : declaration;
  }
  if (!isAnnotation(prefix)) {
    return context.fail(item, "expected a declaration after '__extension__'");
  }
  return annotated([prefix], asStatement(context, item));
}

/** The item as a statement, where no declaration may stand. */
function asStatement(context: Context, item: AnyItem): AnyStatement {
  if (item.type === "AmbiguousDeclarationOrStatement") {
    const statement = statementOfDeclaration(item.declaration) ?? callOfMacro(item.declaration);
    if (statement) return statement;
  } else if (isStatement(item)) {
    return item;
  }
  return context.fail(item, "expected a statement, but found a declaration");
}

function liftStatement(context: Context, node: SyntaxNode): AnyStatement {
  const kind = context.tree.kind(node);
  if (kind === "expression_statement") return liftExpressionStatement(context, node);
  if (kind === "compound_statement") return liftCompound(context, node);
  context.enter(node);
  const statement = asStatement(context, liftItem(context, node, false));
  // C23 lets a label stand before a declaration only in a block (6.8.3).
  const isLabeled = statement.type === "LabeledStatement";
  return context.leave(
    isLabeled && statement.body
      ? { ...statement, body: asStatement(context, statement.body) }
      : statement,
  );
}

/** The statement that another one controls. */
export function liftBody(context: Context, node: SyntaxNode): AnyStatement {
  return context.item(node, liftStatement);
}
