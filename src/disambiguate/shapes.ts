/** What the shape of an ambiguity says when its name has no declaration. */
import { castOperandAt } from "../ast/readings/chain.ts";
import { coreOf } from "../ast/readings/declarator_forms.ts";
import type { ChainPart, Declaration, Declarator, TypeName, Unresolved } from "../ast/types.ts";
import type { Scopes } from "./scopes.ts";

export interface Shape {
  /** Above 0 where people mostly mean a type, below where they mean a value. 6 outweighs any name. */
  weight: number;
  /** Where the other reading needs no declaration: it declares the name, or calls it. */
  otherwise?: "declares" | "calls";
}

const SURELY = 6;
export const DECLARES_NAME: Shape = { weight: -SURELY, otherwise: "declares" };
export const NAMES_TYPE_OR_DECLARES: Shape = { weight: SURELY, otherwise: "declares" };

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
): Shape {
  if (declarators.length === 0) return { weight: -SURELY };
  const [{ declarator }] = declarators;
  // Nobody multiplies and drops the result.
  if (declarator.type === "PointerDeclarator") return { weight: SURELY };
  const piece = firstPiece(declarator);
  const isPointerToSuffixed = piece !== declarator && piece.type === "ParenthesizedDeclarator" &&
    piece.declarator.type === "PointerDeclarator";
  const core = coreOf(declarator);
  const isNewName = core?.type === "IdentifierDeclarator" && !scopes.lookup(core.name);
  return { weight: isPointerToSuffixed && isNewName ? SURELY / 2 : -SURELY, otherwise: "calls" };
}

export function shapeOfTypeName({ declarator }: TypeName<Unresolved>): Shape {
  if (!declarator) return { weight: 1 };
  const piece = firstPiece(declarator);
  if (piece.type === "FunctionDeclarator") return { weight: -SURELY, otherwise: "calls" };
  if (piece.type !== "ArrayDeclarator") return { weight: -SURELY };
  return {
    weight: piece.size?.type === "IntegerConstant" && piece.size.spelling === "0" ? -SURELY : -2,
  };
}

export function shapeOfCast(
  parts: readonly ChainPart[],
  index: number,
  isStatement: boolean,
): Shape {
  if (isStatement && index === 0) return { weight: -SURELY };
  const at = castOperandAt(parts, index);
  const next = parts[at];
  if (next.type !== "ChainOperator") {
    return {
      weight: next.type === "ChainArguments" && next.expressions.length > 1 ? -SURELY : 2.5,
    };
  }
  if (at > index + 1 || next.operator === "&&") return { weight: -SURELY };
  if (next.operator !== "-" && next.operator !== "+" && isNoObject(parts[at + 1])) {
    return { weight: -2 * SURELY };
  }
  if (next.operator === "+") return { weight: -2 };
  // A prefix operator is written against its operand, and an infix one mostly is not.
  if (parts[at + 1].start > next.end) return { weight: -1.2 };
  return { weight: next.operator === "-" ? 1.2 : 2 };
}

/** Whether an operand that starts so can be neither dereferenced nor have its address taken. */
function isNoObject(part: ChainPart): boolean {
  if (part.type === "ChainOperator") return /^([-+~!]|sizeof)$/.test(part.operator);
  return /Constant$|Sizeof|^Alignof/.test(part.type);
}
