// Searches the files of a project, and replaces what is found.

import { rejectUnknownOptions } from "../../source/option_names.ts";
import { Search, unreachedIn } from "../configurations/search.ts";
import { append } from "../lists.ts";
import type { FileChange } from "../text/changes.ts";
import { byPlace, inOrder, type Notice, notice, Refusal } from "../text/notice.ts";
import { stricter } from "../text/shape.ts";
import type { FilePlace, WrittenFile } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { checkRewrites, type Rewritten } from "./check_rewrites.ts";
import { type FileFindings, FileSearcher } from "./file_search.ts";
import { fitToMacros } from "./loose_macros.ts";
import type { Match } from "./match.ts";
import { rewriteFile } from "./render.ts";
import type { Rewrite } from "./rewrite.ts";
import type { Template } from "./template.ts";

/** How to search. */
export interface FindOptions {
  /** The type that each of some variables must have, as C: `{ $p: "struct node *" }`. */
  where?: Readonly<Record<string, string>>;
  /** Whether to search the branches of `#if` that the options leave out, too. Default false. */
  allConfigurations?: boolean;
}

/** What a search gives. */
export interface FindResult {
  /** Each match once, by file and offset. */
  matches: Match[];
  /** What was refused, and where the search may have missed something. */
  notices: Notice[];
}

/** What a replacement gives. */
export interface ReplaceResult extends FindResult {
  /** The files with every match replaced that was not refused. */
  changes: FileChange[];
  /** False if the changed files have a new error, or a name in them binds differently. */
  safe: boolean;
}

/** One search. `found` or `replaced` does it all; threads share it by `searchFile` and `finish`. */
export class Finder {
  readonly #workspace: Workspace;
  readonly #units: readonly Unit[];
  readonly #searcher: FileSearcher;
  readonly #template: Template | undefined;
  readonly #allConfigurations: boolean;
  readonly #matches = new Map<string, Match>();
  readonly #notices: Notice[] = [];
  readonly #rewrites = new Map<WrittenFile, Map<string, Rewrite>>();
  /** The readings that each file takes part in. */
  readonly #readers = new Map<string, Unit[]>();
  readonly #userFiles = new Set<WrittenFile>();
  /** As in `FileFindings`, over all the files. */
  readonly #unseen = new Map<string, string[]>();

  /** Throws a SyntaxError for a bad pattern, constraint or replacement. */
  constructor(
    workspace: Workspace,
    units: readonly Unit[],
    pattern: string,
    replacement: string | undefined,
    options: FindOptions,
  ) {
    rejectUnknownOptions(options, ["where", "allConfigurations"]);
    const { where = {}, allConfigurations = false } = options;
    if (typeof where !== "object" || where === null || Array.isArray(where)) {
      throw new TypeError('where must be an object, such as { $x: "int" }');
    }
    this.#workspace = workspace;
    this.#units = units;
    this.#allConfigurations = allConfigurations;
    this.#searcher = new FileSearcher(workspace, pattern, replacement, where);
    this.#template = units.map((unit) => this.#searcher.compile(unit)).at(0)?.template;
  }

  /**
   * Searches the main file with that index. Take the files in order, though not all need be taken:
   * a match in a header is given only with the first file that has it.
   */
  searchFile(index: number): FileFindings {
    const unit = this.#units[index];
    if (unit === undefined) throw new RangeError(`The search has no file ${index}`);
    return this.#searcher.search({ flags: [], options: unit }, unit);
  }

  /** Gives the result from the findings of every file in order, which any thread may have made. */
  finish(findings: Iterable<FileFindings>): FindResult | ReplaceResult {
    const all = [...findings];
    if (all.length !== this.#units.length) {
      throw new RangeError(`finish needs the findings of all ${this.#units.length} files`);
    }
    all.forEach((each, index) => this.#add(each, this.#units[index]));
    this.#warnOfUnseenNames();
    return this.#template === undefined ? this.#found() : this.#replaced();
  }

  found(): FindResult {
    this.#searchAll();
    return this.#found();
  }

  replaced(): ReplaceResult {
    this.#searchAll();
    return this.#replaced();
  }

  #searchAll(): void {
    if (this.#allConfigurations) {
      for (const each of unreachedIn(this.#searchConfigurations())) this.#notices.push(each);
    } else this.#units.forEach((unit, index) => this.#add(this.searchFile(index), unit));
    this.#warnOfUnseenNames();
  }

  *#searchConfigurations(): Generator<Search> {
    for (const unit of this.#units) {
      const search = new Search(this.#workspace, unit);
      search.cover();
      for (const round of search.rounds) {
        this.#add(this.#searcher.search(round, unit), round.options);
      }
      yield search;
    }
  }

  /** A misspelt type would otherwise look like a search that found nothing. */
  #warnOfUnseenNames(): void {
    if (this.#matches.size > 0) return;
    const [unit] = this.#units;
    for (const [variable, names] of this.#unseen) {
      for (const name of names) {
        const place = this.#workspace.file(unit.fileName, unit).place({ start: 0, end: 0 });
        const message = `no file has the name '${name}', which is in the type for $${variable}`;
        this.#notices.push(notice("warning", "unknown-type", message, place));
      }
    }
  }

  #add({ matches, notices, rewrites, files, unseen }: FileFindings, unit: Unit): void {
    const workspace = this.#workspace;
    for (const { path, kind } of files) {
      // Asked even without a replacement, since the first path to a file is the one that is shown.
      const own = workspace.pathOf(path);
      if (this.#template === undefined) continue;
      append(this.#readers, own, unit);
      if (kind !== "system") this.#userFiles.add(workspace.file(path, unit));
    }
    // Another thread may have met a header first under another path.
    const adopt = (place: FilePlace): void => {
      place.file = workspace.file(place.file, unit).path;
    };
    for (const [identity, match] of matches) {
      adopt(match);
      for (const each of Object.values(match.captures)) [each, ...each.items ?? []].forEach(adopt);
      const key = `${identity}:${match.file}`;
      if (!this.#matches.has(key)) this.#matches.set(key, match);
    }
    for (const each of notices) {
      [each, ...each.related].forEach(adopt);
      this.#notices.push(each);
    }
    for (const [path, rewrite] of rewrites) this.#addRewrite(workspace.file(path, unit), rewrite);
    for (const [variable, names] of unseen) {
      const earlier = this.#unseen.get(variable) ?? names;
      this.#unseen.set(variable, earlier.filter((name) => names.includes(name)));
    }
  }

  #addRewrite(file: WrittenFile, rewrite: Rewrite): void {
    const rewrites = this.#rewrites.get(file) ?? new Map<string, Rewrite>();
    const key = `${rewrite.start}:${rewrite.end}`;
    const earlier = rewrites.get(key) ?? rewrite;
    rewrites.set(key, { ...earlier, slot: stricter(earlier.slot, rewrite.slot) });
    this.#rewrites.set(file, rewrites);
  }

  #found(): FindResult {
    return { matches: [...this.#matches.values()].sort(byPlace), notices: inOrder(this.#notices) };
  }

  #replaced(): ReplaceResult {
    const template = this.#template && fitToMacros(this.#template, this.#userFiles);
    const files = new Map<string, Rewritten>();
    for (const [file, rewrites] of this.#rewrites) {
      try {
        const rewritten = template && rewriteFile(file, [...rewrites.values()], template);
        for (const each of rewritten?.refusals ?? []) this.#notices.push(each);
        if (!rewritten?.edits.length) continue;
        files.set(file.path, {
          ...this.#workspace.change(file, rewritten.edits),
          copies: rewritten.copies,
        });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.#notices.push(error.notice);
      }
    }
    const readers = new Set([...files.keys()].flatMap((path) => this.#readers.get(path) ?? []));
    const problems = [...readers].flatMap((unit) => checkRewrites(this.#workspace, unit, files));
    for (const each of problems) this.#notices.push(each);
    const changes = [...files.values()].map(({ copies: _, ...change }) => change);
    return {
      ...this.#found(),
      changes: changes.sort((a, b) => a.file < b.file ? -1 : 1),
      safe: problems.every(({ severity }) => severity !== "error"),
    };
  }
}
