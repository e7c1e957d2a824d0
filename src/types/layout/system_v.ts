/**
 * Lays out a struct or union as clang reads the System V ABIs, with the variations of ARM and
 * `ms_struct`. Each member goes at the next multiple of its alignment. A bit-field goes at the next
 * free bit, unless it would then cross a unit of its declared type. All numbers here are bits.
 */
import type { RecordRules } from "../../target/models/mod.ts";
import { innermostElement } from "../construct.ts";
import { isBitPrecise } from "../classify.ts";
import type { Scalars } from "../scalars.ts";
import type { Field, RecordLayout, RecordShape } from "./record_layout.ts";
import { extentOf, naturalExtentOf, roundUp } from "./sizes.ts";

interface Placement {
  offset: number;
  /** The first bit that the next member may not share. */
  end: number;
  /** What the member asks of its record's alignment. */
  alignment: number;
}

/** Under `ms_struct`, the unit that a run of bit-fields is filling. */
interface StorageUnit {
  size: number;
  free: number;
}

export function layOutSystemV(
  scalars: Scalars,
  rules: RecordRules,
  shape: RecordShape,
): RecordLayout {
  const bitOffsets: number[] = [];
  const unit: StorageUnit = { size: 0, free: 0 };
  let end = 0, size = 0, alignment = Math.max(8, 8 * shape.aligned);
  for (const field of shape.fields) {
    const next = shape.isUnion ? 0 : end;
    let placed: Placement;
    if (field.bitWidth === undefined) {
      placed = placeMember(scalars, shape, field, next);
      unit.size = unit.free = 0;
    } else if (shape.msStruct) {
      placed = placeInUnit(scalars, shape, field, field.bitWidth, next, unit);
    } else placed = placeBits(scalars, rules, shape, field, field.bitWidth, next);
    bitOffsets.push(placed.offset);
    end = placed.end;
    size = Math.max(size, end);
    alignment = Math.max(alignment, placed.alignment);
  }
  return {
    size: roundUp(size, alignment) / 8,
    alignment: alignment / 8,
    bitOffsets,
    requiredAlignment: 0,
  };
}

function capped(alignment: number, { pack }: RecordShape): number {
  return pack === 0 ? alignment : Math.min(alignment, 8 * pack);
}

function placeMember(scalars: Scalars, shape: RecordShape, field: Field, next: number): Placement {
  let { size, alignment: natural } = extentOf(scalars, field.type);
  const element = innermostElement(field.type);
  const isBuiltIn = element.kind === "floating" ||
    (element.kind === "integer" && !isBitPrecise(element));
  const isFlexible = field.type.kind === "array" && field.type.bound === "incomplete";
  if (shape.msStruct && isBuiltIn && !isFlexible && !element.atomic) {
    const elementSize = naturalExtentOf(scalars, element).size;
    if (Number.isInteger(Math.log2(elementSize))) natural = Math.max(natural, elementSize);
  }
  const alignment = capped(
    8 * Math.max(shape.packed || field.packed ? 1 : natural, field.aligned),
    shape,
  );
  const offset = roundUp(next, alignment);
  return { offset, end: offset + 8 * size, alignment };
}

function placeBits(
  scalars: Scalars,
  rules: RecordRules,
  shape: RecordShape,
  field: Field,
  width: number,
  next: number,
): Placement {
  const extent = extentOf(scalars, field.type);
  const asked = 8 * field.aligned;
  let alignment = Math.max(8 * extent.alignment, asked);
  if (width > 0) {
    // `#pragma pack` overrides `packed`, and neither touches a bit-field of zero width.
    if (shape.pack !== 0) alignment = capped(alignment, shape);
    else if (shape.packed || field.packed) alignment = Math.max(1, asked);
  }
  const crosses = shape.pack === 0 && next % alignment + width > 8 * extent.size;
  let offset = next;
  if (width === 0 || crosses) offset = roundUp(next, alignment);
  else if (asked > 0 && capped(asked, shape) === asked) offset = roundUp(next, asked);
  return {
    offset,
    end: offset + width,
    alignment: field.isNamed || rules.unnamedBitFieldAligns ? alignment : 1,
  };
}

/** Bit-fields share a unit only while their types have one size, and each unit is used up whole. */
function placeInUnit(
  scalars: Scalars,
  shape: RecordShape,
  field: Field,
  width: number,
  next: number,
  unit: StorageUnit,
): Placement {
  const size = 8 * extentOf(scalars, field.type).size;
  if (shape.isUnion) return { offset: 0, end: width === 0 ? 8 : size, alignment: 1 };
  const continues = unit.size === size && unit.free >= width;
  const from = continues ? next - unit.free : next;
  const natural = Math.max(width === 0 && unit.size === 0 ? 1 : size, 8 * field.aligned);
  if (width === 0) {
    unit.size = unit.free = 0;
    const offset = roundUp(from, natural);
    return { offset, end: roundUp(offset, 8), alignment: natural };
  }
  const alignment = capped(natural, shape);
  const offset = continues ? from : roundUp(from, alignment);
  unit.free = (continues ? unit.free : size) - width;
  unit.size = size;
  return { offset, end: continues ? next : offset + size, alignment };
}
