// How a project offers its own files for a header that the search path does not find.

/** The key of the option. It is a symbol because only a project may set it. */
export const HEADER_SEARCH: unique symbol = Symbol("header search");

export interface SearchOptions {
  [HEADER_SEARCH]?: HeaderSearch;
}

/** It must give the same answer to the same question. */
export type HeaderSearch = (question: HeaderQuestion) => HeaderGuess;

export interface HeaderQuestion {
  name: string;
  angled: boolean;
  includer: string;
  main: string;
  /** The target's triple. */
  target: string;
  /** Whether the system has a header of this name, which is used unless the project's is meant. */
  isInSystem: boolean;
}

export interface HeaderGuess {
  /** The files that fit equally well. The first is used. */
  paths: readonly string[];
  /** What to add to the warning if there are none. */
  hint?: string;
}
