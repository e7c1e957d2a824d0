// Searches the files of a project, and replaces what is found.

import { rejectUnknownOptions } from "../../source/option_names.ts";
import { type Round, Search, unreachedIn } from "../configurations/search.ts";
import { append } from "../lists.ts";
import type { FileChange } from "../text/changes.ts";
import { byPlace, inOrder, type Notice, notice, Refusal } from "../text/notice.ts";
import { stricter } from "../text/shape.ts";
import type { WrittenFile } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { checkRewrites, type Rewritten } from "./check_rewrites.ts";
import { fitToMacros } from "./loose_macros.ts";
import { identityOf, type Match, matchOf } from "./match.ts";
import { SnippetReader } from "./pattern.ts";
import { Query, TreeSearch } from "./query.ts";
import { rewriteFile } from "./render.ts";
import { planRewrite, type Rewrite } from "./rewrite.ts";
import { readTemplate, type Template } from "./template.ts";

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

export class Finder {
  readonly #workspace: Workspace;
  readonly #queries = new Map<string, { query: Query; template: Template | undefined }>();
  readonly #matches = new Map<string, Match>();
  readonly #notices: Notice[] = [];
  readonly #rewrites = new Map<WrittenFile, Map<string, Rewrite>>();
  /** The readings that each file takes part in. */
  readonly #readers = new Map<string, Unit[]>();
  readonly #userFiles = new Set<WrittenFile>();
  readonly #text: { pattern: string; replacement: string | undefined };
  readonly #where: Readonly<Record<string, string>>;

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
    this.#text = { pattern, replacement };
    this.#where = where;
    for (const each of unreachedIn(this.#searchAll(units, allConfigurations))) {
      this.#notices.push(each);
    }
    if (units.length > 0 && this.#matches.size === 0) this.#warnOfUnseenNames(units[0]);
  }

  /** A misspelt type would otherwise look like a search that found nothing. */
  #warnOfUnseenNames(unit: Unit): void {
    const queries = [...this.#queries.values()].map(({ query }) => query);
    const place = this.#workspace.file(unit.fileName, unit).place({ start: 0, end: 0 });
    for (const [variable, { unseen }] of queries[0].constraints) {
      for (const name of unseen) {
        if (!queries.every((query) => query.constraints.get(variable)?.unseen.has(name))) continue;
        const message = `no file has the name '${name}', which is in the type for $${variable}`;
        this.#notices.push(notice("warning", "unknown-type", message, place));
      }
    }
  }

  *#searchAll(units: readonly Unit[], allConfigurations: boolean): Generator<Search> {
    for (const unit of units) {
      if (!allConfigurations) {
        this.#search({ flags: [], options: unit }, unit);
        continue;
      }
      const search = new Search(this.#workspace, unit);
      search.cover();
      for (const round of search.rounds) this.#search(round, unit);
      yield search;
    }
  }

  #compiled(unit: Unit): { query: Query; template: Template | undefined } {
    const key = `${unit.std} ${unit.dialect} ${unit.target}`;
    let compiled = this.#queries.get(key);
    if (compiled === undefined) {
      const { pattern, replacement } = this.#text;
      const query = new Query(
        new SnippetReader(this.#workspace.parser, unit),
        pattern,
        this.#where,
      );
      const template = replacement === undefined ? undefined : readTemplate(query, replacement);
      this.#queries.set(key, compiled = { query, template });
    }
    return compiled;
  }

  #search({ flags, options }: Omit<Round, "aims">, given: Unit): void {
    const { query, template } = this.#compiled(given);
    const tree = this.#workspace.tree(options);
    const main = this.#workspace.file(options.fileName, options);
    const preprocess = (lines: string): string =>
      this.#workspace.preprocess(options, new Map([[main.path, main.text + lines]])).text;
    const types = new Map(
      [...query.constraints].map(([name, each]) => [name, each.typeIn(tree, preprocess)]),
    );
    const { hits, notices, code } = new TreeSearch(query, tree, types);
    for (const each of [...notices, ...tree.lostText()]) this.#notices.push(each);
    for (const { path } of tree.result.files) {
      append(this.#readers, this.#workspace.pathOf(path), options);
    }
    for (const file of template ? this.#workspace.userFiles(options, tree.result) : []) {
      this.#userFiles.add(file);
    }
    for (const hit of hits) {
      const key = identityOf(hit, code);
      if (!this.#matches.has(key)) this.#matches.set(key, matchOf(hit, code, flags));
      const plan = template && planRewrite(hit, code, template);
      if (plan === undefined) continue;
      if ("severity" in plan) this.#notices.push(plan);
      else this.#addRewrite(tree.file(hit.range.file), plan);
    }
  }

  #addRewrite(file: WrittenFile, rewrite: Rewrite): void {
    const rewrites = this.#rewrites.get(file) ?? new Map<string, Rewrite>();
    const key = `${rewrite.start}:${rewrite.end}`;
    const earlier = rewrites.get(key) ?? rewrite;
    rewrites.set(key, { ...earlier, slot: stricter(earlier.slot, rewrite.slot) });
    this.#rewrites.set(file, rewrites);
  }

  found(): FindResult {
    return { matches: [...this.#matches.values()].sort(byPlace), notices: inOrder(this.#notices) };
  }

  replaced(): ReplaceResult {
    const [{ template: written } = { template: undefined }] = this.#queries.values();
    const template = written && fitToMacros(written, this.#userFiles);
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
      ...this.found(),
      changes: changes.sort((a, b) => a.file < b.file ? -1 : 1),
      safe: problems.every(({ severity }) => severity !== "error"),
    };
  }
}
