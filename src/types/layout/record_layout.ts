/** What the rules for laying out a struct or union take and give. */
import type { Type } from "../type.ts";
import type { GccTraits } from "./gcc_traits.ts";
import type { Extent } from "./sizes.ts";

export interface Field {
  type: Type;
  isNamed: boolean;
  bitWidth: number | undefined;
  packed: boolean;
  /** What `aligned` or `alignas` asks for, in bytes, or 0. */
  aligned: number;
}

export interface RecordShape {
  isUnion: boolean;
  fields: readonly Field[];
  packed: boolean;
  aligned: number;
  /** The `#pragma pack` in force, in bytes, or 0. */
  pack: number;
  /** Undefined where neither an attribute nor a pragma chooses, so that the target does. */
  msStruct: boolean | undefined;
}

export interface RecordLayout extends Extent {
  bitOffsets: number[];
  /** Under Microsoft's rules, the alignment that no packing can lower. */
  requiredAlignment: number;
  /** Under gcc's rules, what it keeps about the record's type. */
  traits?: GccTraits;
  /** Under gcc's rules, what `__alignof__` gives for each member. */
  memberAlignments?: number[];
}
