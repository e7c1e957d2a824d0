/**
 * Unknown macros that give no syntax error, since the cover grammar takes the text for something
 * that is not C. Each shape here has one valid reading, so nothing is chosen.
 */
import { withAttributes } from "../ast/readings/declarator_forms.ts";
import { asMacro } from "../ast/readings/macros/open_head.ts";
import type {
  AnnotatedExpression,
  Declarator,
  DesignatedInitializer,
  FunctionDeclarator,
  MacroInvocation,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { looksLikeMacro } from "../source/name_styles.ts";
import type { Context } from "./context.ts";
import { liftExpression } from "./expressions.ts";
import { liftInitializer } from "./initializers.ts";
import { liftMacro } from "./literals.ts";

/** Whether `node` is a call of a name, which may be a macro such as `STACK_OF(X509)`. */
export function mayBeMacroCall({ tree, options }: Context, node: SyntaxNode): boolean {
  return options.lenient && tree.kind(node) === "postfix" &&
    tree.kind(tree.child(node, 0)) === "identifier" && tree.kind(tree.child(node, 1)) === "group";
}

/** `f(g(a) EXTRA);` is a call, and no function declared in parentheses with an annotation. */
export function isCallWithMacro({ tree, options }: Context, expression: SyntaxNode): boolean {
  const argument = tree.child(tree.child(expression, 1), 0);
  return options.lenient && tree.kind(expression) === "postfix" &&
    tree.kind(argument) === "attributed" && tree.kind(tree.last(argument)) === "macro";
}

/** `(WINAPI *f)` before a suffix is no parameter list, as no function returns a function (6.7.7.4). */
export function macroBeforePointer(
  context: Context,
  list: FunctionDeclarator<Unresolved>,
): Declarator<Unresolved> | null {
  if (!context.options.lenient) return null;
  const { start, end, parameters: [only, ...others] } = list;
  if (only?.type !== "ParameterDeclaration" || others.length > 0) {
    return null;
  }
  const { specifiers: [word, ...more], declarator } = only;
  if (
    word.type !== "TypedefName" || more.length > 0 || declarator?.type !== "PointerDeclarator"
  ) return null;
  return {
    type: "ParenthesizedDeclarator",
    start,
    end,
    declarator: withAttributes(declarator, "before", [asMacro(word)]),
  };
}

/** `{ HEAD_INIT(0) .name = "x" }` is a macro and a designated element: a call's result is no lvalue. */
export function macroBeforeDesignator(
  context: Context,
  element: SyntaxNode,
): [MacroInvocation, DesignatedInitializer<Unresolved>] | null {
  const { tree } = context;
  const target = tree.child(element, 0);
  const call = tree.child(target, 0), dot = tree.child(target, 1);
  const isAssignment = tree.kind(element) === "assignment" &&
    tree.kind(tree.child(element, 1)) === "=";
  if (
    !isAssignment || tree.kind(dot) !== "." || !mayBeMacroCall(context, call)
  ) return null;
  const start = tree.start(dot);
  return [liftMacro(context, call), {
    type: "DesignatedInitializer",
    start,
    end: tree.end(element),
    designators: [{
      type: "MemberDesignator",
      start,
      end: tree.end(target),
      member: context.name(tree.last(target)),
    }],
    value: liftInitializer(context, tree.last(element)),
  }];
}

/** An expression with a macro before or after it, or null if `node` is none. */
export function tryAnnotated(
  context: Context,
  node: SyntaxNode,
): AnnotatedExpression<Unresolved> | null {
  const { tree } = context;
  const position = macroPosition(context, node);
  if (!position) return null;
  const [first, second] = [tree.child(node, 0), tree.child(node, 1)];
  const [macro, operand] = position === "before" ? [first, second] : [second, first];
  return {
    type: "AnnotatedExpression",
    ...context.span(node),
    position,
    expression: liftExpression(context, operand),
    macro: liftMacro(context, macro),
  };
}

/** The side on which `node` has a macro beside an expression, if it has one. */
export function macroPosition(
  { tree, options }: Context,
  node: SyntaxNode,
): "before" | "after" | null {
  const kind = tree.kind(node);
  if (!options.lenient) return null;
  if (kind === "prefixed_expression") return "before";
  const [first, second] = [tree.child(node, 0), tree.child(node, 1)];
  if (kind === "attributed") return tree.kind(second) === "macro" ? "after" : null;
  // `f(a B)` has the syntax of a parameter list. `disambiguate` may turn the two words round.
  if (kind !== "parameter" || tree.count(node) !== 2 || tree.kind(first) !== "identifier") {
    return null;
  }
  if (tree.kind(second) === "macro") return "after";
  if (tree.kind(second) !== "identifier") return null;
  return looksLikeMacro(tree.word(first))
    ? "before"
    : looksLikeMacro(tree.word(second))
    ? "after"
    : null;
}
