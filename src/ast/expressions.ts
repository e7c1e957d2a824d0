/** Expressions. Clause numbers here and in the other node files are those of C23. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { MacroInvocation, Name, NodeBase } from "./base.ts";
import type { InitializerList, MemberDesignator, SubscriptDesignator } from "./declarations.ts";
import type { TypeName } from "./declarators.ts";
import type { BalancedTokens } from "./specifiers.ts";
import type { CompoundStatement } from "./statements.ts";

/** Any expression (6.5). */
export type Expression<P extends Unresolved = Resolved> =
  | Identifier
  | EnumerationConstant
  | IntegerConstant
  | FloatingConstant
  | CharacterConstant
  | PredefinedConstant
  | StringLiteral
  | ConcatenatedString
  | ParenthesizedExpression<P>
  | GenericSelection<P>
  | SubscriptExpression<P>
  | CallExpression<P>
  | MemberExpression<P>
  | UpdateExpression<P>
  | CompoundLiteral<P>
  | UnaryExpression<P>
  | SizeofExpression<P>
  | SizeofType<P>
  | AlignofExpression<P>
  | AlignofType<P>
  | CastExpression<P>
  | BinaryExpression<P>
  | ConditionalExpression<P>
  | AssignmentExpression<P>
  | CommaExpression<P>
  | StatementExpression<P>
  | LabelAddress
  | OffsetofExpression<P>
  | BuiltinExpression<P>
  | MacroExpression<P>
  | P["expression"];

/** The operand of a construct that takes either a type or an expression, such as `typeof`. */
export type TypeOrExpression<P extends Unresolved = Resolved> =
  | TypeName<P>
  | Expression<P>
  | P["operand"];

/** The name of an object or function (6.5.2); before disambiguation, of an enumerator too. */
export interface Identifier extends NodeBase {
  type: "Identifier";
  name: string;
}

/** A use of an enumerator (6.4.4.4). */
export interface EnumerationConstant extends NodeBase {
  type: "EnumerationConstant";
  name: string;
}

/** `42`, `0x2Au` (6.4.4.2). */
export interface IntegerConstant extends NodeBase {
  type: "IntegerConstant";
  spelling: string;
}

/** `1.5f`, `0x1p-3` (6.4.4.3). */
export interface FloatingConstant extends NodeBase {
  type: "FloatingConstant";
  spelling: string;
}

/** `'a'`, `L'\n'` (6.4.4.5). The spelling includes the prefix and quotes. */
export interface CharacterConstant extends NodeBase {
  type: "CharacterConstant";
  spelling: string;
}

/** C23's `true`, `false` and `nullptr` (6.4.4.6). */
export interface PredefinedConstant extends NodeBase {
  type: "PredefinedConstant";
  spelling: "true" | "false" | "nullptr";
}

/** `"text"`, `u8"text"` (6.4.5). The spelling includes the prefix and quotes. */
export interface StringLiteral extends NodeBase {
  type: "StringLiteral";
  spelling: string;
}

/** Adjacent string literals (5.1.1.2). An unknown macro among them is taken for one too. */
export interface ConcatenatedString extends NodeBase {
  type: "ConcatenatedString";
  parts: (StringLiteral | MacroInvocation)[];
}

/** `(expression)` (6.5.2). */
export interface ParenthesizedExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "ParenthesizedExpression";
  expression: Expression<P>;
}

/** `_Generic(controlling, associations)` (6.5.2.1). clang also accepts a type as `controlling`. */
export interface GenericSelection<P extends Unresolved = Resolved> extends NodeBase {
  type: "GenericSelection";
  controlling: TypeOrExpression<P>;
  associations: GenericAssociation<P>[];
}

/** `typeName: expression` in a generic selection (6.5.2.1). */
export interface GenericAssociation<P extends Unresolved = Resolved> extends NodeBase {
  type: "GenericAssociation";
  /** Null for `default`. */
  typeName: TypeName<P> | null;
  expression: Expression<P>;
}

/** `object[index]` (6.5.3.2). */
export interface SubscriptExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "SubscriptExpression";
  object: Expression<P>;
  index: Expression<P>;
}

/** `callee(arguments)` (6.5.3.3). */
export interface CallExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "CallExpression";
  callee: Expression<P>;
  arguments: Expression<P>[];
}

/** `object.member` and `object->member` (6.5.3.4). */
export interface MemberExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "MemberExpression";
  operator: "." | "->";
  object: Expression<P>;
  member: Name;
}

/** `++` and `--`, before (6.5.4.1) or after (6.5.3.5) the argument. */
export interface UpdateExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "UpdateExpression";
  operator: "++" | "--";
  prefix: boolean;
  argument: Expression<P>;
}

/** `(typeName){ ... }` (6.5.3.6). */
export interface CompoundLiteral<P extends Unresolved = Resolved> extends NodeBase {
  type: "CompoundLiteral";
  typeName: TypeName<P>;
  initializer: InitializerList<P>;
}

/** The operators of a {@linkcode UnaryExpression}; the last three are GNU's. */
export type UnaryOperator =
  | "&"
  | "*"
  | "+"
  | "-"
  | "~"
  | "!"
  | "__extension__"
  | "__real__"
  | "__imag__";

/** `-argument`, `*argument` and their like (6.5.4). */
export interface UnaryExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "UnaryExpression";
  operator: UnaryOperator;
  argument: Expression<P>;
}

/** `sizeof argument` (6.5.4.4). In `sizeof(x)` the argument is a parenthesized expression. */
export interface SizeofExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "SizeofExpression";
  argument: Expression<P>;
}

/** `sizeof(typeName)` (6.5.4.4). */
export interface SizeofType<P extends Unresolved = Resolved> extends NodeBase {
  type: "SizeofType";
  typeName: TypeName<P>;
}

/** The spellings of `alignof`. */
export type AlignofKeyword = "_Alignof" | "alignof" | "__alignof__" | "__alignof";

/** GNU's `__alignof__ argument`. */
export interface AlignofExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "AlignofExpression";
  keyword: AlignofKeyword;
  argument: Expression<P>;
}

/** `alignof(typeName)` (6.5.4.4). */
export interface AlignofType<P extends Unresolved = Resolved> extends NodeBase {
  type: "AlignofType";
  keyword: AlignofKeyword;
  typeName: TypeName<P>;
}

/** `(typeName) argument` (6.5.5). */
export interface CastExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "CastExpression";
  typeName: TypeName<P>;
  argument: Expression<P>;
}

/** The operators of a {@linkcode BinaryExpression}. */
export type BinaryOperator =
  | "*"
  | "/"
  | "%"
  | "+"
  | "-"
  | "<<"
  | ">>"
  | "<"
  | ">"
  | "<="
  | ">="
  | "=="
  | "!="
  | "&"
  | "^"
  | "|"
  | "&&"
  | "||";

/** `left + right` and its like, the logical operators included (6.5.6 to 6.5.15). */
export interface BinaryExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "BinaryExpression";
  operator: BinaryOperator;
  left: Expression<P>;
  right: Expression<P>;
}

/** `test ? consequent : alternate` (6.5.16). */
export interface ConditionalExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "ConditionalExpression";
  test: Expression<P>;
  /** Null in GNU's `test ?: alternate`. */
  consequent: Expression<P> | null;
  alternate: Expression<P>;
}

/** The operators of an {@linkcode AssignmentExpression}. */
export type AssignmentOperator =
  | "="
  | "*="
  | "/="
  | "%="
  | "+="
  | "-="
  | "<<="
  | ">>="
  | "&="
  | "^="
  | "|=";

/** `left = right`, `left += right` and their like (6.5.17). */
export interface AssignmentExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "AssignmentExpression";
  operator: AssignmentOperator;
  left: Expression<P>;
  right: Expression<P>;
}

/** `a, b, c` (6.5.18). */
export interface CommaExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "CommaExpression";
  expressions: Expression<P>[];
}

/** GNU's `({ ... })`. The span includes the parentheses. */
export interface StatementExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "StatementExpression";
  body: CompoundStatement<P>;
}

/** GNU's `&&label`. */
export interface LabelAddress extends NodeBase {
  type: "LabelAddress";
  label: Name;
}

/** `__builtin_offsetof(typeName, member.inner[index])`, which `offsetof` expands to. */
export interface OffsetofExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "OffsetofExpression";
  typeName: TypeName<P>;
  member: Name;
  designators: (MemberDesignator | SubscriptDesignator<P>)[];
}

/** A built-in that takes a type, such as `__builtin_va_arg(list, int)`. Others are plain calls. */
export interface BuiltinExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "BuiltinExpression";
  name: string;
  arguments: (TypeOrExpression<P> | BalancedTokens)[];
}

/** A call with an argument that is no expression, so a macro whose definition was not seen. */
export interface MacroExpression<P extends Unresolved = Resolved> extends NodeBase {
  type: "MacroExpression";
  name: string;
  arguments: (TypeOrExpression<P> | BalancedTokens)[];
}
