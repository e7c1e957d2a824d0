/** What the checker keeps about a struct, union or enumeration, beyond what users see. */
import type { EnumSpecifier, StructOrUnionSpecifier } from "../ast/types.ts";
import type { Doubt } from "../source/doubt.ts";
import { type Attributes, NO_ATTRIBUTES } from "./declarations/attributes.ts";
import type { EntityState } from "./entity.ts";
import type { RecordLayout } from "./layout/record_layout.ts";
import type {
  Enumeration,
  EnumType,
  IntegerType,
  RecordMember,
  RecordType,
  StructOrUnion,
} from "./type.ts";

class TaggedState {
  readonly tag: string | undefined;
  typedefName: string | undefined = undefined;
  /** The index of the item at file scope that completed it. Bodies before that see it incomplete. */
  completedAt = Infinity;
  attributes: Attributes = NO_ATTRIBUTES;
  /** What its members and its layout rest on. */
  doubt: Doubt | undefined = undefined;

  constructor(tag: string | undefined) {
    this.tag = tag;
  }
}

/** The way to a named member. One inside an anonymous member is a step further in. */
export interface MemberPath {
  entity: EntityState;
  index: number;
  inner: MemberPath | undefined;
}

export class RecordState extends TaggedState implements StructOrUnion {
  definition: StructOrUnionSpecifier | undefined = undefined;
  members: RecordMember[] | undefined = undefined;
  partial = false;
  readonly paths: Map<string, MemberPath> = new Map();
  /** Undefined if it is incomplete, or cannot be known. */
  layout: RecordLayout | undefined = undefined;
  /** Whether a member at any depth is `const`, so that the whole cannot be assigned to. */
  hasConstMember = false;
  /** GNU's `transparent_union`. */
  transparent = false;
  /** How deep anonymous members nest in it. */
  anonymousDepth = 0;
}

export class EnumerationState extends TaggedState implements Enumeration {
  definition: EnumSpecifier | undefined = undefined;
  underlying: IntegerType | undefined = undefined;
  readonly enumerators: EntityState[] = [];
}

// The public types show only a part of these objects, and the checker makes every one of them.

export function recordOf(type: RecordType): RecordState {
  return type.record as RecordState;
}

export function enumerationOf(type: EnumType): EnumerationState {
  return type.enumeration as EnumerationState;
}

export function taggedOf(type: RecordType | EnumType): RecordState | EnumerationState {
  return type.kind === "enum" ? enumerationOf(type) : recordOf(type);
}
