// Plans the replacement of one hit: the text that goes, and the text that each variable brings
// along.

import type { Node } from "../../ast/types.ts";
import { COMMA, POSTFIX } from "../../print/grouping.ts";
import type { Span } from "../../source/diagnostic.ts";
import type { OriginalRange } from "../../source/places.ts";
import { type Notice, notice } from "../text/notice.ts";
import {
  type CodeShape,
  isExpression,
  shapeOfNodes,
  shapeOfText,
  type Slot,
} from "../text/shape.ts";
import type { WrittenTree } from "../text/written_tree.ts";
import type { Captured, Code } from "./code.ts";
import { makerOf, writtenForm } from "./match.ts";
import type { Hit } from "./query.ts";
import { isBraced, type Template } from "./template.ts";

/** What a variable brings into the replacement. */
export interface Filling {
  ranges: Span[];
  shape: CodeShape;
  kind: "expression" | "items" | "other";
  /** For an expression statement: the expression, for a hole that takes no statement. */
  expression?: Filling;
}

export interface Rewrite extends Span {
  slot: Slot;
  /** Whether it replaces statements or declarations. */
  isItems: boolean;
  fillings: Map<string, Filling>;
}

/** Gives the reason instead if the hit cannot be replaced. */
export function planRewrite(hit: Hit, code: Code, template: Template): Rewrite | Notice {
  const { tree } = code;
  const refuse = (kind: Notice["code"], message: string): Notice =>
    notice("error", kind, message, tree.place(hit.range));
  const obstacle = tree.obstacle(hit, hit.range);
  if (obstacle !== undefined) return obstacle;
  const maker = hit.nodes.every(isExpression) ? makerOf(hit, code) : undefined;
  if (maker !== undefined) {
    return refuse(
      "shared-text",
      `this is the body of the macro '${maker}', which all its uses share`,
    );
  }

  const used = new Set(template.holes.map(({ name }) => name));
  const fillings = new Map<string, Filling>();
  let keptDirectives = 0;
  for (const [name, binding] of hit.bindings) {
    const written = writtenForm(binding, hit, code);
    const { nodes } = written;
    const ranges = written.ranges.map((range) => {
      const wide = toTheBraces(binding, range, hit, code);
      const { text } = tree.file(range.file);
      const isPadding =
        (text.slice(wide.start, range.start) + text.slice(range.end, wide.end)).trim() === "";
      return isPadding && !isBraced(template, name) ? range : wide;
    });
    const isOwn = (range: OriginalRange): boolean =>
      range.exact && range.file === hit.range.file && range.start >= hit.range.start &&
      range.end <= hit.range.end;
    if (ranges.every(isOwn)) fillings.set(name, fillingOf(nodes, ranges, hit, code));
    if (!used.has(name)) continue;
    if (!ranges.every(isOwn)) {
      return refuse(
        "shared-text",
        `part of $${name} is in the body of a macro, so it has no text here`,
      );
    }
    if (ranges.some((range) => tree.cutsConditional(range))) keptDirectives = -Infinity;
    for (const range of ranges) keptDirectives += tree.directivesIn(range).length;
  }
  if (tree.directivesIn(hit.range).length > keptDirectives) {
    return refuse(
      "directive-in-edit",
      "this holds a directive, which the replacement would lose or cut",
    );
  }

  const site = siteOf(hit, tree, template);
  return site ? { ...site, fillings } : refuse(
    "misplaced-replacement",
    "this is part of an expression, so only an expression can take its place",
  );
}

/**
 * The text that gives way. Statements may take the place of an expression that is a whole
 * statement.
 */
function siteOf(
  hit: Hit,
  tree: WrittenTree,
  template: Template,
): Omit<Rewrite, "fillings"> | undefined {
  const { file, start, end } = hit.range;
  const [first] = hit.nodes;
  const isItems = template.kind === "items";
  if (first !== undefined && !(isItems && isExpression(first))) {
    return { start, end, slot: tree.slotOf(first, hit.range), isItems: !isExpression(first) };
  }
  if (first !== undefined) {
    const statement = tree.parentOf(first);
    if (statement?.type !== "ExpressionStatement") return undefined;
    const range = tree.rangeOf(statement);
    const isOwn = range.exact && range.start === start;
    return isOwn
      ? { start, end: range.end, slot: tree.slotOf(statement, range), isItems }
      : undefined;
  }
  // This is a macro's call that gave no expression, so only the tokens around it tell where it
  // stands.
  const { text } = tree.result;
  let before = hit.start;
  while (/\s/.test(text[before - 1] ?? "")) before--;
  const isInBlock = before === 0 || ";{}".includes(text[before - 1]);
  if (!isItems) {
    return { start, end, slot: { kind: "operand", level: isInBlock ? COMMA : POSTFIX }, isItems };
  }
  const semicolon = tree.file(file).tokenAfter(end);
  const statementEnd = semicolon?.text === ";" ? semicolon.end : end;
  const slot: Slot = isInBlock ? { kind: "other" } : { kind: "body", beforeElse: true };
  return { start, end: statementEnd, slot, isItems };
}

/** A run of statements reaches to the braces beside it, with the comments and directives there. */
function toTheBraces(
  { kind, list, from, to }: Captured,
  run: OriginalRange,
  hit: Hit,
  code: Code,
): OriginalRange {
  const { tree } = code;
  const block = kind === "run" && code.original(list[from]) && tree.parentOf(list[from]);
  if (!block || block.type !== "CompoundStatement" || block.start < hit.start) return run;
  const { file, start, end, exact } = tree.rangeOf(block);
  const { text } = tree.file(file);
  if (!exact || file !== run.file || text[start] !== "{" || text[end - 1] !== "}") return run;
  return {
    ...run,
    start: from === 0 ? start + 1 : run.start,
    end: to === list.length ? end - 1 : run.end,
  };
}

function fillingOf(nodes: Node[], ranges: Span[], hit: Hit, code: Code): Filling {
  const [first] = nodes;
  const { text } = code.tree.file(hit.range.file);
  if (first?.type === "BalancedTokens" && code.original(first) === undefined) {
    return {
      ranges,
      shape: shapeOfText(text.slice(ranges[0].start, ranges[0].end)),
      kind: "expression",
    };
  }
  const shape = shapeOfNodes(nodes);
  if (first === undefined) return { ranges, shape, kind: "items" };
  if (isExpression(first)) return { ranges, shape, kind: "expression" };
  const isItem = /[;}]/.test(code.expandedText(nodes[nodes.length - 1]).slice(-1)) &&
    first.type !== "InitializerList" && !("keyword" in first && "tag" in first);
  const filling: Filling = { ranges, shape, kind: isItem ? "items" : "other" };
  if (nodes.length > 1 || first.type !== "ExpressionStatement") return filling;
  const inner = code.rangeOf(first.expression, first.expression, hit.range);
  return inner.exact
    ? { ...filling, expression: fillingOf([first.expression], [inner], hit, code) }
    : filling;
}
