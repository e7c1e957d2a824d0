// What the `target` and `targetFlags` options mean together.

import { adjustedModel, modelFlags } from "./models/flags.ts";
import { describeCompiler, OTHER_TARGET } from "./models/from_macros.ts";
import { type DataModel, dataModelOf, type TargetFields } from "./models/mod.ts";
import { NAMED_MODELS } from "./models/named.ts";
import { DEFAULT_TARGET, parseTriple, type TargetName, type Triple } from "./triple.ts";

/** A target that the bundled macros and headers imitate. */
export interface NamedPlatform {
  triple: Triple;
  flags: readonly string[];
  /** What the tree's root records. */
  fields: TargetFields;
  model: DataModel;
  /** A flag that changes the model in a way that clearc has no data for. The root then has none. */
  unfollowedFlag: string | undefined;
}

/** A real compiler, which brings its own macros and headers. */
export interface CompilerPlatform extends Omit<NamedPlatform, "triple" | "model"> {
  triple: undefined;
  /** Undefined if its macros do not tell. */
  model: DataModel | undefined;
}

/** The platform that a file is read for. */
export type Platform = NamedPlatform | CompilerPlatform;

/** The targets that `-m32` and `-m64` choose between. */
const TWINS: readonly Readonly<Record<string, TargetName>>[] = [
  { "-m32": "i686-linux-gnu", "-m64": "x86_64-linux-gnu" },
  { "-m32": "i686-windows-msvc", "-m64": "x86_64-windows-msvc" },
];

/** Flags for other data models, which a real compiler's macros show. */
const OTHER_ABI = new RegExp(
  "^-(m(16|x32|int8|short|long(32|64)|iamcu|arch=rv(64|32e).*" +
    "|abi=(?!(sysv|ms|aapcs(-linux|-vfp)?|lp64|ilp32[fd]?)$).*)|fshort-double)$",
);

/** Flags that change types or layouts, and no macro. */
const UNTOLD_ABI = new RegExp(
  "^-(m(structure-size-boundary=(32|64)|align-(int|natural|power))|f(unsigned-bitfields" +
    "|no-signed-bitfields|sso-struct=(?!native).*|single-precision-constant))$",
);

/** `target` is a triple, or a compiler's `#define` lines. Throws a TypeError for an unknown triple. */
export function platformOf(
  target: string | { macros: string } = DEFAULT_TARGET,
  flags: readonly string[] = [],
): Platform {
  if (typeof target === "string") return namedPlatform(target, flags);
  const unfollowedFlag = flags.find((flag) => UNTOLD_ABI.test(flag));
  const named = unfollowedFlag ? { target: OTHER_TARGET } : describeCompiler(target.macros);
  const fields = fieldsOf(named, flags);
  return { triple: undefined, flags, fields, model: dataModelOf(fields), unfollowedFlag };
}

export function namedPlatform(spelling: string, flags: readonly string[] = []): NamedPlatform {
  // One gcc for RISC-V serves both widths, and has the wider one's name.
  const narrowed = flags.findLast((flag) => flag.startsWith("-march="))?.startsWith("-march=rv32");
  let triple = parseTriple(narrowed ? spelling.replace(/^riscv64/, "riscv32") : spelling);
  const width = flags.findLast((flag) => flag === "-m32" || flag === "-m64");
  const twin = width && TWINS.find((pair) => Object.values(pair).includes(triple.name))?.[width];
  if (twin) triple = { ...triple, name: twin };

  const model = adjustedModel(NAMED_MODELS[triple.name], flags);
  const bits = 8 * model.scalars.pointer.size;
  const unfollowedFlag = flags.find((flag) =>
    OTHER_ABI.test(flag) || UNTOLD_ABI.test(flag) || (flag === width && flag !== `-m${bits}`) ||
    (flag === "-mabi=lp64" && bits !== 64) || (flag.startsWith("-mabi=ilp32") && bits !== 32)
  );
  const fields = fieldsOf({ target: unfollowedFlag ? OTHER_TARGET : triple.name }, flags);
  return { triple, flags, fields, model, unfollowedFlag };
}

function fieldsOf(named: TargetFields, flags: readonly string[]): TargetFields {
  const targetFlags = modelFlags(flags);
  return {
    ...(named.target !== DEFAULT_TARGET && named),
    ...(targetFlags.length > 0 && { targetFlags }),
  };
}
