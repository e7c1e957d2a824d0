/** Moves a name between the two places where it can be read: among the specifiers, or declared. */
import type { AnyDeclarator, AnySpecifier } from "../any_phase.ts";
import type {
  AmbiguousDeclarator,
  AmbiguousFunctionDeclarator,
  Annotation,
  FunctionDeclarator,
  IdentifierDeclarator,
  NodeBase,
  ParameterDeclaration,
  TypedefName,
  Unresolved,
} from "../types.ts";

type ParameterList = FunctionDeclarator<Unresolved>["parameters"];

/** What a declarator is built around: a name, a `(X)` that may be one, or nothing. */
export function coreOf(
  declarator: AnyDeclarator | null,
): IdentifierDeclarator | AmbiguousDeclarator | null {
  let inner = declarator;
  while (inner && inner.type !== "IdentifierDeclarator" && inner.type !== "AmbiguousDeclarator") {
    inner = inner.declarator;
  }
  return inner;
}

/** Whether the declarator makes its name a function, and not a pointer to one or the like. */
export function declaresFunction(declarator: AnyDeclarator): boolean {
  let nearest = "";
  for (
    let inner: AnyDeclarator | null = declarator;
    inner && "declarator" in inner;
    inner = inner.declarator
  ) {
    if (inner.type !== "ParenthesizedDeclarator" && inner.type !== "AttributedDeclarator") {
      nearest = inner.type;
    }
  }
  return nearest.endsWith("FunctionDeclarator");
}

export function isAnnotation(specifier: AnySpecifier): specifier is Annotation<Unresolved> {
  return specifier.type === "AttributeSpecifier" || specifier.type === "MacroInvocation";
}

/** `inner(parameters)`. After a name, parameters that are all lone names may be old-style ones. */
export function functionDeclarator(
  inner: AnyDeclarator | null,
  list: NodeBase & { listStart?: number },
  parameters: ParameterList,
  variadic: boolean,
): AnyDeclarator {
  const start = (inner ?? list).start, { end, listStart } = list;
  const withListStart = (
    node: FunctionDeclarator<Unresolved> | AmbiguousFunctionDeclarator,
  ): AnyDeclarator => listStart === undefined ? node : { ...node, listStart };
  if (
    inner && !variadic && parameters.length > 0 && parameters.every(isLoneName) &&
    coreOf(inner)?.type === "IdentifierDeclarator"
  ) {
    const names = parameters.map(({ specifiers: [{ start, end, name }] }) => ({
      type: "Name" as const,
      start,
      end,
      name,
    }));
    return withListStart({
      type: "AmbiguousFunctionDeclarator",
      start,
      end,
      declarator: inner,
      names,
    });
  }
  return withListStart({
    type: "FunctionDeclarator",
    start,
    end,
    declarator: inner,
    parameters,
    variadic,
  });
}

function isLoneName(
  parameter: ParameterList[number],
): parameter is ParameterDeclaration<Unresolved> & { specifiers: [TypedefName] } {
  return parameter.type === "ParameterDeclaration" && !parameter.declarator && !parameter.forward &&
    parameter.specifiers.length === 1 && parameter.specifiers[0].type === "TypedefName";
}

/** The parameter that is only a typedef name. */
export function loneParameter(
  { start, end, name }: NodeBase & { name: string },
): ParameterDeclaration<Unresolved> {
  return {
    type: "ParameterDeclaration",
    start,
    end,
    specifiers: [{ type: "TypedefName", start, end, name }],
    declarator: null,
    attributes: [],
  };
}

export function withAttributes(
  declarator: AnyDeclarator,
  position: "before" | "after",
  attributes: Annotation<Unresolved>[],
): AnyDeclarator {
  if (attributes.length === 0) return declarator;
  const start = position === "before" ? attributes[0].start : declarator.start;
  const end = position === "before" ? declarator.end : attributes[attributes.length - 1].end;
  return { type: "AttributedDeclarator", start, end, position, declarator, attributes };
}

/** A declaration's start, read with its last typedef name as the name declared. */
export interface NamedForm {
  specifiers: AnySpecifier[];
  declarator: AnyDeclarator;
  /** The attributes that followed the name, where nothing else did. */
  attributes: Annotation<Unresolved>[];
}

/** Reads `static X [2]` as `static` and `X[2]`. Null unless only suffixes follow the name. */
export function nameFromSpecifiers(
  specifiers: AnySpecifier[],
  suffixes: AnyDeclarator | null,
): NamedForm | null {
  const at = specifiers.findLastIndex((specifier) => !isAnnotation(specifier));
  const word = specifiers[at];
  if (word?.type !== "TypedefName" || !isOnlySuffixes(suffixes)) return null;
  const name: IdentifierDeclarator = {
    type: "IdentifierDeclarator",
    start: word.start,
    end: word.end,
    name: word.name,
  };
  const after = specifiers.slice(at + 1).filter(isAnnotation);
  const before = specifiers.slice(0, at);
  if (!suffixes) return { specifiers: before, declarator: name, attributes: after };
  const inner = withAttributes(name, "after", after);
  const declarator = rebuild(
    suffixes,
    (core) => core ? functionDeclarator(inner, core, [core.parameter], false) : inner,
  );
  return { specifiers: before, declarator, attributes: [] };
}

function isOnlySuffixes(declarator: AnyDeclarator | null): boolean {
  for (
    let inner = declarator;
    inner && inner.type !== "AmbiguousDeclarator";
    inner = inner.declarator
  ) {
    if (
      inner.type === "IdentifierDeclarator" || inner.type === "PointerDeclarator" ||
      inner.type === "ParenthesizedDeclarator"
    ) return false;
  }
  return true;
}

/** Whether `(parameter)` can also be a name in parentheses, as `(X)` and `(X[2])` can. */
export function mayBeName(
  { specifiers, declarator, forward }: ParameterDeclaration<Unresolved>,
): boolean {
  const words = specifiers.filter((specifier) => !isAnnotation(specifier));
  return !forward && words.length === 1 && words[0].type === "TypedefName" &&
    isOnlySuffixes(declarator);
}

/** The declarator with an ambiguous `(X)` at its core read as the name declared. */
export function asNamed(declarator: AnyDeclarator): AnyDeclarator {
  if (coreOf(declarator)?.type !== "AmbiguousDeclarator") return declarator;
  return rebuild(declarator, (core) => {
    const form = core && nameFromSpecifiers(core.parameter.specifiers, core.parameter.declarator);
    if (!core || !form) throw new TypeError("An AmbiguousDeclarator must hold a name");
    const inner = withAttributes(form.declarator, "after", [
      ...form.attributes,
      ...core.parameter.attributes,
    ]);
    const attributed = withAttributes(inner, "before", form.specifiers.filter(isAnnotation));
    return {
      type: "ParenthesizedDeclarator",
      start: core.start,
      end: core.end,
      declarator: attributed,
    };
  });
}

/** The declarator with an ambiguous `(X)` at its core read as a parameter list. */
export function asAbstract(declarator: AnyDeclarator): AnyDeclarator {
  if (coreOf(declarator)?.type !== "AmbiguousDeclarator") return declarator;
  return rebuild(
    declarator,
    (core) => core && functionDeclarator(null, core, [core.parameter], false),
  );
}

/** A copy of `declarator` with its missing or ambiguous core replaced. */
function rebuild(
  declarator: AnyDeclarator,
  replace: (core: AmbiguousDeclarator | null) => AnyDeclarator | null,
): AnyDeclarator {
  if (declarator.type === "IdentifierDeclarator" || declarator.type === "MacroDeclarator") {
    return declarator;
  }
  if (declarator.type === "AmbiguousDeclarator") return replace(declarator) ?? declarator;
  const inner = declarator.declarator ? rebuild(declarator.declarator, replace) : replace(null);
  if (!inner) return declarator;
  if (declarator.type === "FunctionDeclarator") {
    return functionDeclarator(inner, declarator, declarator.parameters, declarator.variadic);
  }
  return { ...declarator, start: Math.min(declarator.start, inner.start), declarator: inner };
}
