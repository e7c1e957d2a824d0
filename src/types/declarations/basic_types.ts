/** The types that keywords spell (6.7.3.1), and those that the compiler has a name for. */
import type { Checker } from "../checker.ts";
import {
  arrayOf,
  complexOf,
  copyOf,
  named,
  PLAIN,
  pointerTo,
  UNKNOWN,
  VOID,
} from "../construct.ts";
import { layOut } from "../layout/layout.ts";
import type { IntegerSize, Scalars } from "../scalars.ts";
import { RecordState } from "../tagged.ts";
import type { Type } from "../type.ts";

/** By their words in alphabetical order, with no `signed` or `unsigned`. */
const INTEGERS: ReadonlyMap<string, IntegerSize> = new Map([
  ["", "int"],
  ["int", "int"],
  ["char", "char"],
  ["short", "short"],
  ["int short", "short"],
  ["short short", "short"],
  ["int short short", "short"],
  ["long", "long"],
  ["int long", "long"],
  ["long long", "long long"],
  ["int long long", "long long"],
  ["__int128", "__int128"],
  ["__int128__", "__int128"],
  ["__int8", "char"],
  ["__int16", "short"],
  ["__int16 int", "short"],
  ["__int32", "int"],
  ["__int32 long", "long"],
  ["__int64", "long long"],
  ["__int64 int", "long long"],
  ["__int64 long", "long long"],
]);

const STANDARD_WORD =
  /^(void|char|short|int|long|float|double|signed|unsigned|_Bool|_Complex|__int128)$/;

/** Undefined if the words make no type. One that is not modelled, such as `_Fract`, is unknown. */
export function basicType(scalars: Scalars, words: readonly string[]): Type | undefined {
  if (words.includes("_Complex")) {
    const rest = words.filter((word) => word !== "_Complex");
    const element = rest.length === 0 ? scalars.double : basicType(scalars, rest);
    if (element === VOID || element === scalars.bool) return undefined;
    return element?.kind === "integer" || element?.kind === "floating"
      ? complexOf(element)
      : element;
  }
  const isSigned = words.includes("signed"), isUnsigned = words.includes("unsigned");
  if (isSigned && isUnsigned) return undefined;
  const hasSign = isSigned || isUnsigned;
  const key = words.filter((word) => word !== "signed" && word !== "unsigned").sort().join(" ");
  const size = INTEGERS.get(key);
  if (size) return size === "char" && !hasSign ? scalars.char : scalars.sized(size, !isUnsigned);
  return (hasSign ? undefined : withoutSign(scalars, key)) ??
    (words.every((word) => STANDARD_WORD.test(word)) ? undefined : UNKNOWN);
}

function withoutSign(scalars: Scalars, key: string): Type | undefined {
  if (key === "void") return VOID;
  if (key === "_Bool") return scalars.bool;
  if (key === "__wchar_t") return scalars.integer(scalars.model.typedefs.wchar_t);
  return scalars.floating(key === "double long" ? "long double" : key);
}

/** The type of a name that no `typedef` in scope declares. */
export function undeclaredType(checker: Checker, name: string): Type {
  let type = checker.builtinTypes.get(name);
  if (type === undefined) {
    checker.builtinTypes.set(name, type = named(name, builtInType(checker, name)));
  }
  return type;
}

function builtInType(checker: Checker, name: string): Type {
  const { scalars } = checker;
  if (name === "__int128_t" || name === "__uint128_t") {
    return scalars.sized("__int128", name === "__int128_t");
  }
  if (name === "__builtin_ms_va_list") return pointerTo(scalars.char);
  const { vaList } = scalars.model;
  if (name !== "__builtin_va_list" || vaList === undefined) return UNKNOWN;
  if (vaList.kind === "pointer") return pointerTo(vaList.to === "char" ? scalars.char : VOID);
  const record = new RecordState(vaList.tag);
  record.completedAt = -1;
  record.members = vaList.members.map(([name, spelling], index) => {
    const type = spelling === "void *" ? pointerTo(VOID) : scalars.integer(spelling);
    record.paths.set(name, {
      entity: checker.newEntity("member", name, type, checker.root),
      index,
      inner: undefined,
    });
    return { name, type, bitWidth: undefined, node: undefined };
  });
  const fields = record.members.map(({ type }) => ({
    type,
    isNamed: true,
    bitWidth: undefined,
    packed: false,
    aligned: 0,
  }));
  record.layout = layOut(scalars, {
    isUnion: false,
    fields,
    packed: false,
    aligned: 0,
    pack: 0,
    msStruct: false,
  });
  const type: Type = copyOf({ kind: "struct", ...PLAIN, record });
  return vaList.kind === "array" ? arrayOf(type, 1) : type;
}
