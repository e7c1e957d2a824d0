import type { Node } from "../../ast/types.ts";
import type { Value } from "../constants/real.ts";
import type { EntityState } from "../entity.ts";
import type { Type } from "../type.ts";

/** How constant an expression is. That of an operation is at least the greatest of its operands'. */
export type Constancy = number;
/** An integer constant expression (6.6), or a floating literal. */
export const STRICT = 0;
/** Computed from constants alone, as `(int)(1.5 * 2)` and `(size_t)&((T *)0)->member` are. */
export const FOLDED = 1;
/** Allowed in a constant expression only where it is not evaluated, as `(1, 2)` and `1 << 99` are. */
export const IRREGULAR = 2;
/** Taken for a constant only where one is needed, as a `const` variable is by clang. */
export const TOLERATED = 3;
/** Perhaps constant, but with no value here, as an address is. */
export const SYMBOLIC = 4;
/** Without a value, as a division by zero is, which matters only if it is evaluated. */
export const UNDEFINED = 5;
/** Resting on something unknown. */
export const DOUBTFUL = 6;
export const RUN_TIME = 7;

/** What is known about one node. For an lvalue, `value` and `constancy` are those of its address. */
export class Operand {
  readonly node: Node;
  type: Type;
  /** The type after the conversions that its place has applied so far. */
  converted: Type;
  /** Whether it designates an object or function. That ends when its value is read. */
  isLvalue = false;
  value: Value | undefined = undefined;
  constancy: Constancy = DOUBTFUL;
  /** What a name, or a member access, denotes. */
  entity: EntityState | undefined = undefined;
  /** The width of the bit-field that it comes from, or 0. */
  bitWidth = 0;
  /** For an lvalue or an address, the object, function or literal that it is known to lie in. */
  base: EntityState | Node | undefined = undefined;
  /** The bytes from the start of `base`, or NaN. It starts undefined, for 0, so that V8 boxes no number. */
  offset: number | undefined = undefined;

  constructor(node: Node, type: Type) {
    this.node = node;
    this.type = this.converted = type;
  }

  /** Sets its value. With none, it cannot be as constant as its operands were. */
  holding(value: Value | undefined, constancy: Constancy): this {
    this.value = constancy <= TOLERATED ? value : undefined;
    this.constancy = value === undefined ? Math.max(constancy, SYMBOLIC) : constancy;
    return this;
  }

  /** Makes it an lvalue at an address. */
  at(address: Value | undefined, constancy: Constancy): this {
    this.isLvalue = true;
    return this.holding(address, Math.max(constancy, FOLDED));
  }

  /** Makes it stand for another, as parentheses do. */
  standingFor(inner: Operand): this {
    this.isLvalue = inner.isLvalue;
    this.value = inner.value;
    this.constancy = inner.constancy;
    this.entity = inner.entity;
    this.bitWidth = inner.bitWidth;
    return this.within(inner);
  }

  /** Places it so many bytes after another, in the same object. */
  within({ base, offset = 0 }: Pick<Operand, "base" | "offset">, bytes = 0): this {
    if (base === undefined) return this;
    this.base = base;
    this.offset = offset + bytes;
    return this;
  }
}
