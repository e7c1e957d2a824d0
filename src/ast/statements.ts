/** Statements and labels. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { ErrorNode, MacroInvocation, Name, NodeBase, PragmaDirective } from "./base.ts";
import type { Declaration, FunctionDefinition, StaticAssertDeclaration } from "./declarations.ts";
import type { Expression } from "./expressions.ts";
import type { ConcatenatedString, StringLiteral } from "./literals.ts";
import type { MacroLabel } from "./macros.ts";
import type { Annotation, AttributeSpecifier } from "./specifiers.ts";
import type { AsmBlock, LeaveStatement, TryStatement } from "./vendors.ts";

/** Any statement (6.8). */
export type Statement<P extends Unresolved = Resolved> =
  | CompoundStatement<P>
  | ExpressionStatement<P>
  | NullStatement
  | LabeledStatement<P>
  | AttributedStatement<P>
  | IfStatement<P>
  | SwitchStatement<P>
  | WhileStatement<P>
  | DoStatement<P>
  | ForStatement<P>
  | GotoStatement
  | ComputedGotoStatement<P>
  | ContinueStatement
  | BreakStatement
  | ReturnStatement<P>
  | AsmStatement<P>
  | AsmBlock
  | TryStatement<P>
  | LeaveStatement
  | MacroStatement<P>
  | ErrorNode;

/** Anything that may stand between the braces of a block (6.8.3). */
export type BlockItem<P extends Unresolved = Resolved> =
  | Statement<P>
  | Declaration<P>
  | FunctionDefinition<P>
  | StaticAssertDeclaration<P>
  | LocalLabelDeclaration
  | PragmaDirective
  | P["declaration"]
  | P["blockItem"]
  | P["macros"];

/** `{ items }` (6.8.3). */
export interface CompoundStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CompoundStatement";
  /** The declarations and statements, in order. */
  items: BlockItem<P>[];
  /**
   * Present on a function's body that `bodies: false` stepped over: its text, with the braces.
   * `items` then holds only its pragmas.
   */
  skippedText?: string;
}

/** `expression;` (6.8.4). */
export interface ExpressionStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ExpressionStatement";
  /** What stands before the `;`. */
  expression: Expression<P>;
}

/** A lone `;` (6.8.4). */
export interface NullStatement extends NodeBase {
  /** The kind of node. */
  type: "NullStatement";
}

/** All the labels that stand together, and what follows them (6.8.2). */
export interface LabeledStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "LabeledStatement";
  /** One or more labels, in order. */
  labels: Label<P>[];
  /** Since C23 this may be a declaration, or null at the end of a block. */
  body: BlockItem<P> | null;
}

/** Any label (6.8.2). */
export type Label<P extends Unresolved = Resolved> =
  | NamedLabel<P>
  | CaseLabel<P>
  | DefaultLabel
  | MacroLabel;

/** `name:` (6.8.2). */
export interface NamedLabel<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "NamedLabel";
  /** What a `goto` calls it. */
  name: Name;
  /** GNU attributes after the colon. */
  attributes: AttributeSpecifier<P>[];
}

/** `case value:` (6.8.2), or GNU's `case value ... last:`. */
export interface CaseLabel<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CaseLabel";
  /** The constant, or the first of a range. */
  value: Expression<P>;
  /** The last constant of a range, inclusive, or null. */
  last: Expression<P> | null;
}

/** `default:` (6.8.2). */
export interface DefaultLabel extends NodeBase {
  /** The kind of node. */
  type: "DefaultLabel";
}

/** A statement after attributes (6.8.1), or after pragmas where it is not an item of a block. */
export interface AttributedStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AttributedStatement";
  /** What stands before the statement, in order. */
  attributes: (Annotation<P> | PragmaDirective)[];
  /** The statement that they apply to. */
  body: Statement<P>;
}

/** `if (test) consequent else alternate` (6.8.5.2). */
export interface IfStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "IfStatement";
  /** The condition. */
  test: Expression<P>;
  /** What runs if the test is not zero. */
  consequent: Statement<P>;
  /** What follows `else`, or null. */
  alternate: Statement<P> | null;
}

/** `switch (discriminant) body` (6.8.5.3). */
export interface SwitchStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "SwitchStatement";
  /** The value that is compared with each `case`. */
  discriminant: Expression<P>;
  /** The statement that holds the `case` labels, usually a block. */
  body: Statement<P>;
}

/** `while (test) body` (6.8.6.2). */
export interface WhileStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "WhileStatement";
  /** The condition, tried before each round. */
  test: Expression<P>;
  /** The statement that is repeated. */
  body: Statement<P>;
}

/** `do body while (test);` (6.8.6.3). */
export interface DoStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "DoStatement";
  /** The statement that is repeated. */
  body: Statement<P>;
  /** The condition, tried after each round. */
  test: Expression<P>;
  /** Present if `test` is an unknown macro that stands for the `while` too. */
  withoutWhile?: true;
}

/** `for (init; test; update) body` (6.8.6.4). A declaration's span includes its `;`. */
export interface ForStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ForStatement";
  /** What runs once before the loop, or null. */
  init:
    | Declaration<P>
    | StaticAssertDeclaration<P>
    | Expression<P>
    | P["declaration"]
    | P["blockItem"]
    | P["macros"]
    | null;
  /** The condition, tried before each round, or null. */
  test: Expression<P> | null;
  /** What runs after each round, or null. */
  update: Expression<P> | null;
  /** The statement that is repeated. */
  body: Statement<P>;
}

/** `goto label;` (6.8.7.2). */
export interface GotoStatement extends NodeBase {
  /** The kind of node. */
  type: "GotoStatement";
  /** The label to jump to. */
  label: Name;
}

/** GNU's `goto *target;`. */
export interface ComputedGotoStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ComputedGotoStatement";
  /** The address to jump to. */
  target: Expression<P>;
}

/** `continue;` (6.8.7.3). */
export interface ContinueStatement extends NodeBase {
  /** The kind of node. */
  type: "ContinueStatement";
}

/** `break;` (6.8.7.4). */
export interface BreakStatement extends NodeBase {
  /** The kind of node. */
  type: "BreakStatement";
}

/** `return argument;` (6.8.7.5). */
export interface ReturnStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ReturnStatement";
  /** The value returned, or null. */
  argument: Expression<P> | null;
}

/** The spellings of `asm`. */
export type AsmKeyword = "asm" | "__asm__" | "__asm";

/** GNU's `asm qualifiers (template : outputs : inputs : clobbers : labels);`, at any scope. */
export interface AsmStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AsmStatement";
  /** The keyword, as written. */
  keyword: AsmKeyword;
  /** `volatile`, `inline` and `goto`, as written. */
  qualifiers: string[];
  /** The assembly text. */
  template: StringLiteral | ConcatenatedString;
  /** True where there is a colon, which gives `%` in the template its meaning. */
  extended: boolean;
  /** The operands that the code writes. */
  outputs: AsmOperand<P>[];
  /** The operands that the code reads. */
  inputs: AsmOperand<P>[];
  /** What else the code changes, such as `"memory"`. */
  clobbers: (StringLiteral | ConcatenatedString)[];
  /** Where an `asm goto` may jump. */
  labels: Name[];
}

/** `[name] "constraint" (expression)` in an `asm` statement. */
export interface AsmOperand<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AsmOperand";
  /** What the template calls it, or null. */
  name: Name | null;
  /** Where the operand may be kept, such as `"=r"`. */
  constraint: StringLiteral | ConcatenatedString;
  /** What is read or written. */
  expression: Expression<P>;
}

/** GNU's `__label__ a, b;`. */
export interface LocalLabelDeclaration extends NodeBase {
  /** The kind of node. */
  type: "LocalLabelDeclaration";
  /** The labels that are local to the block. */
  labels: Name[];
}

/** An unknown macro used as a statement, or as the head of one: `for_each(x, list) { ... }`. */
export interface MacroStatement<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "MacroStatement";
  /** The macro with its arguments. */
  macro: MacroInvocation;
  /** The statement that it heads, or null. */
  body: Statement<P> | null;
  /** Present if an `else` follows, which shows that the macro ends in an `if`. */
  alternate?: Statement<P>;
}
