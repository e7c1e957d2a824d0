/** The layouts of what only some dialects have. */
import type { AnyNode } from "../ast/any_phase.ts";
import { specifiersBefore } from "./declarators.ts";
import { type Layouts, LINE, MARGIN, type Of, type Piece, SPACE, spaced } from "./writer.ts";

export const VENDOR_LAYOUTS: Layouts<
  "TryStatement" | "LeaveStatement" | "AsmBlock" | "BlockExpression"
> = {
  TryStatement: ({ body, filter, handler }) => [
    ["__try", SPACE, body, SPACE],
    filter ? ["__except", SPACE, "(", filter, ")"] : "__finally",
    [SPACE, handler],
  ],
  LeaveStatement: () => ["__leave", ";"],
  AsmBlock: asmBlock,
  BlockExpression: ({ specifiers, declarator, attributes, body }) => [
    ["^", specifiersBefore(specifiers, declarator), declarator, spaced(attributes)],
    [(declarator || specifiers.length + attributes.length > 0) && SPACE, body],
  ],
};

/** The text brings its own indentation, and may end in a comment. */
function asmBlock({ form, spelling, text }: Of<"AsmBlock">): Piece {
  const lines: Piece = text && [MARGIN, text];
  switch (form) {
    case "line":
      return ["__asm", SPACE, text, LINE];
    case "braces":
      return ["__asm", SPACE, "{", lines, LINE, "}"];
    case "endasm":
      return [spelling ?? "__asm", lines, LINE, spelling ? "_endasm" : "__endasm", ";"];
    case "pragma":
      return [MARGIN, "#pragma asm", lines, MARGIN, "#pragma endasm", LINE];
    case "body":
      return [lines, LINE];
  }
}

const BARE_OPERATORS = ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"];

/** Whether the grammar takes `operand` after `@` or `interrupt` with no parentheses around it. */
export function mayStandBare(operand: AnyNode): boolean {
  const pending = [operand];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "BinaryExpression" && BARE_OPERATORS.includes(node.operator)) {
      pending.push(node.left, node.right);
    } else if (!isTerm(node)) return false;
  }
  return true;
}

function isTerm(node: AnyNode): boolean {
  // deno-fmt-ignore
  switch (node.type) {
    case "IntegerConstant":
      return !node.spelling.startsWith("-");
    case "CastExpression":
      return node.argument.type === "IntegerConstant" && isTerm(node.argument);
    case "SizeofExpression":
      return node.argument.type === "ParenthesizedExpression";
    case "Identifier": case "EnumerationConstant": case "CharacterConstant": case "StringLiteral":
    case "ParenthesizedExpression": case "SizeofType": case "AmbiguousSizeof": case "AmbiguousOperatorChain":
      return true;
    default:
      return false;
  }
}
