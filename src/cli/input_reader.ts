// Reads an input's bytes, and turns its flags and the command line's into the library's options.

import process from "node:process";
import type { ParseOptions } from "../../mod.ts";
import { DEFAULT_TARGET } from "../target/triple.ts";
import type { Invocation } from "./arguments.ts";
import { flagsForCompiler, standardOf, targetsOf } from "./compiler.ts";
import { Failure, reasonOf } from "./failure.ts";
import { DISK, existingRealPath, isFolder, readBytes, readHeader, shortPath } from "./files.ts";
import type { CompilerFlag } from "../project/flags/compiler_flags.ts";
import { optionsOf } from "../project/flags/options.ts";
import { sysrootOf, withSysroot } from "../project/flags/search.ts";
import { type Input, inputSizeOf } from "./inputs.ts";

/** The arguments for `parser.parse`. */
export interface ReadInput {
  /** The path that opens it and is shown, or `<stdin>`. */
  file: string;
  source: Uint8Array;
  options: ParseOptions;
}

/** The reader throws a {@linkcode Failure}, whose message is about that one file. */
export function createInputReader(
  invocation: Omit<Invocation, "paths">,
  readFile: ParseOptions["readFile"] = (path) => readHeader(path, inputSizeOf(invocation)),
): (input: Input) => ReadInput {
  const { compiler, typedefs, undeclared, limits } = invocation;
  const inputSize = inputSizeOf(invocation);
  const targetFor = compiler === undefined ? undefined : targetsOf(compiler);
  const realPath = rememberedRealPaths();

  return (input) => {
    const source = sourceOf(input, inputSize);
    const options: ParseOptions = {
      ...platformOptions([...input.flags, ...invocation.flags], targetFor),
      fileName: input.file,
      preprocess: !input.preprocessed,
      readFile,
      realPath,
      typedefs,
      undeclared,
      limits,
    };
    return { file: input.file, source, options };
  };
}

/** What the flags say, completed by the compiler of `--cc` and by what the sysroot holds. */
function platformOptions(
  flags: readonly CompilerFlag[],
  targetFor: ReturnType<typeof targetsOf> | undefined,
): ParseOptions {
  const named = optionsOf(flags, DISK, targetFor !== undefined);
  const given = sysrootOf(flags);
  const sysroot = given !== undefined && isFolder(given) ? given : undefined;
  const ownHeadersOnly = sysroot !== undefined || named.standardHeaders === "compiler";
  const asked = targetFor?.(named.std, flagsForCompiler(flags, ownHeadersOnly));
  const usesFrameworks = !ownHeadersOnly && named.standardHeaders === undefined;
  const options: ParseOptions = asked === undefined ? named : {
    ...named,
    target: asked,
    std: named.std ?? standardOf(asked),
    frameworkPaths: [...named.frameworkPaths ?? [], ...usesFrameworks ? asked.frameworkPaths : []],
  };
  if (sysroot === undefined) return options;
  const triple = asked?.triple ?? named.target ?? DEFAULT_TARGET;
  const isNarrow = named.targetFlags?.findLast((flag) => /^-m(?:32|64)$/.test(flag)) === "-m32";
  return withSysroot(options, sysroot, isNarrow ? triple.replace("x86_64", "i686") : triple, DISK);
}

/** Windows takes `..` out of a path before it follows any link, as the library does unaided. */
function rememberedRealPaths(): ParseOptions["realPath"] {
  if (process.platform === "win32") return undefined;
  const known = new Map<string, string | undefined>();
  return (path) => {
    if (!known.has(path)) {
      const real = existingRealPath(path);
      known.set(path, real && shortPath(real));
    }
    return known.get(path);
  };
}

function sourceOf({ file, source, failure }: Input, inputSize: number): Uint8Array {
  if (failure !== undefined) throw new Failure(failure);
  try {
    return source ?? readBytes(file, inputSize);
  } catch (error) {
    throw new Failure(`cannot read it: ${reasonOf(error)}`);
  }
}
