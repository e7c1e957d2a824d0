/**
 * Indexes one main file. It is preprocessed, but only those sections are parsed and typed that the
 * store has no fitting reading of: as a rule its own code, and the headers that are new.
 */
import { type OpenFile, openFile } from "../../parser/open_file.ts";
import type { Parser, ParseResult } from "../../parser/parser.ts";
import type { PreprocessResult } from "../../preprocess/mod.ts";
import { Fingerprint } from "../../source/fingerprint.ts";
import { isBundled } from "../../source/paths.ts";
import { languageOf } from "../../target/language.ts";
import type { Source, Unit } from "../files.ts";
import { FileScope } from "./file_scope.ts";
import { Recorder } from "./recorder.ts";
import { focusOn, type Section, sectionsOf } from "../../parser/sharing/sections.ts";
import type { Reading, ReadingStore } from "./store.ts";

/** The last attempt reads all that is left. */
const MOST_ATTEMPTS = 3;

/** The caller is to hold the readings. */
export function readUnit(
  parser: Parser,
  source: Source,
  unit: Unit,
  store: ReadingStore,
  pathOf: (path: string) => string,
): { readings: Reading[]; isComplete: boolean } {
  const file = openFile(parser, source, unit);
  const { preprocessed, passages } = file, { text } = preprocessed;
  const seed = settingsOf(unit, preprocessed);
  const sections = passages
    ? sectionsOf(text, passages(), seed, pathOf)
    : [{ start: 0, end: text.length, key: seed }];
  const recorderOf = (result: ParseResult): Recorder => new Recorder(result, unit, pathOf);
  const stored = (key: number): readonly Reading[] => passages ? store.readingsOf(key) : [];
  const first = readSections(file, sections, stored, recorderOf);
  // Only at the end is it known whether a name that a stored reading lacks is declared after it.
  const holds = ({ undeclared }: Reading): boolean => first.scope.satisfies(undeclared);
  const { readings } =
    first.readings.every((each) => holds(each) || !stored(each.key).includes(each))
      ? first
      : readSections(file, sections, (key) => stored(key).filter(holds), recorderOf);
  const isComplete = preprocessed.missingHeaders.length === 0 &&
    preprocessed.diagnostics.every(({ severity }) => severity !== "error") &&
    readings.every(({ hasGaps }) => !hasGaps);
  return { readings, isComplete };
}

/** Takes for each section a candidate that fits its place, or else reads it. */
function readSections(
  { preprocessed: { text }, read }: OpenFile,
  sections: readonly Section[],
  candidates: (key: number) => readonly Reading[],
  recorderOf: (result: ParseResult) => Recorder,
): { readings: Reading[]; scope: FileScope } {
  const fitting = ({ key }: Section, scope: FileScope): Reading | undefined =>
    candidates(key).findLast(({ needs }) => needs && scope.satisfies(needs));

  const readings: Reading[] = [], scope = new FileScope();
  let attempts = 0, isCutShort = false;
  let tree: { recorder: Recorder; holds: ReadonlySet<Section> } | undefined;
  sections.forEach((section, index) => {
    let reading = fitting(section, scope);
    if (reading === undefined) {
      if (!tree?.holds.has(section)) {
        let wanted = sections.slice(index);
        if (++attempts < MOST_ATTEMPTS) {
          // What an unread section declares is not known yet, so an earlier reading stands in.
          const expected = scope.copy();
          wanted = wanted.filter((each) => {
            const found = fitting(each, expected);
            const likely = found ?? candidates(each.key).at(-1);
            if (likely) expected.fill(likely.fills);
            return found === undefined;
          });
        }
        // The last tree goes before the next one comes.
        tree = undefined;
        const result = read({ focus: focusOn(text, wanted) });
        isCutShort ||= result.diagnostics.some(({ code }) => code === "limit-exceeded");
        tree = { recorder: recorderOf(result), holds: new Set(wanted) };
      }
      reading = tree.recorder.record(section, scope);
      if (isCutShort) reading = { ...reading, needs: undefined, hasGaps: true };
    }
    scope.fill(reading.fills);
    readings.push(reading);
  });
  return { readings, scope };
}

/** All but the text that bears on what a name denotes. */
function settingsOf(unit: Unit, { missingHeaders, files }: PreprocessResult): number {
  const { dialect, platform } = languageOf(unit);
  return new Fingerprint().addText(JSON.stringify([
    dialect,
    platform.fields,
    unit.typedefs,
    unit.limits,
    unit.undeclared,
    missingHeaders.length > 0,
    files.some(({ path }) => isBundled(path)),
  ])).value;
}
