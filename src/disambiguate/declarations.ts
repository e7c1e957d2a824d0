/** Resolves what declares ordinary identifiers. */
import { isTypedefKeyword } from "../ast/specifier_kinds.ts";
import type { AnyNode, AnySpecifier } from "../ast/any_phase.ts";
import { OPTIONAL_TYPE_KEYWORDS } from "../target/dialects/optional_types.ts";
import type {
  AmbiguousImplicitInt,
  BlockExpression,
  Declaration,
  Enumerator,
  FunctionDefinition,
  InitDeclarator,
  ParameterDeclaration,
  TypedefName,
  Unresolved,
} from "../ast/types.ts";
import { resolveAttribute } from "./attributes.ts";
import { mapChildren } from "./children.ts";
import {
  type DeclaratorOwner,
  holdsMacroName,
  type ResolvedDeclarator,
  resolveDeclarator,
} from "./declarators.ts";
import { warning } from "./messages.ts";
import type { Resolver } from "./resolver.ts";
import type { DeclaredSymbol } from "./result.ts";
import { DECLARES_NAME, NAMES_TYPE_OR_DECLARES } from "./shapes.ts";
import { resolveItems } from "./statements.ts";

type Declaring =
  | InitDeclarator<Unresolved>
  | ParameterDeclaration<Unresolved>
  | FunctionDefinition<Unresolved>
  | BlockExpression<Unresolved>;

export function resolveTypedefName({ names }: Resolver, node: TypedefName): AnyNode {
  const { start, end, name } = node;
  if (name[0] === "_" && OPTIONAL_TYPE_KEYWORDS.includes(name) && !names.scopes.lookup(name)) {
    return { type: "BasicTypeSpecifier", start, end, keyword: name };
  }
  names.useAsType(node);
  return node;
}

export function resolveImplicitInt(
  resolver: Resolver,
  node: AmbiguousImplicitInt,
): AnyNode {
  const { type } = node.declaration;
  const shape = type === "ParameterDeclaration" || type === "MemberDeclaration"
    ? NAMES_TYPE_OR_DECLARES
    : DECLARES_NAME;
  return resolver.resolve(resolver.choose(node, "implicit-int", () => shape));
}

export function resolveDeclaration(resolver: Resolver, node: Declaration<Unresolved>): AnyNode {
  const { specifiers } = node;
  const kind = specifiers.some(isTypedefKeyword) ? "typedef" : "object";
  const host = checkHasType(resolver, specifiers, node.declarators[0]) ? "type" : "untyped";
  return mapChildren(
    node,
    (child) =>
      child.type === "InitDeclarator"
        ? resolveDeclaring(resolver, child, kind, host)
        : resolver.resolve(child),
  );
}

export function resolveParameter(
  resolver: Resolver,
  node: ParameterDeclaration<Unresolved>,
): AnyNode {
  checkHasType(resolver, node.specifiers, node.declarator);
  return resolveDeclaring(resolver, node, "object", "type");
}

export function resolveFunctionDefinition(
  resolver: Resolver,
  node: FunctionDefinition<Unresolved>,
): AnyNode {
  checkHasType(resolver, node.specifiers, node.declarator);
  const host = node.declarations.length > 0 ? "old-style" : "definition";
  return resolveDeclaring(resolver, node, "object", host);
}

/** A block literal sees the names around it, and what it declares ends with it. */
export function resolveBlockLiteral(
  resolver: Resolver,
  node: BlockExpression<Unresolved>,
): AnyNode {
  resolver.names.scopes.push();
  const resolved = resolveDeclaring(resolver, node, "object", "block");
  resolver.names.scopes.pop();
  return resolved;
}

/**
 * A name's scope starts at the end of its declarator (6.2.1), so before its initializer; gcc and
 * clang count the GNU attributes after it as part of the declarator.
 */
function resolveDeclaring(
  resolver: Resolver,
  node: Declaring,
  kind: DeclaredSymbol["kind"],
  host: DeclaratorOwner,
): AnyNode {
  const { names } = resolver;
  const { depth } = names.scopes;
  let pending: ResolvedDeclarator | undefined;
  const declare = (): void => {
    if (pending?.name) names.declare(pending.name, kind);
    if (pending && (host === "definition" || host === "old-style" || host === "block")) {
      names.scopes.push(pending.parameters);
    }
    pending = undefined;
  };
  const resolved = mapChildren(node, (child, key) => {
    if (key === "declarator" && node.declarator) {
      return (pending = resolveDeclarator(resolver, node.declarator, host)).declarator;
    }
    if (key === "attributes" && child.type !== "MacroInvocation") {
      return mapChildren(
        child,
        (each) =>
          each.type === "Attribute" ? resolveAttribute(resolver, each, pending?.parameters) : each,
      );
    }
    if (key !== "asmLabel" && key !== "attributes") declare();
    // The body's outermost block is the scope of the parameters, and not one inside it.
    return child.type === "CompoundStatement"
      ? resolveItems(resolver, child)
      : resolver.resolve(child);
  });
  declare();
  names.scopes.popTo(depth);
  return resolved;
}

/** 6.2.1: an enumerator's scope starts after its value. */
export function resolveEnumerator(resolver: Resolver, node: Enumerator<Unresolved>): AnyNode {
  const resolved = mapChildren(node, resolver.visit);
  resolver.names.declare(node.name, "enumerator");
  return resolved;
}

/** Whether the specifiers give a type. C99 dropped implicit `int`, which compilers still accept. */
function checkHasType(
  { names, dialect }: Resolver,
  specifiers: AnySpecifier[],
  declared: AnyNode | null | undefined,
): boolean {
  if (specifiers.some((specifier) => givesType(specifier, dialect.year))) return true;
  // A macro in place of the name may bring the type with it.
  if (declared && dialect.year >= 1999 && !holdsMacroName(declared)) {
    names.diagnostics.push(
      warning(
        "implicit-int",
        { start: declared.start, end: declared.start + 1 },
        "no type is given, so it is taken to be 'int'",
      ),
    );
  }
  return false;
}

function givesType(specifier: AnySpecifier, year: number): boolean {
  switch (specifier.type) {
    case "BasicTypeSpecifier":
    case "TypedefName":
    case "StructOrUnionSpecifier":
    case "EnumSpecifier":
    case "TypeofSpecifier":
    case "AtomicTypeSpecifier":
    case "BitIntSpecifier":
    case "MacroInvocation":
      return true;
    case "StorageClassSpecifier":
      return year >= 2023 && specifier.keyword === "auto";
    case "TypeQualifier":
    case "FunctionSpecifier":
    case "AlignmentSpecifier":
    case "ExtensionSpecifier":
    case "AttributeSpecifier":
      return false;
  }
}
