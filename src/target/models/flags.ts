// The compiler flags that change a data model. Of two that disagree, the later wins.

import { type DataModel, type FloatFormat, type RecordRules, storage } from "./data_model.ts";
import { derive } from "./named.ts";

type FlagEffect = (model: DataModel, base: DataModel) => DataModel;

const charIsSigned = (value: boolean): FlagEffect => (model) => ({ ...model, charIsSigned: value });
const bigEndian = (value: boolean): FlagEffect => (model) => ({ ...model, bigEndian: value });
const records = (change: Partial<RecordRules>): FlagEffect => (model) => ({
  ...model,
  records: model.records && { ...model.records, ...change },
});

/** The x87 format is padded to a size that depends on the processor, and AVR aligns nothing. */
const longDouble = (format: FloatFormat, size?: number): FlagEffect => (model, base) => {
  const { double, "long double": usual } = base.scalars;
  const stored = size === undefined
    ? usual
    : size === 8
    ? storage(8, double.alignment)
    : storage(size);
  return derive(model, { scalars: { "long double": stored }, longDoubleFormat: format });
};

const wideDouble: FlagEffect = (model, base) =>
  derive(longDouble("binary64", 8)(model, base), {
    scalars: {
      double: storage(
        8,
        base.scalars.double.alignment,
        base.scalars["long long"].preferredAlignment,
      ),
    },
    doubleFormat: "binary64",
  });

const alignDouble: FlagEffect = (model) => {
  const { scalars: { "long double": { size, alignment = 0 } }, bitInt } = model;
  return derive(model, {
    scalars: {
      double: storage(8),
      "long long": storage(8),
      // gcc leaves the x87 format alone.
      "long double": storage(
        size,
        model.records?.compiler === "gcc" && size > 8 ? alignment : Math.max(8, alignment),
      ),
    },
    bitInt: bitInt && { ...bitInt, alignment: 8 },
  });
};

const EFFECTS: ReadonlyMap<string, FlagEffect> = new Map<string, FlagEffect>([
  ["-fsigned-char", charIsSigned(true)],
  ["-fno-unsigned-char", charIsSigned(true)],
  ["-funsigned-char", charIsSigned(false)],
  ["-fno-signed-char", charIsSigned(false)],
  ["-fshort-enums", (model) => ({ ...model, enums: model.enums === "int" ? "int" : "shortest" })],
  [
    "-fno-short-enums",
    (model) => ({ ...model, enums: model.enums === "int" ? "int" : "int-or-wider" }),
  ],
  ["-fshort-wchar", (model) => derive(model, { typedefs: { wchar_t: "unsigned short" } })],
  ["-fno-short-wchar", (model, { typedefs }) => derive(model, { typedefs })],
  ...["-mbig-endian", "-mbig", "-EB"].map((flag) => [flag, bigEndian(true)] as const),
  ...["-mlittle-endian", "-mlittle", "-EL"].map((flag) => [flag, bigEndian(false)] as const),
  ["-mlong-double-64", longDouble("binary64", 8)],
  ["-mlong-double=64", longDouble("binary64", 8)],
  ["-mlong-double-80", longDouble("x87")],
  ["-m128bit-long-double", longDouble("x87", 16)],
  ["-mlong-double-128", longDouble("binary128", 16)],
  ["-mdouble=64", wideDouble],
  ["-malign-double", alignDouble],
  ["-mms-bitfields", records({ msStruct: true })],
  ["-mno-ms-bitfields", records({ msStruct: false })],
  ["-fpack-struct", records({ packsAll: true })],
  ["-fno-pack-struct", records({ pack: undefined, packsAll: false })],
  ...[1, 2, 4, 8, 16, 32, 64].map((pack) => [`-fpack-struct=${pack}`, records({ pack })] as const),
]);

/** Flags that do nothing but cancel an earlier one, by that one. */
const UNDONE_BY: ReadonlyMap<string, string> = new Map([
  ["-malign-double", "-mno-align-double"],
  ["-m128bit-long-double", "-m96bit-long-double"],
  ["-mdouble=64", "-mdouble=32"],
  ["-mlong-double=64", "-mlong-double=32"],
]);

/** The flags that change the model, less those that a later one cancels. */
export function modelFlags(flags: readonly string[]): string[] {
  return flags.filter((flag, index) =>
    EFFECTS.has(flag) && !flags.includes(UNDONE_BY.get(flag) ?? "", index)
  );
}

export function adjustedModel(base: DataModel, flags: readonly string[]): DataModel {
  return modelFlags(flags).reduce((model, flag) => EFFECTS.get(flag)?.(model, base) ?? model, base);
}
