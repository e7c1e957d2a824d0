/** The statements and expressions that only some dialects have. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { NodeBase } from "./base.ts";
import type { Declarator } from "./declarators.ts";
import type { EnumerationConstant, Expression, Identifier } from "./expressions.ts";
import type { Annotation, Specifier } from "./specifiers.ts";
import type { CompoundStatement } from "./statements.ts";

/** Microsoft's `__try body __except (filter) handler`, or `__try body __finally handler`. */
export interface TryStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "TryStatement";
  /** The block that is guarded. */
  body: CompoundStatement<P>;
  /** What decides whether the handler runs, or null for `__finally`, whose handler always does. */
  filter: Expression<P> | null;
  /** The block after `__except (filter)` or `__finally`. */
  handler: CompoundStatement<P>;
}

/** Microsoft's `__leave;`, which jumps to the end of the guarded block. */
export interface LeaveStatement extends NodeBase {
  /** The kind of node. */
  type: "LeaveStatement";
}

/** Assembler text that is not in a string. */
export interface AsmBlock extends NodeBase {
  /** The kind of node. */
  type: "AsmBlock";
  /**
   * `__asm text` to the end of the line, `__asm { text }`, `__asm text __endasm;`, the lines from
   * `#pragma asm` to `#pragma endasm`, or the whole body of a function that is declared `__asm`.
   */
  form: "line" | "braces" | "endasm" | "pragma" | "body";
  /** Present for SDCC's old `_asm` and `_endasm`. */
  spelling?: "_asm";
  /** The instructions, without the blank lines around them. */
  text: string;
  /**
   * The C names among the operands of the forms `"line"` and `"braces"`; before disambiguation, every
   * word that may be one. `print` writes `text`, and not these.
   */
  names: (Identifier | EnumerationConstant)[];
}

/** Apple's block literal, `^specifiers declarator attributes body`, as in `^int(int x) { ... }`. */
export interface BlockExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "BlockExpression";
  /** The base of the result type. With no type among them, the `return` statements give it. */
  specifiers: Specifier<P>[];
  /** An abstract declarator: the parameters, with any pointers of the result. Null if it has neither. */
  declarator: Declarator<P> | null;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** The block, with its braces. */
  body: CompoundStatement<P>;
}
