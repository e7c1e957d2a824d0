/** Which node a question is really about, as one about an `InitDeclarator` is about its name. */
import { declaredName } from "../ast/declared.ts";
import type { Expression, Node } from "../ast/types.ts";

const EXPRESSIONS: Record<Expression["type"], true> = {
  Identifier: true,
  EnumerationConstant: true,
  IntegerConstant: true,
  FloatingConstant: true,
  CharacterConstant: true,
  PredefinedConstant: true,
  StringLiteral: true,
  ConcatenatedString: true,
  ParenthesizedExpression: true,
  GenericSelection: true,
  SubscriptExpression: true,
  CallExpression: true,
  MemberExpression: true,
  UpdateExpression: true,
  CompoundLiteral: true,
  UnaryExpression: true,
  SizeofExpression: true,
  SizeofType: true,
  AlignofExpression: true,
  AlignofType: true,
  CastExpression: true,
  BinaryExpression: true,
  ConditionalExpression: true,
  AssignmentExpression: true,
  CommaExpression: true,
  StatementExpression: true,
  BlockExpression: true,
  LabelAddress: true,
  OffsetofExpression: true,
  BuiltinExpression: true,
  MacroExpression: true,
  AnnotatedExpression: true,
};

/** The node that holds the name which `node` declares or uses. */
export function nameIn(node: Node): Node | undefined {
  switch (node.type) {
    case "Identifier":
    case "EnumerationConstant":
    case "IdentifierDeclarator":
    case "TypedefName":
    case "Name":
      return node;
    case "InitDeclarator":
    case "MemberDeclarator":
    case "ParameterDeclaration":
    case "FunctionDefinition":
      return declaredName(node.declarator) ?? undefined;
    case "MemberExpression":
    case "MemberDesignator":
      return node.member;
    case "Enumerator":
    case "NamedLabel":
      return node.name;
    case "GotoStatement":
    case "LabelAddress":
      return node.label;
    case "StructOrUnionSpecifier":
    case "EnumSpecifier":
      return node.tag ?? undefined;
    default:
      return undefined;
  }
}

/** The node whose type is that of `node`, if it has one. */
export function subjectOf(node: Node): Node | undefined {
  switch (node.type) {
    case "InitDeclarator":
    case "FunctionDefinition":
    case "Enumerator":
    case "MemberDesignator":
      return nameIn(node);
    case "TypeName":
    case "TypedefName":
    case "IdentifierDeclarator":
    case "Name":
    case "MemberDeclarator":
    case "ParameterDeclaration":
    case "StructOrUnionSpecifier":
    case "EnumSpecifier":
    case "InitializerList":
      return node;
    default:
      return Object.hasOwn(EXPRESSIONS, node.type) ? node : undefined;
  }
}
