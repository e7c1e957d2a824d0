/**
 * The nodes that stand where C has two readings. Each holds one form, in which the name in
 * question is a type; `readings/` derives either reading from it. That direction loses nothing,
 * since the type form has a span for every bracket and `*` that the other form needs.
 */
import type { Name, NodeBase } from "./base.ts";
import type { Declaration, FunctionDefinition, MemberDeclaration } from "./declarations.ts";
import type { Declarator, ParameterDeclaration, TypeName } from "./declarators.ts";
import type { AlignofKeyword, BinaryOperator, Expression, UnaryOperator } from "./expressions.ts";
import type { AmbiguousMacros } from "./macros.ts";

/**
 * The phase of a tree from `parseAmbiguous`, and the bound of every node's type parameter. It lists
 * the ambiguous nodes that may stand in each kind of place.
 */
export interface Unresolved {
  /** In place of an expression. */
  expression: AmbiguousOperatorChain | AmbiguousSizeof;
  /** In place of a type name or an expression. */
  operand: AmbiguousTypeOrExpression;
  /** In place of a declarator. */
  declarator: AmbiguousDeclarator | AmbiguousFunctionDeclarator;
  /** In a block, or as the first clause of `for`. */
  blockItem: AmbiguousDeclarationOrStatement;
  /** In place of a declaration or function definition. */
  declaration: AmbiguousImplicitInt<Declaration<Unresolved> | FunctionDefinition<Unresolved>>;
  /** In place of a parameter. */
  parameter: AmbiguousImplicitInt<ParameterDeclaration<Unresolved>>;
  /** In place of a member declaration. */
  member: AmbiguousImplicitInt<MemberDeclaration<Unresolved>>;
  /** In place of a declaration, function definition, member, parameter or item of a block. */
  macros: AmbiguousMacros;
  /** Inside an operator chain. */
  chain: AmbiguousParentheses | ChainOperator | ChainCast | ChainArguments | ChainSuffix;
}

/** The phase of a tree from `parse` or `disambiguate`: no place can hold an ambiguous node. */
export interface Resolved {
  /** No ambiguous expression. */
  expression: never;
  /** No ambiguous operand. */
  operand: never;
  /** No ambiguous declarator. */
  declarator: never;
  /** No ambiguous block item. */
  blockItem: never;
  /** No ambiguous declaration. */
  declaration: never;
  /** No ambiguous parameter. */
  parameter: never;
  /** No ambiguous member. */
  member: never;
  /** No open question about macros. */
  macros: never;
  /** No part of a chain. */
  chain: never;
}

/** Any node with two readings. */
export type AmbiguousNode = Unresolved[Exclude<keyof Unresolved, "chain">];

/** The operand of `typeof(X)`, `alignas(X[2])` or the like: a type name or an expression. */
export interface AmbiguousTypeOrExpression extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousTypeOrExpression";
  /** The operand, read as a type. */
  typeName: TypeName<Unresolved>;
}

/** `(X)`: a type name in parentheses, or a parenthesized expression. */
export interface AmbiguousParentheses extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousParentheses";
  /** What is between the parentheses, read as a type. */
  typeName: TypeName<Unresolved>;
}

/** `sizeof(X)` or `__alignof__(X)`. */
export interface AmbiguousSizeof extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousSizeof";
  /** The keyword, as written. */
  keyword: "sizeof" | AlignofKeyword;
  /** The `(X)`. */
  operand: AmbiguousParentheses;
}

/**
 * Operators and operands among which a `(X)` may be a cast, as in `c * (X) - a` or `(X)(a)[1]`.
 * The cast changes how its neighbours group, so the parts stay flat until every name is known.
 */
export interface AmbiguousOperatorChain extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousOperatorChain";
  /** Operators and operands, in the order written. */
  parts: ChainPart[];
}

/** One part of an {@linkcode AmbiguousOperatorChain}. An expression is a finished operand. */
export type ChainPart = Expression<Unresolved> | Unresolved["chain"];

/** An operator in a chain. What comes before it decides if it is prefix, infix or postfix. */
export interface ChainOperator extends NodeBase {
  /** The kind of node. */
  type: "ChainOperator";
  /** The operator. */
  operator: BinaryOperator | UnaryOperator | "++" | "--" | "sizeof" | AlignofKeyword;
}

/** `(typeName)` in a chain, where it can only be a cast. */
export interface ChainCast extends NodeBase {
  /** The kind of node. */
  type: "ChainCast";
  /** The type to convert to. */
  typeName: TypeName<Unresolved>;
}

/** `(a, b)` in a chain: arguments after an operand, or else a parenthesized expression. */
export interface ChainArguments extends NodeBase {
  /** The kind of node. */
  type: "ChainArguments";
  /** What the commas separate. */
  expressions: Expression<Unresolved>[];
}

/** `[operand]`, `.operand` or `->operand` in a chain. */
export type ChainSuffix =
  & NodeBase
  & { type: "ChainSuffix" }
  & ({ operator: "[]"; operand: Expression<Unresolved> } | { operator: "." | "->"; operand: Name });

/** `X * y;` or `X(y);`, in a block or as the first clause of `for`. */
export interface AmbiguousDeclarationOrStatement extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousDeclarationOrStatement";
  /** The reading in which `X` is a type. */
  declaration: Declaration<Unresolved>;
}

/** The `(X)` in a parameter such as `int (X)`: a list of one parameter, or the name declared. */
export interface AmbiguousDeclarator extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousDeclarator";
  /** What is between the parentheses, read as a parameter. */
  parameter: ParameterDeclaration<Unresolved>;
}

/** `f(X, Y)`: the types of unnamed parameters, or the names of old-style ones. */
export interface AmbiguousFunctionDeclarator extends NodeBase {
  /** The kind of node. */
  type: "AmbiguousFunctionDeclarator";
  /** What stands before the parentheses. */
  declarator: Declarator<Unresolved>;
  /** The names between the parentheses. */
  names: Name[];
  /** The offset of the `(`, where a blank parts it from a `(name)`. */
  listStart?: number;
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
  /** The kind of node. */
  type: "AmbiguousImplicitInt";
  /** The reading in which `X` is the type. */
  declaration: Host;
}
