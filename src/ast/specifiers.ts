/** Declaration specifiers and attributes. */
import type { Resolved, Unresolved } from "./ambiguous.ts";
import type { MacroInvocation, Name, NodeBase } from "./base.ts";
import type { Member } from "./declarations.ts";
import type { TypeName } from "./declarators.ts";
import type { Expression, TypeOrExpression } from "./expressions.ts";

/** Anything that may stand before the declarators of a declaration (6.7.1). */
export type Specifier<P extends Unresolved = Resolved> =
  | StorageClassSpecifier
  | TypeQualifier
  | FunctionSpecifier
  | BasicTypeSpecifier
  | TypedefName
  | StructOrUnionSpecifier<P>
  | EnumSpecifier<P>
  | AtomicTypeSpecifier<P>
  | TypeofSpecifier<P>
  | BitIntSpecifier<P>
  | AlignmentSpecifier<P>
  | ExtensionSpecifier
  | Annotation<P>;

/** An attribute specifier, or an unknown macro that stands where one could. */
export type Annotation<P extends Unresolved = Resolved> = AttributeSpecifier<P> | MacroInvocation;

/** A specifier that is one word. */
export interface KeywordSpecifier<Keyword extends string> extends NodeBase {
  /** The word in its usual spelling, so `const` for `__const__` and `_Bool` for `bool`. */
  keyword: Keyword;
  /** The word as it was written, present only where that differs from `keyword`. */
  spelling?: string;
}

/** The keywords of a {@linkcode StorageClassSpecifier}. */
export type StorageClass =
  | "typedef"
  | "extern"
  | "static"
  | "auto"
  | "register"
  | "constexpr"
  | "_Thread_local"
  | "__private_extern__";

/** `static`, `typedef` and their like (6.7.2). */
export interface StorageClassSpecifier extends KeywordSpecifier<StorageClass> {
  type: "StorageClassSpecifier";
}

/** `const`, `volatile`, `restrict`, `_Atomic` (6.7.4), and extensions such as `_Nullable`. */
export interface TypeQualifier extends KeywordSpecifier<string> {
  type: "TypeQualifier";
}

/** `inline` and `_Noreturn` (6.7.5). */
export interface FunctionSpecifier extends KeywordSpecifier<"inline" | "_Noreturn"> {
  type: "FunctionSpecifier";
}

/** One word of a built-in type, such as `unsigned`, `int` or `_Float32` (6.7.3). */
export interface BasicTypeSpecifier extends KeywordSpecifier<string> {
  type: "BasicTypeSpecifier";
}

/** A use of a name that `typedef` declared (6.7.9). */
export interface TypedefName extends NodeBase {
  type: "TypedefName";
  name: string;
}

/** `struct tag { members }` (6.7.3.2). Attributes after the `}` are the next specifiers. */
export interface StructOrUnionSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "StructOrUnionSpecifier";
  keyword: "struct" | "union";
  attributes: Annotation<P>[];
  tag: Name | null;
  /** Null where there are no braces. */
  members: Member<P>[] | null;
}

/** `enum tag : underlyingType { enumerators }` (6.7.3.3). */
export interface EnumSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "EnumSpecifier";
  attributes: Annotation<P>[];
  tag: Name | null;
  underlyingType: TypeName<P> | null;
  /** Null where there are no braces. */
  enumerators: (Enumerator<P> | MacroInvocation)[] | null;
}

/** `name = value` in an enumeration (6.7.3.3). */
export interface Enumerator<P extends Unresolved = Resolved> extends NodeBase {
  type: "Enumerator";
  name: Name;
  attributes: Annotation<P>[];
  value: Expression<P> | null;
}

/** `_Atomic(typeName)` (6.7.3.5). */
export interface AtomicTypeSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "AtomicTypeSpecifier";
  typeName: TypeName<P>;
}

/** The spellings of `typeof` and `typeof_unqual`. */
export type TypeofKeyword =
  | "typeof"
  | "__typeof__"
  | "__typeof"
  | "typeof_unqual"
  | "__typeof_unqual__"
  | "__typeof_unqual";

/** `typeof(operand)` (6.7.3.6). */
export interface TypeofSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "TypeofSpecifier";
  keyword: TypeofKeyword;
  operand: TypeOrExpression<P>;
}

/** `_BitInt(width)` (6.7.3). */
export interface BitIntSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "BitIntSpecifier";
  width: Expression<P>;
}

/** `alignas(operand)` (6.7.6). */
export interface AlignmentSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "AlignmentSpecifier";
  keyword: "_Alignas" | "alignas";
  operand: TypeOrExpression<P>;
}

/** GNU's `__extension__` before a declaration. */
export interface ExtensionSpecifier extends NodeBase {
  type: "ExtensionSpecifier";
}

/** A list of attributes, in any of their syntaxes (6.7.13). */
export interface AttributeSpecifier<P extends Unresolved = Resolved> extends NodeBase {
  type: "AttributeSpecifier";
  /** `[[a, b]]`, `__attribute__((a, b))`, `__declspec(a b)`, or one word such as `__stdcall`. */
  syntax: "standard" | "gnu" | "declspec" | "keyword";
  attributes: Attribute<P>[];
}

/** `prefix::name(arguments)` (6.7.13.2). */
export interface Attribute<P extends Unresolved = Resolved> extends NodeBase {
  type: "Attribute";
  prefix: string | null;
  /** As written, so `packed` or `__packed__`. */
  name: string;
  /** Null where there are no parentheses. A word that names no variable is a `Name`. */
  arguments: (TypeOrExpression<P> | Name | BalancedTokens)[] | null;
}

/** Arguments of an attribute (6.7.13.2) or unknown macro that are not expressions or types. */
export interface BalancedTokens extends NodeBase {
  type: "BalancedTokens";
  text: string;
}
