/**
 * Tells the user which dialect an error is valid in. A vendor's word near the error is only a lead,
 * since `data` and `code` are common names. So the declaration is parsed again in that vendor's
 * dialect, and the flag is named only if the error is then gone.
 */
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { type Vendor, VENDOR_NAMES, VENDORS } from "../target/dialects/dialect.ts";
import { VENDOR_KEYWORDS } from "../target/dialects/keywords.ts";

/** A text that has been parsed, and how to parse a piece of it again. */
export interface ParsedText {
  text: string;
  /** Its external declarations, in order. */
  items: readonly Span[];
  /** The name of the dialect that it was read in. */
  dialect: string;
  /** The offsets of the syntax errors that `piece` has for `vendor`, or else in the text's dialect. */
  errorsIn(piece: string, vendor?: Vendor): number[];
}

/** Bounds on the work: diagnostics that are looked at, and characters that are parsed again. */
const MOST_DIAGNOSTICS = 200;
const MOST_TEXT = 500_000;
/** How far from an error its cause is looked for, within the lines before and after it. */
const REACH = 200;

const MARKS = /#\s*pragma\s+asm\b|[@^]|\w+/gi;
/** Where headers are missing, `run(queue, ^{ ... })` passes for a macro whose arguments are not C. */
const CALL_WITH_BLOCK = /^\w+\s*\((?:[^;^]*,)?\s*\^(?=\s*[\w({])/;

/** `diagnostics`, with the flag added to each that a dialect which is off would mend. */
export function withDialectHints(diagnostics: Diagnostic[], parsed: ParsedText): Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const trials = new Trials(parsed);
  const own = VENDOR_NAMES.filter((vendor) => parsed.dialect.split("+").includes(vendor));
  let examined = 0;
  return diagnostics.map((diagnostic) => {
    const region = examined < MOST_DIAGNOSTICS && regionOf(diagnostic, parsed.text);
    if (!region) return diagnostic;
    examined++;
    const marks = (parsed.text.slice(region.start, region.end).match(MARKS) ?? [])
      .filter((mark) => !own.some((vendor) => isMarkOf(vendor, mark)));
    const suspects = VENDOR_NAMES.filter((vendor) => marks.some((mark) => isMarkOf(vendor, mark)));
    // The preprocessor reads `__pragma`, so parsing again would show nothing.
    const vendors: Vendor[] = marks.includes("__pragma")
      ? ["microsoft"]
      : trials.bestFor(region, suspects);
    if (vendors.length === 0) return diagnostic;
    const titles = vendors.map((vendor) => VENDORS[vendor].title).join(" or ");
    const flags = vendors.map((vendor) => `--dialect=${vendor}`).join(" or ");
    return { ...diagnostic, message: `${diagnostic.message}; if this is ${titles}, use ${flags}` };
  });
}

/** The text in which a vendor's syntax could have caused `diagnostic`, if it can have that cause. */
function regionOf({ severity, code, start, end }: Diagnostic, text: string): Span | null {
  if (severity === "error" && (code === "syntax-error" || code === "unknown-macro")) {
    const before = text.slice(Math.max(0, start - REACH), start);
    return {
      start: start - before.length +
        before.lastIndexOf("\n", before.replace(/.*$/, "").trimEnd().length - 1) + 1,
      end: start + (/^.*\s*.*/.exec(text.slice(start, start + REACH))?.[0].length ?? 0),
    };
  }
  if (code !== "unknown-macro" && code !== "undeclared-name" && code !== "no-valid-reading") {
    return null;
  }
  const call = code === "unknown-macro" && CALL_WITH_BLOCK.exec(text.slice(start, start + REACH));
  if (call) return { start, end: start + call[0].length };
  // Where headers are missing, a word like `__packed` is far more often a macro of theirs.
  const word = /^\w*/.exec(text.slice(start, end))?.[0] ?? "";
  const isTelling = VENDOR_KEYWORDS.some((each) =>
    each.word === word && !each.when &&
    ((each.symbol !== "attribute_word" && each.symbol !== "memory_space") ||
      (severity === "error" && word[0] === "_"))
  );
  return isTelling || word === "__pragma" ? { start, end: start + word.length } : null;
}

function isMarkOf(vendor: Vendor, mark: string): boolean {
  const { syntax } = VENDORS[vendor];
  if (mark === "__pragma") return vendor === "microsoft";
  if (mark === "^") return syntax.includes("blocks");
  if (mark[0] === "#") return syntax.includes("asm-pragmas");
  if (mark === "__asm") return syntax.some((each) => each.startsWith("asm-"));
  return VENDOR_KEYWORDS.some(({ word, vendors, when }) =>
    word === mark && !when && vendors?.includes(vendor)
  );
}

/** Parses pieces of a text again, each once for a vendor. */
class Trials {
  private readonly parsed: ParsedText;
  private readonly errors = new Map<string, number[]>();
  private budget = MOST_TEXT;

  constructor(parsed: ParsedText) {
    this.parsed = parsed;
  }

  /** Of the `suspects` that read `region` with no error, those that read most around it. */
  bestFor(region: Span, suspects: readonly Vendor[]): Vendor[] {
    if (suspects.length === 0) return [];
    const piece = this.around(region);
    const before = this.errorsIn(piece);
    const fits = suspects.flatMap((vendor) => {
      const errors = this.errorsIn(piece, vendor);
      // A new error before the region may have had it skipped.
      const isMended = errors?.every((at) =>
        at >= region.end || (at < region.start && before?.includes(at))
      );
      return errors && isMended ? [{ vendor, count: errors.length }] : [];
    });
    const fewest = Math.min(...fits.map(({ count }) => count));
    return fits.filter(({ count }) => count === fewest).map(({ vendor }) => vendor);
  }

  /** The declarations that `region` touches, and the next, which recovery may have cut off. */
  private around({ start, end }: Span): Span {
    const { items, text } = this.parsed;
    const next = items.findIndex((item) => item.start >= end);
    return {
      start: items.findLast((item) => item.start <= start)?.start ?? 0,
      end: next < 0 ? text.length : items[next].end,
    };
  }

  private errorsIn({ start, end }: Span, vendor?: Vendor): number[] | undefined {
    const key = `${start} ${end} ${vendor}`;
    if (!this.errors.has(key) && this.budget >= end - start) {
      this.budget -= end - start;
      const errors = this.parsed.errorsIn(this.parsed.text.slice(start, end), vendor);
      this.errors.set(key, errors.map((at) => start + at));
    }
    return this.errors.get(key);
  }
}
