// Finds the comment that documents a declaration or a macro.
//
// Comments are matched by their neighbours in the preprocessed text and not by adjacency in the
// file: `API int f(void);` starts at `int` when `API` expands to nothing, and the comment above it
// is still its own, since no token came between them.

import type { Comment, MacroDefinition, PreprocessResult } from "../preprocess/mod.ts";
import { type DirectiveLine, directiveLinesOf } from "../preprocess/tokens/pieces.ts";
import type { Span } from "../source/diagnostic.ts";
import { lastAtOrBefore } from "../source/lines.ts";

/** Gives the text of a node's or a macro's comment, without its delimiters. */
export type CommentFinder = (subject: Span | MacroDefinition) => string | undefined;

/** A comment, or line comments on successive lines. */
interface CommentBlock extends Span {
  comments: Comment[];
  /** Whether code stands before it on its first line. */
  trailing: boolean;
}

/** A file with its comments, less those inside an `#if`, which are about the condition. */
interface CommentedFile {
  text: string;
  blocks: CommentBlock[];
  directives: DirectiveLine[];
}

const BLANK_LINE = /\n[ \t\r]*\n/;
const DOCUMENTATION = /^\/(\*[*!]|\/[/!])(?![*/])/;
const POINTS_BACK = /^\/(\*[*!]|\/[/!])</;
const ABOUT_MORE = /[@\\](file|defgroup|addtogroup|name|page|mainpage)\b|@[{}]/;
/** No gap that is longer is searched, which keeps the work for each subject bounded. */
const LONGEST_GAP = 1000;

/**
 * Attaches comments to declarations, members, enumerators and macros. The result must come from a
 * call with `comments: true`.
 *
 * ```ts
 * import { createParser } from "clearc";
 * import { attachComments } from "clearc/bindings";
 *
 * const source = "#define API\n// Opens it.\nAPI int open(void);";
 * const result = (await createParser()).parse(source, { comments: true });
 * console.log(attachComments(result)(result.ast.items[0])); // Opens it.
 * ```
 */
export function attachComments(result: PreprocessResult): CommentFinder {
  if (result.comments === undefined) {
    throw new TypeError("attachComments needs a result that was made with comments: true");
  }
  const files = new Map<string, CommentedFile>();
  for (const comment of result.comments) {
    const path = comment.range.file;
    let file = files.get(path);
    if (file === undefined) {
      const text = result.originalText(path) ?? "";
      files.set(path, file = { text, blocks: [], directives: directiveLinesOf(text) });
    }
    const directive = file.directives[firstFrom(file.directives, comment.range.start) - 1];
    const isInCondition = directive?.end > comment.range.start && opensGroup(directive);
    if (!isInCondition) addComment(file.blocks, comment, file.text);
  }

  /** The range in `file` of the token nearest to `offset`, going by `step`. */
  function neighbour(file: string, offset: number, step: 1 | -1): Span | undefined {
    while (result.text.charCodeAt(offset) <= 32) offset += step;
    if (offset < 0 || offset >= result.text.length) return undefined;
    const range = result.originalRange({ start: offset, end: offset + 1 });
    return range?.file === file ? range : undefined;
  }

  return (subject) => {
    const isMacro = "range" in subject;
    const range = isMacro ? subject.range : result.originalRange(subject);
    const file = range && files.get(range.file);
    if (range === undefined || file === undefined) return undefined;
    const { text, blocks } = file;
    const next = firstFrom(blocks, range.start);
    const [above, below] = [blocks[next - 1], blocks[firstFrom(blocks, range.end)]];

    const gap = above && gapAfter(above, range.start, file);
    const isAbove = gap !== undefined && leadsOver(above, gap) &&
      (isMacro
        ? /^[\s#]*$/.test(gap)
        : (neighbour(range.file, subject.start - 1, -1)?.end ?? 0) <= above.start);
    const isBeside = below?.trailing && below.start - range.end < LONGEST_GAP &&
      /^[ \t]*([A-Za-z_]\w*[ \t]*)?([,;][ \t]*)?$/.test(text.slice(range.end, below.start));
    if (isAbove && isBeside) return joined([above, below]);
    if (isAbove) return joined([above]);
    return below && (isBeside || hangsUnder(below, range.end, text)) ? joined([below]) : undefined;
  };
}

function addComment(blocks: CommentBlock[], comment: Comment, text: string): void {
  const { start, end } = comment.range;
  const last = blocks.at(-1);
  // A file that is read again lists its comments again.
  if (last !== undefined && start < last.end) return;
  const continues = last !== undefined && comment.kind === "line" &&
    last.comments[0].kind === "line" && /^\r?\n?[ \t]*$/.test(text.slice(last.end, start)) &&
    (!last.trailing || last.comments[0].location.column === comment.location.column);
  if (continues) {
    last.comments.push(comment);
    last.end = end;
    return;
  }
  let before = start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  blocks.push({ start, end, comments: [comment], trailing: before >= 0 && text[before] !== "\n" });
}

/** The index of the first span that starts at `offset` or later. */
function firstFrom(spans: readonly Span[], offset: number): number {
  return lastAtOrBefore(spans.length, (index) => spans[index].start, offset - 1) + 1;
}

function opensGroup({ name }: DirectiveLine): boolean {
  return name === "if" || name === "ifdef" || name === "ifndef";
}

/**
 * The text from a comment to `end`, with a lone `#` for each `#if`. Undefined if another directive
 * parts them, since that is a subject itself, or ends the branch which held the comment.
 */
function gapAfter(
  block: Span,
  end: number,
  { text, directives }: CommentedFile,
): string | undefined {
  let index = firstFrom(directives, block.end);
  if (end - block.end > LONGEST_GAP || directives[index - 1]?.end > block.end) return undefined;
  let gap = "", from = block.end;
  for (; directives[index]?.start < end; index++) {
    if (!opensGroup(directives[index])) return undefined;
    gap += `${text.slice(from, directives[index].start)}#\n`;
    from = directives[index].end;
  }
  return gap + text.slice(from, end);
}

/** Only a comment that is marked as documentation reaches over a blank line. */
function leadsOver(block: CommentBlock, gap: string): boolean {
  const opening = block.comments[0].text;
  if (POINTS_BACK.test(opening) || (block.trailing && gap.includes("\n"))) return false;
  return !BLANK_LINE.test(gap) || (DOCUMENTATION.test(opening) && !ABOUT_MORE.test(opening));
}

/** Some headers put the comment on the line under its subject, with a blank line after it. */
function hangsUnder(block: CommentBlock, end: number, text: string): boolean {
  const opening = block.comments[0].text;
  if (block.start - end > LONGEST_GAP) return false;
  if (!/^[,;]?[ \t\r]*\n[ \t]*$/.test(text.slice(end, block.start))) return false;
  if (POINTS_BACK.test(opening)) return true;
  return !DOCUMENTATION.test(opening) &&
    /^([ \t\r]*\n){2}|^\s*$/.test(text.slice(block.end, block.end + LONGEST_GAP));
}

function joined(blocks: readonly CommentBlock[]): string | undefined {
  return blocks.map(contentOf).join("\n\n").trim() || undefined;
}

/** The text without delimiters, the stars of a margin, rules, and the indentation that lines share. */
function contentOf({ comments }: CommentBlock): string {
  const lines = comments.flatMap(({ kind, text }) => {
    if (kind === "line") return [text.replace(/^\/\/[/!]?<?/, "")];
    const [first, ...rest] = text.slice(2, -2).replace(/^[*!]+<?/, "").split(/\r?\n/);
    const hasMargin = rest.every((line) => /^\s*(\*|$)/.test(line));
    const body = hasMargin ? rest.map((line) => line.replace(/^\s*\*+/, "")) : rest;
    return [first.trim(), ...withoutIndentation(body)];
  });
  return withoutIndentation(lines)
    .map((line) => /^[\s*=/-]*$/.test(line) ? "" : line.trimEnd())
    .join("\n").trim();
}

function withoutIndentation(lines: readonly string[]): string[] {
  const shared = lines.reduce((least, line) => {
    const indentation = line.search(/\S/);
    return indentation < 0 ? least : Math.min(least, indentation);
  }, Infinity);
  return lines.map((line) => line.slice(shared));
}
