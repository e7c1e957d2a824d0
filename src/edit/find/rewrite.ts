// Plans the replacement of one hit: the text that goes, and the text that each variable brings along.

import type { Node } from "../../ast/types.ts";
import type { FileRange } from "../../preprocess/mod.ts";
import { POSTFIX } from "../../print/grouping.ts";
import type { Span } from "../../source/diagnostic.ts";
import { type Notice, notice } from "../text/notice.ts";
import { isExpression, type Shape, shapeOfNodes, shapeOfText, type Slot } from "../text/shape.ts";
import type { Code } from "./code.ts";
import { makerOf, writtenForm } from "./match.ts";
import type { Hit } from "./query.ts";
import type { Template } from "./template.ts";

/** What a variable brings into the replacement. */
export interface Filling {
  ranges: Span[];
  shape: Shape;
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
    const { nodes, ranges } = writtenForm(binding, hit, code);
    const isOwn = (range: FileRange & { exact: boolean }): boolean =>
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

  const [first] = hit.nodes;
  const parent = first && tree.parentOf(first);
  const statement = parent?.type === "ExpressionStatement" && template.kind === "items" && parent;
  const wider = statement && tree.rangeOf(statement);
  // Statements may take the place of an expression that is a whole statement.
  if (statement && wider && wider.exact && wider.start === hit.range.start) {
    return {
      start: wider.start,
      end: wider.end,
      slot: tree.slotOf(statement, wider),
      isItems: true,
      fillings,
    };
  }
  const slot: Slot = first === undefined
    ? template.kind === "items" ? { kind: "other" } : { kind: "operand", level: POSTFIX }
    : tree.slotOf(first, hit.range);
  const isItems = first !== undefined && !isExpression(first);
  return { start: hit.range.start, end: hit.range.end, slot, isItems, fillings };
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
