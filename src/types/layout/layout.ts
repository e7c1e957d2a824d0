import { isRecord } from "../classify.ts";
import type { Layout } from "../program.ts";
import type { Scalars } from "../scalars.ts";
import { recordOf } from "../tagged.ts";
import type { Type } from "../type.ts";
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
  const layout = rules.abi === "microsoft"
    ? layOutMicrosoft(scalars, shape)
    : layOutSystemV(scalars, rules, shape);
  return Number.isSafeInteger(8 * layout.size) ? layout : undefined;
}

export function layoutOf(scalars: Scalars, type: Type): Layout | undefined {
  const { size, alignment } = extentOf(scalars, type);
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
