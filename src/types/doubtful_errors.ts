/**
 * No error may rest on a missing header. One about types rests on its own statement or declaration,
 * with all the names that this uses, and on the declaration that it cites.
 */
import { hasBraces } from "../ast/specifier_kinds.ts";
import type { Node } from "../ast/types.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { type Doubt, joinDoubts, softened } from "../source/doubt.ts";
import { lastAtOrBefore } from "../source/lines.ts";
import type { Checker } from "./checker.ts";

/** What `partsOf` gave, since one statement may have thousands of labels, each with an error. */
type KnownParts = Map<Node, readonly Node[]>;

/** The checker's diagnostics, with each error in doubt as a warning, and no warning in doubt. */
export function weighedDiagnostics(checker: Checker): Diagnostic[] {
  if (!checker.assumptions.isActive) return checker.diagnostics;
  const knownParts: KnownParts = new Map();
  const doubtOf = (found: Diagnostic): Doubt | undefined =>
    found.code === "limit-exceeded" || found.code === "partial-header"
      ? undefined
      : doubtOfDiagnostic(checker, found, knownParts);
  return softened(
    checker.diagnostics.filter((found) => found.severity === "error" || !doubtOf(found)),
    doubtOf,
  );
}

function doubtOfDiagnostic(
  { assumptions, doubts, root }: Checker,
  found: Diagnostic,
  knownParts: KnownParts,
): Doubt | undefined {
  const { code, related: [cited] = [] } = found, item = holding(root.items, found);
  const unit = item && unitIn(item, found, knownParts);
  let doubt = assumptions.in(unit?.type === "FunctionDefinition" ? headOf(unit) : unit ?? found);
  if (item?.type === "FunctionDefinition") {
    if (unit?.type === "ReturnStatement") doubt = joinDoubts(doubt, assumptions.in(headOf(item)));
    // Any text of a function could hold its label or its loop.
    if (code === "undefined-label" || code === "misplaced-statement") {
      doubt ??= doubts.in(item);
    }
  }
  if (cited) doubt = joinDoubts(doubt, assumptions.ofDeclaration(cited) ?? assumptions.in(cited));
  const isClash = code === "redefinition" || code.startsWith("conflicting");
  return doubt ?? doubts.ofSystemHeader(found) ??
    (isClash && cited ? doubts.ofSystemHeader(cited) : undefined);
}

function headOf({ start, body }: Span & { body: Span }): Span {
  return { start, end: body.start };
}

function holding(nodes: readonly Node[], { start }: Span): Node | undefined {
  const node = nodes[lastAtOrBefore(nodes.length, (index) => nodes[index].start, start)];
  return node?.end > start ? node : undefined;
}

/** So many errors in one long chain of `else if` cost linear time. */
const DEEPEST = 200;

/** The simple statement, condition, label or declaration around a place. */
function unitIn(item: Node, place: Span, knownParts: KnownParts): Node {
  let unit = item;
  for (let depth = 0; depth < DEEPEST; depth++) {
    const parts = knownParts.get(unit) ?? partsOf(unit);
    knownParts.set(unit, parts);
    const inner = holding(parts, place);
    if (inner === undefined) break;
    unit = inner;
  }
  return unit;
}

/** The parts of a node that are checked each on its own, in order. */
function partsOf(node: Node): readonly Node[] {
  if (node.type === "CompoundStatement") return node.items;
  if (node.type === "FunctionDefinition") return [node.body];
  if (node.type === "StructOrUnionSpecifier") return node.members ?? [];
  if (node.type === "EnumSpecifier") return node.enumerators ?? [];
  if (node.type === "Declaration") return node.specifiers.filter(hasBraces);
  if (node.type !== "IfStatement" && !(node.type.endsWith("Statement") && "body" in node)) {
    return [];
  }
  const parts: Node[] = Object.values(node).flat().filter((part) => part?.type !== undefined);
  return parts.sort((a, b) => a.start - b.start);
}
