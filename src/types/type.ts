/** The types of C (6.2.5), as a union to switch on by `kind`. */
import type { EnumSpecifier, Node, StructOrUnionSpecifier } from "../ast/types.ts";
import type { Entity } from "./program.ts";

/** Any type. A typedef name is no kind of its own: see {@linkcode TypeBase.typedef}. */
export type Type =
  | VoidType
  | IntegerType
  | FloatingType
  | ComplexType
  | EnumType
  | NullptrType
  | PointerType
  | ArrayType
  | VectorType
  | FunctionType
  | RecordType
  | UnknownType;

/** What every type has. The qualifiers of an array are on its element. */
export interface TypeBase {
  /** Whether it is `const`, directly or through its typedef name. */
  readonly const: boolean;
  /** Whether it is `volatile`. */
  readonly volatile: boolean;
  /** Whether it is `restrict`. */
  readonly restrict: boolean;
  /** Whether it is `_Atomic`. */
  readonly atomic: boolean;
  /** The name that it was written with, and the type which that name was declared as. */
  readonly typedef: { readonly name: string; readonly type: Type } | undefined;
}

/** `void`. */
export interface VoidType extends TypeBase {
  /** The kind of type. */
  readonly kind: "void";
}

/** An integer type other than an enumeration, `_Bool` and the character types included. */
export interface IntegerType extends TypeBase {
  /** The kind of type. */
  readonly kind: "integer";
  /** As clang spells it, but for the width of a `_BitInt`. */
  readonly name:
    | "_Bool"
    | "char"
    | "signed char"
    | `${"" | "unsigned "}${"short" | "int" | "long" | "long long" | "__int128" | "_BitInt"}`
    | "unsigned char";
  /** Whether it holds negative values. For `char` that depends on the target. */
  readonly signed: boolean;
  /** The bits of its value and sign on the target, so 1 for `_Bool`. */
  readonly width: number;
}

/** A real floating type. */
export interface FloatingType extends TypeBase {
  /** The kind of type. */
  readonly kind: "floating";
  /** `float`, `double`, `long double`, or an extension such as `_Float16` or `__float128`. */
  readonly name: string;
  /** The bits of its significand on the target: 24 for IEEE single, 53 for double, 64 for x87. */
  readonly precision: number;
}

/** `_Complex double` and its like, and GNU's complex integers. */
export interface ComplexType extends TypeBase {
  /** The kind of type. */
  readonly kind: "complex";
  /** The type of the real part, and of the imaginary one. */
  readonly element: IntegerType | FloatingType;
}

/** An enumerated type. */
export interface EnumType extends TypeBase {
  /** The kind of type. */
  readonly kind: "enum";
  /** The one object that every use of this type shares. */
  readonly enumeration: Enumeration;
}

/** C23's `nullptr_t`. */
export interface NullptrType extends TypeBase {
  /** The kind of type. */
  readonly kind: "nullptr";
}

/** A pointer. */
export interface PointerType extends TypeBase {
  /** The kind of type. */
  readonly kind: "pointer";
  /** What it points to. */
  readonly pointee: Type;
  /** Present on Apple's `^`, which points to a block. */
  readonly block?: true;
  /** Present where a vendor's qualifier such as `__ptr32` sets its size: the qualifier. */
  readonly modifier?: string;
}

/** An array. */
export interface ArrayType extends TypeBase {
  /** The kind of type. */
  readonly kind: "array";
  /** The type of each element. */
  readonly element: Type;
  /** `[3]`, `[]`, `[n]`, or a length that rests on something unknown. */
  readonly bound: "fixed" | "incomplete" | "variable" | "unknown";
  /** The number of elements, where the bound is fixed. */
  readonly length: number | undefined;
}

/** A vector, as `vector_size` or `ext_vector_type` makes. */
export interface VectorType extends TypeBase {
  /** The kind of type. */
  readonly kind: "vector";
  /** The type of each element. */
  readonly element: Type;
  /** The number of elements. */
  readonly length: number;
  /** Present on clang's `ext_vector_type`, whose elements have names such as `x`. */
  readonly extended?: true;
}

/** A function. */
export interface FunctionType extends TypeBase {
  /** The kind of type. */
  readonly kind: "function";
  /** What it returns. */
  readonly returns: Type;
  /** None for `(void)`. With no prototype, those of an old-style definition, or else none. */
  readonly parameters: readonly Parameter[];
  /** Whether the parameters end with `...`. */
  readonly variadic: boolean;
  /** False for an old-style definition, and for `()` before C23. */
  readonly prototype: boolean;
  /** A calling convention that was named, without underscores: `stdcall`, `ms_abi`. */
  readonly convention: string | undefined;
}

/** A parameter of a function type. */
export interface Parameter {
  /** Its name, if the declaration gives one. */
  readonly name: string | undefined;
  /** Its type, in which an array or function has become a pointer (6.7.7.4). */
  readonly type: Type;
}

/** A struct or union. */
export interface RecordType extends TypeBase {
  /** The kind of type. */
  readonly kind: "struct" | "union";
  /** The one object that every use of this type shares. */
  readonly record: StructOrUnion;
}

/**
 * A part of a type that cannot be known, such as `Widget` in `Widget *` when its header is missing.
 * Where the whole of a type is unknown, a query gives `undefined` instead.
 */
export interface UnknownType extends TypeBase {
  /** The kind of type. */
  readonly kind: "unknown";
}

/** What a struct or union is, wherever in the file that is said. */
export interface StructOrUnion {
  /** Its tag, if it has one. */
  readonly tag: string | undefined;
  /** For one with no tag, the first typedef name that was given to it. */
  readonly typedefName: string | undefined;
  /** The specifier that has the braces, if there is one. */
  readonly definition: StructOrUnionSpecifier | undefined;
  /** Each member as declared, unnamed ones too. Undefined if the type is never completed. */
  readonly members: readonly RecordMember[] | undefined;
  /** True if an unknown macro or a syntax error may hide more members. */
  readonly partial: boolean;
}

/** A member of a struct or union. */
export interface RecordMember {
  /** Undefined for an anonymous struct or union, and for a bit-field with no name. */
  readonly name: string | undefined;
  /** Its declared type. */
  readonly type: Type;
  /** The bits of a bit-field. One whose width is unknown has an unknown type. */
  readonly bitWidth: number | undefined;
  /** Its `MemberDeclarator`, or the `MemberDeclaration` of an anonymous struct or union. */
  readonly node: Node | undefined;
}

/** What an enumerated type is. */
export interface Enumeration {
  /** Its tag, if it has one. */
  readonly tag: string | undefined;
  /** For one with no tag, the first typedef name that was given to it. */
  readonly typedefName: string | undefined;
  /** The specifier that has the braces, if there is one. */
  readonly definition: EnumSpecifier | undefined;
  /** The integer type that holds it. Undefined if it is incomplete, or a value is unknown. */
  readonly underlying: IntegerType | undefined;
  /** Its constants in order, each with its `value`. */
  readonly enumerators: readonly Entity[];
}
