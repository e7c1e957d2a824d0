// Expands many macros in one run of the preprocessor, so that none can spoil another.
//
// After the headers, each macro stands on a line of its own between two marks. Spare closing
// parentheses end any call that it leaves open. One that would expand to a great deal is told from
// its definition, or else by a small budget of work, and the run goes on from the next.

import type { ParseOptions } from "../../parser/options.ts";
import type { Parser } from "../../parser/parser.ts";
import type { MacroDefinition } from "../../preprocess/mod.ts";
import { resolveLimits } from "../../source/limits.ts";
import { type MacroStep, replacementOf } from "./macro_order.ts";

/** The headers, and how to read them. */
export interface Headers {
  parser: Parser;
  /** A file that includes them. */
  source: string;
  options: ParseOptions;
}

export type Expansion = { text: string } | { reason: string };

const BEGIN = "__clearc_begin_";
const END = "__clearc_end";
const UNDEFINED_MARK = "__clearc_undefined";
const VARIES = "__clearc_varies";

const VARYING_NAMES = [
  "__FILE__",
  "__FILE_NAME__",
  "__BASE_FILE__",
  "__LINE__",
  "__COUNTER__",
  "__INCLUDE_LEVEL__",
  "__DATE__",
  "__TIME__",
  "__TIMESTAMP__",
  "__func__",
  "__FUNCTION__",
  "__PRETTY_FUNCTION__",
];

/** A pragma in one macro could redefine another. */
export const NO_PRAGMAS = "\n#undef _Pragma\n#define _Pragma(text)\n";
const PRELUDE = NO_PRAGMAS +
  VARYING_NAMES.map((name) => `#undef ${name}\n#define ${name} ${VARIES}\n`).join("");

/** The characters that one macro may expand to, and the macros that it may go through. */
const LONGEST_EXPANSION = 20_000;
const MOST_USES = 2000;
const FIRST_BUDGET = 500_000;
const LEFT_OPEN = { reason: "it leaves a macro call open" };
const TOO_LARGE = { reason: "it expands to too much text" };

/** The expansion of each name, as it would be after the headers. */
export function expandMacros(
  headers: Headers,
  steps: readonly MacroStep[],
  definitions: Iterable<MacroDefinition>,
): Map<string, Expansion> {
  const expansions = new Map<string, Expansion>();
  const waiting = steps.filter(({ uses }) => uses <= MOST_USES);
  const spare = spareParentheses(definitions);
  const most = resolveLimits(headers.options.limits).macroExpansion;
  // The budget counts the headers' own work too. With twice what they fit in, a macro that fails
  // as the first of its run has only itself to blame.
  let [budget, hasMargin] = [FIRST_BUDGET, false];
  for (let next = 0; next < waiting.length;) {
    const done = expandUntilSpent(headers, waiting, next, spare, budget);
    done?.forEach((expansion) => expansions.set(waiting[next++].name, expansion));
    if (done === undefined && budget > 2 * most) break;
    if (done === undefined || !hasMargin) [budget, hasMargin] = [2 * budget, done !== undefined];
    else if (done.length === 0) next++;
  }
  return new Map(steps.map(({ name }) => [name, expansions.get(name) ?? TOO_LARGE]));
}

/** The expansions that came before the budget ran out; undefined if the headers alone spent it. */
function expandUntilSpent(
  { parser, source, options }: Headers,
  steps: readonly MacroStep[],
  first: number,
  spare: number,
  macroExpansion: number,
): Expansion[] | undefined {
  const lines = steps.map((step, index) => {
    const use = `${BEGIN}${index - first}\n#ifdef ${step.name}\n${step.name} ${END} ${
      ")".repeat(spare)
    }\n#else\n${UNDEFINED_MARK}\n#endif\n`;
    return (index < first ? "" : use) + replacementOf(step);
  });
  const limits = { ...options.limits, macroExpansion, diagnostics: Infinity };
  const { text, diagnostics } = parser.preprocess(source + PRELUDE + lines.join(""), {
    ...options,
    limits,
  });
  const marks = [...text.matchAll(new RegExp(`${BEGIN}(\\d+)`, "g"))];
  if (marks.length === 0) return undefined;
  const errors = diagnostics.filter(({ severity, start }) =>
    severity === "error" && start >= marks[0].index
  );
  const expansions: Expansion[] = [];
  let nextError = 0;
  for (const [index, mark] of marks.entries()) {
    if (Number(mark[1]) !== index) break;
    const end = marks[index + 1]?.index ?? Infinity;
    const own = [];
    while (errors[nextError]?.start < end) own.push(errors[nextError++]);
    if (own.some(({ message }) => /limits\.(macroExpansion|expandedSize)/.test(message))) break;
    const line = text.slice(mark.index + mark[0].length, end);
    // A call that the spare parentheses did not close has taken the next lines for its arguments.
    const spills = line.trim() !== UNDEFINED_MARK && !/\)[^\S\n]*\n\s*$/.test(line);
    const failure = own.length > 0 && { reason: `it cannot be expanded alone: ${own[0].message}` };
    expansions.push(failure || (spills ? LEFT_OPEN : expansionIn(line, spare)));
    if (spills) break;
  }
  return expansions;
}

function expansionIn(line: string, spare: number): Expansion {
  if (line.trim() === UNDEFINED_MARK) return { reason: "it is undefined again" };
  if (line.length > LONGEST_EXPANSION) return TOO_LARGE;
  if (line.includes(VARIES)) return { reason: "its value depends on where or when it is used" };
  const [text, after = ""] = line.split(END);
  return after.replace(/\s/g, "") === ")".repeat(spare) ? { text: text.trim() } : LEFT_OPEN;
}

/** Enough to close what any one definition opens, and a few more. */
function spareParentheses(definitions: Iterable<MacroDefinition>): number {
  let most = 0;
  for (const { body } of definitions) {
    most = Math.max(most, body.split("(").length - body.split(")").length);
  }
  return 4 + Math.min(most, 100);
}
