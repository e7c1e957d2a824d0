/** Gives either reading of an ambiguous node. One name decides each: its leading name. */
import type {
  AmbiguousFunctionDeclarator,
  AmbiguousImplicitInt,
  AmbiguousMacros,
  AmbiguousNode,
  AmbiguousOperatorChain,
  AmbiguousParentheses,
  AmbiguousSizeof,
  Declarator,
  Expression,
  Name,
  Node,
  TypedefName,
  Unresolved,
} from "../types.ts";
import { keepingPragmas } from "../pragmas.ts";
import { groupChain, plainReader } from "./chain.ts";
import { asAbstract, asNamed, loneParameter } from "./declarator_forms.ts";
import { expressionOfType, statementOfDeclaration } from "./expression_form.ts";
import { withImplicitInt, withTypedefName } from "./implicit_int.ts";
import { callOfMacro } from "./macros/calls.ts";
import { type MacroReading, macroReadings } from "./macros/readings.ts";

/** An ambiguous node that one name decides; a chain has a name for each of its `(X)`. */
export type SimpleAmbiguity =
  | Exclude<AmbiguousNode, AmbiguousOperatorChain | AmbiguousMacros>
  | AmbiguousImplicitInt;

/**
 * One reading of an ambiguous node: the node that stands in its place if `isType` tells the truth
 * about the names that decide it. Ambiguous nodes further inside stay as they are.
 *
 * ```ts
 * import { chooseReading, createParser, walk } from "clearc";
 *
 * const { ast } = (await createParser()).parseAmbiguous("int n = (X) - 1;");
 * walk(ast, {
 *   AmbiguousOperatorChain(node) {
 *     console.log(chooseReading(node, () => true).type); // CastExpression
 *     console.log(chooseReading(node, () => false).type); // BinaryExpression
 *   },
 * });
 * ```
 */
export function chooseReading(
  node: AmbiguousNode,
  isType: (name: string) => boolean,
): Node<Unresolved> {
  if (!node.type.startsWith("Ambiguous") || node.type.endsWith("Parentheses")) {
    throw new TypeError(`chooseReading needs a node with two readings, not a ${node.type}`);
  }
  const mistakes = ({ words }: MacroReading): number =>
    words.filter(({ name, role }) => isType(name) !== (role === "type")).length;
  return keepingPragmas(node, (bare) => {
    if (bare.type === "AmbiguousMacros") {
      return macroReadings(bare).reduce((a, b) => mistakes(b) < mistakes(a) ? b : a).node;
    }
    return bare.type === "AmbiguousOperatorChain"
      ? groupChain(bare.parts, plainReader((part) => isType(leadingName(part).name)))
      : readingOf(bare, isType(leadingName(bare).name));
  });
}

export function leadingName(node: SimpleAmbiguity | AmbiguousParentheses): TypedefName | Name {
  if (node.type === "AmbiguousFunctionDeclarator") return node.names[0];
  if (node.type === "AmbiguousSizeof") return leadingName(node.operand);
  const { specifiers } = "typeName" in node
    ? node.typeName
    : "parameter" in node
    ? node.parameter
    : node.declaration;
  return present(specifiers.find((specifier) => specifier.type === "TypedefName"), node);
}

export function readingOf(node: SimpleAmbiguity, nameIsType: boolean): Node<Unresolved> {
  switch (node.type) {
    case "AmbiguousDeclarationOrStatement":
      return nameIsType
        ? node.declaration
        : present(statementOfDeclaration(node.declaration) ?? callOfMacro(node.declaration), node);
    case "AmbiguousTypeOrExpression":
      return nameIsType ? node.typeName : present(expressionOfType(node.typeName), node);
    case "AmbiguousSizeof":
      return sizeofReading(node, nameIsType);
    case "AmbiguousDeclarator":
      return nameIsType ? asAbstract(node) : asNamed(node);
    case "AmbiguousFunctionDeclarator":
      return functionReading(node, nameIsType);
    case "AmbiguousImplicitInt":
      return nameIsType ? withTypedefName(node.declaration) : withImplicitInt(node.declaration);
  }
}

export function sizeofReading(
  node: Omit<AmbiguousSizeof, "type">,
  nameIsType: boolean,
): Expression<Unresolved> {
  const { start, end, keyword, operand } = node;
  const { typeName } = operand;
  if (nameIsType) {
    return keyword === "sizeof"
      ? { type: "SizeofType", start, end, typeName }
      : { type: "AlignofType", start, end, keyword, typeName };
  }
  const expression = present(expressionOfType(typeName), operand);
  const argument: Expression<Unresolved> = {
    type: "ParenthesizedExpression",
    start: operand.start,
    end: operand.end,
    expression,
  };
  return keyword === "sizeof"
    ? { type: "SizeofExpression", start, end, argument }
    : { type: "AlignofExpression", start, end, keyword, argument };
}

export function functionReading(
  node: AmbiguousFunctionDeclarator,
  nameIsType: boolean,
): Declarator<Unresolved> {
  const { start, end, declarator, names } = node;
  return nameIsType
    ? {
      type: "FunctionDeclarator",
      start,
      end,
      declarator,
      parameters: names.map(loneParameter),
      variadic: false,
    }
    : { type: "OldStyleFunctionDeclarator", start, end, declarator, names };
}

function present<T>(value: T | null | undefined, node: { type: string; start: number }): T {
  if (!value) {
    throw new TypeError(`The ${node.type} at offset ${node.start} does not have two readings`);
  }
  return value;
}
