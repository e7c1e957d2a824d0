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
import { type Draft, Recorder } from "./recorder.ts";
import { focusOn, type Section, sectionsOf } from "../../parser/sharing/sections.ts";
import type { Reading, ReadingStore } from "./store.ts";

/** The last attempt reads all that is left. */
const MOST_ATTEMPTS = 4;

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

  const drafts = new Map<Section, Draft>();
  let attempts = 0;

  /** Those from `first` on that seem to need reading. An earlier reading stands in for each. */
  const likelyMisses = (first: number, scope: FileScope): Section[] =>
    sections.slice(first).filter((section) => {
      const known = drafts.get(section) ?? fitting(section, scope);
      const likely = known ?? candidates(section.key).at(-1);
      if (likely) scope.fill(likely.fills);
      return known === undefined;
    });

  /** Records all of them at once, so that the tree can go and none is read twice. */
  const draft = (wanted: readonly Section[]): void => {
    const recorder = recorderOf(read({ focus: focusOn(text, wanted) }));
    for (const section of wanted) drafts.set(section, recorder.record(section));
  };

  const scope = new FileScope();
  const readingAt = (index: number): Reading => {
    const section = sections[index], drafted = drafts.get(section);
    if (drafted) {
      const { neededSlots, ...rest } = drafted;
      return { ...rest, needs: neededSlots && scope.valuesOf(neededSlots) };
    }
    const stored = fitting(section, scope);
    if (stored) return stored;
    draft(
      ++attempts < MOST_ATTEMPTS
        ? likelyMisses(index, scope.copy())
        : sections.slice(index).filter((each) => !drafts.has(each)),
    );
    return readingAt(index);
  };
  const readings = sections.map((_, index) => {
    const reading = readingAt(index);
    scope.fill(reading.fills);
    return reading;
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
