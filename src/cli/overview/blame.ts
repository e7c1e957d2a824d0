// Chooses which of several missing headers a warning or a skipped group is counted under. Nobody
// can know what a missing header holds, so this is a guess, and only the overview's order and
// grouping rest on it.

/** Macros that open with one of these words are by convention written by a configure step. */
const CONFIGURED: ReadonlySet<string> = new Set(
  ["have", "sizeof", "use", "with", "enable", "disable", "config", "package"],
);

/**
 * The first header with a macro's first word in its path, as `zlib/api.h` has for `ZLIB_EXPORT`.
 * Otherwise the first that was missed, since a file includes its configuration first.
 */
export function likeliestHeader(
  macros: readonly string[],
  headers: readonly string[],
): string | undefined {
  if (headers.length < 2) return headers[0];
  const wanted = new Set(macros.map((macro) => {
    const [word] = wordsOf(macro);
    return CONFIGURED.has(word) ? "config" : word;
  }));
  const isConfiguration = (header: string): boolean => /config/i.test(header);
  return headers.find((header) =>
    wordsOf(header.replace(/\.\w+$/, "")).some((word) => wanted.has(word)) ||
    (wanted.has("config") && isConfiguration(header))
  ) ?? headers[0];
}

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[a-z\d]+/g) ?? [];
}
