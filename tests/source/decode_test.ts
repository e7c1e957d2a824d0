import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decode } from "../../src/source/decode.ts";
import { encodeEdits, spliceBytes } from "../../src/source/encode.ts";
import { findEncoding } from "../../src/source/encodings.ts";

const TEXT = 'char *s = "é€😀";\n';

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from([...text], (it) => it.codePointAt(0)!).buffer);

Deno.test("each Unicode encoding gives the same text", () => {
  const marked = `\ufeff${TEXT}`;
  const forms = [
    TEXT,
    marked,
    Buffer.from(TEXT),
    Buffer.from(marked),
    utf16(marked),
    utf16(marked).swap16(),
    utf16(TEXT),
    utf16(TEXT).swap16(),
    utf32(marked),
    utf32(marked).swap32(),
    `${TEXT}\x1a`,
    utf16(`${marked}\x1a\r\n`),
  ];
  for (const form of forms) assert.deepEqual(decode(form), { text: TEXT, legacy: false });
});

Deno.test("only the lines that are not UTF-8 are read as Windows-1252", () => {
  const bytes = Buffer.concat([Buffer.from("// \xe9 \x80\x9f\n", "latin1"), Buffer.from(TEXT)]);
  const guessed = [{ start: 3, end: 7 }];
  assert.deepEqual(decode(bytes), { text: `// é €Ÿ\n${TEXT}`, legacy: true, guessed });
});

Deno.test("a binary file is not text, but a file with a stray control character is", () => {
  const binaries = ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "PK\x03\x04\x14\0\0\0", "\0".repeat(64)];
  for (const binary of binaries) assert.equal(decode(Buffer.from(binary, "latin1")), undefined);
  for (const text of ["", "int a; /* \0 */", 'char *s = "\x1b[0m\x07";\f']) {
    assert.equal(decode(Buffer.from(text))?.text, text);
  }
});

const latin1 = (text: string) => Buffer.from(text, "latin1");

Deno.test("a named encoding is for the files that are not Unicode", () => {
  // The bytes are iconv's.
  const cases = [
    ["CP932", "\x95\x5c\x8b\x40\x94\x5c\xb1", "表機能ｱ"],
    ["eucjp", "\xc9\xbd", "表"],
    ["ISO-2022-JP", "\x1b$BI=\x1b(B", "表"],
    ["cp936", "\xb1\xed\xd5\x5c", "表誠"],
    ["CP950", "\xb3\x5c", "許"],
    ["cp949", "\xc7\xd1", "한"],
    ["cp1251", "\xff", "я"],
    ["KOI8-R", "\xd1", "я"],
    ["ISO-8859-1", "\xe9\x80", "é\x80"],
    ["cp1252", "\xe9\x80", "é€"],
  ];
  for (const [label, bytes, text] of cases) {
    const encoding = findEncoding(label);
    assert.deepEqual(decode(latin1(`${bytes};\n\x1a`), encoding), {
      text: `${text};\n`,
      legacy: false,
    });
    for (const form of [Buffer.from(TEXT), utf16(`\ufeff${TEXT}`)]) {
      assert.equal(decode(form, encoding)?.text, TEXT);
    }
  }
  assert.equal(findEncoding("no-such"), undefined);
});

Deno.test("a byte-order mark, or U+FFFD, does not make a line of UTF-8 look legacy", () => {
  assert.equal(decode(latin1("\xef\xbb\xbfa // \xe9\n\xef\xbf\xbd"))?.text, "a // é\n\ufffd");
});

function replaced(bytes: Uint8Array, from: string, to: string, encoding?: string) {
  const { text } = decode(bytes, encoding && findEncoding(encoding))!;
  const edits = [...text.matchAll(new RegExp(from, "g"))]
    .map(({ 0: found, index }) => ({ start: index, end: index + found.length, text: to }));
  assert(edits.length > 0);
  const encoded = encodeEdits(bytes, edits, encoding);
  return encoded && Buffer.from(spliceBytes(bytes, encoded));
}

Deno.test("an edit changes only its own bytes, in every Unicode form", () => {
  const text = (name: string) => `\ufeff\ufeff${name} "é😀" ${name};\r\n/* € */ ${name}\x1a`;
  const forms = [Buffer.from, utf16, utf32, (text: string) => utf16(text).swap16()];
  for (const form of forms) {
    assert.deepEqual(replaced(form(text("old")), "old", "né😀"), form(text("né😀")));
  }
});

Deno.test("an edit is encoded as its line is, or is refused", () => {
  const cases = [
    ["x \xe9 x\n\xc3\xa9 x\nx", "é", undefined, "\xe9 \xe9 \xe9\n\xc3\xa9 \xc3\xa9\n\xc3\xa9"],
    ["\xe9\nx", "€", undefined, "\xe9\n\x80"],
    ["\xe9 x", "表", undefined, undefined],
    // 0xed40 is a second code for 0xfa5c, and 0x81 before a space is broken. Both stay.
    ["\x95\x5cx\xed\x40 \x81 x", "能", "cp932", "\x95\x5c\x94\x5c\xed\x40 \x81 \x94\x5c"],
    ["x", "表", "cp932", "\x95\x5c"],
    ["\x95\x5cx", "한", "cp932", undefined],
    ["\x81\x30\x81\x30x", "y", "gb18030", "\x81\x30\x81\x30y"],
  ] as const;
  for (const [before, text, encoding, after] of cases) {
    assert.deepEqual(replaced(latin1(before), "x", text, encoding), after && latin1(after), before);
  }
});
