/** The layouts of declaration specifiers and attributes. */
import type { AnyNode } from "../ast/any_phase.ts";
import { usualSpelling } from "../target/dialects/keywords.ts";
import type { KeywordSpecifier, Specifier, Unresolved } from "../ast/types.ts";
import { argumentList, infix } from "./expressions.ts";
import { constant } from "./grouping.ts";
import { mayStandBare } from "./vendors.ts";
import { braced, commaList, joined, type Layouts, type Piece, SPACE, spaced } from "./writer.ts";

export const SPECIFIERS: Layouts<
  Specifier<Unresolved>["type"] | "Enumerator" | "Attribute" | "BalancedTokens" | "Name"
> = {
  Name: (node) => node.name,
  StorageClassSpecifier: word,
  TypeQualifier: word,
  FunctionSpecifier: word,
  BasicTypeSpecifier: word,
  TypedefName: (node) => node.name,
  StructOrUnionSpecifier: (node) => [
    [node.keyword, spaced(node.attributes), node.tag && [SPACE, node.tag]],
    node.members && [SPACE, braced(node.members)],
  ],
  EnumSpecifier: (node) => [
    ["enum", spaced(node.attributes), node.tag && [SPACE, node.tag]],
    node.underlyingType && [infix(":"), node.underlyingType],
    node.enumerators && [SPACE, braced(withCommas(node.enumerators))],
  ],
  Enumerator: (node) => [
    [node.name, spaced(node.attributes)],
    node.value && [infix("="), constant(node.value)],
  ],
  AtomicTypeSpecifier: (node) => ["_Atomic", "(", node.typeName, ")"],
  TypeofSpecifier: (node) => [node.keyword, "(", node.operand, ")"],
  BitIntSpecifier: (node) => ["_BitInt", "(", constant(node.width), ")"],
  AlignmentSpecifier: (node) => [node.keyword, "(", constant(node.operand), ")"],
  ExtensionSpecifier: () => "__extension__",
  AttributeSpecifier: ({ syntax, attributes }) => {
    switch (syntax) {
      case "standard":
        return ["[[", commaList(attributes), "]]"];
      case "gnu":
        return ["__attribute__((", commaList(attributes), "))"];
      case "declspec":
        return ["__declspec(", joined(attributes, SPACE), ")"];
      case "keyword":
        return joined(attributes, SPACE);
    }
  },
  Attribute: (node) => [
    node.prefix && [node.prefix, "::"],
    node.name,
    node.bare && node.arguments?.length === 1 && mayStandBare(node.arguments[0])
      ? [SPACE, node.arguments[0]]
      : node.arguments && argumentList(node.arguments),
  ],
  BalancedTokens: (node) => node.text,
  MacroInvocation: ({ name, argumentText }) => [
    name,
    typeof argumentText === "string" && ["(", argumentText, ")"],
  ],
};

/** A spelling that an edit of `keyword` has left behind is not used. */
function word({ keyword, spelling }: KeywordSpecifier<string>): string {
  return spelling !== undefined && usualSpelling(spelling) === keyword ? spelling : keyword;
}

/** The items of a list in braces. An unknown macro among them brings its own comma. */
export function withCommas(
  items: readonly AnyNode[],
  layOut: (item: AnyNode) => Piece = (item) => item,
): Piece[] {
  return items.map((item, index) => [
    layOut(item),
    index < items.length - 1 && item.type !== "MacroInvocation" && ",",
  ]);
}
