// No error may rest on a missing header. One about syntax or names rests on the text of its own
// statement, on that of the declaration which it cites, and on the brackets before it.

import type { Diagnostic, DiagnosticCode, Span } from "../../source/diagnostic.ts";
import { type Doubt, DoubtIndex, joinDoubts, softened, SpanIndex } from "../../source/doubt.ts";
import { trimmed } from "../places/stretches.ts";
import { Lexer, type LexicalRules } from "../tokens/lexer.ts";
import { shapeOfCode } from "./code_shape.ts";
import type { DoubtList } from "./doubtful_text.ts";

/** These say that the text could not be read at all, whatever it is. */
const ALWAYS_ERRORS: ReadonlySet<DiagnosticCode> = new Set([
  "limit-exceeded",
  "unreadable-file",
  "binary-file",
  "c-plus-plus",
]);

/** How far from an error its statement, and the brackets that bear on it, are looked for. */
const STATEMENT_REACH = 2000;
const BRACKET_REACH = 20_000;

/** `items` are the declarations at file scope, if the text was parsed. */
export type Softener = (diagnostics: Diagnostic[], items?: readonly Span[]) => Diagnostic[];

export function softenerOf(text: string, syntax: LexicalRules, list: () => DoubtList): Softener {
  return (diagnostics, items) => {
    if (!diagnostics.some(({ severity }) => severity === "error")) return diagnostics;
    const doubts = list();
    if (doubts.text.length === 0) return diagnostics;
    const assumed = new DoubtIndex(doubts.text.filter(({ kind }) => kind === "assumed"));
    const system = new DoubtIndex(
      doubts.text.filter(({ kind, headers }) => kind === "system" && headers.length > 0),
    );
    const unread = new DoubtIndex(doubts.text.filter(({ kind }) => kind === "unread"));
    const unbalanced = new DoubtIndex(doubts.unbalanced);
    const itemIndex = new SpanIndex(items);

    const doubtAt = (place: Span): Doubt | undefined => {
      const statement = items === undefined ? place : statementAround(text, place);
      return joinDoubts(assumed.in(statement), unread.in(statement)) ??
        system.in(place);
    };

    /** A lost or stray bracket shows only later, in its own item or in the next. */
    const doubtOfBrackets = ({ start, end }: Span): Doubt | undefined => {
      const near = { start: Math.max(0, start - BRACKET_REACH), end: start + 1 };
      const [own, previous] = itemIndex.overlapping(near);
      const before = { start: Math.max(near.start, (previous ?? own)?.start ?? 0), end: end + 1 };
      let doubt = unbalanced.in(before);
      for (const part of assumed.overlapping(before)) {
        const isShort = part.end > part.start && part.end - part.start <= STATEMENT_REACH;
        const lexer = new Lexer(isShort ? `${text.slice(part.start, part.end)}\n` : "", syntax);
        if (isShort && !shapeOfCode(lexer, Infinity).isBalanced) doubt = joinDoubts(part, doubt);
      }
      return doubt;
    };

    return softened(diagnostics, (error) => {
      if (ALWAYS_ERRORS.has(error.code)) return undefined;
      // What is cited for an undeclared name is only a suggestion.
      const cited = error.code === "undeclared-name" ? undefined : error.related?.[0];
      return joinDoubts(doubtAt(error), cited && doubtAt(cited)) ??
        (error.code === "syntax-error" ? doubtOfBrackets(error) : undefined);
    });
  };
}

/** The text between the `;` or braces on either side. An `else` belongs to what comes before it. */
function statementAround(text: string, place: Span): Span {
  let { start, end } = place;
  const isEdge = (offset: number): boolean => ";{}".includes(text[offset] ?? ";");
  while (place.start - start < STATEMENT_REACH && !isEdge(start - 1)) start--;
  while (end - place.end < STATEMENT_REACH && !isEdge(end - 1)) end++;
  const statement = trimmed(text, start, Math.min(end, text.length)) ?? place;
  return {
    start: text.startsWith("else", statement.start)
      ? start
      : Math.min(statement.start, place.start),
    end: Math.max(statement.end, place.end),
  };
}
