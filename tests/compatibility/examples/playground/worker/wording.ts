/** Puts decisions and nodes into words. */
import type { AmbiguousNode, Decision, NodeType } from "clearc";
import { type AnyNode, detailOf } from "./nodes.ts";

const KINDS: Record<Decision["kind"], string> = {
  typedef: "a type",
  object: "a variable or function",
  enumerator: "an enumeration constant",
};

/** The ambiguities that depend on whether a name is a type. */
export type TypeAmbiguity = Exclude<Decision["ambiguity"], "identifier-or-constant">;

/** Each ambiguity's reading if the name is a type, and if it is not. */
const TITLES: Record<TypeAmbiguity, [string, string]> = {
  "type-or-expression": ["A type name", "An expression"],
  "cast-or-operator": ["A cast", "An operation"],
  "cast-or-call": ["A cast", "A call"],
  "declaration-or-statement": ["A declaration", "An expression"],
  "parameter-declarator": ["A parameter list", "The parameter's name"],
  "parameter-list": ["Parameter types", "Old-style names"],
  "implicit-int": ["A typedef name", "An implicit int"],
};

const OPERATION_TITLES: ReadonlyMap<string, string> = new Map([
  ["+", "An addition"],
  ["-", "A subtraction"],
  ["*", "A multiplication"],
  ["&", "A bitwise and"],
  ["&&", "A logical and"],
]);

const OPERATIONS: ReadonlyMap<string, string> = new Map([
  ["binary +", "add"],
  ["binary -", "subtract"],
  ["binary *", "multiply"],
  ["binary /", "divide"],
  ["binary &", "bitwise and"],
  ["binary &&", "logical and"],
  ["unary +", "plus"],
  ["unary -", "negate"],
  ["unary *", "dereference"],
  ["unary &", "address of"],
]);

/** A label and a caption, for the nodes whose own words would not do. */
const NAMES: { [Type in NodeType]?: [label: string, caption: string] } = {
  ArrayDeclarator: ["[ ]", "array"],
  CallExpression: ["call", ""],
  CastExpression: ["cast", ""],
  CommaExpression: [",", "comma"],
  Declaration: ["declare", ""],
  ExpressionStatement: ["evaluate", ""],
  FunctionDeclarator: ["( )", "function"],
  FunctionDefinition: ["define", ""],
  InitDeclarator: ["=", "initialize"],
  LabelAddress: ["&&", "label address"],
  MemberDeclaration: ["member", ""],
  OldStyleFunctionDeclarator: ["( )", "function"],
  ParameterDeclaration: ["parameter", ""],
  ParenthesizedDeclarator: ["( )", "grouping"],
  PointerDeclarator: ["*", "pointer"],
  SizeofExpression: ["sizeof", ""],
  SizeofType: ["sizeof", ""],
  SubscriptExpression: ["[ ]", "subscript"],
  TypeName: ["type", ""],
};

const LEAF_CAPTIONS: { [Type in NodeType]?: string } = {
  BasicTypeSpecifier: "type",

  Identifier: "value",
  IdentifierDeclarator: "new name",
  Name: "name",
  TypedefName: "type",
};

export type TypeDecision = Decision & { ambiguity: TypeAmbiguity };

export function titleOf(decision: TypeDecision, node: AmbiguousNode, isType: boolean): string {
  const title = TITLES[decision.ambiguity][isType ? 0 : 1];
  if (isType || decision.ambiguity !== "cast-or-operator") return title;
  for (const part of "parts" in node ? node.parts : []) {
    if (part.start < decision.start || part.type !== "ChainOperator") continue;
    const operation = OPERATION_TITLES.get(part.operator);
    if (operation) return operation;
  }
  return title;
}

/** What to say after the deciding name. */
export function reasonOf({ kind, declaration, basis }: Decision): string {
  switch (basis) {
    case "declared":
      if (declaration !== null) return `is declared as ${KINDS[kind]}:`;
      return kind === "typedef" ? "is a built-in type." : "names no type that is in scope.";
    case "inferred":
      return `is not declared. Its other uses show that it is ${KINDS[kind]}.`;
    case "guessed":
      return `is not declared. This is a guess: it only looks like ${KINDS[kind]}.`;
  }
}

export function wordsFor(node: AnyNode): [label: string, caption: string] {
  if (node.type === "BinaryExpression" || node.type === "UnaryExpression") {
    const arity = node.type === "BinaryExpression" ? "binary" : "unary";
    return [node.operator, OPERATIONS.get(`${arity} ${node.operator}`) ?? ""];
  }
  const label = detailOf(node) || node.type.replace(/\B[A-Z].*/, "").toLowerCase();
  return NAMES[node.type] ?? [label, LEAF_CAPTIONS[node.type] ?? ""];
}

/** `text` on one line of at most `length` characters. */
export function shorten(text: string, length: number): string {
  const examined = text.slice(0, length * 20);
  const characters = [...examined.replace(/\s+/g, " ").trim()];
  const fits = characters.length <= length && examined.length === text.length;
  return fits ? characters.join("") : `${characters.slice(0, length - 1).join("")}…`;
}
