// Turns the tree of fragments into a result. What depends on the whole run, such as which warning
// about a header is the first, is decided here, so that the fragments can be reused as they are.

import type { Diagnostic } from "../../source/diagnostic.ts";
import { explainDoubt } from "../../source/doubt.ts";
import { orderDiagnostics } from "../../source/limits.ts";
import type { Budget } from "../budget.ts";
import { cPlusPlusByContent } from "../c_plus_plus.ts";
import { lacksSurroundings } from "../conditions/doubt.ts";
import { type DoubtList, listDoubts } from "../conditions/doubtful_text.ts";
import { softenerOf } from "../conditions/soften.ts";
import { listSkippedRanges } from "../conditions/skipped.ts";
import { listConditionalGroups, listIncludes } from "./directive_lists.ts";
import type { Fragment } from "./fragment.ts";
import type { Settings } from "../options.ts";
import { listMacroCalls } from "../places/macro_calls.ts";
import { checkOffset, placesOf } from "../places/places.ts";
import { spellingRange } from "../places/spelling.ts";
import type { Comment, MacroDefinition, Preprocessed, PreprocessResult } from "../result.ts";
import { describeMacro, listComments } from "./comments_and_macros.ts";

interface DirectiveDoubt {
  macros: readonly string[];
  /** How many headers were missing when the directive was read. */
  missed: number;
}

/** `lacksNames` says that a bundled header may leave out macros, as a missing one does. */
export function collect(
  main: Fragment,
  settings: Settings,
  budget: Budget,
  lacksNames: boolean,
): PreprocessResult & Pick<Preprocessed, "soften"> {
  const texts = new Map<string, string>();
  const fragments = new Set<Fragment>();
  const files: PreprocessResult["files"] = [];
  const preludes = new Set<string>();
  const missing = new Set<string>();
  const diagnostics: Diagnostic[] = [];
  const comments: Comment[] = [];
  const macros: MacroDefinition[] = [];
  const doubts = new Map<Diagnostic, DirectiveDoubt>();
  let isCPlusPlus = false;
  let unlisted: Diagnostic | undefined;

  const add = (diagnostic: Diagnostic, missingHeader: string | undefined): void => {
    const { code } = diagnostic;
    if (missingHeader !== undefined && missing.has(missingHeader)) return;
    if (missingHeader !== undefined) missing.add(missingHeader);
    if (code === "c-plus-plus" && isCPlusPlus) return;
    isCPlusPlus ||= code === "c-plus-plus";
    diagnostics.push(diagnostic);
  };

  const visit = (fragment: Fragment, base: number): void => {
    const { file, kind } = fragment;
    fragments.add(fragment);
    if (!texts.has(file.path)) {
      texts.set(file.path, file.original);
      if (kind === "prelude") preludes.add(file.path);
      else files.push({ path: file.path, kind });
      if (settings.comments && kind !== "prelude") {
        unlisted ??= listComments(fragment, kind, comments, budget);
      }
    }
    for (const event of fragment.events) {
      if (event.type === "inclusion") {
        visit(event.fragment, base + event.start);
      } else if (event.type === "diagnostic") {
        const { start, end } = event.diagnostic;
        const diagnostic = { ...event.diagnostic, start: base + start, end: base + end };
        if (event.doubt !== undefined) {
          doubts.set(diagnostic, { macros: event.doubt.macros, missed: missing.size });
        }
        add(diagnostic, event.missingHeader);
      } else if (kind !== "prelude" && event.macro.place !== undefined) {
        macros.push(describeMacro(event.macro, event.macro.place, kind));
      }
    }
  };

  visit(main, 0);
  const headers = [...missing];
  if (missing.size > 0 || lacksNames || settings.infersNames) {
    softenDirectives(diagnostics, doubts, headers, lacksNames || lacksSurroundings(main, settings));
  }
  let doubtList: DoubtList | undefined;
  const listed = (): DoubtList => doubtList ??= listDoubts(main, fragments, headers);
  const soften = softenerOf(main.text, main.file.syntax, listed);
  if (unlisted !== undefined) diagnostics.unshift(unlisted);
  const mayHaveSign = !isCPlusPlus && [...fragments].some(({ mayBeCPlusPlus }) => mayBeCPlusPlus);
  const sign = mayHaveSign ? cPlusPlusByContent(main.text, main.file.syntax) : undefined;
  if (sign !== undefined) diagnostics.push(sign);
  return {
    ...placesOf(main, texts),
    // Softening merges errors, so it comes second: the count before it tells whether any were cut.
    diagnostics: soften(orderDiagnostics(diagnostics, settings.limits)),
    missingHeaders: [...missing],
    skippedRanges: listSkippedRanges(
      [...fragments].filter(({ kind }) => kind === "main" || kind === "header"),
    ),
    includes: () => listIncludes(fragments),
    conditionalGroups: () => listConditionalGroups(fragments),
    doubtfulText: () => listed().text.slice(),
    soften,
    files,
    spellingRange: (offset) => spellingRange(main, checkOffset(offset, main.text), preludes),
    macroCalls: () => listMacroCalls(main),
    ...settings.comments && { comments },
    ...settings.macros && { macros },
  };
}

/** Turns the errors of directives that a missing header may explain into warnings. */
function softenDirectives(
  diagnostics: Diagnostic[],
  doubts: ReadonlyMap<Diagnostic, DirectiveDoubt>,
  headers: readonly string[],
  fromTheStart: boolean,
): void {
  let mayBeDefined = fromTheStart;
  for (const diagnostic of diagnostics) {
    const doubt = doubts.get(diagnostic);
    mayBeDefined ||= diagnostic.code === "missing-header";
    if (doubt !== undefined) {
      // With none missed so far, the file's includer may have included any of them first.
      const earlier = headers.slice(0, doubt.missed || undefined);
      diagnostic.doubt = { macros: [...doubt.macros], headers: earlier };
      diagnostic.message += ` (${explainDoubt(diagnostic.doubt)})`;
    }
    if (doubt !== undefined || (diagnostic.code === "unknown-macro" && mayBeDefined)) {
      diagnostic.severity = "warning";
    }
  }
}

const MOST_TEXT_AFTER_A_LIMIT = 1 << 20;

/**
 * After a limit stopped the run, a long text is most likely the runaway output itself, and parsing
 * it would only delay the error. Then the error alone is kept, with its place.
 */
export function withoutRunawayText(result: PreprocessResult): PreprocessResult {
  const error = result.diagnostics.findLast(({ code }) => code === "limit-exceeded");
  if (error === undefined || result.text.length <= MOST_TEXT_AFTER_A_LIMIT) return result;
  return {
    ...result,
    text: "",
    diagnostics: [{ ...error, start: 0, end: 0 }],
    locate: () => result.locate(error.start),
    origins: () => result.origins(error.start),
    originalRange: () => result.originalRange(error),
    spellingRange: () => undefined,
    macroCalls: () => [],
    doubtfulText: () => [],
  };
}
