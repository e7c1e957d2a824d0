/**
 * Declarators. They nest as the grammar does, with the name innermost: `*a[3]` is a pointer
 * declarator around an array declarator around `a`. An abstract declarator (6.7.8) has the same
 * nodes, with null in place of the name.
 */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { Name, NodeBase } from "./base.ts";
import type { Expression } from "./expressions.ts";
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
  | P["declarator"];

/** The name that is being declared (6.7.7.1). */
export interface IdentifierDeclarator extends NodeBase {
  type: "IdentifierDeclarator";
  name: string;
}

/** `* qualifiers declarator` (6.7.7.2). */
export interface PointerDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "PointerDeclarator";
  qualifiers: (TypeQualifier | Annotation<P>)[];
  declarator: Declarator<P> | null;
}

/** `declarator[static qualifiers size]` (6.7.7.3). */
export interface ArrayDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "ArrayDeclarator";
  declarator: Declarator<P> | null;
  static: boolean;
  qualifiers: (TypeQualifier | Annotation<P>)[];
  size: Expression<P> | null;
  /** True for `[*]`, a variable length that is not given. */
  star: boolean;
}

/** `declarator(parameters, ...)` (6.7.7.4). `(void)` has one parameter and `()` has none. */
export interface FunctionDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "FunctionDeclarator";
  declarator: Declarator<P> | null;
  parameters: (ParameterDeclaration<P> | P["parameter"])[];
  variadic: boolean;
}

/** `declarator(a, b)`, with names and no types (C17 6.7.6.3). */
export interface OldStyleFunctionDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "OldStyleFunctionDeclarator";
  declarator: Declarator<P>;
  names: Name[];
}

/** `(declarator)` (6.7.7.1). */
export interface ParenthesizedDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "ParenthesizedDeclarator";
  declarator: Declarator<P>;
}

/** Attributes inside a declarator: before, as in `(__stdcall *f)`, or after, as in `a [[x]]`. */
export interface AttributedDeclarator<P extends Unresolved = Resolved> extends NodeBase {
  type: "AttributedDeclarator";
  position: "before" | "after";
  declarator: Declarator<P>;
  attributes: Annotation<P>[];
}

/** One parameter of a prototype (6.7.7.1). */
export interface ParameterDeclaration<P extends Unresolved = Resolved> extends NodeBase {
  type: "ParameterDeclaration";
  specifiers: Specifier<P>[];
  declarator: Declarator<P> | null;
  /** GNU attributes after the declarator. */
  attributes: Annotation<P>[];
  /** Present on GNU's forward declarations, those before the `;` in `f(int n; int a[n], int n)`. */
  forward?: true;
}

/** A type with no name declared, as in a cast (6.7.8). */
export interface TypeName<P extends Unresolved = Resolved> extends NodeBase {
  type: "TypeName";
  specifiers: Specifier<P>[];
  declarator: Declarator<P> | null;
}
