/** How text is set in from the margin, which tells what its author took it for. */

const TAB_WIDTH = 8;
/** A token further along its line than this says nothing by the line's indentation. */
const LONGEST_LINE = 400;

function isLineStart(text: string, offset: number): boolean {
  return offset === 0 || text[offset - 1] === "\n" || text[offset - 1] === "\r";
}

function widthOfBlanks(text: string, lineStart: number): number {
  let width = 0;
  for (let i = lineStart; text[i] === " " || text[i] === "\t"; i++) {
    width += text[i] === " " ? 1 : TAB_WIDTH - width % TAB_WIDTH;
  }
  return width;
}

/** The start of the blanks directly before `offset`. */
export function startOfBlanks(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start;
}

/** The width of the blanks before `offset`, or -1 if anything else is before it on its line. */
export function indentationAt(text: string, offset: number): number {
  const start = startOfBlanks(text, offset);
  return isLineStart(text, start) ? widthOfBlanks(text, start) : -1;
}

/** The width of the blanks that start the line of `offset`. */
export function indentationOfLine(text: string, offset: number): number {
  let start = offset;
  while (!isLineStart(text, start) && start > offset - LONGEST_LINE) start--;
  return widthOfBlanks(text, start);
}
