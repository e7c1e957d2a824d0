/** The preprocessor's list of doubtful text, indexed for the checker's questions. */
import type { Span } from "../source/diagnostic.ts";
import { type Doubt, type DoubtfulText, DoubtIndex } from "../source/doubt.ts";
import type { AnalyzeInput } from "./analyze.ts";

export class TextDoubts {
  /** All the missing headers. */
  readonly headers: readonly string[];
  readonly #input: AnalyzeInput;
  readonly #assumed: DoubtIndex;
  readonly #unread: DoubtIndex;
  readonly #system: DoubtIndex;
  readonly #packing: DoubtfulText | undefined;

  constructor(input: AnalyzeInput) {
    const all = input.doubtfulText?.() ?? [];
    const indexOf = (...kinds: DoubtfulText["kind"][]): DoubtIndex =>
      new DoubtIndex(all.filter(({ kind }) => kinds.includes(kind)));
    this.headers = input.missingHeaders ?? [];
    this.#input = input;
    this.#assumed = indexOf("assumed", "unread");
    this.#unread = indexOf("unread");
    this.#system = indexOf("system");
    this.#packing = all.find(({ kind }) => kind === "packing");
  }

  in(span: Span): Doubt | undefined {
    return this.#assumed.in(span);
  }

  /** The missing headers before a span, if it lies in a system header. */
  ofSystemHeader(span: Span): Doubt | undefined {
    const doubt = this.#system.in(span);
    return doubt?.headers.length ? doubt : undefined;
  }

  isInSystemHeader(span: Span): boolean {
    return this.#system.overlaps(span);
  }

  /** That of a `#pragma pack` which was skipped before an offset. */
  ofSkippedPacking(offset: number): Doubt | undefined {
    return this.#packing && this.#packing.start < offset ? this.#packing : undefined;
  }

  /** Whether a span holds a missing `#include`, or an `#if` that was decided for want of a macro. */
  mayHideText(span: Span): boolean {
    if (this.headers.length === 0) return false;
    const { doubtfulText, skippedRanges = [], originalRange } = this.#input;
    if (doubtfulText) return this.#unread.overlaps(span);
    const outer = originalRange?.(span);
    return skippedRanges.some(({ range: { file, start }, undefinedMacros }) =>
      undefinedMacros.length > 0 && file === outer?.file && start > outer.start && start < outer.end
    );
  }
}
