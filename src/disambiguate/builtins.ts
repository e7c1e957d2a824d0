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
