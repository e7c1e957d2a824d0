// The result for text that is not preprocessed here. It stays as it is; only its line markers are
// read, and only once someone asks for a place.

import type { Decoded } from "../source/decode.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { BYTES_FOR_A_DIRECTIVE, type Limits, orderDiagnostics } from "../source/limits.ts";
import { lastAtOrBefore, LineMap } from "../source/lines.ts";
import { Budget } from "./budget.ts";
import { cPlusPlusByContent, cPlusPlusByName } from "./c_plus_plus.ts";
import { markLine } from "./directives/directives.ts";
import { encodingDoubt } from "./tokens/encoding_doubt.ts";
import { syntaxOf } from "./tokens/lexer.ts";
import type { Settings } from "./options.ts";
import { guessTestOfText } from "./places/guessed_text.ts";
import { checkOffset } from "./places/places.ts";
import { tokenRange } from "./places/spelling.ts";
import { BLANK } from "./tokens/characters.ts";
import type { Comment, FileRange, Preprocessed } from "./result.ts";
import { type FileVisit, SourceFile } from "./tokens/source_file.ts";
import type { PreprocessingToken } from "./tokens/token.ts";
import { listComments } from "./output/comments_and_macros.ts";

/** A marker has a number, a name and at most three flags. */
const MOST_MARKER_TOKENS = 5;

export function alreadyPreprocessed(decoded: Decoded, settings: Settings): Preprocessed {
  const { text } = decoded;
  const { fileName } = settings;
  const syntax = { ...syntaxOf(settings.dialect, true), trigraphs: false };
  let known: FileVisit | undefined;
  const reading = (): FileVisit =>
    known ??= readMarkers(new SourceFile(fileName, decoded, syntax), settings.limits);

  const diagnostics: Diagnostic[] = [];
  const byName = cPlusPlusByName(fileName);
  const sign: Diagnostic | undefined = byName === undefined
    ? cPlusPlusByContent(text, syntax)
    : { severity: "error", code: "c-plus-plus", message: byName, start: 0, end: 0 };
  if (sign !== undefined) diagnostics.push(sign);
  const doubt = decoded.legacy ? encodingDoubt(reading().file) : undefined;
  if (doubt !== undefined) {
    const [{ message }, start] = [doubt, reading().file.originalStart(doubt.offset)];
    diagnostics.push({
      severity: "warning",
      code: "unknown-encoding",
      message,
      start,
      end: start + 1,
    });
  }
  const comments: Comment[] = [];
  const budget = new Budget(settings.limits);
  budget.spent.memory = 2 * text.length;
  const unlisted = settings.comments && listComments(reading(), "main", comments, budget);
  if (unlisted) diagnostics.push(unlisted);

  return {
    text,
    locate: (offset) => reading().lines.locate(checkOffset(offset, text)),
    origins: (offset) =>
      reading().lines.includes(checkOffset(offset, text))
        .map((location) => ({ kind: "include", location })),
    originalText: (file) => file === fileName ? text : undefined,
    originalRange: ({ start, end }) => ({
      file: fileName,
      start: checkOffset(start, text),
      end: checkOffset(end, text),
      exact: true,
    }),
    diagnostics: orderDiagnostics(diagnostics, settings.limits),
    memory: budget.memory,
    missingHeaders: [],
    isGuessed: decoded.guessed && guessTestOfText(() => reading().file),
    skippedRanges: [],
    files: [{ path: fileName, kind: "main" }],
    spellingRange(offset): FileRange | undefined {
      const start = checkOffset(offset, text);
      if (!(text.charCodeAt(start) > BLANK)) return undefined;
      const { file } = reading();
      return tokenRange(file, lastAtOrBefore(file.length, (at) => file.originalStart(at), start));
    },
    macroCalls: () => [],
    includes: () => [],
    conditionalGroups: () => [],
    doubtfulText: () => [],
    ...settings.comments && { comments },
    ...settings.macros && { macros: [] },
  };
}

function readMarkers(file: SourceFile, limits: Limits): FileVisit {
  // The parser stops before it has passed so many directives.
  let left = limits.memory / BYTES_FOR_A_DIRECTIVE;
  const reading = { file, lines: new LineMap(file.path, file.lineIndex) };
  for (const lexer = file.lexer(); left-- > 0 && lexer.findDirective(); lexer.nextLine()) {
    let token = lexer.directiveName();
    if (token?.text === "line") token = lexer.next();
    const tokens: PreprocessingToken[] = [];
    for (; token !== undefined && tokens.length < MOST_MARKER_TOKENS; token = lexer.next()) {
      tokens.push(token);
    }
    markLine(reading, lexer, tokens);
  }
  return reading;
}
