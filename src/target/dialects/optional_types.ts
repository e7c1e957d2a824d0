import { entriesOf } from "./dialect.ts";

/**
 * Types that only some compilers build in. Headers declare them with `typedef` for the others, so
 * they are read as typedef names, and become keywords where no declaration is in scope.
 */
export const OPTIONAL_TYPE_KEYWORDS: readonly string[] = entriesOf(`
  _Float16 _Float32 _Float64 _Float128 _Float32x _Float64x _Float128x
  __int8 __int16 __int32 __int64 __float80 __float128 __ibm128 __fp16 __bf16`);
