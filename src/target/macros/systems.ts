// The macros that name an operating system, and those that name a compiler.

import type { TargetName, Triple } from "../triple.ts";
import type { CompilerFamily } from "../usual_compilers.ts";
import { define, defines, flagValue, where, words } from "./definitions.ts";

export interface System {
  /** `#define` lines. */
  macros: string;
  /** Names that belong to the program under a strict standard, and are 1 otherwise. */
  unreserved?: string;
}

type SystemOf = (triple: Triple, flags: readonly string[]) => System;

/** gcc reads glibc's `stdc-predef.h` before any file, which adds the `__STDC` names. */
const linux: SystemOf = ({ name }) => ({
  macros: defines(`__ELF__ __linux __linux__ __gnu_linux__ __unix __unix__ __USER_LABEL_PREFIX__=
    _STDC_PREDEF_H __STDC_IEC_559__ __STDC_IEC_559_COMPLEX__ __STDC_ISO_10646__=201706L
    __GCC_IEC_559=2 __GCC_IEC_559_COMPLEX=2`),
  unreserved: `linux unix ${name === "i686-linux-gnu" ? "i386" : ""}`,
});

const msvc: SystemOf = ({ name, system }) => {
  const [, major = "19", minor = "33", build = "0"] = /msvc(\d+)\.(\d+)(?:\.(\d+))?/.exec(system) ??
    [];
  const version = 100 * Number(major) + Number(minor);
  return {
    macros: defines(
      `_WIN32 _MSC_VER=${version} _MSC_FULL_VER=${version * 100_000 + Number(build)} _MSC_BUILD
      _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64 _M_FP_PRECISE __STDC_NO_THREADS__ ` +
        (name === "i686-windows-msvc"
          ? "_M_IX86=600 _M_IX86_FP=0 __USER_LABEL_PREFIX__=_"
          : "_WIN64 _M_X64=100 _M_AMD64=100 __USER_LABEL_PREFIX__="),
    ),
  };
};

const mingw: SystemOf = ({ system }, flags) => ({
  macros: defines(`_WIN32 _WIN64 __WIN32 __WIN32__ __WIN64 __WIN64__ __WINNT __WINNT__ __MINGW32__
    __MINGW64__ __MSVCRT__ __SEH__ __USER_LABEL_PREFIX__=`) +
    defines(where({ UNICODE: flags.includes("-municode"), _UCRT: /ucrt|llvm/.test(system) })) +
    define("__declspec(a)", "__attribute__((a))") +
    words("cdecl fastcall stdcall thiscall").map((convention) =>
      define(`__${convention}`, `__attribute__((__${convention}__))`) +
      define(`_${convention}`, `__attribute__((__${convention}__))`)
    ).join(""),
  unreserved: "WIN32 WIN64 WINNT",
});

const darwin: SystemOf = ({ system }, flags) => {
  const version = macOsVersion(
    flagValue(flags, "-mmacosx-version-min=") ?? flagValue(flags, "-mmacos-version-min=") ?? system,
  );
  return {
    macros: defines(`__APPLE__ __APPLE_CC__=6000 __MACH__ __DYNAMIC__ __BLOCKS__ __STDC_NO_THREADS__
      __USER_LABEL_PREFIX__=_ __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__=${version}
      __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__=${version} __nonnull=_Nonnull __nullable=_Nullable
      __null_unspecified=_Null_unspecified __strong= __unsafe_unretained=
      __weak=__attribute__((objc_gc(weak)))`) +
      defines(
        `MAC OSX DRIVERKIT=0 EMBEDDED=0 IOS=0 IPHONE=0 LINUX=0 MACCATALYST=0 NANO=0 SIMULATOR=0 TV=0
        UIKITFORMAC=0 UNIX=0 VISION=0 WATCH=0 WIN32=0 WINDOWS=0`,
        "TARGET_OS_%",
      ) + defines("TARGET_IPHONE_SIMULATOR=0"),
  };
};

/** As `__ENVIRONMENT_OS_VERSION_MIN_REQUIRED__` has it. Darwin 20 is macOS 11, which is the default. */
function macOsVersion(system: string): number {
  let [major = 11, minor = 0, patch = 0] = system.match(/\d+/g)?.map(Number) ?? [];
  if (/^darwin\d/.test(system)) {
    [major, minor, patch] = major < 20 ? [10, major - 4, 0] : [major - (major < 25 ? 9 : -1), 0, 0];
  }
  const base = major === 10 && minor < 10 ? 10 : 100;
  return (major * base + minor) * base + patch;
}

const bareMetal: SystemOf = () => ({ macros: defines("__ELF__ __USER_LABEL_PREFIX__=") });

export const SYSTEMS: Readonly<Record<TargetName, SystemOf>> = {
  "x86_64-linux-gnu": linux,
  "i686-linux-gnu": linux,
  "aarch64-linux-gnu": linux,
  "x86_64-windows-msvc": msvc,
  "i686-windows-msvc": msvc,
  "x86_64-windows-gnu": mingw,
  "aarch64-apple-darwin": darwin,
  "x86_64-apple-darwin": darwin,
  "arm-none-eabi": bareMetal,
  "riscv32-none-elf": bareMetal,
  avr: bareMetal,
  "wasm32-wasi": () => ({ macros: defines("__wasi__ __USER_LABEL_PREFIX__=") }),
};

/** MSVC tells its version with its system's macros, and unlike the others does not define `__STDC__`. */
export function compilerMacros(family: CompilerFamily): string {
  switch (family) {
    case "gcc":
      return defines(`STDC GNUC=12 GNUC_MINOR=2 GNUC_PATCHLEVEL=0 VERSION="12.2.0"`, "__%__");
    case "clang":
      return defines(
        `STDC GNUC=4 GNUC_MINOR=2 GNUC_PATCHLEVEL=1 llvm clang clang_major=19 clang_minor=1
        clang_patchlevel=7 clang_version="19.1.7"`,
        "__%__",
      ) + define("__VERSION__", '"Clang 19.1.7"');
    case "msvc":
      return "";
  }
}
