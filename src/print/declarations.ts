/** The layouts of declarations, initializers and the translation unit. */
import { hasBraces } from "../ast/specifier_kinds.ts";
import type { AnyNode } from "../ast/any_phase.ts";
import { storedForm } from "../ast/categories.ts";
import { apart, specifiersBefore } from "./declarators.ts";
import { infix } from "./expressions.ts";
import { constant, listed } from "./grouping.ts";
import { withInnerPragmas } from "./pragmas.ts";
import { withCommas } from "./specifiers.ts";
import {
  BLANK_LINE,
  braced,
  commaList,
  DEDENT,
  FILL,
  INDENT,
  joined,
  type Layouts,
  LINE,
  MARGIN,
  type Of,
  type Piece,
  SPACE,
  spaced,
  WRAP,
} from "./writer.ts";

export const DECLARATIONS: Layouts<
  | "TranslationUnit"
  | "Declaration"
  | "InitDeclarator"
  | "AsmLabel"
  | "FunctionDefinition"
  | "StaticAssertDeclaration"
  | "EmptyDeclaration"
  | "MemberDeclaration"
  | "MemberDeclarator"
  | "InitializerList"
  | "DesignatedInitializer"
  | "MemberDesignator"
  | "SubscriptDesignator"
  | "PragmaDirective"
  | "ErrorNode"
  | "AmbiguousDeclarationOrStatement"
  | "AmbiguousImplicitInt"
  | "AmbiguousMacros"
> = {
  TranslationUnit: (node) =>
    node.items.map((item) => hasBody(item) ? [BLANK_LINE, item, BLANK_LINE] : [LINE, item]),
  Declaration: declaration,
  InitDeclarator: (node) => initDeclarator(node, node.declarator),
  AsmLabel: (node) => [node.keyword, "(", node.symbol, ")"],
  FunctionDefinition: (node) => [
    [specifiersBefore(node.specifiers, node.declarator), node.declarator, spaced(node.attributes)],
    [INDENT, node.declarations.map((parameter) => [LINE, parameter]), DEDENT],
    [node.declarations.length > 0 ? LINE : SPACE, node.body],
  ],
  StaticAssertDeclaration: (node) => [
    [node.keyword, "(", constant(node.test)],
    [node.message && [",", WRAP, node.message], ")", ";"],
  ],
  EmptyDeclaration: () => ";",
  MemberDeclaration: declaration,
  MemberDeclarator: (node) => memberDeclarator(node, node.declarator),
  InitializerList: initializerList,
  DesignatedInitializer: (node) => [
    node.designators.length > 0 && [node.designators, infix("=")],
    listed(node.value),
  ],
  MemberDesignator: (node) => [".", node.member],
  SubscriptDesignator: (node) => ["[", range(node.index, node.last), "]"],
  PragmaDirective: (node) => [MARGIN, "#pragma", node.text && [SPACE, node.text], LINE],
  ErrorNode: (node) => node.text,
  AmbiguousDeclarationOrStatement: (node) => node.declaration,
  AmbiguousImplicitInt: (node) => node.declaration,
  AmbiguousMacros: (node) => node.reading,
};

/** A constant, or GNU's `first ... last`. */
export function range(first: AnyNode, last: AnyNode | null): Piece {
  return [constant(first), last && [infix("..."), constant(last)]];
}

function declaration({ specifiers, declarators }: Of<"Declaration" | "MemberDeclaration">): Piece {
  // Attributes among the specifiers would apply to every declarator, not only to the first.
  const items = declarators.map((item, index): Piece => {
    if (index > 0 || apart(item.declarator) === item.declarator || declarators.length === 1) {
      return item;
    }
    return withInnerPragmas(
      item,
      item.type === "InitDeclarator"
        ? initDeclarator(item, apart(item.declarator))
        : memberDeclarator(item, apart(item.declarator)),
    );
  });
  return [specifiersBefore(specifiers, declarators[0]?.declarator), commaList(items), ";"];
}

function initDeclarator(node: Of<"InitDeclarator">, declarator: Piece): Piece {
  return [
    [declarator, node.asmLabel && [SPACE, node.asmLabel], spaced(node.attributes)],
    node.initializer && [SPACE, "=", SPACE, listed(node.initializer)],
  ];
}

function memberDeclarator(node: Of<"MemberDeclarator">, declarator: Piece): Piece {
  return [declarator, node.width && [infix(":"), constant(node.width)], spaced(node.attributes)];
}

/** The most elements that a list may have and still start on the line of its brace. */
const SHORT_LIST = 8;

/** A short list stays in line. Rows and designated values get a line each, and others fill lines. */
function initializerList({ elements }: Of<"InitializerList">): Piece {
  const items = withCommas(elements, listed);
  const hasRows = elements.some((element) =>
    (element.type === "DesignatedInitializer" ? element.value : element).type === "InitializerList"
  );
  const designated = elements.filter((element) => element.type === "DesignatedInitializer").length;
  if (elements.length > 1 && hasRows || designated > 3) return braced(items);
  if (elements.length <= SHORT_LIST) return ["{", joined(items, WRAP), "}"];
  return braced([joined(items, FILL)]);
}

function hasBody(item: Of<"TranslationUnit">["items"][number]): boolean {
  const node = storedForm(item);
  if (node.type !== "Declaration") return node.type === "FunctionDefinition";
  return node.specifiers.some(hasBraces);
}
