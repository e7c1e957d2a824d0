// Reads as much of Markdown as the docs' tests need: fenced blocks, links and anchors.

export interface Block {
  /** `file:line` of the opening fence. */
  place: string;
  language: string;
  code: string;
  /** The HTML comment that stands just before the block, without its brackets. */
  note?: string;
  /** The `text` block that directly follows a `ts` block. */
  output?: string;
}

const FENCED = /^( *)(`{3,}|~{3,})(.*)\n([^]*?)^ *\2 *$/gm;

export function blocksOf(file: string, text: string): Block[] {
  const blocks: Block[] = [];
  let end = 0;
  for (const { 0: whole, 1: indent, 3: language, 4: body, index } of text.matchAll(FENCED)) {
    const before = text.slice(end, index).trim();
    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const previous = blocks.at(-1);
    end = index + whole.length;
    if (language === "text" && before === "" && previous?.language === "ts" && !previous.output) {
      previous.output = code;
      continue;
    }
    const place = `${file}:${text.slice(0, index).split("\n").length}`;
    blocks.push({ place, language, code, note: /<!-- (.*) -->$/.exec(before)?.[1] });
  }
  if (/^[ >]*(```|~~~)/m.test(proseOf(text))) throw new Error(`${file} has a stray fence`);
  return blocks;
}

/** The text of a source file's JSDoc comments, each line where it was. */
export function docCommentsOf(source: string): string {
  return source.split("\n").map((line) => /^ *\* (.*)/.exec(line)?.[1] ?? "").join("\n");
}

function proseOf(text: string): string {
  return text.replace(FENCED, "");
}

export function linksOf(text: string): string[] {
  const prose = proseOf(text).replace(/`[^`]*`/g, "code");
  const links = prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm);
  return [...links].map((match) => match[1] ?? match[2] ?? match[3]);
}

/** The anchors that GitHub gives to the headings. */
export function anchorsOf(text: string): string[] {
  const slugs = [...proseOf(text).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((each) => each === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}
