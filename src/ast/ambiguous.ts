/**
 * The nodes that stand where C has two readings. Each holds one form, in which the name in
 * question is a type; `readings/` derives either reading from it. That direction loses nothing,
 * since the type form has a span for every bracket and `*` that the other form needs.
 */
import type { Name, NodeBase } from "./base.ts";
import type { Declaration, FunctionDefinition, MemberDeclaration } from "./declarations.ts";
import type { Declarator, ParameterDeclaration, TypeName } from "./declarators.ts";
import type { AlignofKeyword, BinaryOperator, Expression, UnaryOperator } from "./expressions.ts";

/**
 * The phase of a tree from `parseAmbiguous`, and the bound of every node's type parameter. It lists
 * the ambiguous nodes that may stand in each kind of place.
 */
export interface Unresolved {
  expression: AmbiguousOperatorChain | AmbiguousSizeof;
  operand: AmbiguousTypeOrExpression;
  declarator: AmbiguousDeclarator | AmbiguousFunctionDeclarator;
  blockItem: AmbiguousDeclarationOrStatement;
  declaration: AmbiguousImplicitInt<Declaration<Unresolved> | FunctionDefinition<Unresolved>>;
  parameter: AmbiguousImplicitInt<ParameterDeclaration<Unresolved>>;
  member: AmbiguousImplicitInt<MemberDeclaration<Unresolved>>;
  chain: AmbiguousParentheses | ChainOperator | ChainCast | ChainArguments | ChainSuffix;
}

/** The phase of a tree from `parse` or `disambiguate`: no place can hold an ambiguous node. */
export interface Resolved {
  expression: never;
  operand: never;
  declarator: never;
  blockItem: never;
  declaration: never;
  parameter: never;
  member: never;
  chain: never;
}

/** Any node with two readings. */
export type AmbiguousNode = Unresolved[Exclude<keyof Unresolved, "chain">];

/** The operand of `typeof(X)`, `alignas(X[2])` or the like: a type name or an expression. */
export interface AmbiguousTypeOrExpression extends NodeBase {
  type: "AmbiguousTypeOrExpression";
  typeName: TypeName<Unresolved>;
}

/** `(X)`: a type name in parentheses, or a parenthesized expression. */
export interface AmbiguousParentheses extends NodeBase {
  type: "AmbiguousParentheses";
  typeName: TypeName<Unresolved>;
}

/** `sizeof(X)` or `__alignof__(X)`. */
export interface AmbiguousSizeof extends NodeBase {
  type: "AmbiguousSizeof";
  keyword: "sizeof" | AlignofKeyword;
  operand: AmbiguousParentheses;
}

/**
 * Operators and operands among which a `(X)` may be a cast, as in `c * (X) - a` or `(X)(a)[1]`.
 * The cast changes how its neighbours group, so the parts stay flat until every name is known.
 */
export interface AmbiguousOperatorChain extends NodeBase {
  type: "AmbiguousOperatorChain";
  parts: ChainPart[];
}

/** One part of an {@linkcode AmbiguousOperatorChain}. An expression is a finished operand. */
export type ChainPart = Expression<Unresolved> | Unresolved["chain"];

/** An operator in a chain. What comes before it decides if it is prefix, infix or postfix. */
export interface ChainOperator extends NodeBase {
  type: "ChainOperator";
  operator: BinaryOperator | UnaryOperator | "++" | "--" | "sizeof" | AlignofKeyword;
}

/** `(typeName)` in a chain, where it can only be a cast. */
export interface ChainCast extends NodeBase {
  type: "ChainCast";
  typeName: TypeName<Unresolved>;
}

/** `(a, b)` in a chain: arguments after an operand, or else a parenthesized expression. */
export interface ChainArguments extends NodeBase {
  type: "ChainArguments";
  expressions: Expression<Unresolved>[];
}

/** `[operand]`, `.operand` or `->operand` in a chain. */
export type ChainSuffix =
  & NodeBase
  & { type: "ChainSuffix" }
  & ({ operator: "[]"; operand: Expression<Unresolved> } | { operator: "." | "->"; operand: Name });

/** `X * y;` or `X(y);`, in a block or as the first clause of `for`. */
export interface AmbiguousDeclarationOrStatement extends NodeBase {
  type: "AmbiguousDeclarationOrStatement";
  declaration: Declaration<Unresolved>;
}

/** The `(X)` in a parameter such as `int (X)`: a list of one parameter, or the name declared. */
export interface AmbiguousDeclarator extends NodeBase {
  type: "AmbiguousDeclarator";
  parameter: ParameterDeclaration<Unresolved>;
}

/** `f(X, Y)`: the types of unnamed parameters, or the names of old-style ones. */
export interface AmbiguousFunctionDeclarator extends NodeBase {
  type: "AmbiguousFunctionDeclarator";
  declarator: Declarator<Unresolved>;
  names: Name[];
}

/** The declarations that may leave out `int`. */
export type ImplicitIntHost =
  | Declaration<Unresolved>
  | FunctionDefinition<Unresolved>
  | ParameterDeclaration<Unresolved>
  | MemberDeclaration<Unresolved>;

/** `static X(y);` or the parameter `const X`: `X` is the type, or a name of implicit type `int`. */
export interface AmbiguousImplicitInt<Host extends ImplicitIntHost = ImplicitIntHost>
  extends NodeBase {
  type: "AmbiguousImplicitInt";
  declaration: Host;
}
