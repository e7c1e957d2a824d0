/**
 * Draws a reading as a tree. Each subtree gets a column as wide as its children together, or as its
 * own box if that is wider, and a parent stands midway between its first and last child.
 */
import type { Range, Sketch } from "../protocol.ts";
import { svg } from "./dom.ts";

const LABEL_CHARACTER = 8.5;
const CAPTION_CHARACTER = 6.2;
const GAP = 10;
const LEVEL = 52;

function boxOf({ label, caption }: Sketch): { width: number; height: number } {
  // East Asian characters and emoji take two columns.
  const columns = [...label].reduce((sum, each) => sum + (each >= "\u2e80" ? 2 : 1), 0);
  const text = Math.max(columns * LABEL_CHARACTER, caption.length * CAPTION_CHARACTER);
  return { width: Math.max(34, text + 16), height: caption ? 38 : 28 };
}

function childrenWidth({ children }: Sketch): number {
  return children.reduce((sum, child) => sum + columnWidth(child), 0);
}

function columnWidth(sketch: Sketch): number {
  return Math.max(boxOf(sketch).width + GAP, childrenWidth(sketch));
}

function levels({ children }: Sketch): number {
  return 1 + Math.max(0, ...children.map(levels));
}

/** The tree in words, for a screen reader. */
function describe({ label, caption, children }: Sketch): string {
  if (children.length === 0) return `${caption} ${label}`.trim();
  return `${caption || label} (${children.map(describe).join(", ")})`;
}

export function diagram(root: Sketch, point: (range: Range | null) => void): SVGElement {
  const edges = svg("g", { class: "edges" });
  const boxes = svg("g");

  /** Returns the middle of the node's box. */
  function place(sketch: Sketch, left: number, y: number): number {
    const { label, caption, children } = sketch;
    const { width, height } = boxOf(sketch);
    const column = columnWidth(sketch);
    let next = left + (column - childrenWidth(sketch)) / 2;
    const below = children.map((child) => {
      const middle = place(child, next, y + LEVEL);
      next += columnWidth(child);
      return middle;
    });
    const wanted = below.length > 0 ? (below[0] + below[below.length - 1]) / 2 : left + column / 2;
    const half = (width + GAP) / 2;
    const x = Math.min(Math.max(wanted, left + half), left + column - half);
    for (const end of below) edges.append(svg("line", { x1: x, y1: y, x2: end, y2: y + LEVEL }));
    const box = svg(
      "g",
      { class: sketch.decides ? "node decides" : "node", transform: `translate(${x} ${y})` },
      svg("title", {}, sketch.nodeType),
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 8 }),
      svg("text", { class: "label", y: caption ? -1 : 5 }, label),
      caption && svg("text", { class: "caption", y: 12 }, caption),
    );
    box.addEventListener("pointerenter", () => point(sketch.range));
    box.addEventListener("pointerleave", () => point(null));
    boxes.append(box);
    return x;
  }

  place(root, 0, 21);
  const [width, height] = [columnWidth(root), (levels(root) - 1) * LEVEL + 42];
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return svg("svg", { ...size, role: "img", "aria-label": describe(root) }, edges, boxes);
}
