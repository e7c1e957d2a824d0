/** The layouts of declarators, parameters and type names. */
import type { AnyDeclarator, AnyNode } from "../ast/any_phase.ts";
import { storedForm } from "../ast/categories.ts";
import { argumentList } from "./expressions.ts";
import { listed } from "./grouping.ts";
import { joined, type Layouts, type Of, type Piece, SPACE, spaced, WRAP } from "./writer.ts";

export const DECLARATORS: Layouts<AnyDeclarator["type"] | "ParameterDeclaration" | "TypeName"> = {
  IdentifierDeclarator: (node) => node.name,
  PointerDeclarator: (node) => [
    node.block ? "^" : "*",
    node.qualifiers.map((qualifier) => [qualifier, SPACE]),
    apart(node.declarator),
  ],
  ArrayDeclarator: (node) => [
    [direct(node.declarator), "[", node.static && ["static", SPACE]],
    node.qualifiers.map((qualifier) => [qualifier, SPACE]),
    [node.size ? listed(node.size) : node.star && "*", "]"],
  ],
  FunctionDeclarator: (node) => [direct(node.declarator), "(", parameterList(node), ")"],
  OldStyleFunctionDeclarator: (node) => [direct(node.declarator), argumentList(node.names)],
  ParenthesizedDeclarator: (node) => ["(", node.declarator, ")"],
  AttributedDeclarator: (node) =>
    node.position === "before"
      ? joined([...node.attributes, node.declarator], SPACE)
      : [direct(node.declarator), spaced(node.attributes)],
  MacroDeclarator: (node) => node.macro,
  AmbiguousDeclarator: (node) => ["(", node.parameter, ")"],
  AmbiguousFunctionDeclarator: (node) => [direct(node.declarator), argumentList(node.names)],
  ParameterDeclaration: (node) => [
    [specifiersBefore(node.specifiers, node.declarator), node.declarator],
    spaced(node.attributes),
  ],
  TypeName: (node) => [specifiersBefore(node.specifiers, node.declarator), node.declarator],
};

/** The specifiers of a declaration, and the space between them and its first declarator. */
export function specifiersBefore(
  specifiers: readonly AnyNode[],
  declarator: AnyDeclarator | null | undefined,
): Piece {
  const last = specifiers.at(-1);
  // `_Atomic (` always starts a type specifier (6.7.3.5), so the qualifier must go elsewhere.
  if (last?.type === "TypeQualifier" && last.keyword === "_Atomic" && opensFirst(declarator)) {
    specifiers = [last, ...specifiers.slice(0, -1)];
  }
  return [joined(specifiers, SPACE), last && declarator && SPACE];
}

/** A declarator after specifiers or a `*`, which would take the attributes that it starts with. */
export function apart(declarator: AnyDeclarator | null): Piece {
  return startsWithAttributes(declarator) ? ["(", declarator, ")"] : declarator;
}

/** A declarator before a suffix, which binds more tightly than a prefix does (6.7.7.1). */
function direct(declarator: AnyDeclarator | null): Piece {
  return hasPrefix(declarator) ? ["(", declarator, ")"] : declarator;
}

function hasPrefix(declarator: AnyDeclarator | null): boolean {
  return declarator?.type === "PointerDeclarator" || startsWithAttributes(declarator);
}

function startsWithAttributes(declarator: AnyDeclarator | null): boolean {
  return declarator?.type === "AttributedDeclarator" && declarator.position === "before";
}

/** Whether the text of a declarator starts with `(`. */
function opensFirst(declarator: AnyDeclarator | null | undefined): boolean {
  let node = declarator;
  if (!node || hasPrefix(node)) return false;
  while (node.type !== "ParenthesizedDeclarator" && "declarator" in node && node.declarator) {
    node = node.declarator;
    if (hasPrefix(node)) return true;
  }
  return node.type !== "IdentifierDeclarator" && node.type !== "ArrayDeclarator";
}

function parameterList({ parameters, variadic }: Of<"FunctionDeclarator">): Piece {
  const lastForward = parameters.findLastIndex((parameter) => "forward" in storedForm(parameter));
  const items: Piece[] = variadic ? [...parameters, "..."] : parameters;
  return items.map((item, index) => [
    item,
    index === lastForward ? [";", WRAP] : index < items.length - 1 && [",", WRAP],
  ]);
}
