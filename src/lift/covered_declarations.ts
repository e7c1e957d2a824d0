/** Finds the declarations that the grammar parsed as expressions, since they start with a name. */
import { asNamed, coreOf, declaresFunction } from "../ast/readings/declarator_forms.ts";
import { expressionOfType } from "../ast/readings/expression_form.ts";
import type { BlockItem, Declaration, Declarator, Specifier, Unresolved } from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { macroOrMistake } from "../source/unknown_macro.ts";
import { tryAfterMacro, tryAfterName } from "./after_name.ts";
import type { Context } from "./context.ts";
import { initDeclarator, withLeadingAttributes } from "./declarations.ts";
import {
  noTrailingAnnotations,
  type TrailingAnnotations,
  tryDeclarator,
  tryDirect,
} from "./declarators.ts";
import { withMacroAsName } from "./first_declarator.ts";
import { isCallWithMacro, mayBeMacroCall } from "./hidden_macros.ts";
import { liftMacro } from "./literals.ts";
import { liftCompound } from "./statements.ts";

/**
 * The declaration that an expression statement can be read as, if any. With `isTyped`, a macro
 * before the statement is the type, and the statement holds only declarators.
 */
export function tryDeclaration(
  context: Context,
  statement: SyntaxNode,
  isTyped = false,
): Declaration<Unresolved> | null {
  const { tree } = context;
  const expression = tree.child(statement, 0);
  const declaredByMacro = context.options.lenient && tryMacroWithList(context, statement);
  if (declaredByMacro) return declaredByMacro;
  const isList = tree.kind(expression) === "comma_expression";
  const first = targetOf(context, isList ? tree.child(expression, 0) : expression);
  if (!isTyped && tree.kind(expression) !== "identifier" && !mayStartDeclaration(context, first)) {
    return null;
  }
  if (isCallWithMacro(context, expression)) return null;

  let specifiers: Specifier<Unresolved>[] = [];
  const found: {
    declarator: Declarator<Unresolved>;
    trailing: TrailingAnnotations;
    value: SyntaxNode;
  }[] = [];
  for (const listed of isList ? tree.map(expression, (item) => item) : [expression]) {
    const item = tree.kind(listed) === "attributes_first" ? tree.last(listed) : listed;
    const target = targetOf(context, item);
    const trailing = noTrailingAnnotations();
    let declarator: Declarator<Unresolved> | null;
    if (found.length > 0 || isTyped) {
      declarator = tryDeclarator(context, target, trailing);
      if (declarator && item !== listed) {
        declarator = withLeadingAttributes(context, listed, declarator);
      }
    } else {
      // `f(x) * p` alone is a product, which is marked later as one that may be a declaration.
      const isProduct = target === item && tree.count(target) === 3;
      const typed = tryAfterName(context, target, trailing) ??
        (isProduct ? null : tryAfterMacro(context, target));
      if (!typed) return null;
      ({ specifiers, declarator } = typed);
      if (tree.kind(expression) === "identifier") break;
    }
    if (!declarator || !coreOf(declarator)) return null;
    found.push({
      declarator: asNamed(declarator),
      trailing,
      value: target === item ? NONE : tree.last(item),
    });
  }
  // Initializers come last, so that none is lifted for a reading that then fails.
  const declarators = found.map(({ declarator, trailing, value }) =>
    initDeclarator(context, declarator, trailing, value)
  );
  return {
    type: "Declaration",
    start: tree.start(statement),
    end: tree.end(statement),
    specifiers,
    declarators,
  };
}

/** `DECLARE(a, 8) = { 0 };`, since nothing is assigned a list. */
function tryMacroWithList(context: Context, statement: SyntaxNode): Declaration<Unresolved> | null {
  const { tree } = context;
  const assignment = tree.child(statement, 0);
  if (
    tree.kind(assignment) !== "assignment" ||
    tree.kind(tree.last(assignment)) !== "initializer_list"
  ) return null;
  let call = tree.child(assignment, 0);
  const suffixes: SyntaxNode[] = [];
  for (; tree.kind(tree.child(call, 1)) === "brackets"; call = tree.child(call, 0)) {
    suffixes.unshift(tree.child(call, 1));
  }
  // With one argument it may be a type and a name in parentheses.
  if (!mayBeMacroCall(context, call) || tree.count(tree.child(call, 1)) === 1) return null;
  const declarator = withMacroAsName({
    specifiers: [liftMacro(context, call)],
    declarator: suffixes.length > 0 ? tryDirect(context, suffixes, null) : null,
  })?.declarator;
  if (!declarator) return null;
  const declarators = [
    initDeclarator(context, declarator, noTrailingAnnotations(), tree.last(assignment)),
  ];
  return { type: "Declaration", ...context.span(statement), specifiers: [], declarators };
}

function targetOf({ tree }: Context, item: SyntaxNode): SyntaxNode {
  return tree.kind(item) === "assignment" && tree.kind(tree.child(item, 1)) === "="
    ? tree.child(item, 0)
    : item;
}

/** A quick test that most expression statements fail. */
function mayStartDeclaration({ tree }: Context, target: SyntaxNode): boolean {
  let first = target;
  while (tree.kind(first) === "postfix" && tree.kind(tree.child(first, 0)) === "postfix") {
    first = tree.child(first, 0);
  }
  const kind = tree.kind(first);
  const second = tree.child(first, 1);
  if (kind === "postfix") return tree.kind(second) === "group" && tree.count(second) === 1;
  if (kind === "prefix") return tree.kind(tree.child(first, 0)) === "extension";
  return kind === "binary" || kind === "attributed";
}

/** An expression and a block: a nested function such as `T *f(void) {}`, or a macro with a body. */
export function liftHeadedBlock(context: Context, node: SyntaxNode): BlockItem<Unresolved> {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  const head = tree.child(node, 0), block = tree.child(node, 1);
  const isCall = tree.kind(head) === "postfix" && tree.kind(tree.child(head, 0)) === "identifier" &&
    tree.kind(tree.child(head, 1)) === "group";
  const trailing = noTrailingAnnotations();
  const typed = tryAfterName(context, head, trailing);
  const declarator = typed?.declarator && coreOf(typed.declarator)
    ? asNamed(typed.declarator)
    : null;
  if (
    typed && declarator && declaresFunction(declarator) && !trailing.asmLabel &&
    !(isCall && expressionOfType(typed))
  ) {
    const { attributes } = trailing;
    return {
      type: "FunctionDefinition",
      start,
      end,
      specifiers: typed.specifiers,
      declarator,
      attributes,
      declarations: [],
      body: liftCompound(context, block),
    };
  }
  if (!isCall && tree.kind(head) !== "identifier") {
    return context.fail(
      { start: tree.start(block), end: tree.start(block) + 1 },
      "expected ';' before '{'",
    );
  }
  const macro = liftMacro(context, head);
  if (!context.options.lenient) {
    context.diagnostics.push(macroOrMistake(macro.name, start, "expected ';' before '{'"));
  }
  return { type: "MacroStatement", start, end, macro, body: liftCompound(context, block) };
}
