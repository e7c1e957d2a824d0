/** Expressions. Clause numbers here and in the other node files are those of C23. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { Name, NodeBase } from "./base.ts";
import type { InitializerList, MemberDesignator, SubscriptDesignator } from "./declarations.ts";
import type { TypeName } from "./declarators.ts";
import type {
  CharacterConstant,
  ConcatenatedString,
  FloatingConstant,
  IntegerConstant,
  PredefinedConstant,
  StringLiteral,
} from "./literals.ts";
import type { AnnotatedExpression } from "./macros.ts";
import type { BalancedTokens } from "./specifiers.ts";
import type { CompoundStatement } from "./statements.ts";
import type { BlockExpression } from "./vendors.ts";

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
  | BlockExpression<P>
  | LabelAddress
  | OffsetofExpression<P>
  | BuiltinExpression<P>
  | MacroExpression<P>
  | AnnotatedExpression<P>
  | P["expression"];

/** The operand of a construct that takes either a type or an expression, such as `typeof`. */
export type TypeOrExpression<P extends Unresolved = Resolved> =
  | TypeName<P>
  | Expression<P>
  | P["operand"];

/** The name of an object or function (6.5.2); before disambiguation, of an enumerator too. */
export interface Identifier extends NodeBase {
  /** The kind of node. */
  type: "Identifier";
  /** The identifier. */
  name: string;
}

/** A use of an enumerator (6.4.4.4). */
export interface EnumerationConstant extends NodeBase {
  /** The kind of node. */
  type: "EnumerationConstant";
  /** The enumerator's name. */
  name: string;
}

/** `(expression)` (6.5.2). */
export interface ParenthesizedExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ParenthesizedExpression";
  /** What is between the parentheses. */
  expression: Expression<P>;
}

/** `_Generic(controlling, associations)` (6.5.2.1). clang also accepts a type as `controlling`. */
export interface GenericSelection<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "GenericSelection";
  /** The operand whose type selects an association. */
  controlling: TypeOrExpression<P>;
  /** The choices, in order. */
  associations: GenericAssociation<P>[];
}

/** `typeName: expression` in a generic selection (6.5.2.1). */
export interface GenericAssociation<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "GenericAssociation";
  /** Null for `default`. */
  typeName: TypeName<P> | null;
  /** The result if this association is selected. */
  expression: Expression<P>;
}

/** `object[index]` (6.5.3.2). */
export interface SubscriptExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "SubscriptExpression";
  /** What stands before the `[`. */
  object: Expression<P>;
  /** What is between the brackets. */
  index: Expression<P>;
}

/** `callee(arguments)` (6.5.3.3). */
export interface CallExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CallExpression";
  /** The function, or a pointer to it. */
  callee: Expression<P>;
  /** The arguments, in order. */
  arguments: Expression<P>[];
}

/** `object.member` and `object->member` (6.5.3.4). */
export interface MemberExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "MemberExpression";
  /** The operator. */
  operator: "." | "->";
  /** The struct or union, or a pointer to it. */
  object: Expression<P>;
  /** The name after the operator. */
  member: Name;
}

/** `++` and `--`, before (6.5.4.1) or after (6.5.3.5) the argument. */
export interface UpdateExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "UpdateExpression";
  /** The operator. */
  operator: "++" | "--";
  /** True for `++x`, false for `x++`. */
  prefix: boolean;
  /** What is changed. */
  argument: Expression<P>;
}

/** `(typeName){ ... }` (6.5.3.6). */
export interface CompoundLiteral<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CompoundLiteral";
  /** The type of the object that it makes. */
  typeName: TypeName<P>;
  /** The part in braces. */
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
export interface UnaryExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "UnaryExpression";
  /** The operator. */
  operator: UnaryOperator;
  /** The operand. */
  argument: Expression<P>;
}

/** `sizeof argument` (6.5.4.4). In `sizeof(x)` the argument is a parenthesized expression. */
export interface SizeofExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "SizeofExpression";
  /** The expression whose type is measured. */
  argument: Expression<P>;
}

/** `sizeof(typeName)` (6.5.4.4). */
export interface SizeofType<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "SizeofType";
  /** The type that is measured. */
  typeName: TypeName<P>;
}

/** The spellings of `alignof`. */
export type AlignofKeyword = "_Alignof" | "alignof" | "__alignof__" | "__alignof";

/** GNU's `__alignof__ argument`. */
export interface AlignofExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AlignofExpression";
  /** The keyword, as written. */
  keyword: AlignofKeyword;
  /** The expression whose alignment is asked for. */
  argument: Expression<P>;
}

/** `alignof(typeName)` (6.5.4.4). */
export interface AlignofType<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AlignofType";
  /** The keyword, as written. */
  keyword: AlignofKeyword;
  /** The type whose alignment is asked for. */
  typeName: TypeName<P>;
}

/** `(typeName) argument` (6.5.5). */
export interface CastExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CastExpression";
  /** The type to convert to. */
  typeName: TypeName<P>;
  /** What is converted. */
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
export interface BinaryExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "BinaryExpression";
  /** The operator. */
  operator: BinaryOperator;
  /** The operand before the operator. */
  left: Expression<P>;
  /** The operand after the operator. */
  right: Expression<P>;
}

/** `test ? consequent : alternate` (6.5.16). */
export interface ConditionalExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "ConditionalExpression";
  /** The condition. */
  test: Expression<P>;
  /** Null in GNU's `test ?: alternate`. */
  consequent: Expression<P> | null;
  /** The result if the test is zero. */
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
export interface AssignmentExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AssignmentExpression";
  /** The operator. */
  operator: AssignmentOperator;
  /** What is assigned to. */
  left: Expression<P>;
  /** The operand after the operator. */
  right: Expression<P>;
}

/** `a, b, c` (6.5.18). */
export interface CommaExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "CommaExpression";
  /** Two or more operands; the last gives the value. */
  expressions: Expression<P>[];
}

/** GNU's `({ ... })`. The span includes the parentheses. */
export interface StatementExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "StatementExpression";
  /** The block, whose last statement gives the value. */
  body: CompoundStatement<P>;
}

/** GNU's `&&label`. */
export interface LabelAddress extends NodeBase {
  /** The kind of node. */
  type: "LabelAddress";
  /** The label whose address is taken. */
  label: Name;
}

/** `__builtin_offsetof(typeName, member.inner[index])`, which `offsetof` expands to. */
export interface OffsetofExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "OffsetofExpression";
  /** The struct or union. */
  typeName: TypeName<P>;
  /** The first name of the path. */
  member: Name;
  /** The rest of the path. */
  designators: (MemberDesignator | SubscriptDesignator<P>)[];
}

/** A built-in that takes a type, such as `__builtin_va_arg(list, int)`. Others are plain calls. */
export interface BuiltinExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "BuiltinExpression";
  /** The built-in's name, such as `__builtin_va_arg`. */
  name: string;
  /** The types and expressions given, in order. */
  arguments: (TypeOrExpression<P> | BalancedTokens)[];
}

/** A call with an argument that is no expression, so a macro whose definition was not seen. */
export interface MacroExpression<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "MacroExpression";
  /** The macro's name. */
  name: string;
  /** Each argument as an expression or type if it is one, else as its text. */
  arguments: (TypeOrExpression<P> | BalancedTokens)[];
}
