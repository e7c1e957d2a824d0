/** Short ways to build nodes by hand, with no spans. */
import type { Draft } from "../../src/ast/draft.ts";
import type * as C from "../../src/ast/types.ts";

export type Expression = Draft<C.Expression>;
export type Statement = Draft<C.Statement>;
export type Declarator = Draft<C.Declarator>;
type Of<T extends C.NodeType> = Draft<C.NodeOfType<T>>;

export const name = (name: string): Of<"Name"> => ({ type: "Name", name });
export const id = (name: string): Expression => ({ type: "Identifier", name });
export const integer = (spelling: string): Expression => ({ type: "IntegerConstant", spelling });
export const [a, b, c, d] = ["a", "b", "c", "d"].map(id);

export const unary = (operator: C.UnaryOperator, argument: Expression): Expression => (
  { type: "UnaryExpression", operator, argument }
);
export const update = (
  operator: "++" | "--",
  argument: Expression,
  prefix: boolean,
): Expression => (
  { type: "UpdateExpression", operator, prefix, argument }
);
export const binary = (
  left: Expression,
  operator: C.BinaryOperator,
  right: Expression,
): Expression => (
  { type: "BinaryExpression", operator, left, right }
);
export const assign = (left: Expression, right: Expression): Expression => (
  { type: "AssignmentExpression", operator: "=", left, right }
);
export const choose = (
  test: Expression,
  consequent: Expression | null,
  alternate: Expression,
): Expression => (
  { type: "ConditionalExpression", test, consequent, alternate }
);
export const comma = (...expressions: Expression[]): Expression => ({
  type: "CommaExpression",
  expressions,
});
export const call = (callee: Expression, ...list: Expression[]): Expression => (
  { type: "CallExpression", callee, arguments: list }
);
export const member = (object: Expression, field: string): Expression => (
  { type: "MemberExpression", operator: ".", object, member: name(field) }
);
export const subscript = (object: Expression, index: Expression): Expression => (
  { type: "SubscriptExpression", object, index }
);
export const sizeOf = (argument: Expression): Expression => ({
  type: "SizeofExpression",
  argument,
});

export const int: Draft<C.Specifier> = { type: "BasicTypeSpecifier", keyword: "int" };
export const intType: Of<"TypeName"> = { type: "TypeName", specifiers: [int], declarator: null };
export const cast = (argument: Expression): Expression => ({
  type: "CastExpression",
  typeName: intType,
  argument,
});

export const named = (name: string): Declarator => ({ type: "IdentifierDeclarator", name });
export const pointer = (declarator: Declarator | null): Declarator => (
  { type: "PointerDeclarator", qualifiers: [], declarator }
);
export const array = (
  declarator: Declarator | null,
  size: Expression | null = null,
): Declarator => (
  { type: "ArrayDeclarator", declarator, static: false, qualifiers: [], size, star: false }
);
export const returning = (declarator: Declarator | null): Declarator => (
  { type: "FunctionDeclarator", declarator, parameters: [], variadic: false }
);
export const declare = (
  declarator: Declarator,
  initializer: Draft<C.Initializer> | null = null,
  specifiers: Draft<C.Specifier>[] = [int],
): Of<"Declaration"> => ({
  type: "Declaration",
  specifiers,
  declarators: [{
    type: "InitDeclarator",
    declarator,
    asmLabel: null,
    attributes: [],
    initializer,
  }],
});

export const run = (expression: Expression): Statement => ({
  type: "ExpressionStatement",
  expression,
});
export const block = (...items: Draft<C.BlockItem>[]): Of<"CompoundStatement"> => ({
  type: "CompoundStatement",
  items,
});
export const when = (
  test: Expression,
  consequent: Statement,
  alternate: Statement | null = null,
): Statement => (
  { type: "IfStatement", test, consequent, alternate }
);
export const loop = (test: Expression, body: Statement): Statement => ({
  type: "WhileStatement",
  test,
  body,
});
export const labeled = (label: string, body: Draft<C.BlockItem> | null): Statement => (
  {
    type: "LabeledStatement",
    labels: [{ type: "NamedLabel", name: name(label), attributes: [] }],
    body,
  }
);

/** `step` applied `count` times, starting from `first`. */
export function repeated<T>(count: number, first: T, step: (previous: T) => T): T {
  let result = first;
  for (let index = 0; index < count; index++) result = step(result);
  return result;
}
