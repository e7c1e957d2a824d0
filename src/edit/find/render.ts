// Carries out the rewrites of one file. A match inside a variable of another is rewritten first,
// and the outer one takes the result along. Text is gathered as a tree of pieces and joined once,
// so a long chain of such matches costs no more than its length.

import type { Span } from "../../source/diagnostic.ts";
import { ASSIGNMENT } from "../../print/grouping.ts";
import { type TextEdit, withLineEndsOf } from "../text/changes.ts";
import { type Notice, notice, Refusal } from "../text/notice.ts";
import { blanksBefore, isAtLineStart, withItsBlanks } from "../text/removal.ts";
import { bracketsFor, type CodeShape, shapeOfText, type Slot } from "../text/shape.ts";
import { tailOf, wouldJoin } from "../text/shape.ts";
import { commentCloser, commentsOf, tokensOf, type WrittenFile } from "../text/written_file.ts";
import type { Filling, Rewrite } from "./rewrite.ts";
import type { Hole, Template } from "./template.ts";

/** A stretch of the new text that is a copy of the old, which starts at `from`. */
export interface Copy extends Span {
  from: number;
}

export interface RewrittenFile {
  edits: TextEdit[];
  /** In order, with the text between the edits. */
  copies: Copy[];
  refusals: Notice[];
}

/** A variable that is repeated doubles the text at each level of matches within matches. */
const MOST_GROWTH = 1 << 26;

type RenderedPiece = string | Span | Text;

/** New text in the making. A span is a piece of the old file. */
class Text {
  readonly pieces: RenderedPiece[] = [];
  length = 0;
  first = "";
  tail = "";
  readonly #old: string;

  constructor(old: string) {
    this.#old = old;
  }

  get last(): string {
    return this.tail.slice(-1);
  }

  add(piece: RenderedPiece): this {
    const [length, first, tail] = piece instanceof Text
      ? [piece.length, piece.first, piece.tail]
      : typeof piece === "string"
      ? [piece.length, piece[0], tailOf(piece)]
      : [
        piece.end - piece.start,
        this.#old[piece.start],
        tailOf(this.#old.slice(piece.start, piece.end)),
      ];
    if (length === 0) return this;
    if (wouldJoin(this.tail, first)) this.add(" ");
    this.pieces.push(piece);
    this.length += length;
    this.first ||= first;
    this.tail = tail;
    return this;
  }

  *leaves(): Generator<string | Span> {
    for (const pending: RenderedPiece[] = [this]; pending.length > 0;) {
      const piece = pending.pop() ?? "";
      if (!(piece instanceof Text)) yield piece;
      else for (let at = piece.pieces.length - 1; at >= 0; at--) pending.push(piece.pieces[at]);
    }
  }
}

interface Nested extends Rewrite {
  inner: Nested[];
  /** Its new text, without the brackets that its slot may need. */
  done?: { text: Text; shape: CodeShape };
}

export function rewriteFile(
  file: WrittenFile,
  rewrites: readonly Rewrite[],
  template: Template,
): RewrittenFile {
  const { outermost, accepted, overlapping } = nest(rewrites);
  const renderer = new Renderer(file, template);
  for (const rewrite of accepted.reverse()) rewrite.done = renderer.render(rewrite);
  const message = "this overlaps another match";
  const refusals = overlapping.map((span) =>
    notice("error", "overlapping-edits", message, file.place(span))
  );
  const result: RewrittenFile = { edits: [], copies: [], refusals };
  const old = file.text;
  let [read, written] = [0, 0];
  const copy = ({ start, end }: Span): string => {
    result.copies.push({ start: written, end: written += end - start, from: start });
    return old.slice(start, end);
  };
  for (const [index, rewrite] of outermost.entries()) {
    const text = renderer.fitted(rewrite);
    const widened = text.length === 0 ? withItsBlanks(old, rewrite) : rewrite;
    const [start, end] = [
      Math.max(read, widened.start),
      Math.min(widened.end, outermost[index + 1]?.start ?? Infinity),
    ];
    copy({ start: read, end: start });
    const spaced = new Text(old).add(
      wouldJoin(tailOf(old, start), text.first || old[end]) ? " " : "",
    )
      .add(text).add(wouldJoin(text.tail, old[end]) ? " " : "");
    const leaves = Array.from(spaced.leaves(), (leaf) => {
      if (typeof leaf !== "string") return copy(leaf);
      written += leaf.length;
      return leaf;
    });
    const edit = { start, end, text: leaves.join("") };
    if (edit.text !== old.slice(start, end)) result.edits.push(edit);
    read = end;
  }
  copy({ start: read, end: old.length });
  return result;
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Of two rewrites that overlap, the later stays only if it is inside a variable of the earlier. */
function nest(
  rewrites: readonly Rewrite[],
): Record<"outermost" | "accepted" | "overlapping", Nested[]> {
  const [outermost, accepted, overlapping, open]: Nested[][] = [[], [], [], []];
  for (const rewrite of rewrites.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    while (open.length > 0 && open[open.length - 1].end <= rewrite.start) open.pop();
    const outer = open.at(-1);
    const nested = { ...rewrite, inner: [] };
    const fits = outer === undefined ||
      [...outer.fillings.values()].some(({ ranges }) =>
        ranges.some((range) => holds(range, rewrite))
      );
    for (const list of fits ? [outer?.inner ?? outermost, accepted, open] : [overlapping]) {
      list.push(nested);
    }
  }
  return { outermost, accepted, overlapping };
}

class Renderer {
  readonly #file: WrittenFile;
  readonly #template: Template;
  /** The shapes of the template, by what its holes were filled with. */
  readonly #shapes = new Map<string, CodeShape>();

  constructor(file: WrittenFile, template: Template) {
    this.#file = file;
    this.#template = template;
  }

  #text(): Text {
    return new Text(this.#file.text);
  }

  fitted({ done, slot }: Nested): Text {
    return done ? this.#inBrackets(done.text, done.shape, slot) : this.#text();
  }

  #inBrackets(text: Text, shape: CodeShape, slot: Slot): Text {
    const [open, close] = bracketsFor(shape, slot);
    return this.#text().add(open).add(text).add(close);
  }

  render(rewrite: Nested): NonNullable<Nested["done"]> {
    const { text: source, holes, kind, macroLevel = Infinity } = this.#template;
    const old = this.#file.text;
    const margin = blanksBefore(old, rewrite.start);
    const lineBreak = withLineEndsOf(
      this.#file,
      `\n${isAtLineStart(old, margin) ? old.slice(margin, rewrite.start) : ""}`,
    );
    const text = this.#text();
    const reused: Span[] = [];
    // The template with a stand-in in each hole, which has the shape of the whole and is short.
    let skeleton = "";
    let read = 0;
    let only: CodeShape | undefined;
    const literal = (code: string): void => {
      text.add(code.replace(/\r\n?|\n/g, lineBreak));
      skeleton += code;
    };
    let needsSemicolon = rewrite.isItems && kind === "expression";
    for (const hole of holes) {
      const isWhole = hole.end - hole.start === source.length;
      const filling = fillingFor(hole, rewrite, isWhole);
      const isItems = filling.kind === "items" && (hole.statementEnd !== undefined || isWhole);
      const span = filling.ranges.length === 0 && !isItems
        ? withItsComma(source, hole, read)
        : hole;
      const { text: filled, shape } = this.#fill(filling, rewrite.inner);
      // Where a variable brings its own white space, the template's gives way.
      const before = source.slice(read, span.start);
      literal(/\s/.test(filled.first) ? before.trimEnd() : before);
      read = isItems ? hole.statementEnd ?? hole.end : span.end;
      while (/\s/.test(filled.last) && /\s/.test(source[read] ?? "")) read++;
      const isList = hole.isRun && hole.operand.kind === "operand" &&
        hole.operand.level <= ASSIGNMENT;
      const slot = isItems
        ? hole.body
        : filling.kind === "expression" && !isList
        ? hole.operand
        : OTHER;
      text.add(this.#inBrackets(filled, shape, slot));
      skeleton += !isItems ? " x " : bracketsFor(shape, slot).join(standIn(shape));
      reused.push(...filling.ranges);
      if (isWhole) only = shape;
      if (isWhole && isItems) needsSemicolon = false;
    }
    literal(source.slice(read) + (needsSemicolon ? ";" : ""));
    for (const comment of [...this.#lostComments(rewrite, reused)]) {
      text.add(text.length > 0 && text.last !== lineBreak.at(-1) ? " " : "").add(comment).add(
        comment.startsWith("//") ? lineBreak : "",
      );
    }
    text.add(commentCloser(source, lineBreak));
    if (text.length > old.length + MOST_GROWTH) {
      throw new Refusal(
        "overlapping-edits",
        "matches within matches make this too long",
        this.#file.place(rewrite),
      );
    }
    const shape = this.#shapes.get(skeleton) ?? shapeOfText(skeleton);
    this.#shapes.set(skeleton, shape);
    if (only && !needsSemicolon) return { text, shape: only };
    return { text, shape: { ...shape, level: Math.min(shape.level, macroLevel) } };
  }

  /** A variable's text, with the matches inside it rewritten. */
  #fill({ ranges, shape }: Filling, inner: readonly Nested[]): { text: Text; shape: CodeShape } {
    const text = this.#text();
    let { openIf } = shape;
    for (const range of ranges) {
      let read = range.start;
      text.add(text.length > 0 ? " " : "");
      for (const rewrite of inner.filter((each) => holds(range, each))) {
        if (ranges.length === 1 && holds(rewrite, range) && rewrite.done) return rewrite.done;
        text.add({ start: read, end: rewrite.start }).add(this.fitted(rewrite));
        read = rewrite.end;
        openIf ||= read === range.end && rewrite.done?.shape.openIf === true;
      }
      text.add({ start: read, end: range.end });
    }
    return { text, shape: { ...shape, openIf } };
  }

  /** The comments that stand between a match's variables. Those inside dropped code go with it. */
  *#lostComments(rewrite: Nested, reused: readonly Span[]): Generator<string> {
    const captured = [...rewrite.fillings.values()].flatMap(({ ranges }) => ranges);
    let read = rewrite.start;
    const ends = { start: rewrite.end, end: rewrite.end };
    for (const { start, end } of [...captured, ...reused, ends].sort((a, b) => a.start - b.start)) {
      if (start > read && this.#template.text !== "") {
        yield* commentsOf(this.#file.text.slice(read, start));
      }
      read = Math.max(read, end);
    }
  }
}

const OTHER: Slot = { kind: "other" };
const NOTHING: Filling = { ranges: [], shape: shapeOfText(""), kind: "items" };

function fillingFor(hole: Hole, { fillings, isItems }: Rewrite, isWhole: boolean): Filling {
  const filling = fillings.get(hole.name) ?? NOTHING;
  const takesStatement = hole.statementEnd !== undefined || (isWhole && isItems);
  return takesStatement ? filling : filling.expression ?? filling;
}

function standIn({ items, openIf }: CodeShape): string {
  return items === "none" ? "" : `${items === "block" ? ";" : ""}${openIf ? "if (x)" : ""};`;
}

/** An empty run takes the comma after it, or else the one before. */
function withItsComma(source: string, { start, end }: Span, earliest: number): Span {
  const tokens = tokensOf(source);
  const after = tokens.find((token) => token.start >= end);
  if (after?.text === ",") {
    return { start, end: source.length - source.slice(after.end).trimStart().length };
  }
  const before = tokens.findLast((token) => token.end <= start);
  return { start: before?.text === "," && before.start >= earliest ? before.start : start, end };
}
