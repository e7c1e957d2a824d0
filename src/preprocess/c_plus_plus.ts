// Tells C++ from C. Each sign here is one that no valid C program can show.

import type { Diagnostic } from "../source/diagnostic.ts";
import { Lexer, type LexicalRules } from "./tokens/lexer.ts";
import { excerpt } from "./tokens/token.ts";

const HEADERS = `algorithm any array atomic bitset cassert cctype cerrno cfloat chrono cinttypes
  climits cmath complex concepts condition_variable csignal cstdarg cstddef cstdint cstdio cstdlib
  cstring ctime cwchar deque exception filesystem format forward_list fstream functional future
  initializer_list iomanip ios iosfwd iostream istream iterator limits list locale map memory mutex
  new numeric optional ostream queue random ranges regex set span sstream stack stdexcept string
  string_view thread tuple type_traits typeinfo unordered_map unordered_set utility variant vector
  bits/stdc++.h iostream.h`;

const SIGN = new RegExp(
  [
    String.raw`extern\s*"C(?:\+\+)?"`,
    String.raw`namespace\s+\w+\s*(?:\{|::)`,
    String.raw`using\s+namespace\s+\w`,
    String.raw`template\s*<\s*(?:>|(?:typename|class|int|size_t)\s+\w|typename\s*\.\.\.)`,
    String.raw`class\s+(?:\w+\s+){0,2}\w+\s*(?:\{|:\s*(?:public|protected|private)\s+\w)`,
  ].map((sign) => String.raw`\b${sign}`).join("|"),
  "g",
);

export function notC(reason: string, language = "C++"): string {
  return `this is ${language}, not C: ${reason}`;
}

export function isCPlusPlusHeader(name: string): boolean {
  return HEADERS.split(/\s+/).includes(name);
}

/** A message, if the file's name says that it is C++. */
export function cPlusPlusByName(fileName: string): string | undefined {
  const ending = /\.(?:cc|cpp|cxx|c\+\+|cppm|hh|hpp|hxx|h\+\+|ii)$/i.exec(fileName)?.[0];
  return ending && notC(`its name ends in ${ending}`);
}

/** False if a text surely has no sign of C++. */
export function mayBeCPlusPlus(text: string): boolean {
  return text.search(SIGN) >= 0;
}

/** An error for the first sign of C++ that is outside comments, literals and directives. */
export function cPlusPlusByContent(text: string, syntax: LexicalRules): Diagnostic | undefined {
  let lexer: Lexer | undefined;
  for (const { 0: sign, index: start } of text.matchAll(SIGN)) {
    lexer ??= new Lexer(`${text}\n`, syntax);
    while (lexer.skipBlankLines() && lexer.position < start) {
      if (lexer.isHashAt(lexer.position)) lexer.skipLine();
      else lexer.scan();
    }
    if (lexer.position !== start) continue;
    const end = start + sign.length;
    const word = /^\w*/.exec(text.slice(end, end + 60))?.[0] ?? "";
    const shown = (/\w$/.test(sign) ? sign + word : sign).replace(/\s+/g, " ");
    const message = notC(`it has '${excerpt(shown)}'`);
    return { severity: "error", code: "c-plus-plus", message, start, end };
  }
  return undefined;
}
