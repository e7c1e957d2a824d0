// Reads an input's bytes, and turns its flags and the command line's into the library's options.

import process from "node:process";
import type { ParseOptions } from "../../mod.ts";
import { headerSearchIn } from "../project/discovery/header_search.ts";
import { textOrNothing } from "../project/disk.ts";
import { remembered } from "../project/discovery/nearness.ts";
import { DEFAULT_TARGET } from "../target/triple.ts";
import type { Invocation } from "./arguments.ts";
import { includableUnder } from "./checkout.ts";
import { flagsForCompiler, standardOf, targetsOf } from "./compiler.ts";
import { Failure, reasonOf } from "./failure.ts";
import { DISK, existingRealPath, isFolder, readBytes, readHeader, shortPath } from "./files.ts";
import type { CompilerFlag } from "../project/flags/compiler_flags.ts";
import { optionsOf } from "../project/flags/options.ts";
import { sysrootOf, withSysrootOf } from "../project/flags/search.ts";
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
  const searches = new Map<string, ReturnType<typeof headerSearchIn>>();
  const searchUnder = (root: string): ReturnType<typeof headerSearchIn> =>
    remembered(searches, root, () =>
      headerSearchIn({
        root,
        paths: () => includableUnder(root),
        absolute: (path) => DISK.followPath(".", path),
        textOf: (path) => textOrNothing(DISK, path),
      }));

  return (input) => {
    const source = sourceOf(input, inputSize);
    const options: ParseOptions = {
      ...platformOptions([...input.flags, ...invocation.flags], targetFor),
      ...input.root !== undefined && searchUnder(input.root),
      fileName: input.file,
      preprocess: !input.preprocessed,
      readFile,
      realPath,
      typedefs,
      undeclared: undeclared ?? (input.infers ? "infer" : undefined),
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
  return withSysrootOf(flags, options, asked?.triple ?? named.target ?? DEFAULT_TARGET, DISK);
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
