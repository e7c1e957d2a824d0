import type { NodeBase, PragmaDirective } from "../ast/types.ts";
import type { SyntaxTree } from "../cst/syntax_tree.ts";
import type { Diagnostic } from "../source/diagnostic.ts";

const DIRECTIVE = /^(?:#|%:)\s*(\w*)\s*/;
/** Line markers, the null directive, and `#ident`: what a preprocessor leaves that is not code. */
const MEANS_NOTHING = /^(\d*|line|ident|sccs)$/;

/** A pragma may stand between any two tokens. Each goes into the nearest list of items around it. */
export class Pragmas {
  private readonly all: PragmaDirective[] = [];
  private readonly taken = new Set<PragmaDirective>();

  constructor({ directives, source }: SyntaxTree, diagnostics: Diagnostic[]) {
    for (const { start, end } of directives) {
      const line = source.slice(start, end);
      const [head = "", name = ""] = DIRECTIVE.exec(line) ?? [];
      if (!startsLine(source, start)) {
        diagnostics.push({
          severity: "error",
          code: "syntax-error",
          message: "'#' is not part of C here, and the rest of the line was not read",
          start,
          end,
        });
      } else if (name === "pragma") {
        this.all.push({
          type: "PragmaDirective",
          start,
          end,
          text: line.slice(head.length).trimEnd(),
        });
      } else if (!MEANS_NOTHING.test(name) || (name === "" && head !== line)) {
        // `gcc -E -dD` keeps definitions that it has already applied.
        const severity = name === "define" || name === "undef" ? "warning" : "error";
        const message = `'#${name}' is ignored, since the input is taken as already preprocessed`;
        diagnostics.push({ severity, code: "ignored-directive", message, start, end });
      }
    }
  }

  /** The pragmas between two offsets that have no place yet. */
  take(from: number, to: number): PragmaDirective[] {
    const { all } = this;
    const found: PragmaDirective[] = [];
    let low = 0;
    for (let high = all.length; low < high;) {
      const middle = (low + high) >> 1;
      if (all[middle].start < from) low = middle + 1;
      else high = middle;
    }
    for (; low < all.length && all[low].start < to; low++) {
      if (!this.taken.has(all[low])) found.push(all[low]);
      this.taken.add(all[low]);
    }
    return found;
  }

  /** `items` with the pragmas between two offsets merged in by position. */
  among<Item extends NodeBase>(
    items: Item[],
    from: number,
    to: number,
  ): (Item | PragmaDirective)[] {
    if (this.all.length === 0) return items;
    return [...items, ...this.take(from, to)].sort((a, b) => a.start - b.start);
  }
}

function startsLine(source: string, offset: number): boolean {
  let before = offset - 1;
  while (before >= 0) {
    if (" \t\f\v\uFEFF".includes(source[before])) before--;
    else if (source.startsWith("*/", before - 1)) before = source.lastIndexOf("/*", before - 3) - 1;
    else break;
  }
  return before < 0 || source[before] === "\n" || source[before] === "\r";
}
