/** Declarations, initializers and the translation unit. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { ErrorNode, MacroInvocation, Name, NodeBase, PragmaDirective } from "./base.ts";
import type { Declarator } from "./declarators.ts";
import type { Expression } from "./expressions.ts";
import type { ConcatenatedString, StringLiteral } from "./literals.ts";
import type { Annotation, Specifier } from "./specifiers.ts";
import type { AsmKeyword, AsmStatement, CompoundStatement, MacroStatement } from "./statements.ts";

/** A whole file, with what it includes (6.9). */
export interface TranslationUnit<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "TranslationUnit";
  /** The version of the node shapes, for trees that are stored as JSON. */
  formatVersion: 1;
  /** The `std` that the file was read under. */
  std: `${"c" | "gnu"}${"89" | "90" | "99" | "11" | "17" | "18" | "2x" | "23"}`;
  /** The dialect, such as `"iar"` or `"gnu+microsoft"`. Absent for `"gnu"`. */
  dialect?: string;
  /** The target's name, or `"other"` if it has none. Absent for `x86_64-linux-gnu`. */
  target?: string;
  /** Beside the target `"other"`, those of its compiler's macros that tell the data model. */
  targetMacros?: { [name: string]: string };
  /** Those of the `targetFlags` that change the data model, if there are any. */
  targetFlags?: string[];
  /** Present on a tree that was read with `undeclared: "infer"`, given or implied. */
  undeclared?: "infer";
  /** Present beside `undeclared` if the input was already preprocessed, so holds no macro. */
  preprocessed?: true;
  /** Everything at file scope, in order. */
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
  | P["declaration"]
  | P["macros"];

/** `specifiers declarators;` (6.7.1). With no type specifier the type is implicit or inferred. */
export interface Declaration<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "Declaration";
  /** The base type, storage class, qualifiers and attributes, in the order written. */
  specifiers: Specifier<P>[];
  /** One for each name declared; none in `struct s { int a; };`. */
  declarators: InitDeclarator<P>[];
}

/** `declarator asmLabel attributes = initializer` (6.7.1). */
export interface InitDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "InitDeclarator";
  /** The name, with its pointers, arrays and parameters. */
  declarator: Declarator<P>;
  /** The name that the linker sees, if one is given. */
  asmLabel: AsmLabel | null;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** What follows the `=`, or null. */
  initializer: Initializer<P> | null;
}

/** GNU's `asm("symbol")` after a declarator. */
export interface AsmLabel extends NodeBase {
  /** The kind of node. */
  type: "AsmLabel";
  /** The keyword, as written. */
  keyword: AsmKeyword;
  /** The name that the linker sees. */
  symbol: StringLiteral | ConcatenatedString;
}

/** A function with its body (6.9.2); in a block, GNU's nested function. */
export interface FunctionDefinition<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "FunctionDefinition";
  /** The base type, storage class, qualifiers and attributes, in the order written. */
  specifiers: Specifier<P>[];
  /** The name and parameters, with any pointers of the return type. */
  declarator: Declarator<P>;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** The declarations of old-style parameters, between the `)` and the `{`. */
  declarations: (Declaration<P> | P["declaration"] | P["macros"])[];
  /** The block, with its braces. */
  body: CompoundStatement<P>;
}

/** `static_assert(test, message);` (6.7.12). */
export interface StaticAssertDeclaration<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "StaticAssertDeclaration";
  /** The keyword, as written. */
  keyword: "_Static_assert" | "static_assert";
  /** The constant expression that must not be zero. */
  test: Expression<P>;
  /** Null where it is left out, as C23 allows. */
  message: StringLiteral | ConcatenatedString | null;
}

/** A lone `;` at file scope or among members, which compilers accept. */
export interface EmptyDeclaration extends NodeBase {
  /** The kind of node. */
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
  | P["member"]
  | P["macros"];

/** `specifiers declarators;` in a struct or union (6.7.3.2). */
export interface MemberDeclaration<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "MemberDeclaration";
  /** The base type, storage class, qualifiers and attributes, in the order written. */
  specifiers: Specifier<P>[];
  /** One for each member; none for an anonymous struct or union. */
  declarators: MemberDeclarator<P>[];
}

/** `declarator : width attributes` (6.7.3.2). */
export interface MemberDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "MemberDeclarator";
  /** Null for a bit-field with no name. */
  declarator: Declarator<P> | null;
  /** The bits of a bit-field, or null. */
  width: Expression<P> | null;
  /** GNU attributes after the declarator and width. */
  attributes: Annotation<P>[];
}

/** What may follow the `=` of a declaration (6.7.11). */
export type Initializer<P extends Unresolved = Resolved> = Expression<P> | InitializerList<P>;

/** `{ elements }` (6.7.11). */
export interface InitializerList<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "InitializerList";
  /** What the commas separate. */
  elements: (Initializer<P> | DesignatedInitializer<P> | MacroInvocation)[];
}

/** `.a[1] = value` (6.7.11). GNU's old forms `a: value` and `[1] value` give the same node. */
export interface DesignatedInitializer<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "DesignatedInitializer";
  /** The path to the part that is initialized, outermost first. */
  designators: (MemberDesignator | SubscriptDesignator<P>)[];
  /** What that part is set to. */
  value: Initializer<P>;
}

/** `.member` (6.7.11). */
export interface MemberDesignator extends NodeBase {
  /** The kind of node. */
  type: "MemberDesignator";
  /** The name after the dot. */
  member: Name;
}

/** `[index]` (6.7.11), or GNU's `[index ... last]`. */
export interface SubscriptDesignator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "SubscriptDesignator";
  /** The element, or the first of a range. */
  index: Expression<P>;
  /** The last element of a range, inclusive, or null. */
  last: Expression<P> | null;
}
