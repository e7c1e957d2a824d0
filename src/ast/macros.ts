/** The nodes for macros whose definitions were not seen, in places where no attribute could stand. */
import type { ImplicitIntHost, Resolved, Unresolved } from "./ambiguous.ts";
import type { MacroInvocation, NodeBase } from "./base.ts";
import type { Expression } from "./expressions.ts";
import type { ExpressionStatement } from "./statements.ts";

/** An unknown macro in place of the declared name, as in `int UNUSED(x)` or `int NAME(a) = 1;`. */
export interface MacroDeclarator extends NodeBase {
  /** The kind of node. */
  type: "MacroDeclarator";
  /** The macro with its arguments. */
  macro: MacroInvocation;
  /** Always null: as in an abstract declarator, no name is known. */
  declarator: null;
}

/** An unknown macro that makes a label, as in `CASE(X):`. */
export interface MacroLabel extends NodeBase {
  /** The kind of node. */
  type: "MacroLabel";
  /** The macro with its arguments. */
  macro: MacroInvocation;
}

/** An expression with an unknown macro beside it, as in `f(CONTEXT_ a)` or `f(a EXTRA)`. */
export interface AnnotatedExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AnnotatedExpression";
  /** The side of the expression on which the macro stands. */
  position: "before" | "after";
  /** What the macro stands beside. */
  expression: Expression<P>;
  /** The macro with any arguments. */
  macro: MacroInvocation;
}

/**
 * Where definitions may be missing, text whose reading depends on which of its words are macros:
 * `A b c;` has one first, second or last, and `A b = 1;` may have one before an assignment.
 */
export interface AmbiguousMacros extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousMacros";
  /** Where it stands. A `"clause"` is the first of a `for`, or declares old-style parameters. */
  place: "file" | "block" | "clause" | "member" | "parameter";
  /** One way to read it, from which the others are derived. */
  reading: ImplicitIntHost | ExpressionStatement<Unresolved>;
  /** Present if its typedef name may be the name declared, as in an `AmbiguousImplicitInt`. */
  mayOmitInt?: true;
  /** The text around those words, which gives their layout and any arguments. */
  text: string;
  /** The offset of that text. */
  textStart: number;
}
