/**
 * Lays out a struct or union as gcc does. Each member first gets an alignment of its own, from its
 * type, its attributes and the packing, and goes at the next multiple of that. A bit-field moves on
 * further if it would span more units of alignment than its type does. Under `ms_struct`, which is
 * mingw's default, bit-fields instead come in runs that fill whole units of one size.
 * All numbers here are bits, but for those in traits, fields and shapes.
 */
import type { RecordRules } from "../../target/models/mod.ts";
import type { Scalars } from "../scalars.ts";
import {
  type GccTraits,
  type Holding,
  holdingOfSize,
  integerAlignment,
  memberAlignmentOf,
  plainTraits,
  traitsOf,
} from "./gcc_traits.ts";
import type { Field, RecordLayout, RecordShape } from "./record_layout.ts";
import { roundUp } from "./sizes.ts";

interface Member {
  type: GccTraits;
  width: number | undefined;
  packed: boolean;
  alignment: number;
  /** Whether an attribute had a say in that alignment. */
  isAsked: boolean;
  /** Whether it is a bit-field that is as wide and as aligned as some integer, and so treated as one. */
  isWhole: boolean;
}

/** A record while its members are placed. */
class Cursor {
  next = 0;
  alignment: number;
  isAsked: boolean;
  /** Under `ms_struct`, the bit-field that began the current run, and what is left of its unit. */
  run: Member | undefined = undefined;
  free = 0;
  /** gcc counts a place as whole blocks of this size, and the bits after them. */
  readonly block: number;
  /** Where those bits start. */
  base = 0;

  constructor(aligned: number, biggest: number) {
    this.alignment = 8 * Math.max(1, aligned);
    this.isAsked = aligned > 0;
    this.block = Math.max(this.alignment, 8 * biggest);
  }

  startBlock(): void {
    this.base = this.next - this.next % this.block;
  }

  align(alignment: number): void {
    this.next = roundUp(this.next, alignment);
    if (alignment >= this.block) this.base = this.next;
  }

  /** For a bit-field's type gcc rounds only the bits, which shows if it is aligned beyond a block. */
  alignInBlock(alignment: number): void {
    this.next = this.base + roundUp(this.next - this.base, alignment);
  }
}

export function layOutGcc(scalars: Scalars, rules: RecordRules, shape: RecordShape): RecordLayout {
  const cursor = new Cursor(shape.aligned, scalars.model.biggestAlignment);
  const bitOffsets: number[] = [], members: Member[] = [];
  let end = 0;
  for (const field of shape.fields) {
    if (shape.isUnion) cursor.next = 0;
    cursor.startBlock();
    const member = memberAt(scalars, rules, shape, field, cursor.next);
    if (shape.msStruct) placeInRun(shape, member, cursor);
    else place(scalars, rules, shape, member, field.isNamed, cursor);
    members.push(member);
    bitOffsets.push(cursor.next);
    cursor.next += member.width ?? 8 * member.type.size;
    end = Math.max(end, cursor.next + (cursor.run?.width ? cursor.free : 0));
  }
  const size = roundUp(end, cursor.alignment) / 8, alignment = cursor.alignment / 8;
  const traits = plainTraits(size, alignment, holdingOf(shape, members, size));
  traits.isAsked = cursor.isAsked;
  const memberAlignments = members.map((member) => member.alignment / 8);
  return { size, alignment, bitOffsets, requiredAlignment: 0, traits, memberAlignments };
}

function capped(alignment: number, pack = 0): number {
  return pack === 0 ? alignment : Math.min(alignment, 8 * pack);
}

/** The member's own alignment, which for a bit-field depends on where the last member ended. */
function memberAt(
  scalars: Scalars,
  rules: RecordRules,
  shape: RecordShape,
  field: Field,
  next: number,
): Member {
  const type = traitsOf(scalars, field.type), width = field.bitWidth;
  // A bit-field of zero width is there to align the next member, so no pragma or attribute packs it.
  const isSeparator = width === 0 && !shape.msStruct;
  const packed = (shape.packed || field.packed) && !isSeparator;
  let bytes = field.aligned, isAsked = bytes > 0, isWhole = false;
  if (width) {
    const whole = integerAlignment(scalars, width / 8);
    isWhole = whole > 0 && next % (8 * whole) === 0 && !(packed && whole > 1);
    if (isWhole) bytes = Math.max(bytes, whole);
  } else if (width === 0 && !(isSeparator && rules.bitFieldTypeAligns)) {
    if (isSeparator) bytes ||= 1;
  } else if (type.alignment > bytes && !(packed && isAsked)) {
    bytes = packed ? 1 : type.alignment;
    isAsked = type.isAsked;
  }
  if (!packed) bytes = memberAlignmentOf(scalars, { ...type, alignment: bytes, isAsked });
  const alignment = capped(8 * bytes || 1, isSeparator ? rules.pack : shape.pack);
  return { type, width, packed, alignment, isAsked, isWhole };
}

function place(
  scalars: Scalars,
  rules: RecordRules,
  shape: RecordShape,
  { type, width, packed, alignment, isAsked, isWhole }: Member,
  isNamed: boolean,
  cursor: Cursor,
): void {
  cursor.align(alignment);
  cursor.isAsked ||= isAsked;
  if (width === undefined || !rules.bitFieldTypeAligns) {
    cursor.alignment = Math.max(cursor.alignment, alignment);
    return;
  }
  const unit = 8 * memberAlignmentOf(scalars, type);
  if (isNamed || rules.unnamedBitFieldAligns) {
    const pack = width === 0 ? rules.pack : shape.pack || Number(packed);
    cursor.alignment = Math.max(cursor.alignment, alignment, capped(unit, pack));
    cursor.isAsked ||= type.isAsked;
  }
  if (width === 0 || isWhole || packed || shape.pack !== 0 || shape.isUnion) return;
  const spanned = Math.ceil((cursor.next % unit + width) / unit);
  if (spanned > Math.floor(8 * type.size / unit)) cursor.alignInBlock(unit);
  cursor.isAsked ||= type.isAsked;
}

function placeInRun(shape: RecordShape, member: Member, cursor: Cursor): void {
  const { type, width, packed, alignment } = member, { run } = cursor;
  const unit = capped(packed ? 8 : 8 * type.alignment, shape.pack);
  cursor.isAsked ||= member.isAsked;
  // A bit-field of zero width counts only where it ends a run, and then even if it is packed.
  if (width === undefined || (width === 0 ? run?.width : !packed)) {
    const ofType = width === 0 ? capped(8 * type.alignment, shape.pack) : unit;
    cursor.alignment = Math.max(cursor.alignment, alignment, ofType);
  }
  if (shape.isUnion) return;
  const hasSameSize = width !== undefined && !!run?.width && run.type.size === type.size;
  if (hasSameSize && width > 0 && width <= cursor.free) {
    cursor.free -= width;
    return;
  }
  // gcc asks whether the member is aligned before it skips the rest of the unit.
  const isAligned = cursor.next % alignment === 0;
  if (run?.width) cursor.next += cursor.free;
  if (!isAligned) cursor.align(alignment);
  if (run) cursor.startBlock();
  if (!hasSameSize && (width !== 0 || run?.width)) cursor.alignInBlock(unit);
  cursor.run = width === undefined ? undefined : member;
  cursor.free = 8 * type.size - (width ?? 0);
}

/** A struct is held as the member that fills it is. */
function holdingOf({ isUnion, fields }: RecordShape, members: Member[], size: number): Holding {
  const last = fields.at(-1)?.type;
  if (
    (last?.kind === "array" && last.bound === "incomplete") ||
    members.some(({ type }) => type.holding === "memory" && type.size > 0)
  ) return "memory";
  const filling = members.find(({ type, width }) => width === undefined && type.size === size);
  return filling && !isUnion ? filling.type.holding : holdingOfSize(size);
}
