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
  /** The kind of node. */
  type: "StorageClassSpecifier";
}

/** `const`, `volatile`, `restrict`, `_Atomic` (6.7.4), and extensions such as `_Nullable`. */
export interface TypeQualifier extends KeywordSpecifier<string> {
  /** The kind of node. */
  type: "TypeQualifier";
}

/** `inline` and `_Noreturn` (6.7.5). */
export interface FunctionSpecifier extends KeywordSpecifier<"inline" | "_Noreturn"> {
  /** The kind of node. */
  type: "FunctionSpecifier";
}

/** One word of a built-in type, such as `unsigned`, `int` or `_Float32` (6.7.3). */
export interface BasicTypeSpecifier extends KeywordSpecifier<string> {
  /** The kind of node. */
  type: "BasicTypeSpecifier";
}

/** A use of a name that `typedef` declared (6.7.9). */
export interface TypedefName extends NodeBase {
  /** The kind of node. */
  type: "TypedefName";
  /** The identifier. */
  name: string;
}

/** `struct tag { members }` (6.7.3.2). Attributes after the `}` are the next specifiers. */
export interface StructOrUnionSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "StructOrUnionSpecifier";
  /** The keyword, as written. */
  keyword: "struct" | "union";
  /** Attributes between the keyword and the tag. */
  attributes: Annotation<P>[];
  /** Null for a type with no name. */
  tag: Name | null;
  /** Null where there are no braces. */
  members: Member<P>[] | null;
}

/** `enum tag : underlyingType { enumerators }` (6.7.3.3). */
export interface EnumSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "EnumSpecifier";
  /** Attributes between the keyword and the tag. */
  attributes: Annotation<P>[];
  /** Null for a type with no name. */
  tag: Name | null;
  /** The type after C23's colon, or null. */
  underlyingType: TypeName<P> | null;
  /** Null where there are no braces. */
  enumerators: (Enumerator<P> | MacroInvocation)[] | null;
}

/** `name = value` in an enumeration (6.7.3.3). */
export interface Enumerator<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "Enumerator";
  /** The constant that is declared. */
  name: Name;
  /** Attributes after the name. */
  attributes: Annotation<P>[];
  /** What follows the `=`, or null. */
  value: Expression<P> | null;
}

/** `_Atomic(typeName)` (6.7.3.5). */
export interface AtomicTypeSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AtomicTypeSpecifier";
  /** The type that is made atomic. */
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
export interface TypeofSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "TypeofSpecifier";
  /** The keyword, as written. */
  keyword: TypeofKeyword;
  /** What is between the parentheses. */
  operand: TypeOrExpression<P>;
}

/** `_BitInt(width)` (6.7.3). */
export interface BitIntSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "BitIntSpecifier";
  /** The number of bits. */
  width: Expression<P>;
}

/** `alignas(operand)` (6.7.6). */
export interface AlignmentSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AlignmentSpecifier";
  /** The keyword, as written. */
  keyword: "_Alignas" | "alignas";
  /** A number of bytes, or a type whose alignment is taken. */
  operand: TypeOrExpression<P>;
}

/** GNU's `__extension__` before a declaration. */
export interface ExtensionSpecifier extends NodeBase {
  /** The kind of node. */
  type: "ExtensionSpecifier";
}

/** A list of attributes, in any of their syntaxes (6.7.13). */
export interface AttributeSpecifier<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "AttributeSpecifier";
  /** `[[a, b]]`, `__attribute__((a, b))`, `__declspec(a b)`, or one word such as `__stdcall`. */
  syntax: "standard" | "gnu" | "declspec" | "keyword";
  /** The attributes, in the order written. */
  attributes: Attribute<P>[];
}

/** `prefix::name(arguments)` (6.7.13.2). */
export interface Attribute<out P extends Unresolved = Resolved> extends NodeBase {
  /** The kind of node. */
  type: "Attribute";
  /** The `gnu` of `gnu::packed`, or null. */
  prefix: string | null;
  /** As written, so `packed` or `__packed__`. */
  name: string;
  /** Null where there are none, and no parentheses. A word that names no variable is a `Name`. */
  arguments: (TypeOrExpression<P> | Name | BalancedTokens)[] | null;
  /** Present if the one argument of a keyword has no parentheses, as in `interrupt 1` and `@ 0x10`. */
  bare?: true;
}

/** Arguments of an attribute (6.7.13.2) or unknown macro that are not expressions or types. */
export interface BalancedTokens extends NodeBase {
  /** The kind of node. */
  type: "BalancedTokens";
  /** The tokens, unread. */
  text: string;
}
