import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decode } from "../../src/source/decode.ts";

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
  assert.deepEqual(decode(bytes), { text: `// é €Ÿ\n${TEXT}`, legacy: true });
});

Deno.test("a binary file is not text, but a file with a stray control character is", () => {
  const binaries = ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "PK\x03\x04\x14\0\0\0", "\0".repeat(64)];
  for (const binary of binaries) assert.equal(decode(Buffer.from(binary, "latin1")), undefined);
  for (const text of ["", "int a; /* \0 */", 'char *s = "\x1b[0m\x07";\f']) {
    assert.equal(decode(Buffer.from(text))?.text, text);
  }
});
