/**
 * An initializer list fills its object through a cursor, the path from the object to the
 * part that comes next. A value with no braces of its own moves the cursor down to the first part
 * that it fits, and a designator sets the path anew.
 */
import type { DesignatedInitializer, Expression, Node } from "../../ast/types.ts";
import type { Checker } from "../checker.ts";
import { isRecord } from "../classify.ts";
import { compatibleUnqualified } from "../compatible.ts";
import { UNKNOWN } from "../construct.ts";
import { checkIntegerConstant, integerValue } from "../expressions/conversions.ts";
import { stringIn } from "../expressions/literals.ts";
import { findMember } from "../expressions/members.ts";
import type { Operand } from "../expressions/operand.ts";
import { quoted } from "../print_type.ts";
import { type MemberPath, recordOf } from "../tagged.ts";
import type { ArrayType, Type } from "../type.ts";

/** An aggregate, and the index of its element or member that comes next. */
interface AggregateCursor {
  type: Type;
  index: number;
}

export function isStringFor({ element }: ArrayType, { type, node }: Operand): boolean {
  if (type.kind !== "array" || type.element.kind !== "integer" || element.kind !== "integer") {
    return false;
  }
  // `_Generic` and `__builtin_choose_expr` may stand for a literal.
  const isChosen = node.type === "GenericSelection" || node.type === "CallExpression";
  // Any character type takes a narrow string. gcc and clang name a wide one's type differently.
  const { width, signed } = type.element;
  return element.width === width && (width === 8 || element.signed === signed) &&
    (isChosen || stringIn(node) !== undefined);
}

export function isAggregate(type: Type): boolean {
  return type.kind === "array" || type.kind === "vector" || isRecord(type);
}

/** The type of the part at a step, which moves past unnamed bit-fields. Undefined after the last. */
function partAt(step: AggregateCursor): Type | undefined {
  const { type } = step;
  if (type.kind === "array" && type.bound === "unknown" && step.index > 0) return UNKNOWN;
  if (type.kind === "array" || type.kind === "vector") {
    return step.index < (type.length ?? Infinity) ? type.element : undefined;
  }
  if (!isRecord(type)) {
    return step.index === 0 || type.kind === "unknown"
      ? type
      : type.kind === "complex" && step.index === 1
      ? type.element
      : undefined;
  }
  const { members, partial } = recordOf(type);
  if (members === undefined || partial) return UNKNOWN;
  for (; step.index < members.length; step.index++) {
    const { name, bitWidth, type } = members[step.index];
    if (name !== undefined || bitWidth === undefined) return type;
  }
  return undefined;
}

function advance(step: AggregateCursor): void {
  step.index = step.type.kind === "union" ? Infinity : step.index + 1;
}

/** Fills one pair of braces. */
export class Cursor {
  private readonly checker: Checker;
  private readonly path: AggregateCursor[];
  /** True from something unknown, which may fill any number of parts, to the next designator. */
  private isLost = false;
  /** The elements of the outermost array that were reached. NaN if that is unknown. */
  length = 0;

  constructor(checker: Checker, type: Type) {
    this.checker = checker;
    this.path = [{ type, index: 0 }];
  }

  private get top(): AggregateCursor {
    return this.path[this.path.length - 1];
  }

  lose(): Type {
    this.isLost = true;
    this.length = NaN;
    return UNKNOWN;
  }

  /** The type of the next part. One beyond the end is unknown, since compilers only warn of it. */
  next(isBraced: boolean): Type {
    const [{ type }] = this.path;
    // In an array whose elements all have their braces, the place does not matter for the type.
    if (this.isLost) {
      return isBraced && type.kind === "array" && this.path.length === 1 ? type.element : UNKNOWN;
    }
    let part: Type | undefined;
    while ((part = partAt(this.top)) === undefined && this.path.length > 1) {
      this.path.pop();
      advance(this.top);
    }
    return part ?? UNKNOWN;
  }

  /** Moves down from `part` to the first part that a value with no braces initializes. */
  descend(part: Type, operand: Operand): Type {
    const source = operand.type;
    if (
      source.kind === "unknown" && (this.checker.macrosUnknown ? mayBeList(operand.node) : false)
    ) return this.lose();
    while (isAggregate(part)) {
      const isWhole = part.kind === "array"
        ? isStringFor(part, operand)
        : part.kind === "vector"
        ? source.kind === "vector"
        : compatibleUnqualified(part, source);
      if (isWhole) return part;
      if (this.path.length > this.checker.limits.nesting) {
        this.checker.tooDeep("the initializer leaves out too many braces", operand.node);
      }
      if (source.kind === "unknown" || this.path.length > this.checker.limits.nesting) {
        return this.lose();
      }
      this.path.push({ type: part, index: 0 });
      part = partAt(this.top) ?? UNKNOWN;
    }
    return part.kind === "unknown" && this.top.type.kind !== "unknown" &&
        partAt(this.top) !== undefined
      ? this.lose()
      : part;
  }

  /** Whether the next part lies in an array, other than a flexible member. */
  get isInArray(): boolean {
    return this.path.some(({ type }, depth) =>
      type.kind === "array" && (depth === 0 || type.bound !== "incomplete")
    );
  }

  /** Whether `part`, which comes next, is a flexible array member or the first element of one. */
  startsFlexible(part: Type): boolean {
    const { type, index } = this.top;
    if (isRecord(type)) return part.kind === "array" && part.bound === "incomplete";
    return this.path.length > 1 && index === 0 && type.kind === "array" &&
      type.bound === "incomplete";
  }

  filled(): void {
    this.length = Math.max(this.length, this.path[0].index + 1);
    advance(this.top);
  }

  designate(designators: DesignatedInitializer["designators"]): Type {
    const { checker, path } = this;
    let part = path[0].type;
    path.length = 0;
    this.isLost = false;
    for (const designator of designators) {
      if (designator.type === "MemberDesignator") {
        if (!isRecord(part) && part.kind !== "unknown") this.reportDesignator(designator, part);
        const found = isRecord(part) ? findMember(checker, part, designator.member) : undefined;
        if (found) checker.noteUse(designator.member, found.entity, found.entity.declaredType);
        part = this.enter(part, found);
        continue;
      }
      const index = this.indexOf(designator.index, part);
      const last = designator.last ? this.indexOf(designator.last, part) : index;
      if (part.kind !== "array" && part.kind !== "unknown") this.reportDesignator(designator, part);
      if (last < index) {
        checker.error(
          "invalid-initializer",
          designator,
          `the range from ${index} to ${last} is empty`,
        );
      }
      path.push({ type: part, index: last });
      if (Number.isNaN(last) || part.kind !== "array") this.lose();
      part = part.kind === "array" ? part.element : UNKNOWN;
    }
    return part;
  }

  private enter(part: Type, found: MemberPath | undefined): Type {
    if (found === undefined) {
      this.path.push({ type: part, index: 0 });
      return this.lose();
    }
    for (let step: MemberPath | undefined = found; step && isRecord(part); step = step.inner) {
      this.path.push({ type: part, index: step.index });
      part = part.record.members![step.index].type;
    }
    return part;
  }

  private indexOf(node: Expression, array: Type): number {
    const index = Number(
      integerValue(checkIntegerConstant(this.checker, node, "the index in a designator")) ?? NaN,
    );
    if (!(index < 0 || (array.kind === "array" && index >= (array.length ?? Infinity)))) {
      return index;
    }
    this.checker.error(
      "invalid-initializer",
      node,
      `the index ${index} is outside ${quoted(array)}`,
    );
    return NaN;
  }

  private reportDesignator(designator: Node, type: Type): void {
    const kind = designator.type === "MemberDesignator" ? "members" : "elements";
    this.checker.error(
      "invalid-initializer",
      designator,
      `${quoted(type)} has no ${kind} to designate`,
    );
  }
}

/** Whether an expression of unknown type may be a macro that stands for any number of values. */
function mayBeList(node: Node): boolean {
  return node.type === "Identifier" || node.type === "MacroExpression" ||
    (node.type === "CallExpression" && node.callee.type === "Identifier");
}
