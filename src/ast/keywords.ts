/** The other spellings of one-word specifiers, each with the usual one. */
const USUAL_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...["const", "volatile", "restrict", "inline", "signed"].flatMap((word): [string, string][] => [
    [`__${word}`, word],
    [`__${word}__`, word],
  ]),
  ["__complex", "_Complex"],
  ["__complex__", "_Complex"],
  ["__forceinline", "inline"],
  ["__thread", "_Thread_local"],
  ["thread_local", "_Thread_local"],
  ["bool", "_Bool"],
]);

/** The `keyword` of a specifier that is written as `spelling`. */
export function usualSpelling(spelling: string): string {
  return USUAL_SPELLINGS.get(spelling) ?? spelling;
}

/**
 * Types that only some compilers build in. Headers declare them with `typedef` for the others, so
 * they are read as typedef names, and become keywords where no declaration is in scope.
 */
export const OPTIONAL_TYPE_KEYWORDS: readonly string[] = [
  ...["16", "32", "64", "128", "32x", "64x", "128x"].map((size) => `_Float${size}`),
  ...["8", "16", "32", "64"].map((size) => `__int${size}`),
  "__float80",
  "__float128",
  "__ibm128",
  "__fp16",
  "__bf16",
];

/** An attribute's name without the underscores that may surround it (6.7.13.2). */
export function plainAttributeName(name: string): string {
  return name.startsWith("__") && name.endsWith("__") ? name.slice(2, -2) : name;
}

/** Whether `name(...)` is a built-in. Some take types as arguments, and none is a type or declared. */
export function isBuiltinFunction(name: string): boolean {
  return name.startsWith("__builtin_") && !name.endsWith("va_list");
}
