/** Statements and labels. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { ErrorNode, MacroInvocation, Name, NodeBase, PragmaDirective } from "./base.ts";
import type { Declaration, FunctionDefinition, StaticAssertDeclaration } from "./declarations.ts";
import type { ConcatenatedString, Expression, StringLiteral } from "./expressions.ts";
import type { Annotation, AttributeSpecifier } from "./specifiers.ts";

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
  | P["blockItem"];

/** `{ items }` (6.8.3). */
export interface CompoundStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "CompoundStatement";
  items: BlockItem<P>[];
}

/** `expression;` (6.8.4). */
export interface ExpressionStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "ExpressionStatement";
  expression: Expression<P>;
}

/** A lone `;` (6.8.4). */
export interface NullStatement extends NodeBase {
  type: "NullStatement";
}

/** All the labels that stand together, and what follows them (6.8.2). */
export interface LabeledStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "LabeledStatement";
  labels: Label<P>[];
  /** Since C23 this may be a declaration, or null at the end of a block. */
  body: BlockItem<P> | null;
}

/** Any label (6.8.2). */
export type Label<P extends Unresolved = Resolved> = NamedLabel<P> | CaseLabel<P> | DefaultLabel;

/** `name:` (6.8.2). */
export interface NamedLabel<P extends Unresolved = Resolved> extends NodeBase {
  type: "NamedLabel";
  name: Name;
  /** GNU attributes after the colon. */
  attributes: AttributeSpecifier<P>[];
}

/** `case value:` (6.8.2), or GNU's `case value ... last:`. */
export interface CaseLabel<P extends Unresolved = Resolved> extends NodeBase {
  type: "CaseLabel";
  value: Expression<P>;
  last: Expression<P> | null;
}

/** `default:` (6.8.2). */
export interface DefaultLabel extends NodeBase {
  type: "DefaultLabel";
}

/** A statement after attributes (6.8.1), or after pragmas where it is not an item of a block. */
export interface AttributedStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "AttributedStatement";
  attributes: (Annotation<P> | PragmaDirective)[];
  body: Statement<P>;
}

/** `if (test) consequent else alternate` (6.8.5.2). */
export interface IfStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "IfStatement";
  test: Expression<P>;
  consequent: Statement<P>;
  alternate: Statement<P> | null;
}

/** `switch (discriminant) body` (6.8.5.3). */
export interface SwitchStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "SwitchStatement";
  discriminant: Expression<P>;
  body: Statement<P>;
}

/** `while (test) body` (6.8.6.2). */
export interface WhileStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "WhileStatement";
  test: Expression<P>;
  body: Statement<P>;
}

/** `do body while (test);` (6.8.6.3). */
export interface DoStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "DoStatement";
  body: Statement<P>;
  test: Expression<P>;
}

/** `for (init; test; update) body` (6.8.6.4). A declaration's span includes its `;`. */
export interface ForStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "ForStatement";
  init:
    | Declaration<P>
    | StaticAssertDeclaration<P>
    | Expression<P>
    | P["declaration"]
    | P["blockItem"]
    | null;
  test: Expression<P> | null;
  update: Expression<P> | null;
  body: Statement<P>;
}

/** `goto label;` (6.8.7.2). */
export interface GotoStatement extends NodeBase {
  type: "GotoStatement";
  label: Name;
}

/** GNU's `goto *target;`. */
export interface ComputedGotoStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "ComputedGotoStatement";
  target: Expression<P>;
}

/** `continue;` (6.8.7.3). */
export interface ContinueStatement extends NodeBase {
  type: "ContinueStatement";
}

/** `break;` (6.8.7.4). */
export interface BreakStatement extends NodeBase {
  type: "BreakStatement";
}

/** `return argument;` (6.8.7.5). */
export interface ReturnStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "ReturnStatement";
  argument: Expression<P> | null;
}

/** The spellings of `asm`. */
export type AsmKeyword = "asm" | "__asm__" | "__asm";

/** GNU's `asm qualifiers (template : outputs : inputs : clobbers : labels);`, at any scope. */
export interface AsmStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "AsmStatement";
  keyword: AsmKeyword;
  /** `volatile`, `inline` and `goto`, as written. */
  qualifiers: string[];
  template: StringLiteral | ConcatenatedString;
  /** True where there is a colon, which gives `%` in the template its meaning. */
  extended: boolean;
  outputs: AsmOperand<P>[];
  inputs: AsmOperand<P>[];
  clobbers: (StringLiteral | ConcatenatedString)[];
  labels: Name[];
}

/** `[name] "constraint" (expression)` in an `asm` statement. */
export interface AsmOperand<P extends Unresolved = Resolved> extends NodeBase {
  type: "AsmOperand";
  name: Name | null;
  constraint: StringLiteral | ConcatenatedString;
  expression: Expression<P>;
}

/** GNU's `__label__ a, b;`. */
export interface LocalLabelDeclaration extends NodeBase {
  type: "LocalLabelDeclaration";
  labels: Name[];
}

/** An unknown macro used as a statement, or as the head of one: `for_each(x, list) { ... }`. */
export interface MacroStatement<P extends Unresolved = Resolved> extends NodeBase {
  type: "MacroStatement";
  macro: MacroInvocation;
  body: Statement<P> | null;
}
