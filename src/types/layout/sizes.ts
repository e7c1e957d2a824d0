/** The size and alignment of each type, in bytes. NaN stands for unknown, and so spreads. */
import type { Storage } from "../../target/models/mod.ts";
import { innermostElement, typedefAlignment } from "../construct.ts";
import { integerOf, isBitPrecise, isRecord } from "../classify.ts";
import type { Scalars } from "../scalars.ts";
import { enumerationOf, recordOf, taggedOf } from "../tagged.ts";
import type { IntegerType, Type } from "../type.ts";
import { memberAlignmentOf, traitsOf } from "./gcc_traits.ts";

export interface Extent {
  size: number;
  alignment: number;
}

const NO_EXTENT: Extent = { size: NaN, alignment: NaN };
const POINTER_SIZES: ReadonlyMap<string, number> = new Map([["__ptr32", 4], ["__ptr64", 8]]);

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

function powerOfTwoAtLeast(value: number): number {
  return 2 ** Math.ceil(Math.log2(value));
}

/** What `sizeof` and `_Alignof` give. An array with no length has size 0, as a flexible member does. */
export function extentOf(scalars: Scalars, type: Type): Extent {
  if (scalars.compiler === "gcc") {
    const traits = traitsOf(scalars, type);
    const most = traits.isAsked ? Infinity : scalars.model.biggestAlignment;
    return { size: traits.size, alignment: Math.min(memberAlignmentOf(scalars, traits), most) };
  }
  const natural = naturalExtentOf(scalars, type), asked = typedefAlignment(type);
  if (asked === undefined) return natural;
  // Microsoft's compiler lets no typedef lower an alignment.
  const least = scalars.compiler === "msvc" ? Math.max(natural.alignment, askedOf(type)) : 0;
  return { size: natural.size, alignment: Math.max(asked, least) };
}

/** The same, before `aligned` on the type's own typedef name. */
export function naturalExtentOf(scalars: Scalars, type: Type): Extent {
  const extent = plainExtentOf(scalars, type);
  if (!type.atomic || extent.size > scalars.model.maximumAtomicPromotion) return extent;
  if (extent.size === 0) return { size: 1, alignment: extent.alignment };
  const size = powerOfTwoAtLeast(extent.size);
  return { size, alignment: scalars.model.records ? size : NaN };
}

/** The same, before `_Atomic` too. */
export function plainExtentOf(scalars: Scalars, type: Type): Extent {
  const { model } = scalars;
  switch (type.kind) {
    case "void":
    case "function":
    case "unknown":
      return NO_EXTENT;
    case "integer":
      return isBitPrecise(type) ? bitIntExtent(scalars, type) : stored(scalars.storageOf(type));
    case "floating":
      return stored(scalars.storageOf(type));
    case "nullptr":
      return stored(model.scalars.pointer);
    case "pointer": {
      if (type.modifier === undefined) return stored(model.scalars.pointer);
      const size = POINTER_SIZES.get(type.modifier) ?? NaN;
      return { size, alignment: size };
    }
    case "enum": {
      const { underlying, attributes } = enumerationOf(type);
      const extent = underlying ? extentOf(scalars, underlying) : NO_EXTENT;
      return attributes.aligned === 0 ? extent : {
        size: extent.size,
        alignment: Math.max(
          attributes.aligned,
          scalars.compiler === "msvc" ? extent.alignment : 0,
        ),
      };
    }
    case "complex": {
      const { size, alignment } = plainExtentOf(scalars, type.element);
      return { size: 2 * size, alignment };
    }
    case "vector": {
      const size = powerOfTwoAtLeast(type.length * plainExtentOf(scalars, type.element).size);
      return {
        size,
        alignment: model.records ? Math.min(size, model.maximumVectorAlignment) : NaN,
      };
    }
    case "array": {
      const { size, alignment } = extentOf(scalars, type.element);
      const total = size * (type.bound === "incomplete" ? 0 : type.length ?? NaN);
      // Only an element that a typedef aligns beyond its size leaves something to round.
      const isRounded = alignment > 1 && scalars.compiler !== "msvc" &&
        (model.records?.abi !== "microsoft" || scalars.pointerWidth === 64);
      return { size: isRounded ? roundUp(total, alignment) : total, alignment };
    }
    case "struct":
    case "union":
      return recordOf(type).layout ?? NO_EXTENT;
  }
}

function stored(storage: Storage | undefined): Extent {
  return storage ? { size: storage.size, alignment: storage.alignment ?? NaN } : NO_EXTENT;
}

function bitIntExtent({ model }: Scalars, { width }: IntegerType): Extent {
  const bytes = Math.ceil(width / 8);
  const alignment = Math.min(powerOfTwoAtLeast(bytes), model.bitInt?.alignment ?? NaN);
  return { size: roundUp(bytes, alignment), alignment };
}

/** The greatest alignment that any `__declspec(align)` in a type asks for, or 0. */
export function askedOf(type: Type): number {
  let asked = 0;
  for (let part: Type | undefined = type; part;) {
    asked = Math.max(asked, typedefAlignment(part) ?? 0);
    type = part;
    part = type.typedef && typedefAlignment(type)
      ? type.typedef.type
      : type.kind === "array"
      ? type.element
      : undefined;
  }
  if (type.kind === "enum") return Math.max(asked, enumerationOf(type).attributes.aligned);
  return isRecord(type) ? Math.max(asked, recordOf(type).layout?.requiredAlignment ?? NaN) : asked;
}

/** Whether an attribute on the type, or on its element, asks for its alignment. */
export function hasRequiredAlignment(type: Type): boolean {
  for (; typedefAlignment(type) === undefined; type = type.element) {
    if (type.kind === "array") continue;
    if (type.atomic) return false;
    return (isRecord(type) || type.kind === "enum") && taggedOf(type).attributes.aligned !== 0;
  }
  return true;
}

/** What GNU's `__alignof__` gives: on i686, a `double` prefers more than it has as a member. */
export function preferredAlignmentOf(scalars: Scalars, type: Type): number {
  if (scalars.compiler === "gcc") return traitsOf(scalars, type).alignment;
  const { alignment } = extentOf(scalars, type);
  const element = innermostElement(type);
  const scalar = element.kind === "complex" ? element.element : integerOf(element) ?? element;
  if (
    element.atomic || hasRequiredAlignment(type) ||
    (scalar.kind !== "integer" && scalar.kind !== "floating")
  ) {
    return alignment;
  }
  return Math.max(alignment, scalars.storageOf(scalar)?.preferredAlignment ?? 0);
}
