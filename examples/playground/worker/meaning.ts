/** The type and value of what is at the cursor. */
import { type ConstantValue, type Node, printType, type Type } from "clearc";
import type { Meaning } from "../protocol.ts";
import type { Parsed } from "./analysis.ts";
import { drawLayout } from "./layout.ts";
import { shorten } from "./wording.ts";

const LONGEST_TEXT = 120;

/** Parts of a declaration, for which the declared thing answers. */
const PARTS: ReadonlySet<Node["type"]> = new Set([
  "BasicTypeSpecifier",
  "TypeQualifier",
  "StorageClassSpecifier",
  "FunctionSpecifier",
  "PointerDeclarator",
  "ArrayDeclarator",
  "FunctionDeclarator",
  "ParenthesizedDeclarator",
]);

/** `path` leads from the node at the cursor to the root. Null if no type is known there. */
export function meaningOf({ program, ambiguous }: Parsed, path: readonly Node[]): Meaning | null {
  const node = subjectOf(path);
  const type = node && (program.typeOf(node) ?? program.entityOf(node)?.type);
  if (!node || !type) return null;
  const entity = program.entityOf(node);
  const written = printType(type);
  const unless = (text: string): string | null =>
    text === written ? null : shorten(text, LONGEST_TEXT);
  const value = program.evaluate(node) ?? entity?.value;
  const isNamed = entity !== undefined && node.type !== "MemberExpression";
  return {
    code: isNamed ? entity.name : shorten(ambiguous.text.slice(node.start, node.end), 32),
    type: shorten(written, LONGEST_TEXT),
    resolved: unless(printType(type, { resolve: true })),
    converted: unless(printType(program.convertedTypeOf(node) ?? type)),
    value: value === undefined ? null : shorten(spell(value), LONGEST_TEXT),
    size: type.kind === "function" ? null : program.layoutOf(type)?.size ?? null,
    layout: entity?.kind === "member" && !isRecord(type)
      ? drawLayout(program, program.typeOf(entity.scope), entity.name)
      : drawLayout(program, recordIn(type), undefined),
  };
}

function subjectOf(path: readonly Node[]): Node | undefined {
  const index = path.findIndex(({ type }) => !PARTS.has(type));
  const [node, parent] = path.slice(Math.max(0, index));
  switch (node?.type) {
    case "Declaration":
    case "MemberDeclaration":
      return node.declarators[0] ?? node.specifiers.at(-1);
    case "Name":
      return parent?.type === "MemberExpression" ? parent : node;
    default:
      return node;
  }
}

function isRecord(type: Type): boolean {
  return type.kind === "struct" || type.kind === "union";
}

/** The struct or union that a type is, holds or points to. */
function recordIn(type: Type): Type | undefined {
  while (type.kind === "array" || type.kind === "pointer") {
    type = type.kind === "array" ? type.element : type.pointee;
  }
  return isRecord(type) ? type : undefined;
}

function spell(value: ConstantValue): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_TEXT));
  if (typeof value === "bigint") {
    return value > 9n ? `${value} (0x${value.toString(16)})` : `${value}`;
  }
  return typeof value === "number" ? `${value}` : `{${value.subarray(0, LONGEST_TEXT).join(", ")}}`;
}
