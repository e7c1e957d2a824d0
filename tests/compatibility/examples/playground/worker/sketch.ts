/**
 * Cuts a reading down to a tree that is small enough to draw. Nodes are opened level by level while
 * there is room; one that stays shut is shown as its text.
 */
import { type Decision, print, type Span } from "clearc";
import type { Range, Sketch } from "../protocol.ts";
import { type AnyNode, childrenOf, detailOf } from "./nodes.ts";
import { shorten, wordsFor } from "./wording.ts";

const MOST_LEAVES = 5;
const MOST_LEVELS = 5;
const LONGEST_LABEL = 14;

/** The nodes that add nothing to a drawing when they have one child. */
const WRAPPERS: ReadonlySet<AnyNode["type"]> = new Set([
  "InitDeclarator",
  "MemberDeclarator",
  "ParenthesizedExpression",
  "TypeName",
]);

export function sketchOf(
  root: AnyNode,
  decision: Decision,
  read: (node: AnyNode) => AnyNode,
  rangeOf: (span: Span) => Range | null,
): Sketch {
  const queue: { node: AnyNode; children: AnyNode[]; sketch: Sketch; level: number }[] = [];

  const mentions: { start: number; sketch: Sketch }[] = [];

  function add(given: AnyNode, level: number): Sketch {
    const node = read(given);
    const children = childrenOf(node).map((child) => child.node);
    if (WRAPPERS.has(node.type) && children.length === 1) return add(children[0], level);
    const [label, caption] = wordsFor(node);
    const sketch = {
      label: shorten(label, LONGEST_LABEL),
      caption,
      nodeType: node.type,
      decides: false,
      range: rangeOf(node),
      children: [],
    };
    if (children.length > 0) queue.push({ node, children, sketch, level });
    else if (node.start >= decision.start && detailOf(node) === decision.name) {
      mentions.push({ start: node.start, sketch });
    }
    return sketch;
  }

  const top = add(root, 1);
  let leaves = 1;
  for (const { node, children, sketch, level } of queue) {
    const isAside = node.end <= decision.start || node.type === "CompoundStatement";
    const fits = level < MOST_LEVELS && leaves + children.length - 1 <= MOST_LEAVES;
    if (sketch === top || (fits && !isAside)) {
      const shown = children.slice(0, MOST_LEAVES);
      sketch.children = shown.map((child) => add(child, level + 1));
      leaves += shown.length - 1;
      if (shown.length < children.length) {
        sketch.children.push(rest(children.length - shown.length));
      }
    } else {
      sketch.label = shorten(print(node), LONGEST_LABEL);
      sketch.caption = "";
    }
  }
  const [leading] = mentions.sort((a, b) => a.start - b.start);
  if (leading) leading.sketch.decides = true;
  return top;
}

function rest(count: number): Sketch {
  const caption = `${count} more`;
  return { label: "…", caption, nodeType: "", decides: false, range: null, children: [] };
}
