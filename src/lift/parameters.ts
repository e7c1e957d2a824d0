/** Lifts parameters (6.7.7.4), from the grammar's own rule or from an expression that may be one. */
import { storedForm } from "../ast/categories.ts";
import { asNamed, coreOf, loneParameter } from "../ast/readings/declarator_forms.ts";
import type {
  Declarator,
  FunctionDeclarator,
  ParameterDeclaration,
  Specifier,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode } from "../cst/syntax_tree.ts";
import { tryAfterMacro, tryAfterName } from "./after_name.ts";
import type { Context } from "./context.ts";
import {
  isPointerKind,
  noTrailingAnnotations,
  type TrailingAnnotations,
  tryDeclarator,
} from "./declarators.ts";
import { mayOmitInt } from "./first_declarator.ts";
import { liftSpecifiers } from "./specifiers.ts";

/** The start of a declaration. */
export interface DeclarationStart {
  specifiers: Specifier<Unresolved>[];
  declarator: Declarator<Unresolved> | null;
}

export function tryParameterList(
  context: Context,
  list: SyntaxNode,
): Pick<FunctionDeclarator<Unresolved>, "parameters" | "variadic"> | null {
  const { tree } = context;
  const variadic = tree.kind(tree.last(list)) === "...";
  const parameters: FunctionDeclarator<Unresolved>["parameters"] = [];
  const append = (item: SyntaxNode, forward: boolean): boolean => {
    const found = tryParameter(context, item);
    if (!found) return false;
    const declaration: ParameterDeclaration<Unresolved> = forward ? { ...found, forward } : found;
    const { start, end, specifiers, declarator } = declaration;
    parameters.push(
      mayOmitInt(specifiers, declarator, false)
        ? { type: "AmbiguousImplicitInt", start, end, declaration }
        : declaration,
    );
    return true;
  };
  for (let i = 0; i < tree.count(list) - Number(variadic); i++) {
    const item = tree.child(list, i);
    const lifted = tree.kind(item) === "forward_parameters"
      ? !tree.map(item, (forward) => append(forward, true), 0, tree.count(item) - 1).includes(false)
      : append(item, false);
    if (!lifted) return null;
  }
  if (tree.kind(tree.child(list, 0)) === "forward_parameters") checkForward(context, parameters);
  // A copy has no spare capacity, which would be most of the size of a short list.
  return { parameters: parameters.slice(), variadic };
}

/** A forward declaration with no parameter of its name is a `;` that should have been a `,`. */
function checkForward(
  context: Context,
  parameters: FunctionDeclarator<Unresolved>["parameters"],
): void {
  const declarations = parameters.map(storedForm).filter((each) =>
    each.type === "ParameterDeclaration"
  );
  const nameOf = ({ declarator }: DeclarationStart): string | null => {
    const core = coreOf(declarator && asNamed(declarator));
    return core?.type === "IdentifierDeclarator" ? core.name : null;
  };
  const names = new Set(declarations.filter(({ forward }) => !forward).map(nameOf));
  const lone = declarations.find((each) => each.forward && !names.has(nameOf(each)));
  if (lone) context.fail(lone, "expected ',' or ')' after this parameter, not ';'");
}

export function tryParameter(
  context: Context,
  item: SyntaxNode,
): ParameterDeclaration<Unresolved> | null {
  const { tree } = context;
  const kind = tree.kind(item);
  if (kind === "identifier") return loneParameter(context.name(item));
  if (kind !== "parameter" && !mayStartWithName(context, item)) return null;
  let parameter = context.parameters.get(item);
  if (parameter === undefined) {
    const trailing = noTrailingAnnotations();
    const typed = kind === "parameter"
      ? tryDeclared(context, item, trailing)
      : tryAfterName(context, item, trailing) ??
        (kind === "pointer_type" ? tryAfterMacro(context, item) : null);
    parameter = typed && !trailing.asmLabel
      ? {
        type: "ParameterDeclaration",
        start: tree.start(item),
        end: tree.end(item),
        specifiers: typed.specifiers,
        declarator: typed.declarator,
        attributes: trailing.attributes,
      }
      : null;
    context.parameters.set(item, parameter);
  }
  return parameter;
}

function mayStartWithName({ tree }: Context, item: SyntaxNode): boolean {
  const kind = tree.kind(item);
  return kind === "pointer_type" || kind === "postfix" || kind === "attributed" ||
    (kind === "binary" && isPointerKind(tree.kind(tree.child(item, 1))));
}

function tryDeclared(
  context: Context,
  parameter: SyntaxNode,
  trailing: TrailingAnnotations,
): DeclarationStart | null {
  const specifiers = liftSpecifiers(context, parameter);
  if (specifiers.length === context.tree.count(parameter)) return { specifiers, declarator: null };
  const declarator = tryDeclarator(context, context.tree.last(parameter), trailing);
  return declarator && { specifiers, declarator };
}
