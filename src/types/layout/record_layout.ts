/** What the rules for laying out a struct or union take and give. */
import type { Type } from "../type.ts";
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
  msStruct: boolean;
}

export interface RecordLayout extends Extent {
  bitOffsets: number[];
  /** Under Microsoft's rules, the alignment that no packing can lower. */
  requiredAlignment: number;
}
