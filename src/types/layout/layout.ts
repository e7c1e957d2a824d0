import type { RecordRules } from "../../target/models/mod.ts";
import { isRecord } from "../classify.ts";
import type { Layout } from "../program.ts";
import type { Scalars } from "../scalars.ts";
import { recordOf } from "../tagged.ts";
import type { Type } from "../type.ts";
import { layOutGcc } from "./gcc.ts";
import { memberAlignmentOf, traitsOf } from "./gcc_traits.ts";
import { layOutMicrosoft } from "./microsoft.ts";
import type { RecordLayout, RecordShape } from "./record_layout.ts";
import { extentOf } from "./sizes.ts";
import { layOutSystemV } from "./system_v.ts";

/** Undefined if anything that it rests on is unknown, or if its bits cannot be counted exactly. */
export function layOut(scalars: Scalars, shape: RecordShape): RecordLayout | undefined {
  const rules = scalars.model.records;
  const inputs = shape.fields.reduce((sum, { type, aligned }) => {
    const { size, alignment } = extentOf(scalars, type);
    return sum + size + alignment + aligned;
  }, shape.pack + shape.aligned);
  if (rules === undefined || Number.isNaN(inputs)) return undefined;
  shape = underFlags(shape, rules);
  const layout = rules.abi === "microsoft"
    ? layOutMicrosoft(scalars, shape)
    : rules.compiler === "gcc"
    ? layOutGcc(scalars, rules, shape)
    : layOutSystemV(scalars, rules, shape);
  return Number.isSafeInteger(8 * layout.size) ? layout : undefined;
}

/** Adds what the target and its flags ask of every record. */
function underFlags(shape: RecordShape, rules: RecordRules): RecordShape {
  const isGcc = rules.compiler === "gcc", { pack = 0, packsAll = false } = rules;
  return {
    ...shape,
    packed: shape.packed || (isGcc && packsAll),
    // Under `-fpack-struct`, gcc ignores `#pragma pack`.
    pack: isGcc && packsAll ? pack : shape.pack || pack || Number(packsAll),
    msStruct: (!isGcc || rules.hasMsStruct) && (shape.msStruct ?? rules.msStruct),
  };
}

export function layoutOf(scalars: Scalars, type: Type): Layout | undefined {
  const { size, alignment: least } = extentOf(scalars, type);
  // gcc's `_Alignof` understates where it puts a wide vector.
  const alignment = scalars.compiler === "gcc"
    ? memberAlignmentOf(scalars, traitsOf(scalars, type))
    : least;
  const isIncomplete = type.kind === "array" && type.bound === "incomplete";
  if (isIncomplete || !Number.isSafeInteger(size) || Number.isNaN(alignment)) return undefined;
  if (!isRecord(type)) return { size, alignment, members: [] };
  const { members = [], layout } = recordOf(type);
  return layout && {
    size,
    alignment,
    members: members.map(({ name, bitWidth }, index) => ({
      name,
      bitOffset: layout.bitOffsets[index],
      bitWidth,
    })),
  };
}
