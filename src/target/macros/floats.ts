// The macros that describe floating types (C17 5.2.4.2.2).

import type { DataModel, FloatFormat } from "../models/data_model.ts";
import { defines } from "./definitions.ts";

/** `%` stands for the suffix of the type's constants. */
const FORMATS: Readonly<Partial<Record<FloatFormat, string>>> = {
  binary32: `MANT_DIG=24 DIG=6 DECIMAL_DIG=9 MIN_EXP=-125 MAX_EXP=128 MIN_10_EXP=-37 MAX_10_EXP=38
    MAX=3.40282347e+38% MIN=1.17549435e-38% EPSILON=1.19209290e-7% DENORM_MIN=1.40129846e-45%`,
  binary64: `MANT_DIG=53 DIG=15 DECIMAL_DIG=17 MIN_EXP=-1021 MAX_EXP=1024 MIN_10_EXP=-307
    MAX_10_EXP=308 MAX=1.7976931348623157e+308% MIN=2.2250738585072014e-308%
    EPSILON=2.2204460492503131e-16% DENORM_MIN=4.9406564584124654e-324%`,
  x87: `MANT_DIG=64 DIG=18 DECIMAL_DIG=21 MIN_EXP=-16381 MAX_EXP=16384 MIN_10_EXP=-4931
    MAX_10_EXP=4932 MAX=1.18973149535723176502e+4932% MIN=3.36210314311209350626e-4932%
    EPSILON=1.08420217248550443401e-19% DENORM_MIN=3.64519953188247460253e-4951%`,
  binary128: `MANT_DIG=113 DIG=33 DECIMAL_DIG=36 MIN_EXP=-16381 MAX_EXP=16384 MIN_10_EXP=-4931
    MAX_10_EXP=4932 MAX=1.18973149535723176508575932662800702e+4932%
    MIN=3.36210314311209350626267781732175260e-4932%
    EPSILON=1.92592994438723585305597794258492732e-34%
    DENORM_MIN=6.47517511943802511092443895822764655e-4966%`,
};

export function floatMacros({ doubleFormat, longDoubleFormat }: DataModel): string {
  const describe = (prefix: string, format: FloatFormat, suffix: string): string =>
    defines(FORMATS[format]?.replaceAll("%", suffix) ?? "", `__${prefix}_%__`);
  return describe("FLT", "binary32", "F") + describe("DBL", doubleFormat, "") +
    describe("LDBL", longDoubleFormat, "L") +
    defines(/DECIMAL_DIG=\d+/.exec(FORMATS[longDoubleFormat] ?? "")?.[0] ?? "", "__%__");
}
