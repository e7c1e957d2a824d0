/** With a header missing, `#if` may have chosen other text than it would. This finds where. */
import type { Span } from "../source/diagnostic.ts";
import { lastAtOrBefore } from "../source/lines.ts";
import type { AnalyzeInput } from "./analyze.ts";

export interface Conditions {
  /** Whether a span holds text that was skipped for want of a macro. */
  mayHideText: (span: Span) => boolean;
  /** Whether a group of `#if` starts or ends in a span, so that its two ends may be alternatives. */
  mayBeAlternatives: (span: Span) => boolean;
}

export function conditionsOf(
  { missingHeaders = [], skippedRanges = [], originalRange, originalText }: AnalyzeInput,
): Conditions {
  /** Tests spans for any of the offsets that `offsetsIn` gives for their file. */
  function holdsAny(offsetsIn: (file: string) => number[]): (span: Span) => boolean {
    const byFile = new Map<string, number[]>();
    return (span) => {
      const range = originalRange?.(span);
      if (range === undefined) return originalRange !== undefined;
      const offsets = byFile.get(range.file) ?? offsetsIn(range.file).sort((a, b) => a - b);
      byFile.set(range.file, offsets);
      return offsets[lastAtOrBefore(offsets.length, (index) => offsets[index], range.end)] >=
          range.start &&
        offsets[0] < range.end;
    };
  }
  if (missingHeaders.length === 0) {
    return {
      mayHideText: () => false,
      mayBeAlternatives: () => false,
    };
  }
  // A reserved name is the compiler's to define, and no header's.
  const doubtful = skippedRanges.filter(({ undefinedMacros }) =>
    undefinedMacros.some((name) => name[0] !== "_")
  );
  return {
    mayHideText: doubtful.length === 0
      ? () => false
      : holdsAny((file) => doubtful.flatMap(({ range }) => range.file === file ? range.start : [])),
    mayBeAlternatives: holdsAny((file) =>
      Array.from(
        originalText?.(file)?.matchAll(/#[ \t]*(?:if|el|endif)/g) ?? [],
        ({ index }) => index,
      )
    ),
  };
}
