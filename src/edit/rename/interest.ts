// Tells which branches of the headers can matter to a rename. Reading every branch of every header
// again for each file would cost a large project hours.

import type { Model } from "../configurations/model.ts";
import {
  type Branch,
  groupAt,
  type Include,
  type MacroChange,
  outlineOf,
} from "../configurations/outline.ts";
import { append } from "../lists.ts";
import type { WrittenFile, WrittenToken } from "../text/written_file.ts";
import type { Sites } from "./occurrences.ts";

interface Index {
  /** The groups in which each name is typed, outside their inner groups. */
  groups: Map<string, Branch[]>;
  /** The macros in whose bodies each name is. */
  macros: Map<string, string[]>;
  /** The macros that use `##`, with the fixed pieces of each token that they paste. */
  pastes: { macro: string; pieces: string[] }[];
}

const indexes = new WeakMap<WrittenFile, Index>();

function indexOf(file: WrittenFile): Index {
  let index = indexes.get(file);
  if (index !== undefined) return index;
  indexes.set(file, index = { groups: new Map(), macros: new Map(), pastes: [] });
  const { groups, changes } = outlineOf(file);
  for (const { tokens } of groups.length > 0 ? file.lines() : []) {
    const group = tokens.length > 0 ? groupAt(file, tokens[0].start) : undefined;
    for (const { kind, text } of group ? tokens : []) {
      if (group && kind === "identifier" && index.groups.get(text)?.at(-1) !== group) {
        append(index.groups, text, group);
      }
    }
  }
  for (const change of changes) {
    const macro = change.name.text;
    for (const { kind, text } of change.body ?? []) {
      if (kind === "identifier" && !change.parameters?.includes(text)) {
        append(index.macros, text, macro);
      }
    }
    for (const pieces of pastesOf(change)) index.pastes.push({ macro, pieces });
  }
  return index;
}

/** The last is the end of a `__VA_OPT__(...)`. */
const VARIABLE_PIECES = ["__VA_ARGS__", "__VA_OPT__", ")"];
const PASTE_SPELLINGS = ["##", "%:%:"];

function isPaste(token: WrittenToken | undefined): boolean {
  return token !== undefined && PASTE_SPELLINGS.includes(token.text);
}

function pastesOf({ body = [], parameters }: MacroChange): string[][] {
  const pastes: string[][] = [];
  for (const [at, { text }] of body.entries()) {
    const continues = isPaste(body[at - 1]);
    if (!continues && !isPaste(body[at + 1])) continue;
    if (!continues) pastes.push([]);
    if (!parameters?.includes(text) && !VARIABLE_PIECES.includes(text)) pastes.at(-1)?.push(text);
  }
  return pastes;
}

/** The macros of a file that could make a name by `##`. */
export function pastersOf(file: WrittenFile, name: string): string[] {
  if (!PASTE_SPELLINGS.some((text) => file.mentions(text))) return [];
  return indexOf(file).pastes.filter(({ pieces }) => pieces.every((piece) => name.includes(piece)))
    .map(({ macro }) => macro);
}

/** The groups whose code may have one of some names in it, after its macros are expanded. */
export function groupsWith(
  model: Model,
  names: readonly string[],
): { groups: Set<Branch>; words: Set<string> } {
  const files = [...model.files.keys()];
  const words = new Set([...names, ...files.flatMap((file) => pastersOf(file, names[0]))]);
  const groups = new Set<Branch>();
  const all = files.filter((file) => file.directives.length > 0).map(indexOf);
  for (const word of words) {
    for (const index of all) {
      for (const macro of index.macros.get(word) ?? []) words.add(macro);
      for (const group of index.groups.get(word) ?? []) groups.add(group);
    }
  }
  return { groups, words };
}

/** The groups that include a header by a name in quotes, or by a macro. */
export function groupsWithIncludes(files: Iterable<WrittenFile>): Set<Branch | undefined> {
  const includes = [...files].flatMap((file) => outlineOf(file).includes);
  return new Set(
    includes.filter(({ operands }) => operands[0]?.text !== "<").map(({ parent }) => parent),
  );
}

const innerIncludes = new WeakMap<WrittenFile, Set<number>>();

/**
 * Whether an `#include` may stand inside a declaration or a function, as that of a table in
 * `enum { ... }` does. The code around it then decides what the header's names are.
 */
export function isInsideDeclaration({ file, start }: Include): boolean {
  let starts = innerIncludes.get(file);
  if (starts !== undefined) return starts.has(start);
  innerIncludes.set(file, starts = new Set());
  const last = outlineOf(file).includes.at(-1)?.start;
  let depth = 0, isOpen = false, isAfterString = false;
  for (const { tokens, directive } of file.lines()) {
    if (directive && (depth > 0 || isOpen)) starts.add(directive.start);
    if (directive && directive.start === last) break;
    for (const { kind, text } of directive ? [] : tokens) {
      // The brace of `extern "C" {` opens no scope.
      const isLinkage = text === "{" && isAfterString;
      if ((text === "{" || text === "<%") && !isLinkage) depth++;
      if (text === "}" || text === "%>") depth = Math.max(0, depth - 1);
      isOpen = text !== ";" && text !== "}" && !isLinkage;
      isAfterString = kind === "string";
    }
  }
  return starts.has(start);
}

/** Whether a group may open or close a scope for the code after it. */
export function movesScopes({ file, start, end }: Branch): boolean {
  const text = file.text.slice(start, end);
  return text.split("{").length !== text.split("}").length;
}

/**
 * The groups that have the old or the new name, or one of `others`; and those that define a macro
 * that stands near the old name in one of `files`, since it may drop, paste or move it.
 */
export function groupsThatMatter(
  model: Model,
  sites: Sites,
  others: readonly string[],
  files: Iterable<WrittenFile>,
): Set<Branch | undefined> {
  const groups = new Set<Branch | undefined>(groupsWith(model, [sites.name, ...others]).groups);
  const near = namesNear(model, sites, files);
  for (const word of near) for (const { parent } of model.changesOf(word)) groups.add(parent);
  // With none of a chain's groups taken, a use may bind to another declaration.
  const direct = new Set(
    [...model.files.keys()].flatMap((file) => indexOf(file).groups.get(sites.name) ?? []),
  );
  // The same holds for the argument of `assert`, whose own header is not the user's to explore.
  for (const { parent } of near.has("assert") ? model.changesOf("NDEBUG") : []) {
    groups.add(parent);
    if (parent) direct.add(parent);
  }
  for (const group of [...model.files.keys()].flatMap((file) => outlineOf(file).groups)) {
    if (group.previous === undefined || !direct.has(group.previous)) continue;
    direct.add(group);
    groups.add(group);
  }
  return groups;
}

/** The names that stand near the old name, and those in the bodies of the macros among them. */
function namesNear(model: Model, sites: Sites, files: Iterable<WrittenFile>): Set<string> {
  const near = new Set([...files].flatMap((file) => [...sites.in(file).neighbours]));
  for (const word of near) {
    for (const { kind, text } of model.changesOf(word).flatMap(({ body = [] }) => body)) {
      if (kind === "identifier") near.add(text);
    }
  }
  return near;
}

/**
 * The groups in which a macro near the old name passes an argument on, though elsewhere it drops
 * one.
 */
export function groupsThatKeepArguments(model: Model, sites: Sites): Branch[] {
  const keepsAll = ({ parameters = [], body = [] }: MacroChange): boolean =>
    parameters.every((name) =>
      body.some(({ text }) => text === (name === "..." ? "__VA_ARGS__" : name))
    );
  return [...namesNear(model, sites, model.files.keys())].flatMap((word) => {
    const definitions = model.changesOf(word).filter(({ parameters }) => parameters);
    return definitions.every(keepsAll)
      ? []
      : definitions.filter(keepsAll).flatMap(({ parent }) => parent ?? []);
  });
}
