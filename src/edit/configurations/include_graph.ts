// Which files a main file may read in any configuration. Each file's directives are read once, and
// every `#include` counts whatever its conditions, so the graph holds more than any build reads.
// Headers are found by the preprocessor's own search.

import { HeaderCaches } from "../../preprocess/includes/cache.ts";
import { Files } from "../../preprocess/includes/files.ts";
import { preludesOf } from "../../preprocess/includes/preludes.ts";
import { type Candidate, COMMAND_LINE } from "../../preprocess/includes/search_path.ts";
import { MacroTable } from "../../preprocess/macros/macro_table.ts";
import { resolveOptions } from "../../preprocess/options.ts";
import { WrittenFile } from "../text/written_file.ts";
import type { Unit, Workspace } from "../workspace.ts";
import { type Include, outlineOf } from "./outline.ts";

/** A file, as one search path finds it. */
export interface GraphFile {
  file: WrittenFile;
  /** False for a system header, and for the directives that stand for the options. */
  isUsers: boolean;
  edges: { include: Include; header: GraphFile }[];
  /** Whether a header is not found, or is one of several that fit equally well. */
  lacksHeader: boolean;
  /** Whether such a header is in quotes, unreadable or tied. A rename reports those. */
  lacksOwnHeader: boolean;
}

/** The units that have the same options and folder, and so find the same headers. */
interface Family {
  id: number;
  search: Files;
  commandLine: WrittenFile;
  files: Map<string, GraphFile>;
}

/** What one main file may read. */
export interface Closure {
  /** Equal for two units only if they have the same options. */
  family: number;
  /** The main file is the first. */
  files: readonly GraphFile[];
  /** Whether macros name a header in a way that only the preprocessor can follow. */
  isPartial: boolean;
}

const HEADER_NAME = /^(?:<([^>]+)>|"([^"]+)")/;

export class IncludeGraph {
  readonly #workspace: Workspace;
  readonly #caches = new HeaderCaches();
  readonly #families = new Map<string, Family>();
  readonly #closures = new Map<Unit, Closure>();
  readonly #systemFiles = new Map<string, WrittenFile>();
  /** The includes whose operand is a macro. */
  readonly #computed = new Map<GraphFile, Include[]>();
  readonly #identities = new Map<unknown, number>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  closureOf(unit: Unit): Closure {
    let closure = this.#closures.get(unit);
    if (closure !== undefined) return closure;
    const family = this.#familyOf(unit);
    const main = this.#workspace.file(unit.fileName, unit);
    const start = (path: string, file: WrittenFile): GraphFile =>
      this.#add(family, unit, { path, system: false, next: undefined }, file);
    const files = new Set([start(unit.fileName, main), start(COMMAND_LINE, family.commandLine)]);
    for (const { edges } of files) for (const { header } of edges) files.add(header);
    const all = [...files];
    const names = new Set(
      all.flatMap((each) => this.#computed.get(each) ?? []).map(({ operands }) => operands[0].text),
    );
    const isPartial = names.size > 0 &&
      all.some(({ file }) => outlineOf(file).changes.some(({ name }) => names.has(name.text)));
    this.#closures.set(unit, closure = { family: family.id, files: all, isPartial });
    return closure;
  }

  #familyOf(unit: Unit): Family {
    const { fileName, target, readFile: _, ...options } = unit;
    const folder = /^.*[/\\]/s.exec(fileName)?.[0];
    const hidden = Object.getOwnPropertySymbols(unit).map((key) => Reflect.get(unit, key));
    const key = JSON.stringify([
      folder,
      options,
      [target, ...hidden].map((value) => this.#identityOf(value)),
    ]);
    let family = this.#families.get(key);
    if (family !== undefined) return family;
    const workspace = this.#workspace;
    const settings = resolveOptions({ ...unit, readFile: (path) => workspace.saved(path) });
    const { text } = workspace.file(fileName, unit);
    const commandLine = new Map(preludesOf(settings, "")).get(COMMAND_LINE) ?? "";
    family = {
      id: this.#families.size,
      search: new Files(settings, this.#caches.forSettings(settings), new MacroTable([]), text),
      commandLine: new WrittenFile(COMMAND_LINE, commandLine, unit.std),
      files: new Map(),
    };
    this.#families.set(key, family);
    return family;
  }

  #identityOf(value: unknown): number {
    const identity = this.#identities.get(value) ?? this.#identities.size;
    this.#identities.set(value, identity);
    return identity;
  }

  /** Adds a file, and all that it leads to. */
  #add(family: Family, unit: Unit, first: Candidate, file: WrittenFile): GraphFile {
    const open: [GraphFile, Candidate][] = [];
    const nodeAt = (place: Candidate, read: () => WrittenFile): GraphFile => {
      const key = `${place.system} ${place.next} ${place.path}`;
      let node = family.files.get(key);
      if (node === undefined) {
        const isUsers = !place.system && place.path !== COMMAND_LINE;
        node = { file: read(), isUsers, edges: [], lacksHeader: false, lacksOwnHeader: false };
        family.files.set(key, node);
        open.push([node, place]);
      }
      return node;
    };
    const root = nodeAt(first, () => file);
    for (const [node, place] of unit.preprocess === false ? [] : open) {
      for (const include of outlineOf(node.file).includes) {
        const [, angled, quoted] = HEADER_NAME.exec(operandText(include)) ?? [];
        if (angled === undefined && quoted === undefined) {
          if (place.system || include.operands.length === 0) continue;
          this.#computed.set(node, [...this.#computed.get(node) ?? [], include]);
          node.lacksHeader = true;
          continue;
        }
        const found = family.search.findHeader(
          { name: angled ?? quoted, angled: angled !== undefined, offset: 0, rest: [] },
          place,
          include.isNext ? place.next : undefined,
        );
        if (found === undefined || "problem" in found) {
          node.lacksHeader = true;
          node.lacksOwnHeader ||= found !== undefined || quoted !== undefined;
          continue;
        }
        // The header that was meant may be one of the others.
        if (found.tiedWith?.length) node.lacksHeader = node.lacksOwnHeader = true;
        const header = nodeAt(
          found,
          () =>
            found.system
              ? this.#systemFile(found.path, found.file.original)
              : this.#workspace.file(found.path, unit),
        );
        node.edges.push({ include, header });
      }
    }
    return root;
  }

  #systemFile(path: string, text: string): WrittenFile {
    let file = this.#systemFiles.get(path);
    if (file?.text !== text) this.#systemFiles.set(path, file = new WrittenFile(path, text));
    return file;
  }
}

/** A name in brackets is no run of tokens (6.4.7), so it is taken from the text. */
function operandText({ file, operands }: Include): string {
  const [first] = operands;
  if (first?.text !== "<") return first?.text ?? "";
  return /^(?:\\\r?\n|.)*/.exec(file.text.slice(first.start))?.[0].replace(/\\\r?\n/g, "") ?? "";
}
