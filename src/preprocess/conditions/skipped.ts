// What a result says about the groups that were skipped.

import { explainDoubt } from "../../source/doubt.ts";
import { BYTES } from "../budget.ts";
import type { FileReader } from "../directives/file_reader.ts";
import { writtenAt } from "../output/comments_and_macros.ts";
import type { Fragment } from "../output/fragment.ts";
import type { GroupRecord } from "../output/records.ts";
import type { SkippedRange } from "../result.ts";
import type { SourceFile } from "../tokens/source_file.ts";
import { type PreprocessingToken, spell } from "../tokens/token.ts";
import { isCompilerMacro, type MacroDoubt } from "./doubt.ts";
import { defaultAt } from "./guards.ts";
import { type Directive, type Group, isConditional } from "./groups.ts";

/** Each group repeats the names of those before it, so a long section lists only the first. */
const MOST_EARLIER_NAMES = 32;

/** Describes the groups of one `#if` section, in order. */
export class SectionRecord {
  readonly #reader: FileReader;
  /** The condition that none of the groups so far is taken. */
  #noneEarlier = "";
  #earlierNames: readonly string[] = [];

  constructor(reader: FileReader) {
    this.#reader = reader;
  }

  /** `lookedUp` is undefined if the condition was not evaluated, and `skipped` if it held. */
  add(
    { start, name }: Directive,
    lookedUp: readonly string[] | undefined,
    skipped: Group | undefined,
  ): Pick<GroupRecord, "listed" | "lacksMacro"> {
    const { fragment, translation: { macros, budget } } = this.#reader;
    const tokens = fragment.file.lexer(name.offset + name.text.length).restOfLine(budget.hold);
    const names = (lookedUp ?? macroNamesIn(tokens)).filter((each) => !macros.isDefined(each));
    const undefinedMacros = [...new Set([...this.#earlierNames, ...names])];
    budget.allocate(BYTES.listedItem + BYTES.token * (tokens.length + undefinedMacros.length / 4));
    const earlier = this.#noneEarlier;
    const { alone, operand, negation } = spellCondition(name.text, tokens);
    let listed: SkippedRange | undefined;
    if (skipped !== undefined) {
      const condition = earlier === ""
        ? alone
        : name.text === "else"
        ? earlier
        : `${earlier} && ${operand}`;
      budget.allocate(2 * BYTES.listedItem);
      const kind = fragment.kind === "main" ? "main" : "header";
      const { range } = writtenAt(fragment, kind, skipped.start, skipped.end);
      const { location, fileKind } = writtenAt(fragment, kind, start, name.offset);
      range.end = Math.max(range.start, range.end);
      listed = { location, range, fileKind, condition, undefinedMacros };
    }
    this.#noneEarlier = earlier === "" ? negation : `${earlier} && ${negation}`;
    this.#earlierNames = undefinedMacros.slice(0, MOST_EARLIER_NAMES);
    const isNegated = name.text.endsWith("ndef") || tokens.some(({ text }) => text === "!");
    const lacksMacro = undefinedMacros.some((each) => !isCompilerMacro(each)) &&
      (skipped !== undefined || (isNegated && defaultAt(fragment.file, start) === undefined));
    return { listed, lacksMacro };
  }
}

/** The names in a condition, less the operands of `__has_include` and its kin. */
function macroNamesIn(tokens: readonly PreprocessingToken[]): string[] {
  const names: string[] = [];
  let inOperand = false;
  for (const [index, { kind, text }] of tokens.entries()) {
    if (kind === "identifier" && text !== "defined" && !inOperand) names.push(text);
    if (text.startsWith("__has_") && tokens[index + 1]?.text === "(") inOperand = true;
    if (text === ")") inOperand = false;
  }
  return names;
}

/** A directive's own condition as an expression of `#if`: alone, as an operand, and negated. */
function spellCondition(
  directive: string,
  tokens: readonly PreprocessingToken[],
): { alone: string; operand: string; negation: string } {
  if (!directive.endsWith("def")) {
    const alone = spell(tokens);
    return { alone, operand: `(${alone})`, negation: `!(${alone})` };
  }
  const test = `defined(${tokens[0]?.text ?? ""})`;
  const [alone, negation] = directive.endsWith("ndef") ? [`!${test}`, test] : [test, `!${test}`];
  return { alone, operand: alone, negation };
}

/** The groups that no reading of their file took, each once. */
export function listSkippedRanges(fragments: Iterable<Fragment>): SkippedRange[] {
  const files = new Map<string, Map<number, SkippedRange | undefined>>();
  for (const { file, records } of fragments) {
    const groups = files.get(file.path) ?? new Map<number, SkippedRange | undefined>();
    files.set(file.path, groups);
    for (const record of records) {
      if (record.type !== "group") continue;
      const { directive: { start }, listed } = record;
      if (listed === undefined || !groups.has(start)) groups.set(start, listed);
    }
  }
  return [...files.values()].flatMap((groups) =>
    [...groups.values()].filter((each) => each !== undefined)
      .sort((a, b) => a.range.start - b.range.start)
      // The fragments outlive the result, which its owner may change.
      .map((each) => ({
        ...each,
        location: { ...each.location },
        range: { ...each.range },
        undefinedMacros: [...each.undefinedMacros],
      }))
  );
}

/** A skipped group that a missing header might have turned on. */
export interface DoubtfulGroup {
  directive: Directive;
  group: Group;
  doubt: MacroDoubt;
}

/** Warns, at the largest of them, if such groups hold more than half of the file's lines. */
export function warnIfMostlySkipped(reader: FileReader, groups: readonly DoubtfulGroup[]): void {
  if (groups.length === 0) return;
  const { file } = reader.fragment;
  const sizes = groups.map(({ group }) => countLines(file, group.start, group.end));
  const skipped = sizes.reduce((sum, size) => sum + size);
  const all = countLines(file, 0, file.text.length, 2 * skipped);
  if (2 * skipped <= all) return;
  const { directive, doubt } = groups[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))];
  const extent = skipped === all ? "all" : "most";
  const assumed = { macros: doubt.macros, headers: [] };
  const message = `${extent} of this file is skipped, but ${explainDoubt(assumed)}`;
  reader.report("warning", "skipped-file", message, directive.start, { doubt: assumed });
}

/** The lines with code or with a directive that is no `#include` or conditional, up to `most`. */
function countLines(file: SourceFile, start: number, end: number, most = Infinity): number {
  const lexer = file.lexer(start);
  let count = 0;
  while (count < most && lexer.skipBlankLines() && lexer.position < end) {
    const directive = lexer.isHashAt(lexer.position) ? lexer.directiveName()?.text : undefined;
    if (directive === undefined || !(isConditional(directive) || directive === "include")) count++;
    lexer.skipLine(directive !== undefined);
  }
  return count;
}
