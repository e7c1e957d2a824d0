// What the `target` and `targetFlags` options mean together.

import { type DataModel, dataModelOf, type TargetFields } from "./models/mod.ts";
import { changesModel } from "./models/flags.ts";
import { describeCompiler, OTHER_TARGET } from "./models/from_macros.ts";
import { DEFAULT_TARGET, parseTriple, type TargetName, type Triple } from "./triple.ts";

/** The platform that a file is read for. */
export interface Platform {
  /** The target that the bundled macros and headers imitate. Undefined for a real compiler. */
  triple: Triple | undefined;
  flags: readonly string[];
  /** What the tree's root records. */
  fields: TargetFields;
  /** Undefined if the compiler does not tell it, or if there is an `unfollowedFlag`. */
  model: DataModel | undefined;
  /** A flag that changes the data model in a way that clearc has no data for. */
  unfollowedFlag: string | undefined;
}

/** The targets that `-m32` and `-m64` choose between. */
const TWINS: readonly Readonly<Record<string, TargetName>>[] = [
  { "-m32": "i686-linux-gnu", "-m64": "x86_64-linux-gnu" },
  { "-m32": "i686-windows-msvc", "-m64": "x86_64-windows-msvc" },
];

const OTHER_ABI = new RegExp(
  "^-m(16|x32|int8|iamcu|structure-size-boundary=(32|64)|arch=rv(64|32e).*" +
    "|abi=(?!(sysv|ms|aapcs(-linux|-vfp)?|lp64|ilp32[fd]?)$).*)$",
);

/** `target` is a triple, or a compiler's `#define` lines. Throws a TypeError for an unknown triple. */
export function platformOf(
  target: string | { macros: string } = DEFAULT_TARGET,
  flags: readonly string[] = [],
): Platform {
  if (typeof target !== "string") {
    return withFields(describeCompiler(target.macros), { triple: undefined, flags });
  }
  let triple = parseTriple(target);
  const width = flags.findLast((flag) => flag === "-m32" || flag === "-m64");
  const twin = width && TWINS.find((pair) => Object.values(pair).includes(triple.name))?.[width];
  if (twin && twin !== triple.name) triple = parseTriple(twin);

  const bits = 8 * (dataModelOf({ target: triple.name })?.scalars.pointer.size ?? 0);
  const unfollowedFlag = flags.find((flag) =>
    OTHER_ABI.test(flag) || (flag === width && flag !== `-m${bits}`) ||
    (flag === "-mabi=lp64" && bits !== 64) || (flag.startsWith("-mabi=ilp32") && bits !== 32)
  );
  const fields = { target: unfollowedFlag === undefined ? triple.name : OTHER_TARGET };
  return { ...withFields(fields, { triple, flags }), unfollowedFlag };
}

function withFields(named: TargetFields, rest: Pick<Platform, "triple" | "flags">): Platform {
  const targetFlags = rest.flags.filter(changesModel);
  const fields = {
    ...(named.target !== DEFAULT_TARGET && named),
    ...(targetFlags.length > 0 && { targetFlags }),
  };
  return { ...rest, fields, model: dataModelOf(fields), unfollowedFlag: undefined };
}
