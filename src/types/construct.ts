/** Makes types out of types. None is ever changed, so they can be shared. */
import type {
  ArrayType,
  ComplexType,
  FunctionType,
  Parameter,
  PointerType,
  Type,
  TypeBase,
  UnknownType,
  VectorType,
  VoidType,
} from "./type.ts";

/** A set of qualifiers, one bit each. */
export type Qualifiers = number;
export const CONST = 1, VOLATILE = 2, RESTRICT = 4, ATOMIC = 8;

export const PLAIN: TypeBase = {
  const: false,
  volatile: false,
  restrict: false,
  atomic: false,
  typedef: undefined,
};

export const UNKNOWN: UnknownType = copyOf({ kind: "unknown", ...PLAIN });
export const VOID: VoidType = copyOf({ kind: "void", ...PLAIN });
export const NULLPTR: Type = { kind: "nullptr", ...PLAIN };

// These three are made too often for a spread.

// deno-fmt-ignore
export function pointerTo(pointee: Type): PointerType {
  return { kind: "pointer", const: false, volatile: false, restrict: false, atomic: false, typedef: undefined, pointee };
}

// deno-fmt-ignore
export function arrayOf(element: Type, given: number | Exclude<ArrayType["bound"], "fixed">): ArrayType {
  const bound = typeof given === "number" ? "fixed" : given, length = typeof given === "number" ? given : undefined;
  return { kind: "array", const: false, volatile: false, restrict: false, atomic: false, typedef: undefined, element, bound, length };
}

// deno-fmt-ignore
export function functionOf(returns: Type, parameters: readonly Parameter[] = [], prototype = false, variadic = false): FunctionType {
  return {
    kind: "function", const: false, volatile: false, restrict: false, atomic: false, typedef: undefined,
    returns, parameters, variadic, prototype, convention: undefined,
  };
}

export function vectorOf(element: Type, length: number): VectorType {
  return { kind: "vector", ...PLAIN, element, length };
}

export function complexOf(element: ComplexType["element"]): ComplexType {
  return { kind: "complex", ...PLAIN, element };
}

/** The element of an array of any dimension, or any other type itself. */
export function innermostElement(type: Type): Type {
  while (type.kind === "array") type = type.element;
  return type;
}

/** The qualifiers of a type, which for an array are those of its element (6.7.4.1). */
export function qualifiersOf(type: Type): Qualifiers {
  const { const: isConst, volatile, restrict, atomic } = innermostElement(type);
  return (isConst ? CONST : 0) | (volatile ? VOLATILE : 0) | (restrict ? RESTRICT : 0) |
    (atomic ? ATOMIC : 0);
}

export function qualified(type: Type, added: Qualifiers): Type {
  if (added === 0 || type.kind === "function") return type;
  const present = qualifiersOf(type);
  return (present | added) === present ? type : withQualifiers(type, present | added);
}

export function unqualified(type: Type): Type {
  if (qualifiersOf(type) === 0) return type;
  let bare = UNQUALIFIED.get(type);
  if (bare === undefined) UNQUALIFIED.set(type, bare = withQualifiers(type, 0));
  return bare;
}

/** Each use of a `const` variable asks for this anew. */
const UNQUALIFIED = new WeakMap<Type, Type>();

function withQualifiers(type: Type, qualifiers: Qualifiers): Type {
  // A typedef name cannot be kept without a qualifier that it stands for.
  const typedef = type.typedef && (qualifiersOf(type.typedef.type) & ~qualifiers) === 0
    ? type.typedef
    : undefined;
  return type.kind === "array"
    ? copyOf({ ...type, element: withQualifiers(type.element, qualifiers) }, 0, typedef)
    : copyOf(type, qualifiers, typedef);
}

/**
 * A type like `type`, with these qualifiers and this name. Each common kind is a literal here, so that
 * it has one lasting hidden class. Those that spreads make come and go with each collection, and V8
 * drops the checker's optimized code with them.
 */
export function copyOf<T extends Type>(
  type: T,
  qualifiers?: Qualifiers,
  typedef?: Type["typedef"],
): T;
// deno-fmt-ignore
export function copyOf(type: Type, qualifiers: Qualifiers = 0, typedef?: Type["typedef"]): Type {
  const isConst = (qualifiers & CONST) !== 0, volatile = (qualifiers & VOLATILE) !== 0;
  const restrict = (qualifiers & RESTRICT) !== 0, atomic = (qualifiers & ATOMIC) !== 0;
  const { kind } = type;
  switch (kind) {
    case "void":
    case "unknown":
      return { kind, const: isConst, volatile, restrict, atomic, typedef };
    case "integer":
      return { kind, const: isConst, volatile, restrict, atomic, typedef, name: type.name, signed: type.signed, width: type.width };
    case "floating":
      return { kind, const: isConst, volatile, restrict, atomic, typedef, name: type.name, precision: type.precision };
    case "enum":
      return { kind, const: isConst, volatile, restrict, atomic, typedef, enumeration: type.enumeration };
    case "struct":
    case "union":
      return { kind, const: isConst, volatile, restrict, atomic, typedef, record: type.record };
    case "array":
      return { kind, const: isConst, volatile, restrict, atomic, typedef, element: type.element, bound: type.bound, length: type.length };
    case "function": {
      const { returns, parameters, variadic, prototype, convention } = type;
      return { kind, const: isConst, volatile, restrict, atomic, typedef, returns, parameters, variadic, prototype, convention };
    }
    default:
      if (kind !== "pointer" || type.block || type.modifier) return { ...type, const: isConst, volatile, restrict, atomic, typedef };
      return { kind, const: isConst, volatile, restrict, atomic, typedef, pointee: type.pointee };
  }
}

/** `type` with other parts, which its typedef name then no longer stands for. */
export function changed<T extends Type>(type: T, parts: Partial<T>): T {
  return copyOf({ ...type, ...parts }, type.kind === "array" ? 0 : qualifiersOf(type));
}

/** The type of an operand's value (6.3.2.1). */
export function decayed(type: Type): Type {
  if (type.kind === "array") return pointerTo(type.element);
  return type.kind === "function" ? pointerTo(type) : unqualified(type);
}

/** What `aligned` on a typedef, or on one that it names, has set. NaN if that is unknown. */
const TYPEDEF_ALIGNMENTS = new WeakMap<object, number>();

export function named(name: string, type: Type, alignment = 0): Type {
  const typedef = { name, type };
  const inForce = alignment === 0 ? typedefAlignment(type) : alignment;
  if (inForce !== undefined) TYPEDEF_ALIGNMENTS.set(typedef, inForce);
  return copyOf(type, type.kind === "array" ? 0 : qualifiersOf(type), typedef);
}

export function typedefAlignment({ typedef }: Type): number | undefined {
  return typedef && TYPEDEF_ALIGNMENTS.get(typedef);
}
