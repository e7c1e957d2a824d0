// The macros that a compiler defines before it reads a file. Those that describe types are worked
// out from the data model, so the two cannot disagree.

import type { Version } from "../../source/standard.ts";
import { type DataModel, widthOf } from "../models/data_model.ts";
import { macroWord, SIZED_SCALARS } from "../models/from_macros.ts";
import type { NamedPlatform } from "../platform.ts";
import { DEFAULT_TARGET } from "../triple.ts";
import { USUAL_COMPILERS } from "../usual_compilers.ts";
import { define, defines, where } from "./definitions.ts";
import { floatMacros } from "./floats.ts";
import { integerMacros } from "./integers.ts";
import { PROCESSORS } from "./processors.ts";
import { compilerMacros, SYSTEMS } from "./systems.ts";

const VERSIONS: Readonly<Record<Version["year"], string | undefined>> = {
  1989: undefined,
  1999: "199901L",
  2011: "201112L",
  2017: "201710L",
  2023: "202311L",
};

/** The `#define` lines of a named target. */
export function predefinedMacros(platform: NamedPlatform, { year, gnu }: Version): string {
  const { triple, flags, model } = platform;
  const family = USUAL_COMPILERS[triple.name];
  const processor = PROCESSORS[triple.name](triple, flags, model);
  const system = SYSTEMS[triple.name](triple, flags);
  const standard = where({
    [`__STDC_HOSTED__=${flags.includes("-ffreestanding") ? 0 : 1}`]: true,
    [`__STDC_VERSION__=${VERSIONS[year]}`]: VERSIONS[year],
    "__STDC_UTF_16__ __STDC_UTF_32__": family !== "gcc" || year >= (gnu ? 1999 : 2011),
    [`__GNUC_${year === 1989 ? "GNU" : "STDC"}_INLINE__`]: family !== "msvc",
    __STRICT_ANSI__: !gnu && family !== "msvc",
    [system.unreserved ?? ""]: gnu,
  });
  return compilerMacros(family) + processor.macros + system.macros + defines(standard) +
    defines("NO_INLINE FINITE_MATH_ONLY=0 FLT_RADIX=2 REGISTER_PREFIX=", "__%__") +
    storageMacros(platform) + integerMacros(triple.name, model) + floatMacros(model) +
    atomicMacros(model, processor.lockFreeSize);
}

function storageMacros({ triple: { name }, model }: NamedPlatform): string {
  const { scalars, bigEndian, biggestAlignment } = model;
  const order = bigEndian ? "BIG_ENDIAN" : "LITTLE_ENDIAN";
  const sizes = [scalars.int.size, scalars.long.size, scalars.pointer.size].join("");
  return SIZED_SCALARS.map((type) => define(`__SIZEOF_${macroWord(type)}__`, scalars[type].size))
    .join("") +
    defines(where({ "_LP64 __LP64__": sizes === "488", "_ILP32 __ILP32__": sizes === "444" })) +
    defines(
      `CHAR_BIT=8 BIGGEST_ALIGNMENT=${biggestAlignment} ORDER_LITTLE_ENDIAN=1234
      ORDER_BIG_ENDIAN=4321 ORDER_PDP_ENDIAN=3412 BYTE_ORDER=__ORDER_${order}__
      FLOAT_WORD_ORDER=__ORDER_${order}__ FLT_EVAL_METHOD=${name.startsWith("i686") ? 2 : 0} ` +
        where({ "SIZEOF_INT128=16": scalars.__int128, [order]: name !== DEFAULT_TARGET }),
      "__%__",
    );
}

/** A type is lock-free always (2) or sometimes (1), as C17 7.17.5 counts. */
function atomicMacros(model: DataModel, lockFreeSize: number): string {
  const { scalars, typedefs } = model;
  const sizes = {
    BOOL: 1,
    CHAR: 1,
    CHAR16_T: 2,
    CHAR32_T: 4,
    WCHAR_T: widthOf(typedefs.wchar_t, model) / 8,
    SHORT: 2,
    INT: scalars.int.size,
    LONG: scalars.long.size,
    LLONG: 8,
    POINTER: scalars.pointer.size,
  };
  const swaps = [1, 2, 4, 8].filter((size) => size <= lockFreeSize);
  return defines("RELAXED=0 CONSUME=1 ACQUIRE=2 RELEASE=3 ACQ_REL=4 SEQ_CST=5", "__ATOMIC_%") +
    defines("__GCC_ATOMIC_TEST_AND_SET_TRUEVAL") +
    defines(swaps.join(" "), "__GCC_HAVE_SYNC_COMPARE_AND_SWAP_%") +
    Object.entries(sizes)
      .map(([type, size]) => define(`__GCC_ATOMIC_${type}_LOCK_FREE`, size <= lockFreeSize ? 2 : 1))
      .join("");
}
