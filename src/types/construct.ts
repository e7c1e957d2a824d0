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

export const PLAIN: TypeBase = {
  const: false,
  volatile: false,
  restrict: false,
  atomic: false,
  typedef: undefined,
};

export const UNKNOWN: UnknownType = { kind: "unknown", ...PLAIN };
export const VOID: VoidType = { kind: "void", ...PLAIN };
export const NULLPTR: Type = { kind: "nullptr", ...PLAIN };

/** A set of qualifiers, one bit each. */
export type Qualifiers = number;
export const CONST = 1, VOLATILE = 2, RESTRICT = 4, ATOMIC = 8;

export function pointerTo(pointee: Type): PointerType {
  // This is the commonest type to make, and a spread would take several times as long.
  return {
    kind: "pointer",
    const: false,
    volatile: false,
    restrict: false,
    atomic: false,
    typedef: undefined,
    pointee,
  };
}

export function arrayOf(
  element: Type,
  length: number | Exclude<ArrayType["bound"], "fixed">,
): ArrayType {
  return typeof length === "number"
    ? { kind: "array", ...PLAIN, element, bound: "fixed", length }
    : { kind: "array", ...PLAIN, element, bound: length, length: undefined };
}

export function vectorOf(element: Type, length: number): VectorType {
  return { kind: "vector", ...PLAIN, element, length };
}

export function complexOf(element: ComplexType["element"]): ComplexType {
  return { kind: "complex", ...PLAIN, element };
}

export function functionOf(
  returns: Type,
  parameters: readonly Parameter[] = [],
  prototype = false,
  variadic = false,
): FunctionType {
  return {
    kind: "function",
    ...PLAIN,
    returns,
    parameters,
    variadic,
    prototype,
    convention: undefined,
  };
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

export function withQualifiers(type: Type, qualifiers: Qualifiers): Type {
  // A typedef name cannot be kept without a qualifier that it stands for.
  const typedef = type.typedef && (qualifiersOf(type.typedef.type) & ~qualifiers) === 0
    ? type.typedef
    : undefined;
  if (type.kind === "array") {
    return { ...type, typedef, element: withQualifiers(type.element, qualifiers) };
  }
  return {
    ...type,
    const: (qualifiers & CONST) !== 0,
    volatile: (qualifiers & VOLATILE) !== 0,
    restrict: (qualifiers & RESTRICT) !== 0,
    atomic: (qualifiers & ATOMIC) !== 0,
    typedef,
  };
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
  return { ...type, typedef };
}

export function typedefAlignment({ typedef }: Type): number | undefined {
  return typedef && TYPEDEF_ALIGNMENTS.get(typedef);
}
