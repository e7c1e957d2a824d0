/** What a library's headers declare, as plain JSON that knows no runtime. */

/** Everything that a binding needs. Sizes and offsets are in bytes. */
export interface LibraryDescription {
  /** The version of this shape. New fields keep it. */
  formatVersion: 1;
  /** The platform that every size and value is for. */
  target: BoundTarget;
  /** The headers that were asked for. */
  headers: string[];
  /** The files that were taken to be the library's. */
  files: string[];
  /** The other files that were read. Of these only the types that the library needs are bound. */
  otherFiles: string[];
  /** The headers that were not found. */
  missingHeaders: string[];
  /** The functions that have a symbol. */
  functions: BoundFunction[];
  /** The variables that have a symbol. */
  variables: BoundVariable[];
  /** Enumerators, `static const` objects, and macros that expand to a constant. */
  constants: BoundConstant[];
  /** The structs and unions that have a layout. */
  records: BoundRecord[];
  /** The types that are only pointed to. */
  opaqueTypes: BoundOpaqueType[];
  /** The typedefs of functions and of pointers to functions. */
  functionTypes: BoundFunctionType[];
  /** The library's other typedefs. */
  typedefs: BoundTypedef[];
  /** What the library declares and this description leaves out. */
  skipped: SkippedItem[];
}

/** A platform. */
export interface BoundTarget {
  /** The processor, or null for one that no supported runtime has. */
  architecture: "x86_64" | "aarch64" | "x86" | "arm" | null;
  /** The operating system, or null likewise. */
  system: "linux" | "darwin" | "windows" | "freebsd" | null;
  /** The size of a pointer. */
  pointerSize: number;
  /** The size of `long`. */
  longSize: number;
  /** Whether the most significant byte comes first. */
  bigEndian: boolean;
}

/** What every bound thing has. */
export interface BoundItem {
  /** Its name in C. A type's name is unique among types and constants. */
  name: string;
  /** The file that declares it. */
  file: string;
  /** Its comment, without the delimiters. */
  comment?: string;
  /** What its layout, signature or value rests on. Absent if nothing, as when no header is missing. */
  assumptions?: BoundAssumption[];
}

/** A macro that was taken to be undefined, or a header that was missing and so taken to be empty. */
export interface BoundAssumption {
  /** Which of the two it is. */
  kind: "macro" | "header";
  /** The macro's name, or the header's as it was written. */
  name: string;
}

/** What a function takes and gives. */
export interface BoundSignature {
  /** The fixed parameters. An array or function has become a pointer. */
  parameters: { name: string | null; type: BoundType }[];
  /** What it returns. */
  returns: BoundType;
  /** Whether the parameters end with `...`. */
  variadic: boolean;
  /** A calling convention that was named, such as `stdcall`. */
  convention?: string;
}

/** What a function or variable is known by. */
export interface BoundSymbol extends BoundItem {
  /** The name to look up in the library, which an `asm` label changes. */
  symbol: string;
  /** The macros that expand to its name. */
  aliases: string[];
  /** Its declaration, as C. */
  declaration: string;
}

/** A function. */
export interface BoundFunction extends BoundSymbol, BoundSignature {}

/** A variable. */
export interface BoundVariable extends BoundSymbol {
  /** Its type. */
  type: BoundType;
}

/** A constant. */
export interface BoundConstant extends BoundItem {
  /** What declares it. */
  origin: "macro" | "enumerator" | "object";
  /** What its value is. `bytes` is a string literal that is not valid Unicode. */
  kind: "integer" | "boolean" | "floating" | "pointer" | "string" | "bytes";
  /** The size of an integer's type, or of a code unit. */
  size?: number;
  /**
   * A number, or its text where JSON would lose it: an integer beyond 2^53, `Infinity`, `NaN`, `-0`.
   * A pointer is its unsigned address, a boolean is 0 or 1, and `bytes` are code units.
   */
  value: number | string | number[];
}

/** A struct or union. Its name is its first typedef name, or else its tag. */
export interface BoundRecord extends BoundItem {
  /** Its keyword. */
  kind: "struct" | "union";
  /** A type name that denotes it in C. */
  spelling: string;
  /** As `sizeof` gives it. */
  size: number;
  /** As `alignof` gives it. */
  alignment: number;
  /** Its members, with those of an anonymous struct or union in its place. */
  members: BoundMember[];
  /** Present if gcc and clang both serve the target, and lay it out differently. */
  compilerDifference?: {
    /** The compiler whose layout this is. */
    followed: "gcc" | "clang";
    /** The first thing that differs, such as "its size is 16 bytes with gcc and 8 with clang". */
    summary: string;
  };
}

/** A member of a struct or union. */
export interface BoundMember {
  /** Null for a bit-field that only pads. */
  name: string | null;
  /** Its declared type. */
  type: BoundType;
  /** The whole bytes before it. */
  offset: number;
  /** For a bit-field, the bits before it in the record. */
  bitOffset?: number;
  /** For a bit-field, its bits. */
  bitWidth?: number;
  /** Its comment, without the delimiters. */
  comment?: string;
}

/** A struct or union with no known layout, or a typedef of `void`. */
export interface BoundOpaqueType extends BoundItem {
  /** A type name that denotes it in C. */
  spelling: string;
}

/** A typedef of a function, or of a pointer to one. */
export interface BoundFunctionType extends BoundItem, BoundSignature {}

/** Another name for a type. */
export interface BoundTypedef extends BoundItem {
  /** What it stands for. */
  type: BoundType;
}

/**
 * A type. `spelling` is as the header has it, and `name` leads to one of the description's lists.
 * `character` marks plain `char`, and `typedef` a pointer that was written as a typedef name.
 */
export type BoundType =
  & { spelling: string; const?: true }
  & (
    | { kind: "void" }
    | { kind: "boolean" }
    | { kind: "integer"; size: number; signed: boolean; character?: true }
    | { kind: "floating"; size: 4 | 8 }
    | { kind: "pointer"; pointee: BoundType; typedef?: true }
    | { kind: "array"; element: BoundType; length: number | null }
    | { kind: "record"; name: string }
    | { kind: "opaque"; name: string }
    | { kind: "functionType"; name: string }
    | { kind: "function"; signature: BoundSignature }
    | { kind: "other"; size: number | null }
  );

/** Something that is left out. */
export interface SkippedItem {
  /** Its name in C. */
  name: string;
  /** What it is. `text` is a part of a header that could not be read. */
  kind: "function" | "variable" | "macro" | "constant" | "type" | "text";
  /** The file that declares it. */
  file: string;
  /** Why. */
  reason: string;
}
