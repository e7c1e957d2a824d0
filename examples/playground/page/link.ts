/** Keeps an input in a link's fragment, which a browser never sends to a server. */
import type { Standard } from "clearc";
import type { Input } from "../protocol.ts";

export const STANDARDS: readonly Standard[] = [
  "c89",
  "c99",
  "c11",
  "c17",
  "c23",
  "gnu89",
  "gnu99",
  "gnu11",
  "gnu17",
  "gnu23",
];

/** The first is the default. */
export const TARGETS: readonly string[] = [
  "x86_64-linux-gnu",
  "i686-linux-gnu",
  "aarch64-linux-gnu",
  "x86_64-windows-msvc",
  "i686-windows-msvc",
  "x86_64-windows-gnu",
  "aarch64-apple-darwin",
  "x86_64-apple-darwin",
  "arm-none-eabi",
  "riscv32-none-elf",
  "avr",
  "wasm32-wasi",
];

export const DIALECTS: readonly string[] = [
  "gnu",
  "microsoft",
  "apple",
  "iar",
  "armcc",
  "keil-c51",
  "sdcc",
];

const LONGEST_SOURCE_BYTES = 1_000_000;
const LONGEST_CODE_BYTES = 48_000;

/** Gives null if the text is too long for a link. */
export async function toFragment(input: Input): Promise<string | null> {
  const { source, std, target, dialect, infer } = input;
  const text = new Blob([source]);
  if (text.size > LONGEST_SOURCE_BYTES) return null;
  const packed = await collect(text, new CompressionStream("deflate"), LONGEST_CODE_BYTES);
  if (!packed) return null;
  const code = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const choices = [
    target && `&target=${target}`,
    dialect && `&dialect=${dialect}`,
    infer && "&infer",
  ];
  return `#std=${std}${choices.filter(Boolean).join("")}&code=${code}`;
}

/** Gives null if the link is damaged, which the checksum of the "deflate" format shows. */
export async function fromFragment(fragment: string): Promise<Input | null> {
  const fields = new URLSearchParams(fragment.slice(1));
  const std = STANDARDS.find((each) => each === fields.get("std"));
  const code = fields.get("code");
  const [target, dialect] = ["target", "dialect"].map((name) => fields.get(name) ?? undefined);
  if (!std || !code) return null;
  if (target !== undefined && !TARGETS.includes(target)) return null;
  if (dialect !== undefined && !DIALECTS.includes(dialect)) return null;
  try {
    const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const bytes = await collect(packed, new DecompressionStream("deflate"), LONGEST_SOURCE_BYTES);
    if (!bytes) return null;
    const source = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return { source, std, target, dialect, infer: fields.has("infer") };
  } catch {
    return null;
  }
}

/** What `transform` makes of `input`; null as soon as that passes `limit` bytes. */
async function collect(
  input: Blob,
  transform: CompressionStream | DecompressionStream,
  limit: number,
): Promise<Uint8Array | null> {
  const reader = input.stream().pipeThrough(transform).getReader();
  const bytes = new Uint8Array(limit);
  for (let size = 0;;) {
    const { done, value } = await reader.read();
    if (done) return bytes.subarray(0, size);
    if (size + value.length > limit) {
      await reader.cancel();
      return null;
    }
    bytes.set(value, size);
    size += value.length;
  }
}
