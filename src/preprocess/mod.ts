import { isSource } from "../source/decode.ts";
import { keepAlive } from "../source/keep_alive.ts";
import { alreadyPreprocessed } from "./already_preprocessed.ts";
import { HeaderCaches } from "./includes/cache.ts";
import { collect, withoutRunawayText } from "./output/collect.ts";
import { decodeFile } from "./includes/files.ts";
import { type PreprocessOptions, resolveOptions } from "./options.ts";
import { guessTestOf } from "./places/guessed_text.ts";
import { listPassages } from "./places/passages.ts";
import type { Preprocessed } from "./result.ts";
import { Translation } from "./translation.ts";

export type { PreprocessOptions, Target } from "./options.ts";
export type {
  Comment,
  ConditionalGroup,
  FileKind,
  FileRange,
  Include,
  MacroCall,
  MacroDefinition,
  PreprocessResult,
  SkippedRange,
  WrittenItem,
} from "./result.ts";

const DEFAULTS = resolveOptions({ target: { macros: "", includePaths: [] } });
keepAlive(
  new Translation({ text: "", legacy: false }, DEFAULTS, new HeaderCaches().forSettings(DEFAULTS))
    .mainReader(),
);

/** Decodes and preprocesses C. It remembers headers between runs, within a fixed amount of memory. */
export class Preprocessor {
  readonly #caches = new HeaderCaches();

  /** Bad C gives diagnostics. Only a wrong call throws, with a TypeError. */
  run(source: string | Uint8Array, options: PreprocessOptions = {}): Preprocessed {
    if (!isSource(source)) throw new TypeError("The source must be a string or a Uint8Array");
    const settings = resolveOptions(options);
    const decoded = decodeFile(settings.fileName, source, settings);
    if ("problem" in decoded) {
      const { problem: code, message } = decoded;
      const empty = alreadyPreprocessed({ text: "", legacy: false }, settings);
      return { ...empty, diagnostics: [{ severity: "error", code, message, start: 0, end: 0 }] };
    }
    if (!settings.preprocess) {
      // A string keeps even its byte-order mark, so that offsets index the caller's own copy.
      return alreadyPreprocessed(
        typeof source === "string" ? { ...decoded, text: source } : decoded,
        settings,
      );
    }
    try {
      const translation = new Translation(decoded, settings, this.#caches.forSettings(settings));
      const main = translation.run();
      const { budget } = translation, omissions = translation.partialHeaders.omissions();
      const result = collect(main, settings, budget, omissions.some(({ isOpen }) => isOpen));
      const guessed = [...decoded.guessed ? [main.file] : [], ...translation.files.guessed()];
      return {
        ...translation.halt === "everything" ? withoutRunawayText(result) : result,
        isGuessed: guessTestOf(main, guessed),
        omissions,
        isIncluded: (offset) => main.segment(Math.max(0, main.find(offset))).included !== undefined,
        fileEdges: main.fileEdges(),
        passages: translation.halt === "everything" ? undefined : () => listPassages(main),
        memory: budget.memory,
      };
    } finally {
      this.#caches.trim(settings.limits.memory);
    }
  }
}
