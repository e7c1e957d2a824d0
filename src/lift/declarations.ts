/** Lifts declarations (6.7) and function definitions (6.9.2) that the grammar knew as such. */
import type { AnyDeclarator } from "../ast/any_phase.ts";
import { asNamed, coreOf, withAttributes } from "../ast/readings/declarator_forms.ts";
import type {
  Declaration,
  FunctionDefinition,
  InitDeclarator,
  NodeBase,
  Specifier,
  StaticAssertDeclaration,
  Unresolved,
} from "../ast/types.ts";
import { NONE, type SyntaxNode } from "../cst/syntax_tree.ts";
import { liftAnnotation } from "./attributes.ts";
import type { Context } from "./context.ts";
import { noTrailingAnnotations, type TrailingAnnotations, tryDeclarator } from "./declarators.ts";
import { liftExpression } from "./expressions.ts";
import { settleFirstDeclarator } from "./first_declarator.ts";
import { liftInitializer } from "./initializers.ts";
import { liftString } from "./literals.ts";
import { liftSpecifiers } from "./specifiers.ts";
import { liftCompound, liftOuterBody } from "./statements.ts";

export type AnyDeclaration =
  | Declaration<Unresolved>
  | FunctionDefinition<Unresolved>
  | Unresolved["declaration"];

export function liftDeclarator(
  context: Context,
  node: SyntaxNode,
  trailing: TrailingAnnotations,
): AnyDeclarator {
  return tryDeclarator(context, node, trailing) ?? context.fail(node, "expected a declarator");
}

export function liftNamedDeclarator(
  context: Context,
  node: SyntaxNode,
  trailing: TrailingAnnotations,
): AnyDeclarator {
  const declarator = liftDeclarator(context, node, trailing);
  return coreOf(declarator)
    ? asNamed(declarator)
    : context.fail(node, "expected a name in this declarator");
}

/** The declarator and the value of a node that may be an `init_declarator` or a `bit_field`. */
export function splitDeclarator(
  { tree }: Context,
  node: SyntaxNode,
): { declarator: SyntaxNode; value: SyntaxNode } {
  const kind = tree.kind(node);
  if (kind !== "init_declarator" && kind !== "bit_field") return { declarator: node, value: NONE };
  return {
    declarator: tree.count(node) === 3 ? tree.child(node, 0) : NONE,
    value: tree.last(node),
  };
}

/** `declarator` with the attributes that stand between it and the comma of `next`. */
export function withLeadingAttributes(
  context: Context,
  next: SyntaxNode,
  declarator: AnyDeclarator,
): AnyDeclarator {
  const { tree } = context;
  return withAttributes(
    declarator,
    "before",
    tree.map(next, (child) => liftAnnotation(context, child), 0, tree.count(next) - 1),
  );
}

export function initDeclarator(
  context: Context,
  declarator: AnyDeclarator,
  { asmLabel, attributes }: TrailingAnnotations,
  value: SyntaxNode,
): InitDeclarator<Unresolved> {
  const initializer = value === NONE ? null : liftInitializer(context, value);
  const end = initializer?.end ??
    Math.max(declarator.end, asmLabel?.end ?? 0, attributes.at(-1)?.end ?? 0);
  return {
    type: "InitDeclarator",
    start: declarator.start,
    end,
    declarator,
    asmLabel,
    attributes,
    initializer,
  };
}

// declaration-specifiers init-declarator-list ;
export function liftDeclaration(
  context: Context,
  node: SyntaxNode,
): Declaration<Unresolved> | Unresolved["declaration"] {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  const specifiers = liftSpecifiers(context, node);
  const after = tree.child(node, specifiers.length);
  const hasFirst = tree.kind(after) !== ";" && tree.kind(after) !== "next_declarator";
  const { declarator: firstNode, value } = splitDeclarator(context, hasFirst ? after : NONE);
  const trailing = noTrailingAnnotations();
  const first = settleFirstDeclarator(
    {
      specifiers,
      declarator: firstNode === NONE ? null : liftDeclarator(context, firstNode, trailing),
    },
    trailing,
    {
      atFileScope: tree.kind(node) === "external_declaration",
      mayBeAbsent: tree.kind(after) === ";",
      mustBeFunction: false,
    },
  ) ?? context.fail(after, "expected a name to declare");

  const declarators = first.declarator
    ? [initDeclarator(context, first.declarator, trailing, value)]
    : [];
  for (let i = specifiers.length + Number(hasFirst); i < tree.count(node) - 1; i++) {
    declarators.push(liftNextDeclarator(context, tree.child(node, i)));
  }
  const declaration: Declaration<Unresolved> = {
    type: "Declaration",
    start,
    end,
    specifiers: first.specifiers,
    declarators,
  };
  return first.isAmbiguous
    ? { type: "AmbiguousImplicitInt", start, end, declaration }
    : declaration;
}

function liftNextDeclarator(context: Context, next: SyntaxNode): InitDeclarator<Unresolved> {
  const { declarator, value } = splitDeclarator(context, context.tree.last(next));
  if (declarator === NONE) context.fail(context.tree.last(next), "expected a name to declare");
  const trailing = noTrailingAnnotations();
  return initDeclarator(
    context,
    withLeadingAttributes(context, next, liftNamedDeclarator(context, declarator, trailing)),
    trailing,
    value,
  );
}

// declaration-specifiers declarator declaration-list compound-statement
export function liftFunctionDefinition(context: Context, node: SyntaxNode): AnyDeclaration {
  const { tree } = context;
  const start = tree.start(node), end = tree.end(node);
  const written = liftSpecifiers(context, node);
  const head = tree.child(node, written.length);
  const atFileScope = tree.kind(node) === "external_definition";
  const trailing = noTrailingAnnotations();
  const first = tree.kind(head) === "compound_statement" ? null : settleFirstDeclarator(
    { specifiers: written, declarator: liftDeclarator(context, head, trailing) },
    trailing,
    {
      atFileScope,
      mayBeAbsent: false,
      mustBeFunction: true,
    },
  );
  if (!first?.declarator) {
    return context.fail(head, "expected a function's name and parameters before the body");
  }
  if (trailing.asmLabel) {
    context.fail(trailing.asmLabel, "a function definition cannot have an assembler name");
  }
  const firstDeclaration = tree.child(node, written.length + 1);
  if (firstDeclaration !== tree.last(node) && !first.isAmbiguous && !listsNames(first.declarator)) {
    context.fail(
      firstDeclaration,
      "expected '{': only a list of bare names can have declarations after it",
    );
  }
  const definition: FunctionDefinition<Unresolved> = {
    type: "FunctionDefinition",
    start,
    end,
    specifiers: first.specifiers,
    declarator: first.declarator,
    attributes: trailing.attributes,
    declarations: tree.map(
      node,
      (child) => liftDeclaration(context, child),
      written.length + 1,
      tree.count(node) - 1,
    ),
    body: (atFileScope ? liftOuterBody : liftCompound)(context, tree.last(node)),
  };
  return first.isAmbiguous
    ? { type: "AmbiguousImplicitInt", start, end, declaration: definition }
    : definition;
}

function listsNames(declarator: AnyDeclarator | null): boolean {
  if (declarator?.type === "AmbiguousFunctionDeclarator") return true;
  return declarator !== null && "declarator" in declarator && listsNames(declarator.declarator);
}

/** `host` with one more specifier at its front. */
export function withFirstSpecifier<Host extends NodeBase & { specifiers: Specifier<Unresolved>[] }>(
  specifier: Specifier<Unresolved>,
  host: Host,
): Host {
  return { ...host, start: specifier.start, specifiers: [specifier, ...host.specifiers] };
}

// static_assert ( constant-expression , string-literal ) ;
export function liftStaticAssertion(
  context: Context,
  node: SyntaxNode,
): StaticAssertDeclaration<Unresolved> {
  const { tree } = context;
  // `__extension__` only silences warnings, and is not kept here.
  const at = tree.kind(tree.child(node, 0)) === "extension" ? 1 : 0;
  const keyword = context.word(tree.child(node, at), ["_Static_assert", "static_assert"]);
  const test = liftExpression(context, tree.child(node, at + 1));
  const message = tree.child(node, at + 2);
  return {
    type: "StaticAssertDeclaration",
    ...context.span(node),
    keyword,
    test,
    message: tree.kind(message) === ";" ? null : liftString(context, message),
  };
}
