/** Reads the directives that are left in preprocessed text, and gives the tree its pragmas. */
import { amongItems, placePragmas, WORD_OR_CHARACTER } from "../ast/pragmas.ts";
import type { ExternalDeclaration, PragmaDirective, Unresolved } from "../ast/types.ts";
import type { SyntaxTree } from "../cst/syntax_tree.ts";
import type { Diagnostic } from "../source/diagnostic.ts";

const DIRECTIVE = /^(?:#|%:)\s*(\w*)\s*/;
/** Line markers, the null directive, and `#ident`: what a preprocessor leaves that is not code. */
const MEANS_NOTHING = /^(\d*|line|ident|sccs)$/;
const BLANK_OR_COMMENT = /[\s\\]+|\/\/.*|\/\*[^]*?\*\//y;

/** The external declarations of `tree`, with its pragmas among them and inside them. */
export function withPragmas(
  items: ExternalDeclaration<Unresolved>[],
  tree: SyntaxTree,
  diagnostics: Diagnostic[],
): ExternalDeclaration<Unresolved>[] {
  if (tree.directives.length === 0) return items;
  const pragmas = readPragmas(tree, diagnostics);
  const between: PragmaDirective[] = [];
  let next = 0;
  const placed = items.map((item) => {
    while (pragmas[next]?.start < item.start) between.push(pragmas[next++]);
    const first = next;
    while (pragmas[next]?.start < item.end) next++;
    if (next === first) return item;
    const { node, isHeld } = placePragmas(item, pragmas.slice(first, next));
    // This tells `disambiguate` which items to look through for pragmas.
    return isHeld ? { ...node, pragmas: node.pragmas ?? [] } : node;
  });
  return amongItems(placed, between.concat(pragmas.slice(next)));
}

function readPragmas(
  { directives, source }: SyntaxTree,
  diagnostics: Diagnostic[],
): PragmaDirective[] {
  const tokenAfter = directives.map(({ end }) => afterBlanks(source, end));
  for (let i = directives.length - 2; i >= 0; i--) {
    if (tokenAfter[i] === directives[i + 1].start) tokenAfter[i] = tokenAfter[i + 1];
  }
  const pragmas: PragmaDirective[] = [];
  directives.forEach(({ start, end }, index) => {
    const line = source.slice(start, end);
    const [head = "", name = ""] = DIRECTIVE.exec(line) ?? [];
    if (!startsLine(source, start)) {
      const message = "'#' is not part of C here, and the rest of the line was not read";
      diagnostics.push({ severity: "error", code: "syntax-error", message, start, end });
    } else if (name === "pragma") {
      const text = line.slice(head.length).trimEnd();
      const at = tokenAfter[index];
      const next = { start: at, text: WORD_OR_CHARACTER.exec(source.slice(at))?.[0] ?? "" };
      pragmas.push({ type: "PragmaDirective", start, end, text, next });
    } else if (!MEANS_NOTHING.test(name) || (name === "" && head !== line)) {
      // `gcc -E -dD` keeps definitions that it has already applied.
      const severity = name === "define" || name === "undef" ? "warning" : "error";
      const message = `'#${name}' is ignored, since the input is taken as already preprocessed`;
      diagnostics.push({ severity, code: "ignored-directive", message, start, end });
    }
  });
  return pragmas;
}

function afterBlanks(source: string, offset: number): number {
  let end = BLANK_OR_COMMENT.lastIndex = offset;
  while (BLANK_OR_COMMENT.test(source)) end = BLANK_OR_COMMENT.lastIndex;
  return end;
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
