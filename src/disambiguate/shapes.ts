/** What the shape of an ambiguity says when its name has no declaration. */
import { castOperandAt } from "../ast/readings/chain.ts";
import { coreOf } from "../ast/readings/declarator_forms.ts";
import type { ChainPart, Declaration, Declarator, TypeName, Unresolved } from "../ast/types.ts";
import { styleOf } from "../source/name_styles.ts";
import type { Scopes } from "./scopes.ts";

/** How names are written, from the least like a type's to the most. */
const LOOKS = [
  "short", // `count`
  "constant", // `MAX_SIZE`
  "compound", // `list_node`
  "capitals", // `POINT`
  "mixed", // `ListNode`
  "type", // `size_t`
] as const;

/** The place of a name's look in `LOOKS`, counted from the middle: above 0 for a type. */
export function nameWeight(name: string): number {
  const hasParts = name.includes("_");
  const look = styleOf(name) === "type"
    ? "type"
    : !/[a-z]/.test(name)
    ? hasParts ? "constant" : "capitals"
    : /(^|_)[A-Z]/.test(name)
    ? "mixed"
    : hasParts
    ? "compound"
    : "short";
  return LOOKS.indexOf(look) - (LOOKS.length - 1) / 2;
}

/** The weight of a shape in which a name is a type if it has this look or a later one. */
export function typeFrom(look: (typeof LOOKS)[number]): number {
  return LOOKS.length / 2 - LOOKS.indexOf(look);
}

export interface ShapeEvidence {
  /** The name is guessed to be a type if this and its `nameWeight` add up to more than 0. */
  weight: number;
  /** Where the other reading needs no declaration: it declares the name, or calls it. */
  otherwise?: "declares" | "calls";
}

/** Outweighs any name, and a few uses of other shapes. */
const SURELY = LOOKS.length;
export const DECLARES_NAME: ShapeEvidence = { weight: -SURELY, otherwise: "declares" };
export const NAMES_TYPE_OR_DECLARES: ShapeEvidence = { weight: SURELY, otherwise: "declares" };

/** The part of a declarator that comes first in the text. */
function firstPiece(declarator: Declarator<Unresolved>): Declarator<Unresolved> {
  let piece = declarator;
  while (
    piece.type !== "PointerDeclarator" && piece.type !== "ParenthesizedDeclarator" &&
    "declarator" in piece && piece.declarator
  ) {
    piece = piece.declarator;
  }
  return piece;
}

export function shapeOfDeclaration(
  { declarators }: Declaration<Unresolved>,
  scopes: Scopes,
): ShapeEvidence {
  if (declarators.length === 0) return { weight: -SURELY };
  const [{ declarator }] = declarators;
  // Nobody multiplies and drops the result.
  if (declarator.type === "PointerDeclarator") return { weight: SURELY };
  const piece = firstPiece(declarator);
  const isPointerToSuffixed = piece !== declarator && piece.type === "ParenthesizedDeclarator" &&
    piece.declarator.type === "PointerDeclarator";
  const core = coreOf(declarator);
  const isNewName = core?.type === "IdentifierDeclarator" && !scopes.lookup(core.name);
  return {
    weight: isPointerToSuffixed && isNewName ? typeFrom("short") : -SURELY,
    otherwise: "calls",
  };
}

export function shapeOfTypeName({ declarator }: TypeName<Unresolved>): ShapeEvidence {
  if (!declarator) return { weight: typeFrom("compound") };
  const piece = firstPiece(declarator);
  if (piece.type === "FunctionDeclarator") return { weight: -SURELY, otherwise: "calls" };
  if (piece.type !== "ArrayDeclarator") return { weight: -SURELY };
  return {
    weight: piece.size?.type === "IntegerConstant" && piece.size.spelling === "0"
      ? -SURELY
      : typeFrom("type"),
  };
}

export function shapeOfCast(
  parts: readonly ChainPart[],
  index: number,
  isStatement: boolean,
): ShapeEvidence {
  if (isStatement && index === 0) return { weight: -SURELY };
  const at = castOperandAt(parts, index);
  const next = parts[at];
  if (next.type !== "ChainOperator") {
    return {
      weight: next.type === "ChainArguments" && next.expressions.length > 1
        ? -SURELY
        : typeFrom("short"),
    };
  }
  if (at > index + 1 || next.operator === "&&") return { weight: -SURELY };
  if (next.operator !== "-" && next.operator !== "+" && isNoObject(parts[at + 1])) {
    // This cannot be a cast at all, whatever the other uses suggest.
    return { weight: -2 * SURELY };
  }
  if (next.operator === "+") return { weight: typeFrom("type") };
  // A prefix operator is written against its operand, and an infix one mostly is not.
  if (parts[at + 1].start > next.end) return { weight: typeFrom("mixed") };
  return { weight: typeFrom(next.operator === "-" ? "constant" : "short") };
}

/** Whether an operand that starts so can be neither dereferenced nor have its address taken. */
function isNoObject(part: ChainPart): boolean {
  if (part.type === "ChainOperator") return /^([-+~!]|sizeof)$/.test(part.operator);
  return /Constant$|Sizeof|^Alignof/.test(part.type);
}
