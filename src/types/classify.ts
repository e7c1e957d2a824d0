/** The classes of types that 6.2.5 names. */
import type { EnumType, IntegerType, RecordType, Type } from "./type.ts";

export function isInteger(type: Type): type is IntegerType | EnumType {
  return type.kind === "integer" || type.kind === "enum";
}

export function isReal(type: Type): boolean {
  return isInteger(type) || type.kind === "floating";
}

export function isArithmetic(type: Type): boolean {
  return isReal(type) || type.kind === "complex";
}

export function isPointerLike(type: Type): boolean {
  return type.kind === "pointer" || type.kind === "nullptr";
}

export function isScalar(type: Type): boolean {
  return isArithmetic(type) || isPointerLike(type);
}

/** Throws if a caller passed a node or an entity, which is easily done, in place of its type. */
export function checkType(type: Type | undefined): void {
  if (type === undefined || typeof type?.const === "boolean") return;
  throw new TypeError("Expected a type, such as program.typeOf(node) or entity.type gives");
}

export function isRecord(type: Type): type is RecordType {
  return type.kind === "struct" || type.kind === "union";
}

export function isBool(type: Type): boolean {
  return integerOf(type)?.name === "_Bool";
}

export function isBitPrecise({ name }: IntegerType): boolean {
  return name === "_BitInt" || name === "unsigned _BitInt";
}

/** An integer type itself, or the one that holds an enumeration. */
export function integerOf(type: Type): IntegerType | undefined {
  if (type.kind === "integer") return type;
  return type.kind === "enum" ? type.enumeration.underlying : undefined;
}

/** The type that a derived type is made from. */
export function derivedFrom(type: Type): Type | undefined {
  if (type.kind === "pointer") return type.pointee;
  if (type.kind === "array") return type.element;
  return type.kind === "function" ? type.returns : undefined;
}

/** Whether a variable length is part of the type (6.7.7.1). */
export function isVariablyModified(type: Type): boolean {
  for (let part: Type | undefined = type; part; part = derivedFrom(part)) {
    if (part.kind === "array" && part.bound === "variable") return true;
  }
  return false;
}

export function hasVariableSize(type: Type): boolean {
  for (; type.kind === "array"; type = type.element) if (type.bound === "variable") return true;
  return false;
}

/** Whether the type is unknown, or is derived from one that is. */
export function restsOnUnknown(type: Type): boolean {
  for (let part: Type | undefined = type; part; part = derivedFrom(part)) {
    if (part.kind === "unknown") return true;
  }
  return false;
}
