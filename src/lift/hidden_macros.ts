/**
 * Unknown macros that give no syntax error, because the text is valid C of another meaning. Where
 * definitions may be missing, a few such shapes are far likelier to be macros than to be that C.
 */
import { withAttributes } from "../ast/readings/declarator_forms.ts";
import { statementOfDeclarators } from "../ast/readings/expression_form.ts";
import type {
  Declaration,
  Declarator,
  DesignatedInitializer,
  FunctionDeclarator,
  MacroInvocation,
  Specifier,
  Statement,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { looksLikeMacro, unknownMacro } from "../source/unknown_macro.ts";
import type { Context } from "./context.ts";
import { liftInitializer } from "./initializers.ts";
import { liftMacro } from "./literals.ts";

function reported(context: Context, macro: MacroInvocation): MacroInvocation {
  context.diagnostics.push(unknownMacro(macro.name, macro.start));
  return macro;
}

/** Whether `node` is a call of a name in capitals, such as `STACK_OF(X509)`. */
export function isMacroCall({ tree, options }: Context, node: SyntaxNode): boolean {
  const callee = tree.child(node, 0);
  return options.lenient && tree.kind(node) === "postfix" && tree.kind(callee) === "identifier" &&
    tree.kind(tree.child(node, 1)) === "group" && looksLikeMacro(tree.word(callee));
}

export function liftMacroCall(context: Context, node: SyntaxNode): MacroInvocation {
  return reported(context, liftMacro(context, node));
}

/** `f(*list_entry(p, struct item, link));` is a call, and no function declared in parentheses. */
export function isCallOfMacro({ tree, options }: Context, expression: SyntaxNode): boolean {
  if (
    !options.lenient || tree.kind(expression) !== "postfix" ||
    tree.kind(tree.child(expression, 0)) !== "identifier"
  ) return false;
  let argument = tree.child(tree.child(expression, 1), 0);
  while (tree.kind(argument) === "prefix") argument = tree.last(argument);
  const list = tree.child(argument, 1);
  return tree.kind(argument) === "postfix" && tree.kind(list) === "group" && holdsType(list);

  function holdsType(group: SyntaxNode): boolean {
    const kinds = tree.map(group, (item) => tree.kind(item));
    const inner = tree.child(tree.child(group, 0), 1);
    return kinds.includes("parameter") || kinds.includes("pointer_type") ||
      (tree.kind(inner) === "group" && holdsType(inner));
  }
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
    word.type !== "TypedefName" || more.length > 0 || declarator?.type !== "PointerDeclarator" ||
    !looksLikeMacro(word.name)
  ) return null;
  const macro = reported(context, { ...word, type: "MacroInvocation", argumentText: null });
  return {
    type: "ParenthesizedDeclarator",
    start,
    end,
    declarator: withAttributes(declarator, "before", [macro]),
  };
}

/** In `struct s { ... } PACKED;` and `... } ALIGNED(N);`, `node` declares nothing. */
export function macroAfterMembers(
  context: Context,
  specifiers: Specifier<Unresolved>[],
  node: SyntaxNode,
): MacroInvocation | null {
  const { tree, options } = context;
  if (!options.lenient || specifiers.length !== 1) return null;
  const [type] = specifiers;
  const hasBody = (type.type === "StructOrUnionSpecifier" && type.members) ||
    (type.type === "EnumSpecifier" && type.enumerators);
  const isCall = tree.kind(node) === "suffixed_declarator" &&
    tree.kind(tree.last(node)) === "parameter_list";
  const name = isCall ? tree.child(node, 0) : node;
  return hasBody && tree.kind(name) === "identifier" && looksLikeMacro(tree.word(name)) &&
      /PACKED|ALIGNED|DEPRECATED/i.test(tree.word(name))
    ? liftMacroCall(context, node)
    : null;
}

/** `BEGIN_THREADS` on a line of its own above `x = f(x);` is not the type of a new `x`. */
export function macroAboveStatement(
  context: Context,
  declaration: Declaration<Unresolved>,
): Statement<Unresolved> | null {
  if (!context.options.lenient) return null;
  const { start, end, specifiers: [word, ...others], declarators: [first] } = declaration;
  if (word.type !== "TypedefName" || others.length > 0 || !first) {
    return null;
  }
  const isBareName = first.declarator.type === "IdentifierDeclarator" && !first.initializer;
  if (
    isBareName || !looksLikeMacro(word.name) || !word.name.includes("_") ||
    !context.tree.source.slice(word.end, first.start).includes("\n")
  ) return null;
  const body = statementOfDeclarators(declaration, []);
  return body &&
    {
      type: "MacroStatement",
      start,
      end,
      macro: reported(context, { ...word, type: "MacroInvocation", argumentText: null }),
      body,
    };
}

/** `{ HEAD_INIT(0) .name = "x" }` is a macro and a designated element, and not an assignment. */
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
    !isAssignment || tree.kind(dot) !== "." || !isMacroCall(context, call) ||
    tree.start(dot) === tree.end(call)
  ) return null;
  const start = tree.start(dot);
  return [liftMacroCall(context, call), {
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
