/**
 * What gcc keeps about a type in order to lay it out, in bytes. It has three alignments: the type's
 * own, which `__alignof__` gives; that as a member, which is less for a `double` on i686; and what
 * `_Alignof` gives, which is less again for a vector wider than the processor's registers.
 */
import { qualifiersOf, typedefAlignment } from "../construct.ts";
import type { Scalars } from "../scalars.ts";
import { enumerationOf, recordOf } from "../tagged.ts";
import type { Type } from "../type.ts";
import { plainExtentOf, roundUp } from "./sizes.ts";

/** How gcc holds a value: as an integer or a `double` is held, in some other register, or only in memory. */
export type Holding = "integer" | "other" | "memory";

export interface GccTraits {
  size: number;
  /** The type's own. */
  alignment: number;
  /** Whether an attribute had a say in the alignment, which then holds in every place. */
  isAsked: boolean;
  /** Whether it, or its element, is atomic. */
  isAtomic: boolean;
  holding: Holding;
  /** That of the innermost element of an array, and otherwise the same as `holding`. */
  elementHolding: Holding;
}

export function traitsOf(scalars: Scalars, type: Type): GccTraits {
  const traits = plainTraitsOf(scalars, type), asked = typedefAlignment(type);
  if (asked !== undefined) {
    traits.alignment = asked;
    traits.isAsked = true;
  }
  if (!type.atomic) return traits;
  traits.isAtomic = true;
  // `_Atomic` changes no size. It aligns what is as large as an integer, unless a typedef then aligns that.
  if (asked === undefined || !isAlignedAtomic(type)) {
    traits.alignment = Math.max(traits.alignment, integerAlignment(scalars, traits.size));
  }
  return traits;
}

/** Whether the type had all its qualifiers, `_Atomic` too, when a typedef aligned it. */
function isAlignedAtomic(type: Type): boolean {
  const alignment = typedefAlignment(type), qualifiers = qualifiersOf(type);
  while (type.typedef && typedefAlignment(type) === alignment) type = type.typedef.type;
  return qualifiersOf(type) === qualifiers;
}

/** The own alignment of an integer of this size, or 0 if there is none. */
export function integerAlignment({ model }: Scalars, size: number): number {
  return [1, 2, 4, 8, 16].includes(size) ? Math.min(size, model.biggestAlignment) : 0;
}

/** On i686, a member that is held as an integer or a `double` is aligned to at most 4. */
export function memberAlignmentOf({ model }: Scalars, traits: GccTraits): number {
  const { alignment: most = NaN, preferredAlignment } = model.scalars["long long"];
  const isLowered = most !== preferredAlignment && traits.elementHolding === "integer" &&
    !traits.isAsked && !traits.isAtomic;
  return isLowered ? Math.min(traits.alignment, most) : traits.alignment;
}

/** How an array, record or vector is held if no part decides that. It matters only on i686. */
export function holdingOfSize(size: number): Holding {
  return [1, 2, 4, 8].includes(size) ? "integer" : "memory";
}

export function plainTraits(size: number, alignment: number, holding: Holding): GccTraits {
  return { size, alignment, isAsked: false, isAtomic: false, holding, elementHolding: holding };
}

/** A new object, before the type's own typedef and `_Atomic`. */
function plainTraitsOf(scalars: Scalars, type: Type): GccTraits {
  if (type.kind === "array") {
    const { element } = type, traits = traitsOf(scalars, element);
    const length = type.bound === "incomplete" ? 0 : type.length ?? NaN;
    // The array is made of the unqualified element, so a typedef that qualifies it does not align it.
    const isNameLost = element.typedef !== undefined && qualifiersOf(element.typedef.type) !== 0;
    if (element.atomic || isNameLost) {
      const plain = plainTraitsOf(scalars, element),
        asked = isNameLost ? undefined : typedefAlignment(element);
      traits.alignment = asked ?? plain.alignment;
      traits.isAsked = asked !== undefined || plain.isAsked;
    }
    traits.size *= length;
    if (traits.alignment > 1) traits.size = roundUp(traits.size, traits.alignment);
    if (length !== 1 && traits.holding !== "memory") traits.holding = holdingOfSize(traits.size);
    return traits;
  }
  if (type.kind === "struct" || type.kind === "union") {
    return { ...recordOf(type).layout?.traits ?? plainTraits(NaN, NaN, "memory") };
  }
  // gcc ignores `aligned` on an enumeration.
  const plain = type.kind === "enum" ? enumerationOf(type).underlying ?? type : type;
  const { size, alignment } = plainExtentOf(scalars, plain);
  const scalar = plain.kind === "complex" ? plain.element : plain;
  if (scalar.kind === "vector") {
    const holding = scalar.element.kind === "floating" ? "memory" : holdingOfSize(size);
    return plainTraits(size, alignment, holding);
  }
  const isReal = scalar.kind === "integer" || scalar.kind === "floating";
  return plainTraits(
    size,
    (isReal ? scalars.storageOf(scalar)?.preferredAlignment : undefined) ?? alignment,
    scalar.kind === "floating" && scalar.precision !== 53 ? "other" : "integer",
  );
}
