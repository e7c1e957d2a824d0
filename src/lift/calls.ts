/** Lifts what is written as a call: a function call, a built-in that takes a type, or a macro. */
import type { AnyExpression } from "../ast/any_phase.ts";
import { type BuiltinOperand, isBuiltinFunction, operandsOf } from "../target/dialects/builtins.ts";
import type {
  BalancedTokens,
  BuiltinExpression,
  OffsetofExpression,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { numberKind } from "../lexical/numbers.ts";
import { looksLikeMacro } from "../source/name_styles.ts";
import type { Context } from "./context.ts";
import { liftExpression, liftExpressions, liftSubscript } from "./expressions.ts";
import { macroPosition } from "./hidden_macros.ts";
import { liftMacro } from "./literals.ts";
import { liftTypeName, liftTypeOrExpression } from "./type_names.ts";

export function liftCall(
  context: Context,
  callee: AnyExpression,
  group: SyntaxNode,
): AnyExpression {
  const { tree } = context;
  const { start } = callee, end = tree.end(group);
  if (callee.type === "Identifier") {
    const { name } = callee;
    const isBuiltin = isBuiltinFunction(name);
    if (name === "__builtin_offsetof") return liftOffsetof(context, start, group);
    const operands = isBuiltin && operandsOf(name);
    if (operands) {
      return {
        type: "BuiltinExpression",
        start,
        end,
        name,
        arguments: liftBuiltinArguments(context, name, operands, group),
      };
    }
    // `f(A b)` has a macro beside its argument, but `DECLARE(A b)` takes a declaration.
    const isOperand = (item: SyntaxNode): boolean =>
      isExpression(context, item) ||
      (!looksLikeMacro(name, true) && macroPosition(context, item) !== null);
    if ((isBuiltin || context.options.lenient) && tree.map(group, isOperand).includes(false)) {
      const lifted = tree.map(group, (item) => {
        return isOperand(item)
          ? liftExpression(context, item)
          : context.attempt(() => liftTypeName(context, item)) ?? tokensOf(context, item);
      });
      return {
        type: isBuiltin ? "BuiltinExpression" : "MacroExpression",
        start,
        end,
        name,
        arguments: lifted,
      };
    }
  }
  return { type: "CallExpression", start, end, callee, arguments: liftExpressions(context, group) };
}

function isExpression(context: Context, item: SyntaxNode): boolean {
  const kind = context.tree.kind(item);
  // A macro may paste what is no constant, such as the `4366C` of a chip's name.
  if (kind === "number") {
    return !context.options.lenient || Boolean(numberKind(context.tree.word(item)));
  }
  return kind !== "parameter" && kind !== "pointer_type" && kind !== "abstract_pointer" &&
    kind !== "brackets" && kind !== "abstract_suffixed" && kind !== "compound_statement" &&
    kind !== "...";
}

function tokensOf(context: Context, node: SyntaxNode): BalancedTokens {
  return { type: "BalancedTokens", ...context.span(node), text: context.tree.text(node) };
}

/** A macro whose arguments are not C, which recovery made one token. */
export function liftMacroOperand(context: Context, node: SyntaxNode): AnyExpression {
  const { start, end, name, argumentText } = liftMacro(context, node);
  const text = argumentText ?? "";
  return {
    type: isBuiltinFunction(name) ? "BuiltinExpression" : "MacroExpression",
    start,
    end,
    name,
    arguments: [{ type: "BalancedTokens", start: end - 1 - text.length, end: end - 1, text }],
  };
}

function liftBuiltinArguments(
  context: Context,
  name: string,
  signature: readonly BuiltinOperand[],
  group: SyntaxNode,
): BuiltinExpression<Unresolved>["arguments"] {
  if (context.tree.count(group) !== signature.length) {
    context.fail(group, `expected ${signature.length} arguments for '${name}'`);
  }
  return signature.map((role, index) => {
    const item = context.tree.child(group, index);
    switch (role) {
      case "expression":
        return liftExpression(context, item);
      case "type":
        return liftTypeName(context, item);
      case "either":
        return liftTypeOrExpression(context, item);
      case "attribute":
        return tokensOf(context, item);
    }
  });
}

// __builtin_offsetof ( type-name , identifier { . identifier | [ expression ] } )
function liftOffsetof(context: Context, start: number, group: SyntaxNode): AnyExpression {
  const { tree } = context;
  if (tree.count(group) !== 2) {
    context.fail(group, "expected a type and a member for '__builtin_offsetof'");
  }
  const typeName = liftTypeName(context, tree.child(group, 0));
  const designators: OffsetofExpression<Unresolved>["designators"] = [];
  let path = tree.child(group, 1);
  for (; tree.kind(path) !== "identifier"; path = tree.child(path, 0)) {
    const suffix = tree.child(path, 1);
    const span = { start: tree.start(suffix), end: tree.end(path) };
    if (
      tree.kind(path) === "postfix" && tree.kind(suffix) === "brackets" && tree.count(suffix) === 1
    ) {
      designators.push({
        type: "SubscriptDesignator",
        ...span,
        index: liftSubscript(context, suffix),
        last: null,
      });
    } else if (tree.kind(path) === "member_access") {
      designators.push({
        type: "MemberDesignator",
        ...span,
        member: context.name(tree.last(path)),
      });
      // gcc reads `a->b` here as `a[0].b`.
      if (tree.kind(suffix) === "->") {
        const index = {
          type: "IntegerConstant",
          start: span.start,
          end: span.start,
          spelling: "0",
        } as const;
        designators.push({
          type: "SubscriptDesignator",
          start: span.start,
          end: span.start,
          index,
          last: null,
        });
      }
    } else {
      context.fail(path, "expected a member name");
    }
  }
  return {
    type: "OffsetofExpression",
    start,
    end: tree.end(group),
    typeName,
    member: context.name(path),
    designators: designators.reverse(),
  };
}
