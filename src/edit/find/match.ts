// Turns a hit into plain data about the files, which outlives its tree.

import type { Node } from "../../ast/types.ts";
import type { OriginalRange } from "../../source/places.ts";
import type { FilePlace } from "../text/written_file.ts";
import { keyOf } from "../text/written_tree.ts";
import { type Captured, type Code, nodesOf } from "./code.ts";
import type { Hit } from "./query.ts";

/** What a variable of a pattern stood for. */
export interface Capture extends FilePlace {
  /** As it is written. If `exact` is false, it is the text after preprocessing. */
  text: string;
  /** False if part of it is in a macro's body, so that the place is that macro's call. */
  exact: boolean;
  /** For `$$$xs`, each item of the run. An empty run has the place of the match. */
  items?: Capture[];
}

/** A place where a pattern matches. */
export interface Match extends FilePlace {
  /** The text at that place, as it is written. */
  text: string;
  /** If the place is a macro's call that gave the matching code: that code, and the macro. */
  expansion?: { text: string; macro: string };
  /** By the variables' names, without the dollar signs. */
  captures: Record<string, Capture>;
  /** The flags of the first configuration in which it was found. */
  flags: string[];
}

/** The macro whose body gave a hit, unless the pattern matched that macro's call itself. */
export function makerOf({ start, end, range, isCall, nodes }: Hit, code: Code): string | undefined {
  if (isCall) return undefined;
  const { tree } = code;
  if (!range.exact) return [...tree.macrosAt(start), ...tree.macrosAt(end - 1)][0];
  const whole = code.callsAt(nodes[0]).find((call) =>
    call.end === end && keyOf(call.range) === keyOf(range)
  );
  return whole?.name;
}

/** What makes two hits in a file one: a macro that repeats its argument, or a header that is read again. */
export function identityOf({ start, end, range, isCall }: Hit, { tree }: Code): string {
  const own = `${range.start}:${range.end}`;
  if (isCall || range.exact) return own;
  const spelled = tree.result.spellingRange(start);
  return `${spelled?.start}:${tree.result.text.slice(start, end)}:${own}`;
}

export function matchOf(hit: Hit, code: Code, flags: string[]): Match {
  const { tree } = code;
  const { file, start, end } = hit.range;
  const macro = makerOf(hit, code);
  const captures = [...hit.bindings].map(([name, binding]): [string, Capture] => {
    const capture = captureOf(binding, hit, code);
    if (binding.kind !== "run") return [name, capture];
    const items = nodesOf(binding)
      .map((node) => captureOf({ kind: "node", list: [node], from: 0, to: 1 }, hit, code));
    return [name, { ...capture, items }];
  });
  return {
    ...tree.place(hit.range),
    text: tree.file(file).text.slice(start, end),
    ...macro !== undefined &&
      { expansion: { text: tree.result.text.slice(hit.start, hit.end), macro } },
    captures: Object.fromEntries(captures),
    flags,
  };
}

function captureOf(binding: Captured, hit: Hit, code: Code): Capture {
  const { nodes, ranges } = writtenForm(binding, hit, code);
  const [first = { ...hit.range, end: hit.range.start }] = ranges;
  const exact = ranges.every((range) => range.exact);
  const { text } = code.tree.file(first.file);
  return {
    ...code.tree.place({ ...first, end: (ranges.at(-1) ?? first).end }),
    text: exact
      ? ranges.map(({ start, end }) => text.slice(start, end)).join(" ")
      : nodes.map((node) => code.expandedText(node)).join(binding.kind === "run" ? ", " : " "),
    exact,
  };
}

/**
 * A capture's nodes, less the parentheses that a macro put around them, and where they are written.
 */
export function writtenForm(
  binding: Captured,
  hit: Hit,
  code: Code,
): { nodes: Node[]; ranges: OriginalRange[] } {
  const rangeOf = (first: Node, last = first): OriginalRange =>
    code.rangeOf(first, last, hit.range);
  const nodes = nodesOf(binding);
  while (
    nodes.length === 1 && nodes[0].type === "ParenthesizedExpression" && !rangeOf(nodes[0]).exact
  ) {
    nodes[0] = nodes[0].expression;
  }
  // A type may be written around a specifier that the pattern took, as in `int static const`.
  const stretches: Node[][] = [];
  for (const node of nodes) {
    const stretch = stretches.at(-1);
    const follows = stretch && (binding.kind !== "type" ||
      code.tree.result.text.slice(stretch[stretch.length - 1].end, node.start).trim() === "");
    if (follows) stretch.push(node);
    else stretches.push([node]);
  }
  return { nodes, ranges: stretches.map((stretch) => rangeOf(stretch[0], stretch.at(-1))) };
}
