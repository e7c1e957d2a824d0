// Carries edits of a file's decoded text over to its bytes, so that no other byte need change.

import { decode, type EncodedRun, stretchesOf, unitOf, withinMarks } from "./decode.ts";
import type { Span } from "./diagnostic.ts";
import { findEncoding, GUESSED_ENCODING, isOwnEncoding, legacyBytes } from "./encodings.ts";

/** New bytes for a range of a file's bytes. */
export interface ByteEdit extends Span {
  bytes: Uint8Array;
}

/** The most bytes that a decoder holds back while it waits for the end of a character. */
const MOST_PENDING = 4;

/**
 * The same edits in byte offsets, with their text encoded as the file is at that place. `edits` are
 * in order and apart, and index the decoded text. Undefined if the edited bytes would not decode to
 * the edited text, as when the encoding lacks a character.
 */
export function encodeEdits(
  bytes: Uint8Array,
  edits: readonly (Span & { text: string })[],
  encoding = "utf-8",
): ByteEdit[] | undefined {
  const named = findEncoding(encoding) ?? encoding;
  const stretches = stretchesOf(bytes, named);
  const whole = stretches.map(({ text }) => text).join("");
  const body = withinMarks(whole);
  const cursor = new ByteCursor(bytes, stretches);
  // Where no line shows UTF-8, the lines of plain ASCII are in the guessed encoding too.
  const isAllGuessed = stretches.length > 1 &&
    stretches.every(({ start, end, text }) => text.length === end - start);

  const encoded: ByteEdit[] = [];
  let expected = "";
  let done = body.start;
  for (const edit of edits) {
    const start = cursor.moveTo(body.start + edit.start);
    const end = cursor.moveTo(body.start + edit.end);
    const replacement = encodeText(edit.text, isAllGuessed ? GUESSED_ENCODING : cursor.encoding());
    if (replacement === undefined) return undefined;
    encoded.push({ start, end, bytes: replacement });
    expected += whole.slice(done, body.start + edit.start) + edit.text;
    done = body.start + edit.end;
  }
  expected += whole.slice(done, body.end);
  return decode(spliceBytes(bytes, encoded), named)?.text === expected ? encoded : undefined;
}

/** The bytes after the edits, which are in order and apart. */
export function spliceBytes(bytes: Uint8Array, edits: readonly ByteEdit[]): Uint8Array {
  const growth = edits.reduce((sum, edit) => sum + edit.bytes.length - (edit.end - edit.start), 0);
  const result = new Uint8Array(bytes.length + growth);
  let [read, written] = [0, 0];
  const append = (part: Uint8Array): void => {
    result.set(part, written);
    written += part.length;
  };
  for (const edit of edits) {
    append(bytes.subarray(read, edit.start));
    append(edit.bytes);
    read = edit.end;
  }
  append(bytes.subarray(read));
  return result;
}

function encodeText(text: string, encoding: string): Uint8Array | undefined {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const unit = unitOf(encoding);
  if (unit === undefined) {
    const parts = Array.from(text, (character) => legacyBytes(character, encoding));
    return parts.every((part) => part !== undefined) ? Uint8Array.from(parts.flat()) : undefined;
  }
  const { width, littleEndian } = unit;
  const characters = width === 2 ? text.split("") : [...text];
  const view = new DataView(new ArrayBuffer(width * characters.length));
  characters.forEach((character, index) => {
    const code = character.codePointAt(0) ?? 0;
    if (width === 2) view.setUint16(2 * index, code, littleEndian);
    else view.setUint32(4 * index, code, littleEndian);
  });
  return new Uint8Array(view.buffer);
}

/** Moves forward through a file's text and its bytes together. */
class ByteCursor {
  readonly #bytes: Uint8Array;
  readonly #stretches: readonly EncodedRun[];
  #index = 0;
  /** Where the current stretch starts in the text, and how much of its text has been passed. */
  #textStart = 0;
  #passed = 0;
  #byte: number;
  #decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(bytes: Uint8Array, stretches: readonly EncodedRun[]) {
    this.#bytes = bytes;
    this.#stretches = stretches;
    this.#byte = stretches[0].start;
  }

  /** The encoding of the current line, which a guess later in that line decides. */
  encoding(): string {
    const { text, encoding } = this.#stretches[this.#index];
    const lineBreak = /[\r\n]/g;
    lineBreak.lastIndex = this.#passed;
    const next = this.#stretches.at(this.#index + 1);
    return next === undefined || encoding !== "utf-8" || lineBreak.test(text)
      ? encoding
      : next.encoding;
  }

  /** The byte offset of an offset in the text. */
  moveTo(offset: number): number {
    const stretches = this.#stretches;
    while (offset > this.#textStart + stretches[this.#index].text.length) {
      this.#textStart += stretches[this.#index].text.length;
      this.#byte = stretches[++this.#index].start;
      this.#passed = 0;
      this.#decoder = undefined;
    }
    const { text, encoding, end } = stretches[this.#index];
    const goal = offset - this.#textStart;
    const width = isOwnEncoding(encoding) ? 1 : unitOf(encoding)?.width;
    if (width !== undefined) {
      const part = text.slice(this.#passed, goal);
      this.#passed = goal;
      return this.#byte += width * (width === 4 ? [...part].length : part.length);
    }
    // No byte gives more than one unit of text, so steps of this size cannot pass the goal.
    this.#decoder ??= new TextDecoder(encoding, { ignoreBOM: true });
    while (this.#passed < goal && this.#byte < end) {
      const step = Math.max(1, goal - this.#passed - MOST_PENDING);
      const part = this.#bytes.subarray(this.#byte, this.#byte += step);
      this.#passed += this.#decoder.decode(part, { stream: true }).length;
    }
    // A broken character comes out only together with the ASCII that follows it.
    return this.#byte - Math.max(0, this.#passed - goal);
  }
}
