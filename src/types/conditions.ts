/** With a header missing, directives may have given other text than they would. This finds where. */
import type { Span } from "../source/diagnostic.ts";
import { lastAtOrBefore } from "../source/lines.ts";
import type { AnalyzeInput } from "./analyze.ts";

export interface Conditions {
  /** Whether a span holds a missing `#include`, or an `#if` that was decided for want of a macro. */
  mayHideText: (span: Span) => boolean;
  /** Whether a group of `#if` starts or ends in a span, so that its two ends may be alternatives. */
  mayBeAlternatives: (span: Span) => boolean;
  /** Whether a group of `#if` comes before a span in its file. */
  followsCondition: (span: Span) => boolean;
  /** A number for the group around a span that was taken for want of a macro, or else 0. */
  guessAround: (span: Span) => number;
  /** Whether a `#pragma pack` was skipped for want of a macro. */
  hidesPacking: boolean;
}

/** Offsets in one file, in order. */
interface Directives {
  hiding: number[];
  conditional: number[];
  /** For each of `conditional`, the guessed group that the text after it is in. */
  guesses: number[];
}

/** The rest of the line is left out for a guard or a default, which defines the name that it tests. */
const DIRECTIVE =
  /^[ \t]*#[ \t]*(if|el|endif|include)((?=ndef (\w+)\s+#\s*define \3\b)|[^\n]*\n?)/gm;

/** How compilers name their own macros. Headers define other reserved names, as for byte order. */
const OF_COMPILER = /^(__\w+__|__cplusplus|__(STDC|ARM|riscv)\w*|_(WIN\d+|MSC_\w+|M_\w+))$/;

/** A negated reserved name is taken for one of those. */
const NEGATION = /ndef\s+[a-z]|!\s*(defined[\s(]*)?(?!defined)[a-z]/i;

export function conditionsOf(
  { missingHeaders = [], skippedRanges = [], originalRange, originalText }: AnalyzeInput,
): Conditions {
  const isWhole = missingHeaders.length === 0, missing = new Set(missingHeaders);
  const doubtful = new Set(
    skippedRanges.filter(({ undefinedMacros }) =>
      !isWhole && undefinedMacros.some((name) => !OF_COMPILER.test(name))
    ),
  );
  const byFile = new Map<string, Directives>();
  let guessCount = 0;

  function directivesIn(file: string): Directives {
    let found = byFile.get(file);
    if (found) return found;
    byFile.set(file, found = { hiding: [], conditional: [], guesses: [] });
    const inFile = skippedRanges.filter(({ range }) => range.file === file);
    const skippedAt = new Map(inFile.map((each) => [each.range.start, each]));
    // The groups of one section share a number, since only one of them is taken.
    const open = [0];
    for (
      const { index, 0: line, 1: word, 2: rest } of originalText?.(file)?.matchAll(DIRECTIVE) ?? []
    ) {
      if (word === "include") {
        if (missing.has(rest.split(/["<>]/)[1])) found.hiding.push(index);
        continue;
      }
      const skipped = skippedAt.get(index + line.length);
      if (word === "if") open.push(open.at(-1) ?? 0);
      if (word === "endif") open.pop();
      else if (skipped ? doubtful.has(skipped) : NEGATION.test(rest)) {
        found.hiding.push(index);
        open[open.length - 1] = ++guessCount;
      }
      found.conditional.push(index);
      found.guesses.push(open.at(-1) ?? 0);
    }
    // These include those whose directive runs over several lines.
    for (const each of inFile) if (doubtful.has(each)) found.hiding.push(each.range.start);
    found.hiding.sort((a, b) => a - b);
    return found;
  }

  const lastOf = (offsets: number[], end: number): number =>
    offsets[0] < end ? lastAtOrBefore(offsets.length, (index) => offsets[index], end - 1) : -1;
  const holdsAny =
    (kind: keyof Directives, ifUnplaced: boolean, from?: number) => (span: Span): boolean => {
      if (isWhole || !originalRange) return false;
      const range = originalRange(span);
      if (range === undefined) return ifUnplaced;
      const offsets = directivesIn(range.file)[kind];
      return offsets[lastOf(offsets, range.end)] >= (from ?? range.start);
    };
  return {
    mayHideText: holdsAny("hiding", doubtful.size > 0),
    mayBeAlternatives: holdsAny("conditional", true),
    followsCondition: holdsAny("conditional", true, 0),
    guessAround(span) {
      const range = isWhole ? undefined : originalRange?.(span);
      if (range === undefined) return 0;
      const { conditional, guesses } = directivesIn(range.file);
      return guesses[lastOf(conditional, range.end)] ?? 0;
    },
    hidesPacking: [...doubtful].some(({ range: { file, start, end } }) =>
      /pragma\s+pack/.test(originalText?.(file)?.slice(start, end) ?? "")
    ),
  };
}
