/** The parts of an object: members (6.5.3.4), elements (6.5.3.2) and `offsetof`. */
import type {
  MemberExpression,
  Name,
  Node,
  OffsetofExpression,
  SubscriptExpression,
} from "../../ast/types.ts";
import { canonicalName } from "../../lexical/names.ts";
import { closestName } from "../../source/suggest.ts";
import { mayLackMember } from "../../target/headers/omitted_records.ts";
import type { Checker } from "../checker.ts";
import { isInteger, isRecord } from "../classify.ts";
import { ATOMIC, decayed, qualified, qualifiersOf, UNKNOWN, vectorOf } from "../construct.ts";
import { checkTypeName } from "../declarations/declarators.ts";
import { extentOf } from "../layout/sizes.ts";
import { quoted } from "../print_type.ts";
import { type MemberPath, recordOf } from "../tagged.ts";
import type { RecordType, Type, VectorType } from "../type.ts";
import { stepped, steppedWithin } from "./binary.ts";
import { checkValue, integerValue, load, promote, requireInteger } from "./conversions.ts";
import { DOUBTFUL, type Operand, RUN_TIME, STRICT } from "./operand.ts";
import { looksLikeMacro } from "../../source/name_styles.ts";

/** A suggestion costs a pass over the members, so only so many are compared. */
const MOST_CANDIDATES = 2000;

/** Finds a member, or says why there is none. */
export function findMember(checker: Checker, type: Type, name: Name): MemberPath | undefined {
  if (!isRecord(type)) {
    if (type.kind !== "unknown") {
      checker.error(
        "invalid-operand",
        name,
        `${quoted(type)} is no struct or union, so it has no member '${name.name}'`,
      );
    }
    return undefined;
  }
  if (!checker.requireDefined(type, name, `what should hold '${name.name}'`)) return undefined;
  const { paths, partial, definition, tag } = recordOf(type);
  const path = paths.get(name.name) ?? paths.get(canonicalName(name.name));
  if (path || partial || checker.quiet > 0) return path;
  if (checker.mayUseBundled && mayLackMember(tag, name.name)) {
    checker.warn("partial-header", name, `the bundled ${quoted(type)} may lack '${name.name}'`);
    return undefined;
  }
  const isAffordable = paths.size < MOST_CANDIDATES &&
    checker.diagnostics.length < checker.limits.diagnostics;
  const near = isAffordable ? closestName(name.name, paths.keys()) : undefined;
  if (!near && checker.macrosUnknown && looksLikeMacro(name.name)) return undefined;
  checker.assumptions.noteLackOfMember(name, recordOf(type));
  const hint = near ? `; did you mean '${near}'?` : "";
  checker.error(
    "unknown-member",
    name,
    `${quoted(type)} has no member '${name.name}'${hint}`,
    near
      ? { place: paths.get(near)?.entity.definition, message: `'${near}' is declared here` }
      : { place: definition?.tag ?? undefined, message: "the type is defined here" },
  );
  return undefined;
}

/** Notes a use of a member's name. The result has the member's type, and its offset as an address. */
function useMember(
  checker: Checker,
  holder: RecordType,
  path: MemberPath,
  name: Name,
  base: Operand["value"],
): Operand {
  let type: Type = holder, bits = 0, bitWidth: number | undefined;
  for (let step: MemberPath | undefined = path; step && isRecord(type); step = step.inner) {
    const { members, layout } = recordOf(type), member = members![step.index];
    bits += layout?.bitOffsets[step.index] ?? NaN;
    bitWidth = member.bitWidth;
    type = qualified(member.type, qualifiersOf(type) & ~ATOMIC);
  }
  const operand = checker.noteUse(name, path.entity, type);
  if (typeof base === "bigint") checker.assumptions.noteLayout(name, holder);
  operand.bitWidth = bitWidth ?? 0;
  operand.offset = bits / 8;
  if (typeof base === "bigint" && bits >= 0 && !bitWidth) operand.value = base + BigInt(bits / 8);
  return operand;
}

export function checkMember(checker: Checker, node: MemberExpression, object: Operand): Operand {
  const isArrow = node.operator === "->";
  let holder = isArrow ? load(checker, object) : object.type;
  if (holder.kind === "unknown") return checker.note(node, UNKNOWN);
  if (isArrow ? holder.kind !== "pointer" : holder.kind === "pointer" && isRecord(holder.pointee)) {
    const hint = !isArrow ? "; did you mean '->'?" : isRecord(holder) ? "; did you mean '.'?" : "";
    checker.error(
      "invalid-operand",
      node.member,
      `'${node.operator}' cannot be applied to ${quoted(holder)}${hint}`,
    );
    return checker.note(node, UNKNOWN);
  }
  if (isArrow && holder.kind === "pointer") holder = holder.pointee;
  const isLvalue = isArrow || object.isLvalue;
  if (holder.kind === "vector" && holder.extended) {
    const lanes = checker.note(node, lanesOf(holder, node.member.name));
    return isLvalue ? lanes.at(undefined, RUN_TIME) : lanes;
  }
  const path = findMember(checker, holder, node.member);
  if (!path || !isRecord(holder)) return checker.note(node, UNKNOWN);
  const member = useMember(checker, holder, path, node.member, isLvalue ? object.value : undefined);
  const result = checker.note(node, member.type).standingFor(member);
  // A member of a `constexpr` is a constant too (6.6), but its value is not kept.
  if (object.entity?.constancy === DOUBTFUL) return result.at(undefined, DOUBTFUL);
  return isLvalue
    ? result.at(member.value, object.constancy).within(object, member.offset)
    : result.holding(undefined, object.constancy);
}

/** `v.x`, `v.xyz`, `v.s01` and `v.lo` of an `ext_vector_type`. */
function lanesOf({ element, length }: VectorType, name: string): Type {
  const count = /^(lo|hi|even|odd)$/.test(name)
    ? Math.ceil(length / 2)
    : name.replace(/^s/i, "").length;
  return count === 1 ? element : { ...vectorOf(element, count), extended: true };
}

export function checkSubscript(
  checker: Checker,
  node: SubscriptExpression,
  object: Operand,
): Operand {
  const { type } = object;
  if (type.kind === "vector") {
    requireInteger(checker, checkValue(checker, node.index), "an index");
    return checker.note(node, qualified(type.element, qualifiersOf(type))).at(
      undefined,
      object.constancy,
    );
  }
  load(checker, object);
  const inBrackets = checkValue(checker, node.index);
  // Even in C89, compilers let an array that is no lvalue be indexed.
  object.converted = decayed(object.converted);
  inBrackets.converted = decayed(inBrackets.converted);
  const isSwapped = object.converted.kind !== "pointer" && isInteger(object.converted);
  const pointer = isSwapped ? inBrackets : object, index = isSwapped ? object : inBrackets;
  const { converted } = pointer;
  if (converted.kind !== "pointer" || converted.pointee.kind === "function") {
    if (converted.kind !== "unknown") {
      checker.error(
        "invalid-operand",
        node,
        `${quoted(type)} is no array or pointer to an object, so it has no elements`,
      );
    }
    return checker.note(node, UNKNOWN);
  }
  if (requireInteger(checker, index, "an index")) promote(checker, index);
  const address = stepped(checker, node, converted, pointer, index, 1n);
  const result = checker.note(node, converted.pointee).at(
    address,
    Math.max(pointer.constancy, index.constancy),
  );
  return steppedWithin(checker, result, converted, pointer, index, 1);
}

export function checkOffsetof(checker: Checker, node: OffsetofExpression): Operand {
  let type = checkTypeName(checker, node.typeName).type;
  let offset: Operand["value"] = 0n, constancy = STRICT;
  const enter = (name: Name): void => {
    const path = findMember(checker, type, name);
    const member = path && isRecord(type)
      ? useMember(checker, type, path, name, offset)
      : undefined;
    if (member?.bitWidth) {
      checker.error("invalid-operand", name, "'offsetof' cannot be applied to a bit-field");
    }
    type = member?.type ?? UNKNOWN;
    offset = member?.value;
  };
  enter(node.member);
  for (const designator of node.designators) {
    if (designator.type === "MemberDesignator") {
      enter(designator.member);
      continue;
    }
    const index = checkValue(checker, designator.index), count = integerValue(index);
    requireInteger(checker, index, "an index");
    type = elementOf(checker, type, designator);
    const { size } = extentOf(checker.scalars, type);
    offset = typeof offset === "bigint" && count !== undefined && Number.isSafeInteger(size)
      ? offset + count * BigInt(size)
      : undefined;
    constancy = Math.max(constancy, index.constancy);
  }
  const { size } = checker.scalars, result = checker.note(node, size);
  if (typeof offset === "bigint") {
    return result.holding(BigInt.asUintN(size.width, offset), constancy);
  }
  return constancy === RUN_TIME ? result.holding(undefined, RUN_TIME) : result;
}

function elementOf(checker: Checker, type: Type, place: Node): Type {
  if (type.kind === "array") return type.element;
  if (type.kind !== "unknown") {
    checker.error("invalid-operand", place, `${quoted(type)} is no array`);
  }
  return UNKNOWN;
}
