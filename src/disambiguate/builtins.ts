import { OPTIONAL_TYPE_KEYWORDS } from "../ast/keywords.ts";
import type { DeclaredSymbol } from "./result.ts";

const TYPES =
  /^__(builtin_(ms_|sysv_)?va_list|u?int128_t|NSConstantString|(SV|clang_sv|rvv_|(Int|Uint|Float|Poly|Bfloat)\d)\w+_t|builtin_(aarch64|neon)_(simd_)?[a-z\d]+)$/;
const OBJECTS =
  /^(__(builtin|sync|atomic|c11_atomic|scoped_atomic|hip_atomic|opencl_atomic)_|(__(func|FUNCTION|PRETTY_FUNCTION|FUNCSIG|FUNCDNAME)__|_mm_(prefetch|pause|[lms]fence|clflush|[gs]etcsr)|__rdtsc|_x[gs]etbv)$)/;

/** What gcc or clang takes `name` for with no declaration, if anything. */
export function builtinKind(name: string): DeclaredSymbol["kind"] | undefined {
  if (name[0] !== "_") return undefined;
  if (TYPES.test(name) || OPTIONAL_TYPE_KEYWORDS.includes(name)) return "typedef";
  return OBJECTS.test(name) ? "object" : undefined;
}

const STANDARD_NAMES: [header: string, names: RegExp][] = [
  ["stdbool.h", /^(bool|true|false)$/],
  ["stddef.h", /^(NULL|size_t|ptrdiff_t|wchar_t|offsetof)$/],
  ["stdint.h", /^u?int(8|16|32|64|ptr|max)_t$/],
  [
    "stdio.h",
    /^(FILE|EOF|std(in|out|err)|(f|s|sn)?printf|[fs]?scanf|f?puts|fopen|getchar|putchar)$/,
  ],
  ["stdlib.h", /^([mc]alloc|realloc|free|exit|EXIT_(SUCCESS|FAILURE))$/],
  ["string.h", /^(mem(cpy|set|cmp|move)|str(len|n?cpy|n?cmp|cat))$/],
];

/** The header that declares `name`, for the few names that people most often use without it. */
export function standardHeaderOf(name: string): string | undefined {
  return STANDARD_NAMES.find(([, names]) => names.test(name))?.[0];
}
