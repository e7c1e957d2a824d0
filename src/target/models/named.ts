// The data model of each target that has a name. Each is given as clang has it, and then by how
// the platform's own compiler differs.

import { TARGET_NAMES, type TargetName } from "../triple.ts";
import type { CompilerFamily } from "../usual_compilers.ts";
import {
  type DataModel,
  type IntegerName,
  type RecordRules,
  storage,
  type VaList,
} from "./data_model.ts";

const SYSTEM_V: RecordRules = {
  abi: "system-v",
  compiler: "clang",
  hasMsStruct: false,
  msStruct: false,
  bitFieldTypeAligns: true,
  unnamedBitFieldAligns: false,
};
const X86_RECORDS: RecordRules = { ...SYSTEM_V, hasMsStruct: true };
const ARM_RECORDS: RecordRules = { ...SYSTEM_V, unnamedBitFieldAligns: true };
const MICROSOFT: RecordRules = { ...SYSTEM_V, abi: "microsoft" };

const CHAR_POINTER: VaList = { kind: "pointer", to: "char" };
const VOID_POINTER: VaList = { kind: "pointer", to: "void" };

const HALF = storage(2);
const QUADRUPLE = storage(16);
const X86_BIT_INT_WIDTH = 8388608;

/** The typedefs that are as wide as a pointer. */
function addresses(
  signed: "int" | "long" | "long long",
): Record<"size_t" | "ptrdiff_t" | "intptr_t", IntegerName> {
  return { size_t: `unsigned ${signed}`, ptrdiff_t: signed, intptr_t: signed };
}

/** A 32-bit processor on which each scalar is aligned to its size. The others start from it. */
export const ILP32: DataModel = {
  scalars: {
    _Bool: storage(1),
    char: storage(1),
    short: storage(2),
    int: storage(4),
    long: storage(4),
    "long long": storage(8),
    float: storage(4),
    double: storage(8),
    "long double": storage(8),
    pointer: storage(4),
    __fp16: HALF,
  },
  charIsSigned: true,
  bigEndian: false,
  doubleFormat: "binary64",
  longDoubleFormat: "binary64",
  typedefs: {
    ...addresses("int"),
    intmax_t: "long long",
    wchar_t: "int",
    wint_t: "unsigned int",
    char16_t: "unsigned short",
    char32_t: "unsigned int",
  },
  enums: "int-or-wider",
  vaList: VOID_POINTER,
  records: SYSTEM_V,
  biggestAlignment: 16,
  defaultAttributeAlignment: 16,
  wordSize: 4,
  bitInt: { maximumWidth: 128, alignment: 8 },
  maximumVectorAlignment: Infinity,
  maximumAtomicPromotion: 8,
};

type Changes = Partial<Omit<DataModel, "scalars" | "typedefs">> & {
  scalars?: Partial<DataModel["scalars"]>;
  typedefs?: Partial<DataModel["typedefs"]>;
};

/** A model that differs from `base` in the given ways, later ones first. */
export function derive(base: DataModel, ...changes: Changes[]): DataModel {
  return changes.reduce<DataModel>((model, change) => ({
    ...model,
    ...change,
    scalars: { ...model.scalars, ...change.scalars },
    typedefs: { ...model.typedefs, ...change.typedefs },
  }), base);
}

const LP64 = derive(ILP32, {
  scalars: {
    long: storage(8),
    pointer: storage(8),
    __int128: storage(16),
    _Float16: HALF,
    __bf16: HALF,
  },
  typedefs: { ...addresses("long"), intmax_t: "long" },
  wordSize: 8,
  maximumAtomicPromotion: 16,
});

const X86_64 = derive(LP64, {
  scalars: { "long double": storage(16) },
  longDoubleFormat: "x87",
  records: X86_RECORDS,
  vaList: {
    kind: "array",
    tag: "__va_list_tag",
    members: [
      ["gp_offset", "unsigned int"],
      ["fp_offset", "unsigned int"],
      ["overflow_arg_area", "void *"],
      ["reg_save_area", "void *"],
    ],
  },
  bitInt: { maximumWidth: X86_BIT_INT_WIDTH, alignment: 8 },
});

const AARCH64 = derive(LP64, {
  bitInt: { maximumWidth: 128, alignment: 16 },
  maximumVectorAlignment: 16,
});

const BINARY128: Changes = { scalars: { "long double": QUADRUPLE }, longDoubleFormat: "binary128" };
const FLOAT128: Changes = { scalars: { __float128: QUADRUPLE } };
const DARWIN: Changes = {
  int64: "long long",
  typedefs: { wint_t: "int" },
  maximumVectorAlignment: 16,
};
const WINDOWS: Changes = {
  scalars: { long: storage(4) },
  typedefs: { intmax_t: "long long", wchar_t: "unsigned short", wint_t: "unsigned short" },
  vaList: CHAR_POINTER,
  maximumVectorAlignment: 8192,
};
const WINDOWS_64 = derive(X86_64, WINDOWS, { typedefs: addresses("long long") });
const MSVC: Changes = {
  scalars: { "long double": storage(8) },
  longDoubleFormat: "binary64",
  enums: "int",
  records: MICROSOFT,
};

const CLANG_MODELS: Readonly<Record<TargetName, DataModel>> = {
  "x86_64-linux-gnu": derive(X86_64, FLOAT128),
  "i686-linux-gnu": derive(ILP32, FLOAT128, {
    scalars: {
      "long long": storage(8, 4, 8),
      double: storage(8, 4, 8),
      "long double": storage(12, 4),
    },
    longDoubleFormat: "x87",
    records: X86_RECORDS,
    vaList: CHAR_POINTER,
    bitInt: { maximumWidth: X86_BIT_INT_WIDTH, alignment: 4 },
  }),
  "aarch64-linux-gnu": derive(AARCH64, BINARY128, {
    charIsSigned: false,
    typedefs: { wchar_t: "unsigned int" },
    vaList: {
      kind: "struct",
      tag: "__va_list",
      members: [
        ["__stack", "void *"],
        ["__gr_top", "void *"],
        ["__vr_top", "void *"],
        ["__gr_offs", "int"],
        ["__vr_offs", "int"],
      ],
    },
    records: ARM_RECORDS,
  }),
  "x86_64-windows-msvc": derive(WINDOWS_64, MSVC),
  "i686-windows-msvc": derive(ILP32, WINDOWS, MSVC, {
    bitInt: { maximumWidth: X86_BIT_INT_WIDTH, alignment: 8 },
  }),
  "x86_64-windows-gnu": derive(WINDOWS_64, FLOAT128, {
    records: { ...X86_RECORDS, msStruct: true },
  }),
  "aarch64-apple-darwin": derive(AARCH64, DARWIN, { vaList: CHAR_POINTER, biggestAlignment: 8 }),
  "x86_64-apple-darwin": derive(X86_64, DARWIN),
  "arm-none-eabi": derive(ILP32, {
    scalars: { _Float16: HALF },
    charIsSigned: false,
    typedefs: { wchar_t: "unsigned int", wint_t: "int" },
    vaList: { kind: "struct", tag: "__va_list", members: [["__ap", "void *"]] },
    records: ARM_RECORDS,
    biggestAlignment: 8,
    defaultAttributeAlignment: 8,
    maximumVectorAlignment: 8,
  }),
  "riscv32-none-elf": derive(ILP32, BINARY128, {
    scalars: { _Float16: HALF, __bf16: HALF },
    charIsSigned: false,
    maximumAtomicPromotion: 16,
  }),
  avr: derive(ILP32, {
    scalars: {
      int: storage(2, 1),
      long: storage(4, 1),
      "long long": storage(8, 1, 8),
      float: storage(4, 1),
      double: storage(4, 1, 4),
      "long double": storage(4, 1),
      pointer: storage(2, 1),
      __fp16: storage(2, 1),
    },
    doubleFormat: "binary32",
    longDoubleFormat: "binary32",
    typedefs: { wint_t: "int", char16_t: "unsigned int", char32_t: "unsigned long" },
    biggestAlignment: 1,
    defaultAttributeAlignment: 1,
    wordSize: 2,
    bitInt: undefined,
    maximumAtomicPromotion: 0,
  }),
  "wasm32-wasi": derive(ILP32, BINARY128, FLOAT128, {
    scalars: { __int128: storage(16) },
    typedefs: { ...addresses("long"), wint_t: "int" },
  }),
};

/** The compiler that decides a layout, where that is not clang. */
const DECIDING_COMPILERS: Readonly<Partial<Record<TargetName, CompilerFamily>>> = {
  "x86_64-linux-gnu": "gcc",
  "i686-linux-gnu": "gcc",
  "aarch64-linux-gnu": "gcc",
  "x86_64-windows-msvc": "msvc",
  "i686-windows-msvc": "msvc",
  "x86_64-windows-gnu": "gcc",
  avr: "gcc",
};

/** The model of a target under a compiler, by default the one that decides there. */
export function namedModel(
  name: TargetName,
  compiler: CompilerFamily = DECIDING_COMPILERS[name] ?? "clang",
): DataModel {
  const model = CLANG_MODELS[name], records = { ...model.records!, compiler };
  if (compiler !== "gcc" || name !== "avr") return { ...model, records };
  // avr-gcc aligns nothing, and lets a bit-field cross any boundary.
  return derive(model, {
    scalars: { short: storage(2, 1), "long long": storage(8, 1), double: storage(4, 1) },
    records: { ...records, bitFieldTypeAligns: false },
    wordSize: 1,
  });
}

export const NAMED_MODELS = Object.fromEntries(
  TARGET_NAMES.map((name) => [name, namedModel(name)]),
) as Readonly<Record<TargetName, DataModel>>;
