/** Declarations, initializers and the translation unit. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { ErrorNode, MacroInvocation, Name, NodeBase, PragmaDirective } from "./base.ts";
import type { Declarator } from "./declarators.ts";
import type { ConcatenatedString, Expression, StringLiteral } from "./expressions.ts";
import type { Annotation, Specifier } from "./specifiers.ts";
import type { AsmKeyword, AsmStatement, CompoundStatement, MacroStatement } from "./statements.ts";

/** A whole file, with what it includes (6.9). */
export interface TranslationUnit<P extends Unresolved = Resolved> extends NodeBase {
  type: "TranslationUnit";
  /** The version of the node shapes, for trees that are stored as JSON. */
  formatVersion: 1;
  /** The `std` that the file was read under. */
  std: string;
  /** Present on an ambiguous tree that was read with `undeclared: "infer"`, given or implied. */
  undeclared?: "infer";
  items: ExternalDeclaration<P>[];
}

/** Anything that may stand at file scope (6.9). */
export type ExternalDeclaration<P extends Unresolved = Resolved> =
  | Declaration<P>
  | FunctionDefinition<P>
  | StaticAssertDeclaration<P>
  | EmptyDeclaration
  | AsmStatement<P>
  | MacroStatement<P>
  | PragmaDirective
  | MacroInvocation
  | ErrorNode
  | P["declaration"];

/** `specifiers declarators;` (6.7.1). With no type specifier the type is implicit or inferred. */
export interface Declaration<P extends Unresolved = Resolved> extends NodeBase {
  type: "Declaration";
  specifiers: Specifier<P>[];
  declarators: InitDeclarator<P>[];
}

/** `declarator asmLabel attributes = initializer` (6.7.1). */
export interface InitDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "InitDeclarator";
  declarator: Declarator<P>;
  asmLabel: AsmLabel | null;
  attributes: Annotation<P>[];
  initializer: Initializer<P> | null;
}

/** GNU's `asm("symbol")` after a declarator. */
export interface AsmLabel extends NodeBase {
  type: "AsmLabel";
  keyword: AsmKeyword;
  symbol: StringLiteral | ConcatenatedString;
}

/** A function with its body (6.9.2); in a block, GNU's nested function. */
export interface FunctionDefinition<P extends Unresolved = Resolved> extends NodeBase {
  type: "FunctionDefinition";
  specifiers: Specifier<P>[];
  declarator: Declarator<P>;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** The declarations of old-style parameters, between the `)` and the `{`. */
  declarations: (Declaration<P> | P["declaration"])[];
  body: CompoundStatement<P>;
}

/** `static_assert(test, message);` (6.7.12). */
export interface StaticAssertDeclaration<P extends Unresolved = Resolved> extends NodeBase {
  type: "StaticAssertDeclaration";
  keyword: "_Static_assert" | "static_assert";
  test: Expression<P>;
  message: StringLiteral | ConcatenatedString | null;
}

/** A lone `;` at file scope or among members, which compilers accept. */
export interface EmptyDeclaration extends NodeBase {
  type: "EmptyDeclaration";
}

/** Anything that may stand between the braces of a struct or union (6.7.3.2). */
export type Member<P extends Unresolved = Resolved> =
  | MemberDeclaration<P>
  | StaticAssertDeclaration<P>
  | EmptyDeclaration
  | PragmaDirective
  | MacroInvocation
  | ErrorNode
  | P["member"];

/** `specifiers declarators;` in a struct or union (6.7.3.2). */
export interface MemberDeclaration<P extends Unresolved = Resolved> extends NodeBase {
  type: "MemberDeclaration";
  specifiers: Specifier<P>[];
  declarators: MemberDeclarator<P>[];
}

/** `declarator : width attributes` (6.7.3.2). */
export interface MemberDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "MemberDeclarator";
  /** Null for a bit-field with no name. */
  declarator: Declarator<P> | null;
  width: Expression<P> | null;
  attributes: Annotation<P>[];
}

/** What may follow the `=` of a declaration (6.7.11). */
export type Initializer<P extends Unresolved = Resolved> = Expression<P> | InitializerList<P>;

/** `{ elements }` (6.7.11). */
export interface InitializerList<P extends Unresolved = Resolved> extends NodeBase {
  type: "InitializerList";
  elements: (Initializer<P> | DesignatedInitializer<P> | MacroInvocation)[];
}

/** `.a[1] = value` (6.7.11). GNU's old forms `a: value` and `[1] value` give the same node. */
export interface DesignatedInitializer<P extends Unresolved = Resolved> extends NodeBase {
  type: "DesignatedInitializer";
  designators: (MemberDesignator | SubscriptDesignator<P>)[];
  value: Initializer<P>;
}

/** `.member` (6.7.11). */
export interface MemberDesignator extends NodeBase {
  type: "MemberDesignator";
  member: Name;
}

/** `[index]` (6.7.11), or GNU's `[index ... last]`. */
export interface SubscriptDesignator<P extends Unresolved = Resolved> extends NodeBase {
  type: "SubscriptDesignator";
  index: Expression<P>;
  last: Expression<P> | null;
}
