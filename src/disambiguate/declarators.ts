/** Resolves declarators: their parameter lists, each a scope of its own (6.2.1), and array sizes. */
import type { AnyDeclarator, AnyNode } from "../ast/any_phase.ts";
import { asAbstract, asNamed, coreOf } from "../ast/readings/declarator_forms.ts";
import { functionReading, leadingName } from "../ast/readings/readings.ts";
import type { AmbiguousFunctionDeclarator, IdentifierDeclarator } from "../ast/types.ts";
import { mapChildren } from "./children.ts";
import { warning } from "./messages.ts";
import type { Resolver } from "./resolver.ts";
import type { DeclaredSymbol } from "./result.ts";
import { DECLARES_NAME, NAMES_TYPE_OR_DECLARES } from "./shapes.ts";

/**
 * What a declarator belongs to. `"untyped"` is a declaration with no type specifier, and
 * `"old-style"` a definition that declares its parameters after their list.
 */
export type DeclaratorOwner = "definition" | "old-style" | "block" | "untyped" | "type";

export interface ResolvedDeclarator {
  declarator: AnyDeclarator;
  name: IdentifierDeclarator | null;
  /** If the name is a function's, its own parameters: not those of a function that it returns. */
  parameters: DeclaredSymbol[] | undefined;
  /** Whether a pointer, array or function has been applied to the name yet. */
  isDerived: boolean;
}

export function resolveDeclarator(
  resolver: Resolver,
  node: AnyDeclarator,
  host: DeclaratorOwner,
): ResolvedDeclarator {
  if (node.type === "IdentifierDeclarator") {
    return { declarator: node, name: node, parameters: undefined, isDerived: false };
  }
  const declared: ResolvedDeclarator = {
    declarator: node,
    name: null,
    parameters: undefined,
    isDerived: false,
  };
  declared.declarator = resolveLevel(resolver, withCoreDecided(resolver, node), host, declared);
  return declared;
}

/** 6.7.7.4: in a parameter, a name in parentheses that can be a typedef name is one. */
function withCoreDecided({ names }: Resolver, node: AnyDeclarator): AnyDeclarator {
  const core = coreOf(node);
  if (core?.type !== "AmbiguousDeclarator") return node;
  return names.decide(leadingName(core), "parameter-declarator", core, () => DECLARES_NAME)
    ? asAbstract(node)
    : asNamed(node);
}

function resolveLevel(
  resolver: Resolver,
  node: AnyDeclarator,
  host: DeclaratorOwner,
  declared: ResolvedDeclarator,
): AnyDeclarator {
  if (node.type === "IdentifierDeclarator") return declared.name = node;
  if (node.type === "AmbiguousDeclarator") {
    throw new TypeError(`An AmbiguousDeclarator cannot stand at offset ${node.start}`);
  }
  if (node.type === "PointerDeclarator" && node.qualifiers.length === 0) {
    const declarator = node.declarator && resolveLevel(resolver, node.declarator, host, declared);
    declared.isDerived = true;
    return declarator === node.declarator ? node : { ...node, declarator };
  }
  // Only a pointer's qualifiers and leading attributes come before the inner declarator.
  const resolveInner = (): AnyDeclarator | null =>
    node.declarator && resolveLevel(resolver, node.declarator, host, declared);
  if (
    node.type !== "FunctionDeclarator" && node.type !== "AmbiguousFunctionDeclarator" &&
    node.type !== "OldStyleFunctionDeclarator"
  ) {
    const resolved = mapChildren(
      node,
      (child, key) => (key === "declarator" ? resolveInner() : null) ?? resolver.resolve(child),
    );
    declared.isDerived ||= node.type === "PointerDeclarator" || node.type === "ArrayDeclarator";
    return resolved;
  }

  const inner = resolveInner();
  const isNamed = declared.name !== null || (!declared.isDerived && holdsMacroName(node));
  const isOwn = !declared.isDerived && (isNamed || host === "block");
  const chosen = node.type === "AmbiguousFunctionDeclarator"
    ? chooseParameters(resolver, node, isOwn ? host : "type")
    : withoutListStart(node);
  const { names } = resolver;
  names.scopes.push();
  if (chosen.type === "OldStyleFunctionDeclarator") {
    for (const name of chosen.names) names.declare(name, "object");
    if (!isOwn || host === "type") {
      const message = `'${
        chosen.names[0]?.name
      }' is not a type, and parameter names without types belong only in a definition`;
      names.diagnostics.push(warning("untyped-parameters", chosen.names[0] ?? chosen, message));
    }
  }
  const resolved = mapChildren(
    chosen,
    (child, key): AnyNode => (key === "declarator" ? inner : null) ?? resolver.resolve(child),
  );
  if (isOwn) declared.parameters = names.scopes.innermostSymbols();
  names.scopes.pop();
  declared.isDerived = true;
  return resolved;
}

/** Whether a macro stands in place of the declared name. */
export function holdsMacroName(declared: AnyNode): boolean {
  let inner: AnyNode = declared;
  while ("declarator" in inner && inner.declarator) inner = inner.declarator;
  return inner.type === "MacroDeclarator";
}

function withoutListStart(node: AnyDeclarator): AnyDeclarator {
  if (!("listStart" in node)) return node;
  const { listStart: _listStart, ...rest } = node;
  return rest;
}

function chooseParameters(
  { names, macros }: Resolver,
  node: AmbiguousFunctionDeclarator,
  host: DeclaratorOwner,
): AnyDeclarator {
  // One typedef name makes the list a prototype, also when the type before it is unknown.
  const [first] = node.names;
  const word = names.lookup(first.name)
    ? first
    : node.names.find(({ name }) => names.lookup(name)?.kind === "typedef") ?? first;
  const isLikelyType = (): boolean =>
    host === "type" ||
    (host === "definition" && names.rules.infer && node.names.length === 1 &&
      macros.standsForParameters(word.name));
  return functionReading(
    node,
    names.decide(
      word,
      "parameter-list",
      node,
      () => isLikelyType() ? NAMES_TYPE_OR_DECLARES : DECLARES_NAME,
    ),
  );
}
