// The macros of 32-bit Arm, by architecture and floating-point unit, as Arm's C Language
// Extensions name them.

import type { DataModel } from "../models/data_model.ts";
import { defines, flagValue, where } from "./definitions.ts";
import type { Processor, ProcessorOf } from "./processors.ts";

/** The architecture of each family of `-mcpu`, and the `-mfpu` that its members have at most. */
const CORES: readonly (readonly [core: RegExp, architecture: string, unit?: string])[] = [
  [/^cortex-m[01]\b|^cortex-m0plus|^sc000/, "6m"],
  [/^cortex-m3\b|^sc300/, "7m"],
  [/^cortex-m4\b/, "7em", "fpv4-sp"],
  [/^cortex-m7\b/, "7em", "fpv5"],
  [/^cortex-m23/, "8m.base"],
  [/^cortex-m3[35]/, "8m.main+dsp", "fpv5-sp"],
  [/^cortex-m[58]\d/, "8.1m.main+dsp", "fpv5"],
  [/^cortex-r52/, "8r"],
  [/^cortex-r/, "7r"],
  [/^cortex-a(\d|1\d)\b/, "7a"],
  [/^cortex-a/, "8a"],
  [/^arm7|^arm9(2[02]t|tdmi)?$/, "4t"],
  [/^arm11/, "6"],
];

/** The unit that `-mfloat-abi=hard` assumes when no core is named. */
const USUAL_UNITS: Readonly<Record<string, string>> = { "7em": "fpv4-sp", "8m.main": "fpv5" };

export const arm: ProcessorOf = ({ processor, system }, flags, model): Processor => {
  const core = flagValue(flags, "-mcpu=") ?? "";
  const [, ofCore, unitOfCore] = CORES.find(([pattern]) => pattern.test(core)) ?? [];
  const named = /v(\d.*)/.exec(flagValue(flags, "-march=") ?? processor)?.[1].replaceAll("-", "");
  const [spelled, ...extensions] = (ofCore ?? named ?? "5te").split("+");
  const architecture = /^[78]$/.test(spelled) ? `${spelled}a` : spelled.replace(/^6sm/, "6m");
  const version = parseInt(architecture);
  const profile = /^[\d.]+e?([amr])/.exec(architecture)?.[1].toUpperCase();
  const isM = profile === "M";
  const isBaseline = /^6m|base/.test(architecture);
  const hasThumb2 = version >= 7 && !isBaseline;
  const hasDsp = architecture === "7em" || extensions.includes("dsp") || (!isM && version >= 5);
  const thumb = isM ||
    flags.findLast((flag) => flag === "-mthumb" || flag === "-marm") === "-mthumb";
  const exclusive = version >= 8 || (version === 7 && !isM) ? "0xf" : isM ? "0x7" : "0x4";

  const abi = flagValue(flags, "-mfloat-abi=") ?? (system.endsWith("hf") ? "hard" : "soft");
  const unit = abi === "soft" ? undefined : flagValue(flags, "-mfpu=")?.replace(/^auto$/, "") ||
    (unitOfCore ?? USUAL_UNITS[architecture]);
  const features = where({
    CLZ: version >= 5 && architecture !== "6m",
    DSP: hasDsp,
    QBIT: version >= 5 && architecture !== "6m",
    SAT: version >= 6 && architecture !== "6m",
    SIMD32: hasDsp && version >= 6,
    IDIV: version >= 8 || (isM && version === 7),
    UNALIGNED: hasThumb2,
    [`LDREX=${exclusive}`]: version >= 6 && architecture !== "6m",
    [`CMSE=${flags.includes("-mcmse") ? 3 : 1}`]: isM && version === 8,
  });
  const traits = where({
    [`ARCH_${architecture.toUpperCase().replace(/(?<=\D)\./, "_").replace(".", "_")}__`]: true,
    [`ARCH_PROFILE='${profile}'`]: profile,
    ARCH_ISA_ARM: !isM,
    PCS_VFP: abi === "hard",
    [`FP=${floatingPointSupport(unit ?? "")}`]: unit && unit !== "none",
  });
  return {
    macros: defines(features, "__ARM_FEATURE_%") +
      defines(
        `${traits} ARCH=${version} ARCH_ISA_THUMB=${hasThumb2 ? 2 : 1} 32BIT_STATE EABI__ PCS`,
        "__ARM_%",
      ) + armSizes(model) +
      defines(`__arm __arm__ __APCS_32__ __VFP_FP__ __ARME${model.bigEndian ? "B" : "L"}__`) +
      defines(
        where({
          SOFTFP: abi !== "hard" && !unit,
          [`thumb THUMBE${model.bigEndian ? "B" : "L"}`]: thumb,
          thumb2: thumb && hasThumb2,
        }),
        "__%__",
      ),
    lockFreeSize: version < 6 || architecture === "6m" ? 0 : isM ? 4 : 8,
  };
};

/** The bits stand for half, single and double precision. */
function floatingPointSupport(unit: string): string {
  const half = /v[45]|armv8|fp16/.test(unit) ? 2 : 0;
  return `0x${(half + 4 + (/sp|xd/.test(unit) ? 0 : 8)).toString(16)}`;
}

/** What both 32-bit and 64-bit Arm tell of the data model. */
export function armSizes({ enums, typedefs, bigEndian }: DataModel): string {
  return defines(
    `ACLE=200 SIZEOF_MINIMAL_ENUM=${enums === "shortest" ? 1 : 4} FP16_ARGS FP16_FORMAT_IEEE
    SIZEOF_WCHAR_T=${typedefs.wchar_t.includes("short") ? 2 : 4} ${bigEndian ? "BIG_ENDIAN" : ""}`,
    "__ARM_%",
  );
}
