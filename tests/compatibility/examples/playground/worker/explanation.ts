/**
 * Gives both readings of a decision. It finds the ambiguous node that the decision was about, and
 * reads it twice: with the deciding name as a type, and as a value. Other names keep the meaning
 * that they were found to have.
 */
import { type AmbiguousNode, chooseReading, type Decision, print, type Span } from "clearc";
import type { Excerpt, Explanation, Reading } from "../protocol.ts";
import type { Parsed } from "./analysis.ts";
import { type AnyNode, childrenOf, holds, isAmbiguous, sameSpan } from "./nodes.ts";
import { sketchOf } from "./sketch.ts";
import { reasonOf, shorten, titleOf, type TypeAmbiguity, type TypeDecision } from "./wording.ts";

const NODE_TYPES: Record<TypeAmbiguity, AmbiguousNode["type"][]> = {
  "type-or-expression": ["AmbiguousSizeof", "AmbiguousTypeOrExpression"],
  "cast-or-operator": ["AmbiguousOperatorChain"],
  "cast-or-call": ["AmbiguousOperatorChain"],
  "declaration-or-statement": ["AmbiguousDeclarationOrStatement"],
  "parameter-declarator": ["AmbiguousDeclarator"],
  "parameter-list": ["AmbiguousFunctionDeclarator"],
  "implicit-int": ["AmbiguousImplicitInt"],
};

const EXCERPT_CONTEXT = 48;
const LONGEST_CODE = 72;

export function explain(parsed: Parsed, decision: TypeDecision): Explanation {
  const { name, declaration } = decision;
  const origin = parsed.ambiguous.origins(decision.start).findLast(({ kind }) => kind === "macro");
  return {
    name,
    reason: reasonOf(decision),
    macro: origin?.kind === "macro" ? origin.name : null,
    declaration: declaration && excerptOf(declaration, parsed),
    readings: readingsOf(decision, parsed),
  };
}

function readingsOf(decision: TypeDecision, parsed: Parsed): Reading[] {
  const node = nodeOf(decision, parsed);
  const readers = [true, false].map((isType) => reader(parsed, { name: decision.name, isType }));
  const whole = readers.map((read) => read(node));
  const trees = node.type === "AmbiguousOperatorChain" ? smallestInCommon(whole, decision) : whole;
  return [true, false].map((isType, index) => ({
    title: titleOf(decision, node, isType),
    isType,
    chosen: isType === (decision.kind === "typedef"),
    code: shorten(print(trees[index], { parenthesize: true }), LONGEST_CODE),
    sketch: sketchOf(trees[index], decision, readers[index], parsed.rangeOf),
  }));
}

/** A function that replaces an ambiguous node with its reading, and returns others as they are. */
function reader(
  { resolved }: Parsed,
  supposed?: { name: string; isType: boolean },
): (node: AnyNode) => AnyNode {
  function isType(name: string, place: Span): boolean {
    if (name === supposed?.name) return supposed.isType;
    const decided = resolved.decisions.find((each) => each.name === name && holds(place, each));
    if (decided) return decided.kind === "typedef";
    // Only a losing reading asks about this name, so its use in the winning one has to tell.
    return resolved.symbols.some((symbol) =>
      symbol.name === name && symbol.kind === "typedef" &&
      symbol.references.some((reference) => holds(place, reference))
    );
  }
  return function read(node: AnyNode): AnyNode {
    return isAmbiguous(node) ? read(chooseReading(node, (name) => isType(name, node))) : node;
  };
}

function nodeOf(decision: TypeDecision, parsed: Parsed): AmbiguousNode {
  const read = reader(parsed);
  const pending: AnyNode[] = [parsed.ambiguous.ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isAmbiguous(node) && isAbout(decision, node)) return node;
    // A reading can hold ambiguous nodes that the stored form does not.
    const children = childrenOf(node).map((child) => child.node);
    if (isAmbiguous(node)) children.unshift(read(node));
    pending.push(...children.filter((child) => holds(child, decision)));
  }
  throw new Error(`no ambiguous node matches the decision at offset ${decision.start}`);
}

function isAbout(decision: TypeDecision, node: AmbiguousNode): boolean {
  if (!NODE_TYPES[decision.ambiguity].includes(node.type)) return false;
  if (node.type !== "AmbiguousOperatorChain") return sameSpan(node, decision);
  return node.parts.some(({ type, start }) =>
    type === "AmbiguousParentheses" && start === decision.start
  );
}

/** Of a long chain, the least that shows the difference: a node with one span in both readings. */
function smallestInCommon(trees: AnyNode[], decision: Decision): AnyNode[] {
  const [first, second] = trees.map((tree) => {
    const path = new Map<string, AnyNode>();
    for (let node: AnyNode | undefined = tree; node;) {
      path.set(`${node.start} ${node.end}`, node);
      node = childrenOf(node).find((child) => holds(child.node, decision))?.node;
    }
    return path;
  });
  for (const [span, node] of [...first].reverse()) {
    const other = second.get(span);
    if (other) return [node, other];
  }
  return trees;
}

function excerptOf(name: Span, { ambiguous, rangeOf }: Parsed): Excerpt | null {
  const written = ambiguous.originalRange(name);
  const text = written && ambiguous.originalText(written.file);
  if (!written || !text) return null;
  const { file, start, end } = written;
  const range = rangeOf(name);
  const linesBefore = text.slice(0, start).split("\n");
  const before = [...linesBefore[linesBefore.length - 1].trimStart()];
  const after = [...text.slice(end).split("\n", 1)[0]];
  return {
    place: range ? `line ${linesBefore.length}` : file.slice(file.lastIndexOf("/") + 1),
    before: (before.length > EXCERPT_CONTEXT ? "…" : "") + before.slice(-EXCERPT_CONTEXT).join(""),
    name: shorten(text.slice(start, end), EXCERPT_CONTEXT),
    after: after.slice(0, EXCERPT_CONTEXT).join("") + (after.length > EXCERPT_CONTEXT ? "…" : ""),
    range,
  };
}
