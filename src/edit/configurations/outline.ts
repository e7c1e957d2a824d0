// The skeleton of one file: its conditional groups, and the directives that decide which are taken.

import type { Span } from "../../source/diagnostic.ts";
import {
  conditionalRole,
  definitionOf,
  type WrittenDirective,
  type WrittenToken,
} from "../text/written_file.ts";
import { tokensOf, type WrittenFile } from "../text/written_file.ts";
import { indexAt } from "../text/written_tree.ts";

/** Where a directive stands. */
export interface DirectivePosition {
  file: WrittenFile;
  start: number;
  /** The innermost group around it. */
  parent: Branch | undefined;
}

/**
 * One branch of an `#if` (6.10.2). It spans from its directive to the one that ends it. A chain
 * with no `#else` ends in an empty group, whose directive is the `#endif`.
 */
export interface Branch extends DirectivePosition, Span {
  directive: WrittenDirective;
  /** Its own condition, in the form that `#if` takes. */
  condition: readonly WrittenToken[];
  /** The group before it in its chain. */
  previous: Branch | undefined;
  /** Where the next directive of any kind starts. */
  firstDirective: number;
  /** Whether it holds an `#error` outside any inner group. */
  stops: boolean;
}

/** A `#define`, or with no body an `#undef`. */
export interface MacroChange extends DirectivePosition {
  name: WrittenToken;
  parameters: readonly string[] | undefined;
  body: readonly WrittenToken[] | undefined;
}

export interface Include extends DirectivePosition {
  operands: readonly WrittenToken[];
  /** Whether it is an `#include_next`. */
  isNext: boolean;
}

export interface Outline {
  /** In order, so each comes after the one around it. */
  groups: Branch[];
  changes: MacroChange[];
  includes: Include[];
  /** The macro that keeps the whole file from being read twice. */
  guard: string | undefined;
}

const [DEFINED, NOT, TRUE] = tokensOf("defined ! 1");
const outlines = new WeakMap<WrittenFile, Outline>();

export function outlineOf(file: WrittenFile): Outline {
  let outline = outlines.get(file);
  if (outline === undefined) outlines.set(file, outline = readOutline(file));
  return outline;
}

function readOutline(file: WrittenFile): Outline {
  const outline: Outline = { groups: [], changes: [], includes: [], guard: undefined };
  const { directives, text } = file;
  let parent: Branch | undefined;
  for (const [index, directive] of directives.entries()) {
    const { name, operands, start } = directive;
    const role = conditionalRole(directive);
    const previous: Branch | undefined = role === undefined || role === "opens"
      ? undefined
      : parent;
    if (previous !== undefined) [previous.end, parent] = [start, previous.parent];
    const position = { file, start, parent };
    const definition = definitionOf(directive);
    if (role === "opens" || (role === "continues" && previous !== undefined)) {
      const firstDirective = directives[index + 1]?.start ?? text.length;
      const own = { directive, condition: conditionIn(directive), previous, firstDirective };
      outline.groups.push(parent = { ...position, ...own, end: text.length, stops: false });
    } else if (previous !== undefined && previous.directive.name !== "else") {
      const own = { directive, condition: [TRUE], previous, firstDirective: start };
      outline.groups.push({ ...position, ...own, end: start, stops: false });
    } else if (definition !== undefined) {
      outline.changes.push({ ...position, ...definition });
    } else if (name === "undef" && operands.length > 0) {
      const removal = { name: operands[0], parameters: undefined, body: undefined };
      outline.changes.push({ ...position, ...removal });
    } else if (isInclude(directive)) {
      outline.includes.push({ ...position, operands, isNext: name === "include_next" });
    } else if (name === "error" && parent !== undefined) {
      parent.stops = true;
    }
  }
  const { guard } = file;
  return outline.changes.some(({ name }) => name.text === guard) ? { ...outline, guard } : outline;
}

export function isInclude({ name }: WrittenDirective): boolean {
  return name === "include" || name === "include_next" || name === "import";
}

function conditionIn({ name, operands }: WrittenDirective): readonly WrittenToken[] {
  if (name === "else") return [TRUE];
  if (!name.endsWith("def")) return operands;
  return [...name.endsWith("ndef") ? [NOT] : [], DEFINED, ...operands.slice(0, 1)];
}

function isBlank({ text }: WrittenFile, start: number, end: number): boolean {
  return tokensOf(text.slice(start, end)).length === 0;
}

/** Whether a group holds nothing but comments. */
export function isEmpty({ file, directive, firstDirective, end }: Branch): boolean {
  return firstDirective === end && end - directive.end < 4096 && isBlank(file, directive.end, end);
}

/** The innermost group whose lines hold an offset. A directive belongs to the group around it. */
export function groupAt(file: WrittenFile, offset: number): Branch | undefined {
  const { groups } = outlineOf(file);
  let group: Branch | undefined = groups[indexAt(groups, offset)];
  while (group && (offset >= group.end || offset < group.directive.end)) group = group.parent;
  return group;
}

/** The groups of a file that were taken, given where the preprocessor says their directives start. */
export function takenGroups(file: WrittenFile, starts: ReadonlySet<number>): Set<Branch> {
  const taken = new Set<Branch>();
  // The groups at or after one that was taken in their chain.
  const settled = new Set<Branch>();
  for (const group of outlineOf(file).groups) {
    const isOver = group.previous !== undefined && settled.has(group.previous);
    const isReached = group.parent === undefined || taken.has(group.parent);
    const isTaken = group.directive.name === "endif"
      ? isReached && !isOver
      : starts.has(group.start);
    if (isTaken) taken.add(group);
    if (isOver || isTaken) settled.add(group);
  }
  return taken;
}
