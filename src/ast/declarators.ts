/**
 * Declarators. They nest as the grammar does, with the name innermost: `*a[3]` is a pointer
 * declarator around an array declarator around `a`. An abstract declarator (6.7.8) has the same
 * nodes, with null in place of the name.
 */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { Name, NodeBase } from "./base.ts";
import type { Expression } from "./expressions.ts";
import type { MacroDeclarator } from "./macros.ts";
import type { Annotation, Specifier, TypeQualifier } from "./specifiers.ts";

/** Any declarator (6.7.7) or abstract declarator (6.7.8). */
export type Declarator<P extends Unresolved = Resolved> =
  | IdentifierDeclarator
  | PointerDeclarator<P>
  | ArrayDeclarator<P>
  | FunctionDeclarator<P>
  | OldStyleFunctionDeclarator<P>
  | ParenthesizedDeclarator<P>
  | AttributedDeclarator<P>
  | MacroDeclarator
  | P["declarator"];

/** The name that is being declared (6.7.7.1). */
export interface IdentifierDeclarator extends NodeBase {
  /** The kind of node. */
  type: "IdentifierDeclarator";
  /** The identifier. */
  name: string;
}

/** `* qualifiers declarator` (6.7.7.2). */
export interface PointerDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "PointerDeclarator";
  /** What follows the `*` and applies to the pointer itself. */
  qualifiers: (TypeQualifier | Annotation<P>)[];
  /** What is declared to be a pointer; null in `int *`. */
  declarator: Declarator<P> | null;
  /** Present on Apple's pointer to a block, which has `^` in place of `*`. */
  block?: true;
}

/** `declarator[static qualifiers size]` (6.7.7.3). */
export interface ArrayDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ArrayDeclarator";
  /** What is declared to be an array; null in `int [3]`. */
  declarator: Declarator<P> | null;
  /** True for a parameter's `[static n]`, which promises at least `n` elements. */
  static: boolean;
  /** What stands in a parameter's brackets, as in `[const]`. */
  qualifiers: (TypeQualifier | Annotation<P>)[];
  /** The number of elements, or null if it is not given. */
  size: Expression<P> | null;
  /** True for `[*]`, a variable length that is not given. */
  star: boolean;
}

/** `declarator(parameters, ...)` (6.7.7.4). `(void)` has one parameter and `()` has none. */
export interface FunctionDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "FunctionDeclarator";
  /** What is declared to be a function; null in `int (void)`. */
  declarator: Declarator<P> | null;
  /** The parameters, without the `...`. */
  parameters: (ParameterDeclaration<P> | P["parameter"] | P["macros"])[];
  /** True if the list ends with `...`. */
  variadic: boolean;
  /** Only in an ambiguous tree: the offset of the `(`, where a blank parts it from a `(name)`. */
  listStart?: number;
}

/** `declarator(a, b)`, with names and no types (C17 6.7.6.3). */
export interface OldStyleFunctionDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "OldStyleFunctionDeclarator";
  /** What is declared to be a function. */
  declarator: Declarator<P>;
  /** The parameters. */
  names: Name[];
}

/** `(declarator)` (6.7.7.1). */
export interface ParenthesizedDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ParenthesizedDeclarator";
  /** What is between the parentheses. */
  declarator: Declarator<P>;
}

/** Attributes inside a declarator: before, as in `(__stdcall *f)`, or after, as in `a [[x]]`. */
export interface AttributedDeclarator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AttributedDeclarator";
  /** The side of the declarator on which the attributes stand. */
  position: "before" | "after";
  /** What the attributes stand beside. */
  declarator: Declarator<P>;
  /** The attributes, in the order written. */
  attributes: Annotation<P>[];
}

/** One parameter of a prototype (6.7.7.1). */
export interface ParameterDeclaration<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ParameterDeclaration";
  /** The base type, storage class, qualifiers and attributes, in the order written. */
  specifiers: Specifier<P>[];
  /** Null where there are only specifiers, as in `f(int)`. */
  declarator: Declarator<P> | null;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** Present on GNU's forward declarations, those before the `;` in `f(int n; int a[n], int n)`. */
  forward?: true;
}

/** A type with no name declared, as in a cast (6.7.8). */
export interface TypeName<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "TypeName";
  /** The base type and its qualifiers, in the order written. */
  specifiers: Specifier<P>[];
  /** Any pointers, arrays and parameters; null if there are none. */
  declarator: Declarator<P> | null;
}
