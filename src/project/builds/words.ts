// Splits a command line into words as a shell would. Nothing is expanded and nothing is run.

import { Failure } from "../failure.ts";

/**
 * Whose rules apply. On Windows a backslash is part of a path unless a quote follows. In gcc's and
 * clang's response files it escapes any character, even within single quotes.
 */
export type Quoting = "posix" | "windows" | "response-file";

export function splitWords(line: string, quoting: Quoting): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let index = 0; index < line.length; index++) {
    const character = line[index];
    if (character === "\\" && quoting === "response-file") {
      word = (word ?? "") + line.charAt(++index);
    } else if (character === "\\" && quote !== "'") {
      const [text, length] = quoting === "posix"
        ? posixEscape(line, index, quote !== undefined)
        : windowsEscape(line, index);
      if (text !== "") word = (word ?? "") + text;
      index += length - 1;
    } else if (character === quote) {
      quote = undefined;
    } else if (quote === undefined && /[ \t\r\n]/.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      const opens = quote === undefined &&
        (character === '"' || (character === "'" && quoting !== "windows"));
      if (opens) quote = character;
      word = (word ?? "") + (opens ? "" : character);
    }
  }
  if (quote !== undefined && quoting !== "response-file") {
    throw new Failure(`its command has an unclosed ${quote}`);
  }
  return word === undefined ? words : [...words, word];
}

/** What the backslash at `index` stands for, and how many characters that uses. */
function posixEscape(line: string, index: number, quoted: boolean): [string, number] {
  const next = line.charAt(index + 1);
  if (next === "\n") return ["", 2];
  return next === "" || (quoted && !'"\\$`'.includes(next)) ? ["\\", 1] : [next, 2];
}

/** Before a quote, each pair of backslashes is one, and an odd one makes the quote a character. */
function windowsEscape(line: string, index: number): [string, number] {
  let count = 0;
  while (line[index + count] === "\\") count++;
  if (line[index + count] !== '"') return ["\\".repeat(count), count];
  const odd = count % 2;
  return ["\\".repeat(count >> 1) + '"'.repeat(odd), count + odd];
}
