import { decode } from "../source/decode.ts";
import { LineIndex, LineMap } from "../source/lines.ts";
import { type PreprocessOptions, resolveOptions } from "./options.ts";
import type { Preprocessed } from "./result.ts";

export type { PreprocessOptions, Target } from "./options.ts";
export type { Comment, FileKind, MacroDefinition, Preprocessed, Written } from "./result.ts";

/** Decodes a file. Directives and macros are not yet carried out. */
export class Preprocessor {
  run(source: string | Uint8Array, options: PreprocessOptions = {}): Preprocessed {
    const { fileName } = resolveOptions(options);
    const text = decode(source)?.text ?? "";
    const lines = new LineMap(fileName, new LineIndex(text));
    return {
      text,
      diagnostics: [],
      missingHeaders: [],
      locate: (offset) => lines.locate(offset),
      originalRange: ({ start, end }) => ({ file: fileName, start, end, exact: true }),
      originalText: (file) => file === fileName ? text : undefined,
      origins: () => [],
    };
  }
}
