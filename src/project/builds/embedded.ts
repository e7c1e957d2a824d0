// Rewrites the long flags of IAR's compilers, armcc and SDCC as gcc's. All three spell `-D`, `-U`
// and `-I` as gcc does.

/** Flags whose value follows a `=` or stands apart. */
const VALUED = /^--(?:cpu|preinclude|endian)$/;

/** Each pattern matches a whole flag, and the words of its meaning may use its groups. */
const MEANINGS: ReadonlyArray<[RegExp, ...string[]]> = [
  [/^--preinclude=(.*)$/s, "-include", "$1"],
  // What follows a dot, or a last `f`, names the floating-point unit.
  [/^--cpu=(cortex-\w*?\d)\+.*$/, "-mcpu=$1plus"],
  [/^--cpu=(cortex-[amr]\d+(?:plus|p)?|arm\d\w*|sc\d+).*$/s, "-mcpu=$1"],
  [/^--cpu=(\d[\w-]*(?:\.(?:base|main))?).*$/s, "-march=armv$1"],
  [/^--thumb$/, "-mthumb"],
  [/^--(?:endian=(?:b|big)|bigend)$/, "-mbig-endian"],
  [/^--(?:char_is_signed|signed_chars|fsigned-char)$/, "-fsigned-char"],
  [/^--(?:char_is_unsigned|unsigned_chars|funsigned-char)$/, "-funsigned-char"],
  [/^--enum_is_int$/, "-fno-short-enums"],
  // The vendors' own syntax stays on, as GNU's does under these.
  [/^--(?:std-)?(?:sd)?cc?(89|90|99|11|2x|23)$/, "-std=gnu$1"],
];

export function fromEmbeddedCompiler(written: readonly string[]): string[] {
  const words: string[] = [];
  for (let index = 0; index < written.length; index++) {
    let word = written[index];
    if (VALUED.test(word)) word += `=${written[++index] ?? ""}`;
    if (word.startsWith("--cpu=")) word = word.toLowerCase();
    const [pattern, ...meaning] = MEANINGS.find(([pattern]) => pattern.test(word)) ?? [];
    words.push(...pattern === undefined ? [word] : meaning.map((it) => word.replace(pattern, it)));
  }
  return words;
}
