/** A version of C, as gcc's `-std=` names it. */
export type Standard =
  | "c89"
  | "c90"
  | "c99"
  | "c11"
  | "c17"
  | "c18"
  | "c2x"
  | "c23"
  | "gnu89"
  | "gnu90"
  | "gnu99"
  | "gnu11"
  | "gnu17"
  | "gnu18"
  | "gnu2x"
  | "gnu23";

/** What a standard's name means. */
export interface Version {
  year: 1989 | 1999 | 2011 | 2017 | 2023;
  gnu: boolean;
}

export const DEFAULT_STANDARD: Standard = "gnu17";

const YEARS: ReadonlyMap<string, Version["year"]> = new Map([
  ["89", 1989],
  ["90", 1989],
  ["99", 1999],
  ["11", 2011],
  ["17", 2017],
  ["18", 2017],
  ["2x", 2023],
  ["23", 2023],
]);

/** Throws on a name that is not a {@linkcode Standard}. */
export function versionOf(std: string): Version {
  const [, family, version] = /^(c|gnu)(..)$/.exec(std) ?? [];
  const year = YEARS.get(version);
  if (year === undefined) {
    throw new TypeError(
      `Unknown std ${JSON.stringify(std)}: use c89, c99, c11, c17, c23, or gnu89 to gnu23`,
    );
  }
  return { year, gnu: family === "gnu" };
}
