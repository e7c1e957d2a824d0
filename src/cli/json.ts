// Writes JSON in pieces, with a stack of its own. `JSON.stringify` recurses, so a long sum
// overflows it, and it needs the whole output as one string.

/** An array or object that has been opened. An array has no `keys`. */
interface Open {
  keys: string[] | undefined;
  values: readonly unknown[];
  next: number;
}

const PIECE_SIZE = 1 << 16;
/** Deeper levels stay on one line: indenting them all would take quadratic space. */
const DEEPEST_INDENT = 40;
const LINE_BREAKS = Array.from(
  { length: DEEPEST_INDENT + 1 },
  (_, depth) => `\n${"  ".repeat(depth)}`,
);

/** What JSON leaves as it is and a terminal may act on: more controls, and invisible marks. */
const HARMFUL = /[\x7f-\x9f\p{Cf}\p{Zl}\p{Zp}]/gu;
const PLAIN = /^[ !#-[\]-~]*$/;

/** The JSON text of a value made of plain objects, arrays and primitives. */
export function* jsonPieces(root: unknown, indented: boolean): Generator<string> {
  const stack: Open[] = [];
  const labels = new Map<string, string>();
  const deepestIndent = indented ? DEEPEST_INDENT : 0;
  let piece = begin(root, stack);
  while (stack.length > 0) {
    const depth = stack.length;
    const open = stack[depth - 1];
    const index = open.next++;
    if (index === open.values.length) {
      stack.pop();
      if (index > 0 && depth <= deepestIndent) piece += LINE_BREAKS[depth - 1];
      piece += open.keys === undefined ? "]" : "}";
    } else {
      if (index > 0) piece += ",";
      if (depth <= deepestIndent) piece += LINE_BREAKS[depth];
      if (open.keys !== undefined) {
        const key = open.keys[index];
        let label = labels.get(key);
        if (label === undefined) labels.set(key, label = quoted(key) + (indented ? ": " : ":"));
        piece += label;
      }
      piece += begin(open.values[index], stack);
    }
    if (piece.length >= PIECE_SIZE) {
      yield piece;
      piece = "";
    }
  }
  yield piece;
}

/** The JSON text of a small value, on one line. */
export function jsonText(value: unknown): string {
  return [...jsonPieces(value, false)].join("");
}

/** All of a primitive, or the bracket of an array or object, which goes on the stack. */
function begin(value: unknown, stack: Open[]): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "object" || value === null) return String(value ?? null);
  if (Array.isArray(value)) {
    stack.push({ keys: undefined, values: value, next: 0 });
    return "[";
  }
  let keys = Object.keys(value);
  let values = Object.values(value);
  if (values.includes(undefined)) {
    keys = keys.filter((_, index) => values[index] !== undefined);
    values = values.filter((item) => item !== undefined);
  }
  stack.push({ keys, values, next: 0 });
  return "{";
}

function quoted(text: string): string {
  if (PLAIN.test(text)) return `"${text}"`;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(HARMFUL, (found) => found.split("").map(escape).join(""));
}
