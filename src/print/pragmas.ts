/** Writes the pragmas that stand between the tokens of a node, each where it stood. */
import type { AnyNode } from "../ast/any_phase.ts";
import { WORD_OR_CHARACTER } from "../ast/pragmas.ts";
import type { Piece } from "./writer.ts";

/** `layout`, which is that of `node`, with the node's `pragmas` among its pieces. */
export function withInnerPragmas({ pragmas }: AnyNode, layout: Piece): Piece {
  if (!pragmas) return layout;
  const pieces: Piece[] = [];
  // The tokens and marks since the last child.
  let gap: Piece[] = [];
  let next = 0;
  const closeGap = (until: number): void => {
    let written = 0;
    for (; next < pragmas.length && !(pragmas[next].start >= until); next++) {
      const token = pragmas[next].next;
      const ownToken = token?.start === until ? undefined : token?.text;
      for (; written < gap.length && !startsWith(gap[written], ownToken); written++) {
        pieces.push(gap[written]);
      }
      pieces.push(pragmas[next]);
    }
    pieces.push(gap.slice(written));
    gap = [];
  };
  const add = (piece: Piece): void => {
    if (Array.isArray(piece)) piece.forEach(add);
    else if (!piece || typeof piece !== "object") gap.push(piece);
    else {
      // A child that was built by hand has no span, and stands where it was put.
      closeGap(piece.start ?? -1);
      pieces.push(piece);
    }
  };
  add(layout);
  closeGap(Infinity);
  return pieces;
}

function startsWith(piece: Piece, text: string | undefined): boolean {
  return typeof piece === "string" && WORD_OR_CHARACTER.exec(piece)?.[0] === text;
}
