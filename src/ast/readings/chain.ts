/**
 * Groups a flat chain of operators and operands into a tree (6.5.3 to 6.5.15).
 *
 * Position gives each part its role. Where an operand is due, an operator is a prefix and `(a)` is
 * a parenthesized expression; after one, they are an infix operator and a call. So choosing "cast"
 * for a `(X)` changes all that follows without any further step, and precedence is applied once.
 */
import type { AnyExpression } from "../any_phase.ts";
import { BINARY_PRECEDENCE } from "../precedence.ts";
import type {
  AmbiguousParentheses,
  BinaryOperator,
  ChainArguments,
  ChainCast,
  ChainOperator,
  ChainPart,
  Identifier,
  TypedefName,
  TypeName,
  Unresolved,
} from "../types.ts";

/** What `groupChain` asks as it goes from left to right. */
export interface ChainReader {
  /** Whether the `(X)` at `index` is a cast. */
  isCast(part: AmbiguousParentheses, index: number): boolean;
  expression(operand: AnyExpression): AnyExpression;
  typeName(typeName: TypeName<Unresolved>): TypeName<Unresolved>;
}

/** Thrown for parts that form no expression. */
export class MalformedChain extends TypeError {
  /** The part that does not fit, or undefined if an operand is missing at the end. */
  readonly part: ChainPart | undefined;

  constructor(part: ChainPart | undefined) {
    super("The parts of an operator chain form no expression");
    this.part = part;
  }
}

/** A reader that leaves the operands as they are. */
export function plainReader(isCast: ChainReader["isCast"]): ChainReader {
  return { isCast, expression: (operand) => operand, typeName: (typeName) => typeName };
}

const BINARY_OPERATORS: ReadonlySet<string> = new Set(Object.keys(BINARY_PRECEDENCE));
const NO_CASTS = plainReader(() => false);

/** The expression that `parts` form, or an ambiguous chain if some `(X)` in it may be a cast. */
export function chainOf(parts: ChainPart[]): AnyExpression {
  let isAmbiguous = false;
  let mayStartOperand = true;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (part.type === "AmbiguousParentheses") {
      mayStartOperand &&= castOperandAt(parts, i) >= 0;
      if (mayStartOperand) isAmbiguous = true;
      else parts[i] = asArguments(part);
    } else {
      mayStartOperand = part.type === "ChainCast" ||
        (part.type === "ChainOperator" && takesCast(part));
    }
  }
  const expression = groupChain(parts, NO_CASTS);
  if (!isAmbiguous) return expression;
  return { type: "AmbiguousOperatorChain", start: expression.start, end: expression.end, parts };
}

/** The operand of `sizeof`, `++` and `--` is a unary expression, which a cast is not (6.5.4). */
function takesCast({ operator }: ChainOperator): boolean {
  return operator.length <= 2 ? !isUpdate(operator) : !/sizeof|lignof/.test(operator);
}

/** If the `(X)` at `index` can be a cast, the index of the operator or parentheses after it. */
export function castOperandAt(parts: readonly ChainPart[], index: number): number {
  let at = index + 1;
  let next: ChainPart | undefined = parts[at];
  while (next?.type === "ChainOperator" && isUpdate(next.operator)) next = parts[++at];
  if (next?.type === "AmbiguousParentheses") return at;
  if (next?.type === "ChainArguments") return next.expressions.length > 0 ? at : -1;
  if (next?.type !== "ChainOperator") return -1;
  const { operator } = next;
  if (operator === "&&") return parts[at + 1]?.type === "Identifier" ? at : -1;
  return operator === "*" || operator === "+" || operator === "-" || operator === "&" ? at : -1;
}

export function groupChain(parts: readonly ChainPart[], reader: ChainReader): AnyExpression {
  const waiting: { left: AnyExpression; operator: BinaryOperator }[] = [];
  const prefixes: (ChainOperator | ChainCast)[] = [];
  for (let i = 0;; i++) {
    let operand: AnyExpression | undefined;
    for (; !operand; i++) {
      const part: ChainPart | undefined = parts[i];
      if (!part || part.type === "ChainSuffix") throw new MalformedChain(part);
      if (
        part.type === "ChainCast" ||
        (part.type === "AmbiguousParentheses" && reader.isCast(part, i))
      ) {
        prefixes.push({
          type: "ChainCast",
          start: part.start,
          end: part.end,
          typeName: reader.typeName(part.typeName),
        });
      } else if (part.type === "AmbiguousParentheses" || part.type === "ChainArguments") {
        operand = parenthesized(asArguments(part), reader);
      } else if (part.type !== "ChainOperator") {
        operand = reader.expression(part);
      } else if (part.operator === "&&") {
        operand = labelAddress(part, parts[++i]);
      } else {
        prefixes.push(part);
      }
    }
    for (; i < parts.length; i++) {
      const suffixed = withSuffix(operand, parts[i], reader);
      if (!suffixed) break;
      operand = suffixed;
    }
    for (let prefix = prefixes.pop(); prefix; prefix = prefixes.pop()) {
      operand = withPrefix(prefix, operand);
    }

    const operator = i < parts.length ? infixOperator(parts[i]) : null;
    const precedence = operator ? BINARY_PRECEDENCE[operator] : 0;
    while (waiting.length > 0) {
      const { left, operator: earlier } = waiting[waiting.length - 1];
      if (BINARY_PRECEDENCE[earlier] < precedence) break;
      waiting.pop();
      operand = {
        type: "BinaryExpression",
        start: left.start,
        end: operand.end,
        operator: earlier,
        left,
        right: operand,
      };
    }
    if (!operator) return operand;
    waiting.push({ left: operand, operator });
  }
}

function isUpdate(operator: string): operator is "++" | "--" {
  return operator === "++" || operator === "--";
}

export function isBinaryOperator(operator: string): operator is BinaryOperator {
  return BINARY_OPERATORS.has(operator);
}

function infixOperator(part: ChainPart): BinaryOperator {
  if (part.type === "ChainOperator" && isBinaryOperator(part.operator)) return part.operator;
  throw new MalformedChain(part);
}

/** `(name)`, with its role still open. */
export function ambiguousParentheses(
  start: number,
  end: number,
  word: Omit<TypedefName, "type">,
): AmbiguousParentheses {
  return { type: "AmbiguousParentheses", start, end, typeName: typeNameOf(word) };
}

/** The type name that is one typedef name. */
export function typeNameOf({ start, end, name }: Omit<TypedefName, "type">): TypeName<Unresolved> {
  return {
    type: "TypeName",
    start,
    end,
    specifiers: [{ type: "TypedefName", start, end, name }],
    declarator: null,
  };
}

function asArguments(part: AmbiguousParentheses | ChainArguments): ChainArguments {
  if (part.type === "ChainArguments") return part;
  const word = part.typeName.specifiers[0];
  if (word.type !== "TypedefName") throw new MalformedChain(part);
  const name: Identifier = {
    type: "Identifier",
    start: word.start,
    end: word.end,
    name: word.name,
  };
  return { type: "ChainArguments", start: part.start, end: part.end, expressions: [name] };
}

/** The one expression that a list forms, with comma operators between its members. */
export function commaSeparated(expressions: AnyExpression[]): AnyExpression {
  if (expressions.length === 1) return expressions[0];
  return {
    type: "CommaExpression",
    start: expressions[0].start,
    end: expressions[expressions.length - 1].end,
    expressions,
  };
}

function parenthesized(part: ChainArguments, reader: ChainReader): AnyExpression {
  if (part.expressions.length === 0) throw new MalformedChain(part);
  const expression = reader.expression(commaSeparated(part.expressions));
  return { type: "ParenthesizedExpression", start: part.start, end: part.end, expression };
}

function labelAddress(operator: ChainOperator, word: ChainPart | undefined): AnyExpression {
  if (word?.type !== "Identifier") throw new MalformedChain(operator);
  const { start, end, name } = word;
  return {
    type: "LabelAddress",
    start: operator.start,
    end,
    label: { type: "Name", start, end, name },
  };
}

function withSuffix(
  operand: AnyExpression,
  part: ChainPart,
  reader: ChainReader,
): AnyExpression | null {
  const { start } = operand, { end } = part;
  if (part.type === "ChainOperator") {
    const { operator } = part;
    return isUpdate(operator)
      ? { type: "UpdateExpression", start, end, operator, prefix: false, argument: operand }
      : null;
  }
  if (part.type === "ChainArguments" || part.type === "AmbiguousParentheses") {
    return {
      type: "CallExpression",
      start,
      end,
      callee: operand,
      arguments: asArguments(part).expressions.map(reader.expression),
    };
  }
  if (part.type !== "ChainSuffix") return null;
  return part.operator === "[]"
    ? {
      type: "SubscriptExpression",
      start,
      end,
      object: operand,
      index: reader.expression(part.operand),
    }
    : {
      type: "MemberExpression",
      start,
      end,
      operator: part.operator,
      object: operand,
      member: part.operand,
    };
}

function withPrefix(prefix: ChainOperator | ChainCast, argument: AnyExpression): AnyExpression {
  const { start } = prefix, { end } = argument;
  if (prefix.type === "ChainCast") {
    return { type: "CastExpression", start, end, typeName: prefix.typeName, argument };
  }
  const { operator } = prefix;
  switch (operator) {
    case "*":
    case "&":
    case "-":
    case "!":
    case "~":
    case "+":
    case "__extension__":
    case "__real__":
    case "__imag__":
      return { type: "UnaryExpression", start, end, operator, argument };
    case "++":
    case "--":
      return { type: "UpdateExpression", start, end, operator, prefix: true, argument };
    case "sizeof":
      return { type: "SizeofExpression", start, end, argument };
    case "_Alignof":
    case "alignof":
    case "__alignof__":
    case "__alignof":
      return { type: "AlignofExpression", start, end, keyword: operator, argument };
    default:
      operator satisfies BinaryOperator;
      throw new MalformedChain(prefix);
  }
}
