// Reads an input's bytes, and turns its flags and the command line's into the library's options.

import type { ParseOptions } from "../../mod.ts";
import type { Invocation } from "./arguments.ts";
import { targetsOf } from "./compiler.ts";
import { optionsOf } from "./compiler_flags.ts";
import { Failure, reasonOf } from "./failure.ts";
import { readBytes, readHeader } from "./files.ts";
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
): (input: Input) => ReadInput {
  const { compiler, typedefs, undeclared, limits } = invocation;
  const inputSize = inputSizeOf(invocation);
  const targetFor = compiler === undefined ? undefined : targetsOf(compiler);
  const readFile = (path: string): Uint8Array | undefined => readHeader(path, inputSize);

  return (input) => {
    const source = sourceOf(input, inputSize);
    const fromFlags = optionsOf([...input.flags, ...invocation.flags]);
    const options: ParseOptions = {
      ...fromFlags,
      fileName: input.file,
      preprocess: !input.preprocessed,
      target: targetFor?.(fromFlags.std, input.targetFlags),
      readFile,
      typedefs,
      undeclared,
      limits,
    };
    return { file: input.file, source, options };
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
