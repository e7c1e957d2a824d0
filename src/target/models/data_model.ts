// What a platform decides about C's types. Sizes and alignments are in bytes of 8 bits.

import type { CompilerFamily } from "../usual_compilers.ts";

/** A standard integer type other than `char` and `_Bool`, spelled as clang prints it. */
export type IntegerName =
  | "signed char"
  | "unsigned char"
  | "short"
  | "unsigned short"
  | "int"
  | "unsigned int"
  | "long"
  | "unsigned long"
  | "long long"
  | "unsigned long long";

/** How a scalar is stored. Its alignments are undefined exactly when the model's `records` is. */
export interface Storage {
  readonly size: number;
  /** As a member, and as `_Alignof` gives it. */
  readonly alignment: number | undefined;
  /** As a variable, and as `__alignof__` gives it. */
  readonly preferredAlignment: number | undefined;
}

/** The scalars that every target has. An unsigned type is stored as its signed twin is. */
export type StandardScalar =
  | "_Bool"
  | "char"
  | "short"
  | "int"
  | "long"
  | "long long"
  | "float"
  | "double"
  | "long double"
  | "pointer";

/** The scalars that a target may lack. */
export type OptionalScalar = "__int128" | "__fp16" | "_Float16" | "__bf16" | "__float128";

export type FloatFormat = "binary32" | "binary64" | "x87" | "binary128" | "double-double";

/** The typedefs that the compiler chooses, and not the C library. */
export type CompilerTypedef =
  | "size_t"
  | "ptrdiff_t"
  | "intptr_t"
  | "intmax_t"
  | "wchar_t"
  | "wint_t"
  | "char16_t"
  | "char32_t";

/** What `__builtin_va_list` stands for. */
export type VaList =
  | { readonly kind: "pointer"; readonly to: "char" | "void" }
  | {
    /** `struct tag`, or an array of one, which decays when it is passed. */
    readonly kind: "struct" | "array";
    readonly tag: string;
    readonly members: readonly (readonly [name: string, type: "int" | "unsigned int" | "void *"])[];
  };

/** How structs and unions are laid out. */
export interface RecordRules {
  readonly abi: "system-v" | "microsoft";
  /** Whose reading of the ABI holds. Compilers differ on attributes, pragmas and atomic types. */
  readonly compiler: CompilerFamily;
  /** Whether gcc heeds the attribute `ms_struct`, as it does on x86. clang does everywhere. */
  readonly hasMsStruct: boolean;
  /** Under System V, whether every record acts as if it had the attribute `ms_struct`. */
  readonly msStruct: boolean;
  /** Whether a bit-field moves on rather than cross a unit of its declared type. */
  readonly bitFieldTypeAligns: boolean;
  /** Whether a bit-field with no name, of zero width too, raises its record's alignment. */
  readonly unnamedBitFieldAligns: boolean;
  /** The `#pragma pack` that is in force from the start, as `-fpack-struct` sets it. */
  readonly pack?: number;
  /** `-fpack-struct` with no number, which gcc takes for `packed` on every record. */
  readonly packsAll?: boolean;
}

/** The sizes, alignments and representations of one platform. */
export interface DataModel {
  readonly scalars:
    & Readonly<Record<StandardScalar, Storage>>
    & Readonly<Partial<Record<OptionalScalar, Storage>>>;
  readonly charIsSigned: boolean;
  readonly bigEndian: boolean;
  /** `float` is always binary32. */
  readonly doubleFormat: FloatFormat;
  readonly longDoubleFormat: FloatFormat;
  readonly typedefs: Readonly<Record<CompilerTypedef, IntegerName>>;
  /** Present where `int64_t` is `long long` though `long` is as wide. */
  readonly int64?: "long long";
  /** `int-or-wider` grows to hold the values; `shortest` also shrinks; `int` does neither. */
  readonly enums: "int-or-wider" | "shortest" | "int";
  /** Undefined for a compiler whose processor clearc does not know. */
  readonly vaList: VaList | undefined;
  /** Undefined likewise: predefined macros tell sizes, but neither alignments nor layouts. */
  readonly records: RecordRules | undefined;
  /** The value of `__BIGGEST_ALIGNMENT__`. */
  readonly biggestAlignment: number;
  /** What `__attribute__((aligned))` means with no argument. */
  readonly defaultAttributeAlignment: number;
  /** The size that `__attribute__((mode(word)))` gives. */
  readonly wordSize: number;
  /**
   * `_BitInt(N)` is aligned to the next power of two of its bytes, at most `alignment`, and its
   * size is the next multiple of that. Undefined where there is no such type.
   */
  readonly bitInt: { readonly maximumWidth: number; readonly alignment: number } | undefined;
  /** A vector is aligned to its size, but at most to this. */
  readonly maximumVectorAlignment: number;
  /** An `_Atomic` type up to this size grows to a power of two, and is aligned to its size. */
  readonly maximumAtomicPromotion: number;
}

export function isUnsigned(name: IntegerName): boolean {
  return name.startsWith("unsigned");
}

/** The key in `scalars` of an integer type. */
function scalarOf(name: IntegerName): StandardScalar {
  return name.replace(/^(un)?signed /, "") as StandardScalar;
}

export function widthOf(name: IntegerName, model: DataModel): number {
  return 8 * model.scalars[scalarOf(name)].size;
}

export function storage(size: number, alignment = size, preferredAlignment = alignment): Storage {
  return { size, alignment, preferredAlignment };
}
