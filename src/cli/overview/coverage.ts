// How much of a project's code no input read. A line of a header is skipped only if every file that
// includes the header skipped it.

import type { Reading, SkippedLines } from "./digest.ts";

export interface Coverage {
  /** The lines of the files and of the project's headers that they include, each file once. */
  lines: number;
  skipped: number;
  /** The skipped lines that a missing header may switch on. */
  doubtful: (NonNullable<SkippedLines["doubt"]> & { lines: number })[];
}

/** `files` has the readings of each file. */
export function coverageOf(files: Iterable<readonly Reading[]>): Coverage {
  const coverage: Coverage = { lines: 0, skipped: 0, doubtful: [] };
  for (const readings of files) {
    const [{ lines }] = readings;
    coverage.lines += lines;
    if (readings.some(({ skipped }) => skipped.length === 0)) continue;
    // For each line, how many of the readings so far have all skipped it.
    const skips = new Uint32Array(lines);
    readings.forEach(({ skipped }, earlier) => {
      for (const { start, end } of skipped) {
        for (let line = start; line < end; line++) if (skips[line] === earlier) skips[line]++;
      }
    });
    for (const count of skips) if (count === readings.length) coverage.skipped++;
    for (const { start, end, doubt } of readings.flatMap(({ skipped }) => skipped)) {
      if (doubt === undefined) continue;
      const range = skips.subarray(start, end);
      const lines = range.filter((count) => count === readings.length).length;
      if (lines > 0) coverage.doubtful.push({ ...doubt, lines });
      // No line counts for two doubts.
      range.fill(0);
    }
  }
  return coverage;
}
