// Include guards: `#ifndef NAME` around a header, so that it is read once.

import { isName } from "../../lexical/names.ts";
import type { Lexer } from "../tokens/lexer.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { skipGroup } from "./groups.ts";

const guards = new WeakMap<SourceFile, { name: string | undefined; checked: boolean }>();

/** Whether the file is wholly inside `#ifndef NAME`, and NAME is defined: it would give nothing. */
export function isGuarded(file: SourceFile, isDefined: (name: string) => boolean): boolean {
  let guard = guards.get(file);
  if (guard === undefined) {
    guards.set(file, guard = { name: guardName(file.lexer()), checked: false });
  }
  if (guard.name === undefined || !isDefined(guard.name)) return false;
  if (!guard.checked) {
    // This takes a pass over the file, so it waits until the answer matters.
    const lexer = file.lexer();
    guardName(lexer);
    const closed = skipGroup(lexer).next?.name.text === "endif";
    lexer.skipLine();
    if (!closed || lexer.skipBlankLines() || lexer.openComment >= 0) guard.name = undefined;
    guard.checked = true;
  }
  return guard.name !== undefined;
}

/** The NAME of an `#ifndef NAME` that holds the whole file. */
export function guardOf(file: SourceFile): string | undefined {
  return isGuarded(file, () => true) ? guards.get(file)?.name : undefined;
}

/**
 * Whether the directive at `start` is a guard, with its `#define` next. A guard has no value or
 * holds the whole file, which tells it from the default of a setting.
 */
export function opensGuard(file: SourceFile, start: number): boolean {
  const found = defaultAt(file, start);
  return found !== undefined && (!found.hasValue || isGuarded(file, (name) => name === found.name));
}

/** What the directives at `start` define, if they are `#ifndef NAME` and then `#define NAME`. */
export function defaultAt(
  file: SourceFile,
  start: number,
): { name: string; hasValue: boolean } | undefined {
  const lexer = file.lexer(start);
  const name = guardName(lexer);
  if (name === undefined) return undefined;
  const [directive, defined, value] = directiveWords(lexer);
  return directive === "define" && defined === name
    ? { name, hasValue: value !== undefined }
    : undefined;
}

/** The first few tokens of the directive that is next, if one is. */
function directiveWords(lexer: Lexer): string[] {
  if (!lexer.skipBlankLines() || !lexer.isHashAt(lexer.position)) return [];
  const words: string[] = [];
  for (let token = lexer.directiveName(); token && words.length < 8; token = lexer.next()) {
    words.push(token.text);
  }
  return words;
}

function guardName(lexer: Lexer): string | undefined {
  const line = directiveWords(lexer).join(" ");
  const found = /^(?:ifndef|if ! defined) (\S+)$|^if ! defined \( (\S+) \)$/.exec(line);
  const name = found?.[1] ?? found?.[2];
  return name !== undefined && isName(name) ? name : undefined;
}
