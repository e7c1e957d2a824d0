// Looks among a project's files for a header that the flags do not find.
//
// The candidates are the files whose path ends in the header's name. Those that would be there by
// accident, such as `win32/unistd.h`, are set aside. Of the rest, those nearest to the including
// file stay, then those nearest to the main file, then those in the most usual place. If several
// are still left, that is a tie, which the preprocessor reports.

import {
  HEADER_SEARCH,
  type HeaderGuess,
  type HeaderQuestion,
  type SearchOptions,
} from "../../preprocess/includes/header_search.ts";
import { joinPath, normalizePath } from "../../source/paths.ts";
import { baseName, folderOf } from "../disk.ts";
import * as conventions from "./conventions.ts";
import { ByFolder, depthOf, type Neighbourhood, remembered } from "./nearness.ts";

/** A project's files. */
export interface Listing {
  /** Its top folder. The names of the folders above it say nothing about a file. */
  root: string;
  /** Called only once a header is looked for. */
  paths(): readonly string[];
  absolute(path: string): string;
  /** Empty if the file cannot be read. Without this, no header is taken to include itself. */
  textOf?(path: string): string;
}

interface Candidate {
  /** As it is listed. */
  path: string;
  /** The absolute path of the header, or of the one that a template would become. */
  place: string;
  /** The folder that `-I` would have to name. */
  base: string;
  isTemplate: boolean;
}

type ListedFile = Omit<Candidate, "base">;

const NOTHING: HeaderGuess = { paths: [] };
/** No more of a tie's headers are compared and named. */
const MOST_TIED = 8;
const ANGLED_INCLUDE = /^[ \t]*#[ \t]*include[ \t]*<([^>\n]+)>/gm;

const KIND_OF_FOLDER: ReadonlyMap<string, string> = new Map(
  Object.entries(conventions.SPECIAL_FOLDERS)
    .flatMap(([kind, names]) => names.map((name) => [name, kind] as const)),
);

/** The options that make the preprocessor look among these files. */
export function headerSearchIn(listing: Listing): SearchOptions {
  const finder = new HeaderFinder(listing);
  return { [HEADER_SEARCH]: (question) => finder.find(question) };
}

/** The name of the header that a file is the template of, if it is one. */
export function headerOfTemplate(path: string): string | undefined {
  const ending = conventions.TEMPLATE_ENDINGS.findLast((ending) => path.endsWith(ending));
  return ending && `${path.slice(0, -ending.length)}.h`;
}

class HeaderFinder {
  readonly #listing: Listing;
  readonly #root: string;
  #byBaseName: Map<string, ListedFile[]> | undefined;
  readonly #places = new Map<string, { place: string; kinds: string[] }>();
  readonly #candidates = new Map<string, Candidate[]>();
  readonly #admitted = new Map<string, ByFolder<Candidate>>();
  readonly #choices = new Map<Neighbourhood<Candidate>, Candidate[]>();

  constructor(listing: Listing) {
    this.#listing = listing;
    this.#root = joinPath(listing.absolute(listing.root), "");
  }

  find(question: HeaderQuestion): HeaderGuess {
    const { angled, target, isInSystem } = question;
    // From an unknown folder, `../x/a.h` still ends in `x/a.h`.
    const name = normalizePath(question.name).replace(/^(?:\.\.\/)+/, "");
    if (isInSystem && (name.includes("/") || conventions.STANDARD_HEADERS.includes(name))) {
      return NOTHING;
    }
    const all = this.#endingIn(name);
    if (all.length === 0) return NOTHING;

    const [includer, main] = [this.#placeOf(question.includer), this.#placeOf(question.main)];
    const kinds = [...new Set([...includer.kinds, ...main.kinds])].sort();
    const admitted = remembered(
      this.#admitted,
      [name, angled, isInSystem, target, ...kinds].join("\n"),
      () => new ByFolder(this.#admit(all, { ...question, name }, kinds), ({ place }) => place),
    );
    const [nearIncluder, nearMain] = [includer, main].map(({ place }) => admitted.nearest(place));
    if (nearIncluder === undefined || nearMain === undefined) return passedOver(all[0]);
    const near = nearMain.folder.startsWith(nearIncluder.folder) ? nearMain : nearIncluder;
    const usual = remembered(this.#choices, near, () => this.#mostUsual(near, target));
    const best = usual.filter(({ place }) => place !== includer.place);
    if (best.length === 0) {
      return this.#meansItself(question) ? { paths: [usual[0].path] } : NOTHING;
    }
    if (!best[0].isTemplate) return { paths: best.map(({ path }) => path) };
    return { paths: [], hint: `the build makes it from '${best[0].path}'` };
  }

  /**
   * A `"png.h"` that includes `<png.h>` usually wraps a library's header. But if the main file gets
   * it as `<png.h>` too, its folder is on the include path, and the name leads back to it.
   */
  #meansItself({ name, angled, includer, main, isInSystem }: HeaderQuestion): boolean {
    if (!angled || isInSystem || includer === main) return false;
    const includes = this.#listing.textOf?.(main).matchAll(ANGLED_INCLUDE) ?? [];
    return [...includes].some(([, included]) => included === name);
  }

  #endingIn(name: string): Candidate[] {
    return remembered(this.#candidates, name, () => {
      this.#byBaseName ??= this.#index();
      return (this.#byBaseName.get(baseName(name)) ?? [])
        .filter(({ place }) => place.endsWith(`/${name}`))
        .map((file) => ({ ...file, base: file.place.slice(0, -name.length) }));
    });
  }

  #index(): Map<string, ListedFile[]> {
    const index = new Map<string, ListedFile[]>();
    const add = (path: string, header: string): void => {
      const file = { path, place: this.#listing.absolute(header), isTemplate: header !== path };
      remembered(index, baseName(header), () => []).push(file);
    };
    for (const path of this.#listing.paths().toSorted()) {
      add(path, path);
      const header = headerOfTemplate(path);
      if (header !== undefined) add(path, header);
    }
    return index;
  }

  #placeOf(path: string): { place: string; kinds: string[] } {
    return remembered(this.#places, path, () => {
      const place = this.#listing.absolute(path);
      return { place, kinds: this.#kindsOf(folderOf(place)) };
    });
  }

  /** The names in a folder's path below the project's root, in lower case. */
  #namesIn(folder: string): string[] {
    if (!folder.startsWith(this.#root)) return [];
    return folder.slice(this.#root.length).toLowerCase().split("/").slice(0, -1);
  }

  #kindsOf(folder: string): string[] {
    return this.#namesIn(folder).flatMap((name) => KIND_OF_FOLDER.get(name) ?? []);
  }

  /** The candidates that may be meant by files which lie in special folders of these `kinds`. */
  #admit(all: Candidate[], question: HeaderQuestion, kinds: readonly string[]): Candidate[] {
    const { name, angled, target, isInSystem } = question;
    const fitting = all.filter(({ base }) =>
      this.#kindsOf(base).every((kind) => kinds.includes(kind) || target.includes(kind))
    );
    const isStandIn = ({ base }: Candidate): boolean =>
      this.#namesIn(base).some((name) => conventions.STAND_IN_FOLDERS.includes(name));
    if (isInSystem) {
      return fitting.filter((it) => !it.isTemplate && !isStandIn(it) && !isInNamespace(it));
    }
    const hasFolder = name.includes("/");
    const isSystems = conventions.STANDARD_HEADERS.includes(name) ||
      (angled && conventions.SYSTEM_HEADERS.includes(name));
    if (isSystems) return fitting.filter((it) => isStandIn(it) || it.base.endsWith("/include/"));
    if (angled) return hasFolder ? fitting : fitting.filter((it) => !isInNamespace(it));
    // A name in quotes is the project's own, so a header in an odd place is better than none.
    const isParticular = !conventions.GENERATED_HEADERS.includes(name) &&
      !(hasFolder && conventions.SYSTEM_FOLDERS.includes(name.split("/")[0]));
    return fitting.length === 0 && isParticular ? all : fitting;
  }

  /** Those of the best rank, the least deep first. */
  #mostUsual({ folder, items }: Neighbourhood<Candidate>, target: string): Candidate[] {
    const targetFolders = Object.entries(conventions.TARGET_FOLDERS)
      .flatMap(([key, names]) => target.includes(key) ? names : []);
    const rankOf = (candidate: Candidate): number => {
      const below = candidate.base.slice(folder.length).split("/").slice(0, -1);
      const isUsual = below.every((name) => conventions.INCLUDE_FOLDERS.includes(name));
      const isForTarget = below.some((name) => targetFolders.includes(name.toLowerCase()));
      const place = isUsual ? 0 : isForTarget ? 1 : isInNamespace(candidate) ? 3 : 2;
      return 2 * place + Number(candidate.isTemplate);
    };
    const ranks = items.map(rankOf);
    const best = ranks.reduce((a, b) => Math.min(a, b));
    return items.filter((_, index) => ranks[index] === best)
      .sort((a, b) => depthOf(a.place) - depthOf(b.place)).slice(0, MOST_TIED);
  }
}

/** `include/lib/error.h` is there to be included as `lib/error.h`, not as `error.h`. */
function isInNamespace({ base }: Candidate): boolean {
  return /\/include\/[^/]+\/$/.test(base);
}

function passedOver({ path, isTemplate }: Candidate): HeaderGuess {
  if (isTemplate) return { paths: [], hint: `the build may make it from '${path}'` };
  return { paths: [], hint: `'${path}' was passed over, as it seems meant for other code` };
}
