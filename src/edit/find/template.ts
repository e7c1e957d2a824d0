// A replacement: C with holes. Its tree tells what each hole's place takes.

import type { AnyNode } from "../../ast/any_phase.ts";
import { directiveLinesOf } from "../../preprocess/tokens/pieces.ts";
import type { Span } from "../../source/diagnostic.ts";
import { type Slot, slotOf, stricter } from "../text/shape.ts";
import { tokensOf } from "../text/written_file.ts";
import { type Snippet, variableNamed, variableOf, visitReadings } from "./pattern.ts";
import type { Query } from "./query.ts";

export interface Hole extends Span {
  name: string;
  isRun: boolean;
  /** What the place takes if it gets an expression, and if it gets statements. */
  operand: Slot;
  body: Slot;
  /** The end of the `;` after it, if it is a statement of its own. */
  statementEnd: number | undefined;
}

export interface Template {
  kind: Snippet["kind"];
  text: string;
  holes: Hole[];
  /** How loosely the macros that it calls may bind, where that is known. */
  macroLevel?: number;
}

/** Throws a SyntaxError if the text is not C, or has a variable that the pattern lacks. */
export function readTemplate(query: Query, replacement: string): Template {
  if (
    typeof replacement === "string" && tokensOf(replacement).length === 0 &&
    directiveLinesOf(replacement).length === 0
  ) {
    return { kind: "items", text: replacement.trim(), holes: [] };
  }
  const { kind, roots, text, start, end } = query.reader.pattern(replacement.trim(), "replacement");
  const holes = new Map<number, Hole>();
  for (const token of tokensOf(text.slice(start, end))) {
    const variable = variableNamed(token.text);
    if (variable === undefined) continue;
    const { name, isRun } = variable;
    if (name === undefined) {
      throw new SyntaxError(`${token.text} captures nothing: give it a name in the pattern`);
    }
    if (query.variables.get(name)?.isRun !== isRun) {
      throw new SyntaxError(`the pattern has no ${token.text}`);
    }
    const slots = { operand: { kind: "other" }, body: { kind: "other" } } as const;
    holes.set(start + token.start, { ...token, ...slots, name, isRun, statementEnd: undefined });
  }
  visitReadings(roots, (node, parentOf) => {
    const hole = variableOf(node) && holes.get(node.start);
    if (hole === undefined) return;
    const slot = slotOf(node, parentOf);
    if (slot.kind === "operand") hole.operand = stricter(hole.operand, slot);
    // After a label, a run with more behind it needs no braces.
    const isLoose = hole.isRun && parentOf(node)?.type === "LabeledStatement" &&
      (tokensOf(text.slice(node.end, end))[0]?.text ?? "}") !== "}" &&
      isInBlock(parentOf(node), parentOf);
    if (slot.kind === "body" && !isLoose) hole.body = stricter(hole.body, slot);
    if (text[node.end - 1] === ";") hole.statementEnd = node.end - start;
  });
  return { kind, text: text.slice(start, end), holes: [...holes.values()] };
}

function isInBlock(
  node: AnyNode | undefined,
  parentOf: (node: AnyNode) => AnyNode | undefined,
): boolean {
  return node !== undefined && slotOf(node, parentOf).kind !== "body";
}

/** Whether a variable stands alone between braces, where its own layout suits it best. */
export function isBraced({ text, holes }: Template, name: string): boolean {
  return holes.every((hole) =>
    hole.name !== name ||
    (/\{\s*$/.test(text.slice(0, hole.start)) && /^\s*\}/.test(text.slice(hole.statementEnd)))
  );
}
