// The legacy encodings. The runtime's `TextDecoder` knows their tables, and encoding runs it
// backwards. Two are kept here, since runtimes disagree about them.

/** What a line that is not UTF-8 is taken for. It gives each byte a character, so loses nothing. */
export const GUESSED_ENCODING = "windows-1252";

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LATIN_1 = "iso-8859-1";

/** The names that iconv and Windows have, and the web does not, or has for another table. */
const OTHER_NAMES: ReadonlyArray<[RegExp, string]> = [
  [/^(?:iso[-_]?8859[-_]?1|latin-?1|l1|cp28591)$/, LATIN_1],
  [/^(?:(?:cp|ms|windows-)932|shift-?jis)$/, "shift_jis"],
  [/^(?:cp|ms|windows-)936$|^euc-?cn$/, "gbk"],
  [/^(?:(?:cp|ms|windows-)949|uhc|euckr)$/, "euc-kr"],
  [/^(?:cp|ms|windows-)950$|^big-5$/, "big5"],
  [/^cp874$/, "windows-874"],
  [/^cp65001$/, "utf-8"],
  [/^eucjp(?:-ms)?$|^ujis$/, "euc-jp"],
  [/^latin-?9$/, "iso-8859-15"],
];

/** An encoding's usual name. Undefined if this runtime does not know it. */
export function findEncoding(label: string): string | undefined {
  const lower = label.trim().toLowerCase();
  const name = OTHER_NAMES.find(([pattern]) => pattern.test(lower))?.[1] ?? lower;
  if (isOwnEncoding(name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** The usual name of an option's encoding. Throws a TypeError for one that cannot serve. */
export function usualEncoding(label: unknown, option: "encoding" | "executionEncoding"): string {
  if (label === "utf-8") return label;
  const name = typeof label === "string" ? findEncoding(label) : undefined;
  // A plain literal is made of bytes that each mean the same wherever they stand.
  const isUnfit = option === "executionEncoding" && /^(?:utf-16|iso-2022)/.test(name ?? "");
  if (name !== undefined && !isUnfit) return name;
  throw new TypeError(
    `Unknown ${option} ${JSON.stringify(label)}: use one that this runtime's TextDecoder has, ` +
      "such as shift_jis, euc-jp, gbk, big5, euc-kr, koi8-r or windows-1251",
  );
}

/** Whether the encoding is decoded here, with one character for each byte. */
export function isOwnEncoding(encoding: string): boolean {
  return encoding === GUESSED_ENCODING || encoding === LATIN_1;
}

/** Bytes that mean nothing in the encoding become U+FFFD. */
export function decodeLegacy(bytes: Uint8Array, encoding: string): string {
  if (!isOwnEncoding(encoding)) return new TextDecoder(encoding).decode(bytes);
  return fromCodes(bytes.length, (index) => {
    const byte = bytes[index];
    const differs = encoding !== LATIN_1 && byte >= 0x80 && byte < 0xa0;
    return differs ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  });
}

const CODES_AT_ONCE = 4096;

export function fromCodes(length: number, codeAt: (index: number) => number): string {
  let text = "";
  for (let start = 0; start < length; start += CODES_AT_ONCE) {
    const codes: number[] = [];
    const end = Math.min(length, start + CODES_AT_ONCE);
    for (let index = start; index < end; index++) codes.push(codeAt(index));
    text += String.fromCodePoint(...codes);
  }
  return text;
}

const tables = new Map<string, Map<string, readonly number[]>>();

/** The one or two bytes of a character. Undefined if the encoding has none so short for it. */
export function legacyBytes(character: string, encoding: string): readonly number[] | undefined {
  if (character < "\x80") return [character.charCodeAt(0)];
  let table = tables.get(encoding);
  if (table === undefined) tables.set(encoding, table = tableOf(encoding));
  return table.get(character);
}

function tableOf(encoding: string): Map<string, readonly number[]> {
  const table = new Map<string, readonly number[]>();
  const learn = (...bytes: number[]): boolean => {
    const [character, more] = decodeLegacy(Uint8Array.from(bytes), encoding);
    if (character === undefined || character === "\ufffd" || more !== undefined) return false;
    if (!table.has(character)) table.set(character, bytes);
    return true;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    // These rows of Shift JIS repeat later ones, which Windows prefers.
    if (learn(lead) || (encoding === "shift_jis" && lead >= 0xed && lead <= 0xef)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  return table;
}

/**
 * A literal's spelling as it must be written in UTF-8 to keep its value: where the node names an
 * `encoding`, each character outside ASCII becomes its bytes, as octal escapes.
 */
export function portableSpelling(literal: { spelling: string; encoding?: string }): string {
  const { spelling, encoding } = literal;
  if (encoding === undefined || !/^(?:R?"|')/.test(spelling)) return spelling;
  const raw = /^R"([^(]*)\((.*)\)\1"$/s.exec(spelling)?.[2];
  const plain = raw === undefined
    ? spelling
    : `"${raw.replace(/["\\?]/g, "\\$&").replace(/\r\n?|\n/g, "\\n")}"`;
  return plain.replace(/\\[\0-\x7f]|\\?([^\0-\x7f])/gu, (written, character?: string) => {
    const bytes = character === undefined ? undefined : legacyBytes(character, encoding);
    return bytes?.map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("") ?? written;
  });
}
