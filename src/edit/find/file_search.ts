// Searches one main file at a time. What it finds is plain data, which may cross between threads.

import type { ParseResult } from "../../parser/parser.ts";
import type { Round } from "../configurations/search.ts";
import type { Notice } from "../text/notice.ts";
import { LOSES_TEXT, WrittenTree } from "../text/written_tree.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { Focus } from "./focus.ts";
import { identityOf, type Match, matchOf } from "./match.ts";
import { NamedMacros } from "./named_macros.ts";
import { SnippetReader } from "./pattern.ts";
import { Query, TreeSearch } from "./query.ts";
import { planRewrite, type Rewrite } from "./rewrite.ts";
import type { SearchedItems } from "./searched_items.ts";
import { readTemplate, type Template } from "./template.ts";

/** What the search of one main file found. */
export interface FileFindings {
  /** Each with what tells it from the other matches in its file. */
  matches: [string, Match][];
  notices: Notice[];
  /** Each with the path of its file. */
  rewrites: [string, Rewrite][];
  /** The files that were read. */
  files: ParseResult["files"];
  /** For each variable with a constraint, the names in its type that no file has had so far. */
  unseen: [string, string[]][];
}

/** The pattern and the replacement, read in one language. */
interface Compiled {
  query: Query;
  template: Template | undefined;
  macros: NamedMacros;
  searched: SearchedItems;
}

export class FileSearcher {
  readonly #workspace: Workspace;
  readonly #pattern: string;
  readonly #replacement: string | undefined;
  readonly #where: Readonly<Record<string, string>>;
  readonly #compiled = new Map<string, Compiled>();

  constructor(
    workspace: Workspace,
    pattern: string,
    replacement: string | undefined,
    where: Readonly<Record<string, string>>,
  ) {
    this.#workspace = workspace;
    this.#pattern = pattern;
    this.#replacement = replacement;
    this.#where = where;
  }

  /** Throws a SyntaxError for a bad pattern, constraint or replacement. */
  compile(unit: Unit): Compiled {
    const key = JSON.stringify([unit.std, unit.dialect, unit.target, unit.typedefs]);
    let compiled = this.#compiled.get(key);
    if (compiled === undefined) {
      const reader = new SnippetReader(this.#workspace.parser, unit);
      const query = new Query(reader, this.#pattern, this.#where);
      const replacement = this.#replacement;
      const template = replacement === undefined ? undefined : readTemplate(query, replacement);
      const macros = new NamedMacros(this.#workspace, query.words.identifiers);
      this.#compiled.set(key, compiled = { query, template, macros, searched: new Map() });
    }
    return compiled;
  }

  /** Leaves out the matches in a header's code that an earlier call has given. */
  search({ flags, options }: Omit<Round, "aims">, given: Unit): FileFindings {
    const workspace = this.#workspace;
    const { query, template, macros, searched } = this.compile(given);
    const file = workspace.open(options), { preprocessed } = file;
    const focus = new Focus(query, file, macros.callsIn(preprocessed, options), searched);

    const withLines = (lines: string): string => {
      const main = workspace.file(options.fileName, options);
      return workspace.preprocess(options, new Map([[main.path, main.text + lines]])).text;
    };
    const constraints = [...query.constraints];
    const meanings = constraints.filter(([, { unseen }]) => !focus.isEmpty || unseen.size > 0)
      .map(([name, each]) => ({ name, ...each.meaningIn(preprocessed, withLines) }));
    const findings: FileFindings = {
      matches: [],
      notices: workspace.ambiguousHeaders(options, preprocessed),
      rewrites: [],
      files: preprocessed.files,
      unseen: constraints.map(([name, { unseen }]) => [name, [...unseen]]),
    };
    const losesText = preprocessed.diagnostics.some(({ code }) => LOSES_TEXT.has(code));
    if (focus.isEmpty && !losesText) return findings;

    // Items follow each other only in a tree that has them all.
    const isWhole = query.spansItems && !focus.isEmpty;
    const result = isWhole
      ? workspace.parse(options)
      : focus.read(meanings.flatMap(({ names }) => names));
    const tree = new WrittenTree(result, (path) => workspace.file(path, options, result));
    const types = new Map(meanings.map(({ name, type }) => [name, type]));
    const search = new TreeSearch(query, tree, types, focus.areaIn(result));
    if (!query.spansItems) focus.remember(tree, search);
    const { hits, notices, code } = search;

    findings.notices = [...findings.notices, ...notices, ...tree.lostText()];
    const identities = new Set<string>();
    for (const hit of hits) {
      const { path } = tree.file(hit.range.file), identity = identityOf(hit, code);
      if (!identities.has(`${identity}:${path}`)) {
        findings.matches.push([identity, matchOf(hit, code, flags)]);
      }
      identities.add(`${identity}:${path}`);
      const plan = template && planRewrite(hit, code, template);
      if (plan === undefined) continue;
      if ("severity" in plan) findings.notices.push(plan);
      else findings.rewrites.push([path, plan]);
    }
    return findings;
  }
}
