/**
 * Lays out a struct or union as Microsoft's compiler does. Bit-fields share a unit only while their
 * types have one size, and an alignment that was asked for survives packing. Numbers are bytes.
 * clang imitates these rules, but for a few corners that are marked here.
 */
import { isRecord } from "../classify.ts";
import { innermostElement } from "../construct.ts";
import type { Scalars } from "../scalars.ts";
import { recordOf } from "../tagged.ts";
import type { Field, RecordLayout, RecordShape } from "./record_layout.ts";
import { askedOf, extentOf, hasRequiredAlignment, naturalExtentOf, roundUp } from "./sizes.ts";

const EMPTY_RECORD_SIZE = 4;

export function layOutMicrosoft(scalars: Scalars, shape: RecordShape): RecordLayout {
  // MSVC has no attribute `packed`, so a record with it is meant for clang.
  const { isUnion } = shape, isMsvc = scalars.compiler === "msvc" && !shape.packed;
  // A `#pragma pack` wider than a pointer is ignored.
  const pack = shape.packed
    ? 1
    : shape.pack === 0 || shape.pack > scalars.pointerWidth / 8
    ? Infinity
    : shape.pack;
  const bitOffsets: number[] = [];
  let size = 0, alignment = 1, requiredAlignment = shape.aligned;
  let unitSize = 0, freeBits = 0;
  for (const field of shape.fields) {
    const { bitWidth } = field;
    const natural = naturalExtentOf(scalars, field.type);
    const required = isMsvc
      ? Math.max(field.aligned, askedOf(field.type))
      : requiredByClang(scalars, field);
    const own = Math.max(field.packed ? 1 : Math.min(natural.alignment, pack), required);
    if (bitWidth === undefined) requiredAlignment = Math.max(requiredAlignment, required);
    if (bitWidth === 0 && unitSize === 0) {
      bitOffsets.push(isUnion ? 0 : 8 * size);
      continue;
    }
    if (bitWidth && !isUnion && unitSize === natural.size && bitWidth <= freeBits) {
      bitOffsets.push(8 * size - freeBits);
      freeBits -= bitWidth;
      continue;
    }
    const offset = isUnion ? 0 : roundUp(size, own);
    bitOffsets.push(8 * offset);
    size = Math.max(size, offset + (bitWidth === 0 && !isUnion ? 0 : natural.size));
    if (bitWidth === undefined || !isUnion) alignment = Math.max(alignment, own);
    unitSize = bitWidth ? natural.size : 0;
    freeBits = 8 * unitSize - (bitWidth ?? 0);
  }
  alignment = Math.max(alignment, requiredAlignment);
  // Packing leaves an aligned bit-field its alignment, but MSVC does not pad the record to that.
  size = roundUp(size, isMsvc ? Math.max(Math.min(alignment, pack), requiredAlignment) : alignment);
  if (size === 0) {
    const hasArray = shape.fields.some(({ bitWidth }) => bitWidth === undefined);
    if (isMsvc) {
      size = isUnion && hasArray ? alignment : Math.max(requiredAlignment, EMPTY_RECORD_SIZE);
    } else size = requiredAlignment >= EMPTY_RECORD_SIZE ? alignment : EMPTY_RECORD_SIZE;
  }
  return { size, alignment, bitOffsets, requiredAlignment };
}

/** For clang, an attribute that asks for any alignment makes the type's whole alignment required. */
function requiredByClang(scalars: Scalars, { type, aligned }: Field): number {
  const element = innermostElement(type);
  return Math.max(
    aligned,
    hasRequiredAlignment(type) ? extentOf(scalars, type).alignment : 0,
    isRecord(element) && !element.atomic ? recordOf(element).layout?.requiredAlignment ?? NaN : 0,
  );
}
