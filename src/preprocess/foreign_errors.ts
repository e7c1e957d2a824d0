// Explains a syntax error that stands at a construct of C++ or Objective-C. Unlike the signs in
// `c_plus_plus.ts`, these could be valid in a macro's argument, so they count only beside an error.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { Places } from "../source/places.ts";
import { notC } from "./c_plus_plus.ts";
import { directiveLinesOf, piecesOf } from "./tokens/pieces.ts";

/** How far from an error its statement is searched, and how many errors are. */
const REACH = 1000;
const MOST_ERRORS = 20;

type Construct = readonly [pattern: RegExp, name: string, language?: string];

/** Its pattern is for the text before an error at `=`. */
const DEFAULT_ARGUMENT: Construct = [
  /^(?!.*\b(?:for|if|while|switch) ?\().*\w[ *]+\w+ ?$/,
  "a default argument",
];

/** Each pattern is for one statement, whose white space is single blanks. */
// deno-fmt-ignore
const CONSTRUCTS: readonly Construct[] = [
  [/^@(?:interface|protocol|implementation|class|import)\b/, "an '@' declaration", "Objective-C"],
  [/\b(?:struct|class|_*interface) [^=?]*: ?(?:public|protected|private|virtual) \w/, "a base class"],
  [/^(?:class|struct) [\w ]+: ?[A-Za-z_].*\{/, "a base class"],
  [/\benum (?:class|struct) \w+ ?[:{;]/, "a scoped enumeration"],
  [/^using \w+ ?(?:=|::)/, "a 'using' declaration"],
  [/\w::[~A-Za-z_](?![^[]*\]\])/, "a name with '::'"],
  [/\b(?:static|const|dynamic|reinterpret)_cast ?</, "a named cast"],
  [/^[\w ]+\w<[\w ,*]+>[ *&]*[A-Za-z_]\w* ?[;=({]/, "a template's name"],
  [/\boperator ?(?:new|delete|\[\]|\(\)|[-+*/<>=!&|]{1,2}) ?\(/, "an operator function"],
  [/^(?:virtual (?:~|\w+[ *]+\w+ ?\()|~\w+ ?\(\) ?[{;])/, "a member function"],
  [/^(?!.*\b(?:struct|union|enum|else|do)\b)\w+ [\w *]*\w ?(?:(?:\[\w*\] ?)+\{|\{ ?\d* ?\} ?;)/, "an initializer with no '='"],
  [/[(,] ?(?:const \w+|char|short|int|long|float|double) ?& ?\w+ ?[,)]/, "a reference"],
];

/**
 * A header's name does not tell its language, so there the first such error is the verdict on the
 * file. Anywhere else it is more likely a slip in C, and only gains a hint.
 */
export function withForeignErrorsExplained(
  diagnostics: Diagnostic[],
  { text, locate }: Places,
): Diagnostic[] {
  const explained = [...diagnostics];
  let errors = 0;
  for (const [index, diagnostic] of diagnostics.entries()) {
    const { severity, code, message, start, end } = diagnostic;
    if (severity !== "error" || (code !== "syntax-error" && code !== "unknown-macro")) continue;
    if (++errors > MOST_ERRORS) break;
    const [, name, language = "C++"] = constructAt(text, start) ?? [];
    if (name === undefined) continue;
    if (/\.h$/i.test(locate(start).file)) {
      const verdict = notC(`it has ${name}`, language);
      return [{ severity, code: "c-plus-plus", message: verdict, start, end }];
    }
    explained[index] = { ...diagnostic, message: `${message}; ${name} is ${language}, not C` };
  }
  return explained;
}

function constructAt(text: string, offset: number): Construct | undefined {
  const before = plain(text.slice(Math.max(0, offset - REACH), offset)).replace(/^.*[;{}]/, "");
  // A statement ends with its `;`, `{` or `}`, or with the braces of an initializer.
  const [after = ""] = /^[^;{}]*(?:\{[^;{}]*\} ?;|[;{}])?/
    .exec(plain(text.slice(offset, offset + REACH))) ?? [];
  const isInParentheses = before.split("(").length > before.split(")").length;
  if (isInParentheses && /^ ?=[^=]/.test(after) && DEFAULT_ARGUMENT[0].test(before)) {
    return DEFAULT_ARGUMENT;
  }
  const statement = `${before}${after}`.replace("  ", " ").trim();
  return CONSTRUCTS.find(([pattern]) => pattern.test(statement));
}

/** Without pragmas, comments and the text of literals, which are no sign. */
function plain(text: string): string {
  const directives = directiveLinesOf(text);
  let result = "", from = 0;
  for (const { kind, start, end, text: spelling } of piecesOf(text)) {
    if (kind === "comment" || directives.some((line) => line.start <= start && start < line.end)) {
      continue;
    }
    result += (start > from ? " " : "") +
      (kind === "string" || kind === "character" ? '""' : spelling);
    from = end;
  }
  return from < text.length ? `${result} ` : result;
}
