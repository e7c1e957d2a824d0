/**
 * Copies a tree out of WASM memory into a `FlatTree`, with no call into WASM. This depends on the
 * layout of tree-sitter's `Subtree` in the pinned web-tree-sitter; a test compares it with a cursor.
 *
 * A subtree is a slot of two words. If its lowest bit is set, it is a small token held in the slot.
 * Otherwise it points at a struct, and the slots of its children lie just before that struct.
 */
import { KINDS } from "./kinds.ts";
import { type FlatTree, RECORD_SIZE } from "./syntax_tree.ts";

// Word offsets into tree-sitter's SubtreeHeapData. The grammar counts lengths in UTF-16 units.
const PADDING = 1;
const SIZE = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const VISIBLE_DESCENDANTS = 14;

const DIRECTIVE = KINDS.indexOf("directive");

let scratch = new Int32Array(1 << 14);

/** Reads the `TSTree` at address `tree`. Returns null if it holds a syntax error. */
export function readTree(
  memory: ArrayBufferLike,
  tree: number,
  kindOfSymbol: Uint8Array,
): FlatTree | null {
  const words = new Int32Array(memory);
  const root = words[tree >> 2] >> 2;
  if (words[root + ERROR_COST] !== 0) return null;

  const capacity = (words[root + VISIBLE_DESCENDANTS] + 2) * RECORD_SIZE;
  if (scratch.length < capacity && capacity < 1 << 18) scratch = new Int32Array(1 << 18);
  const records = capacity <= scratch.length ? scratch : new Int32Array(capacity);
  const rootStart = words[root + PADDING];
  const rootEnd = rootStart + words[root + SIZE];
  records.set([
    0,
    0,
    0,
    0,
    0,
    kindOfSymbol[words[root + SYMBOL] & 0xffff],
    rootStart,
    rootEnd,
    root,
    0,
  ]);

  const directives: number[] = [];
  const resume: number[] = [];
  let length = 2 * RECORD_SIZE;
  // Breadth first: until its turn comes, a record holds its struct where its first child will go.
  for (let node = RECORD_SIZE; node < length; node += RECORD_SIZE) {
    let slotsEnd = records[node + 3];
    if (slotsEnd === 0) continue;
    const firstChild = length;
    let slot = slotsEnd - 2 * words[slotsEnd + CHILD_COUNT];
    let offset = records[node + 1] - words[slotsEnd + PADDING];
    for (let depth = 0;;) {
      if (slot === slotsEnd) {
        if (depth === 0) break;
        slotsEnd = resume[--depth];
        slot = resume[--depth];
        continue;
      }
      const head = words[slot];
      let kind: number, start: number, struct = 0;
      if (head & 1) {
        const lengths = words[slot + 1];
        kind = kindOfSymbol[(head >> 8) & 0xff];
        start = offset + ((lengths >> 16) & 0xff);
        offset = start + (lengths >>> 24);
      } else {
        const data = head >> 2;
        const childCount = words[data + CHILD_COUNT];
        kind = kindOfSymbol[words[data + SYMBOL] & 0xffff];
        if (childCount > 0) {
          if (kind === 0) {
            // A hidden rule: its children take its place.
            resume[depth++] = slot + 2;
            resume[depth++] = slotsEnd;
            slot = data - 2 * childCount;
            slotsEnd = data;
            continue;
          }
          struct = data;
        }
        start = offset + words[data + PADDING];
        offset = start + words[data + SIZE];
      }
      slot += 2;
      if (kind === 0) continue;
      if (kind === DIRECTIVE) {
        directives.push(start, offset);
        continue;
      }
      records[length] = kind;
      records[length + 1] = start;
      records[length + 2] = offset;
      records[length + 3] = struct;
      records[length + 4] = 0;
      length += RECORD_SIZE;
    }
    records[node + 3] = firstChild;
    records[node + 4] = (length - firstChild) / RECORD_SIZE;
  }
  return {
    records: records === scratch ? records.slice(0, length) : records.subarray(0, length),
    directives,
  };
}
