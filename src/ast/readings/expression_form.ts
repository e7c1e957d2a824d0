/**
 * Derives the expression that has the same tokens as a type name or declaration: `*` becomes an
 * operator, `[n]` a subscript, and a parameter list arguments. Each function returns null where
 * the tokens are no expression, which is how the adapter tells what is ambiguous.
 */
import type { AnyDeclarator, AnyExpression } from "../any_phase.ts";
import type {
  Annotation,
  ChainPart,
  Declaration,
  FunctionDeclarator,
  NodeBase,
  Specifier,
  Statement,
  Unresolved,
} from "../types.ts";
import { ambiguousParentheses, chainOf, commaSeparated } from "./chain.ts";
import { isAnnotation } from "./declarator_forms.ts";

interface TypeNameParts {
  specifiers: Specifier<Unresolved>[];
  declarator: AnyDeclarator | null;
}

/** The expression that reads as this type name or parameter does. */
export function expressionOfType({ specifiers, declarator }: TypeNameParts): AnyExpression | null {
  const word = specifiers.at(-1);
  if (word?.type !== "TypedefName") return null;
  const name = identifier(word);
  if (specifiers.length === 1 && !declarator) return name;
  const parts: ChainPart[] = [];
  for (const { type, start, end } of specifiers.slice(0, -1)) {
    if (type !== "ExtensionSpecifier") return null;
    parts.push({ type: "ChainOperator", start, end, operator: "__extension__" });
  }
  parts.push(name);
  return appendDeclarator(parts, declarator) ? chainOf(parts) : null;
}

/** The statement that reads as this declaration does. */
export function statementOfDeclaration(
  declaration: Declaration<Unresolved>,
): Statement<Unresolved> | null {
  const first = declaration.specifiers.findIndex((specifier) => !isAnnotation(specifier));
  const specifiers = first > 0 ? declaration.specifiers.slice(first) : declaration.specifiers;
  const statement = statementOfDeclarators(declaration, specifiers);
  return statement && first > 0
    ? annotated(declaration.specifiers.slice(0, first).filter(isAnnotation), statement)
    : statement;
}

/** The expression statement that the declarators form, after `specifiers` if there are any. */
export function statementOfDeclarators(
  declaration: Declaration<Unresolved>,
  specifiers: Specifier<Unresolved>[],
): Statement<Unresolved> | null {
  const expressions: AnyExpression[] = [];
  for (const { declarator, asmLabel, attributes, initializer } of declaration.declarators) {
    if (asmLabel || attributes.length > 0 || initializer?.type === "InitializerList") return null;
    const isFirst = expressions.length === 0 && specifiers.length > 0;
    // 6.5.17: `X * y` cannot stand left of `=`.
    if (isFirst && initializer && declarator.type === "PointerDeclarator") return null;
    const left = isFirst
      ? expressionOfType({ specifiers, declarator })
      : expressionOfDeclarator(declarator);
    if (!left) return null;
    expressions.push(
      initializer
        ? {
          type: "AssignmentExpression",
          start: left.start,
          end: initializer.end,
          operator: "=",
          left,
          right: initializer,
        }
        : left,
    );
  }
  const expression = expressions.length > 0
    ? commaSeparated(expressions)
    : expressionOfType({ specifiers, declarator: null });
  return expression &&
    { type: "ExpressionStatement", start: expression.start, end: declaration.end, expression };
}

/** The statement that attributes and unknown macros before `body` form with it. */
export function annotated(
  annotations: Annotation<Unresolved>[],
  body: Statement<Unresolved>,
): Statement<Unresolved> {
  return annotations.reduceRight(
    (inner: Statement<Unresolved>, annotation): Statement<Unresolved> => {
      const { start } = annotation, { end } = inner;
      if (annotation.type === "MacroInvocation") {
        return { type: "MacroStatement", start, end, macro: annotation, body: inner };
      }
      return inner.type === "AttributedStatement"
        ? { ...inner, start, attributes: [annotation, ...inner.attributes] }
        : { type: "AttributedStatement", start, end, attributes: [annotation], body: inner };
    },
    body,
  );
}

function expressionOfDeclarator(declarator: AnyDeclarator): AnyExpression | null {
  const parts: ChainPart[] = [];
  return appendDeclarator(parts, declarator) ? chainOf(parts) : null;
}

export function identifier({ start, end, name }: NodeBase & { name: string }): AnyExpression {
  return { type: "Identifier", start, end, name };
}

function appendDeclarator(parts: ChainPart[], declarator: AnyDeclarator | null): boolean {
  if (!declarator) return true;
  const { start, end } = declarator;
  const appendArguments = (from: number, expressions: (AnyExpression | null)[]): boolean => {
    if (!expressions.every((expression) => expression !== null)) return false;
    const [only] = expressions;
    const isLoneName = expressions.length === 1 && only.type === "Identifier";
    parts.push(
      isLoneName
        ? ambiguousParentheses(from, end, only)
        : { type: "ChainArguments", start: from, end, expressions },
    );
    return true;
  };
  const followsOperand = (): boolean =>
    parts.length > 0 && parts[parts.length - 1].type !== "ChainOperator";

  switch (declarator.type) {
    case "IdentifierDeclarator":
      return !followsOperand() && parts.push(identifier(declarator)) > 0;
    case "PointerDeclarator":
      if (declarator.block && !followsOperand()) return false;
      parts.push({
        type: "ChainOperator",
        start,
        end: start + 1,
        operator: declarator.block ? "^" : "*",
      });
      return declarator.qualifiers.length === 0 && declarator.declarator !== null &&
        appendDeclarator(parts, declarator.declarator);
    case "ParenthesizedDeclarator":
      return appendArguments(start, [expressionOfDeclarator(declarator.declarator)]);
    case "ArrayDeclarator": {
      const { size, qualifiers } = declarator;
      if (
        !size || declarator.static || qualifiers.length > 0 ||
        !appendDeclarator(parts, declarator.declarator) || !followsOperand()
      ) return false;
      parts.push({
        type: "ChainSuffix",
        start: suffixStart(declarator),
        end,
        operator: "[]",
        operand: size,
      });
      return true;
    }
    case "FunctionDeclarator":
      return !declarator.variadic && appendDeclarator(parts, declarator.declarator) &&
        (declarator.parameters.length > 0 || followsOperand()) &&
        appendArguments(suffixStart(declarator), declarator.parameters.map(expressionOfParameter));
    case "AmbiguousFunctionDeclarator":
    case "OldStyleFunctionDeclarator":
      return appendDeclarator(parts, declarator.declarator) &&
        appendArguments(suffixStart(declarator), declarator.names.map(identifier));
    case "AmbiguousDeclarator":
      return appendArguments(start, [expressionOfParameter(declarator.parameter)]);
    case "AttributedDeclarator": {
      // The `CALL *f` of `T (CALL *f)(a)` is a product.
      const { attributes: [word, other], position, declarator: inner } = declarator;
      return position === "before" && inner.type === "PointerDeclarator" && !other &&
        word.type === "MacroInvocation" && word.argumentText === null && !followsOperand() &&
        parts.push(identifier(word)) > 0 && appendDeclarator(parts, inner);
    }
    case "MacroDeclarator":
      return false;
  }
}

/** Where a suffix starts. Only after `(name)`, which may be a cast, does a node take this offset. */
function suffixStart(
  { start, declarator, listStart }: NodeBase & { declarator: NodeBase | null; listStart?: number },
): number {
  return listStart ?? declarator?.end ?? start;
}

function expressionOfParameter(
  parameter: FunctionDeclarator<Unresolved>["parameters"][number],
): AnyExpression | null {
  return parameter.type === "ParameterDeclaration" && parameter.attributes.length === 0
    ? expressionOfType(parameter)
    : null;
}
