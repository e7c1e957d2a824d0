/**
 * The adapter: concrete syntax in, ambiguous tree out, with no knowledge of any name. Where the
 * grammar's one reading has a second, it makes an ambiguous node; where the grammar let through
 * what is not C, it reports that and gives an error node.
 */
import type { ExternalDeclaration, Unresolved } from "../ast/types.ts";
import type { ParsedWindow } from "../cst/concrete_parser.ts";
import { type SyntaxNode, SyntaxTree } from "../cst/syntax_tree.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { keepAlive } from "../source/keep_alive.ts";
import { limitExceeded, resolveLimits } from "../source/limits.ts";
import { liftAsmStatement } from "./asm.ts";
import { Context, type LiftOptions } from "./context.ts";
import { liftDeclaration, liftFunctionDefinition, liftStaticAssertion } from "./declarations.ts";
import { liftMacro } from "./literals.ts";
import { TreeMemory } from "./memory.ts";
import { markMacroAmbiguities } from "./macro_ambiguities.ts";
import { withPragmas } from "./pragmas.ts";
import { liftOuterBody } from "./statements.ts";

keepAlive(new Context(SyntaxTree.empty(), { limits: resolveLimits(), lenient: false }));

/** External declarations, with their errors. */
export interface Lifted {
  items: ExternalDeclaration<Unresolved>[];
  diagnostics: Diagnostic[];
}

/** Lifts the windows of `text`, as far as their nodes fit in `room` bytes. */
export function liftWindows(
  windows: Iterable<ParsedWindow>,
  text: string,
  options: LiftOptions,
  room: number,
): Lifted {
  const all: Lifted = { items: [], diagnostics: [] };
  for (const [, { items, diagnostics }] of liftEach(windows, text, options, room)) {
    for (const item of items) all.items.push(item);
    for (const diagnostic of diagnostics) all.diagnostics.push(diagnostic);
  }
  return all;
}

/** The same, a window at a time. */
export function* liftEach(
  windows: Iterable<ParsedWindow>,
  text: string,
  options: LiftOptions,
  room: number,
): Generator<[ParsedWindow, Lifted]> {
  const memory = new TreeMemory(room, options.lenient);
  const lift = (window: ParsedWindow): Lifted => liftWindow(window, text, options);
  for (const window of windows) {
    const fitting = memory.within(window, lift);
    const read = fitting ? window : refused(window.start, text.length, options);
    yield [read, fitting ?? lift(read)];
    if (!fitting) break;
  }
}

/** Lifts the items at some indexes of a tree that needed no recovery. */
export function liftSome(
  tree: SyntaxTree,
  indexes: readonly number[],
  options: LiftOptions,
): Lifted {
  const window = { tree, start: tree.start(tree.root), end: tree.end(tree.root), diagnostics: [] };
  return liftWindow(window, tree.source, options, indexes);
}

function refused(start: number, end: number, { limits }: LiftOptions): ParsedWindow {
  const what = "the tree takes too much memory, and the rest was not read";
  const diagnostics = [limitExceeded(limits, "memory", what, { start, end: start })];
  return { start, end, tree: null, diagnostics };
}

function liftWindow(
  { tree, start, end, diagnostics, macroNames = new Set() }: ParsedWindow,
  text: string,
  options: LiftOptions,
  indexes?: readonly number[],
): Lifted {
  if (!tree) {
    return {
      items: [{ type: "ErrorNode", start, end, text: text.slice(start, end) }],
      diagnostics,
    };
  }
  const context = new Context(tree, options);
  const lift = (node: SyntaxNode): ExternalDeclaration<Unresolved> =>
    context.item(node, liftExternal);
  const items = indexes?.map((index) => lift(tree.child(tree.root, index))) ??
    tree.map(tree.root, lift);
  if (options.lenient || diagnostics.length > 0) {
    markMacroAmbiguities(items, text, macroNames, options.lenient);
  }
  return {
    items: withPragmas(items, tree, context.diagnostics),
    diagnostics: [...outside(context.rejected, diagnostics), ...context.diagnostics],
  };
}

/** An item that the adapter rejects has its one error, in place of those that recovery had for it. */
function outside(rejected: Span[], diagnostics: Diagnostic[]): Diagnostic[] {
  const spans = rejected.toSorted((a, b) => a.start - b.start);
  let next = 0, coveredTo = 0;
  return diagnostics.toSorted((a, b) => a.start - b.start).filter(({ start }) => {
    for (; next < spans.length && spans[next].start <= start; next++) {
      coveredTo = Math.max(coveredTo, spans[next].end);
    }
    return start >= coveredTo;
  });
}

function liftExternal(context: Context, node: SyntaxNode): ExternalDeclaration<Unresolved> {
  const { tree } = context;
  switch (tree.kind(node)) {
    case "external_declaration":
      return tree.count(node) === 1
        ? { type: "EmptyDeclaration", ...context.span(node) }
        : liftDeclaration(context, node);
    case "external_definition":
      return liftFunctionDefinition(context, node);
    case "static_assertion":
      return liftStaticAssertion(context, node);
    case "asm_statement":
      return liftAsmStatement(context, node);
    case "macro_item":
      return liftMacro(context, node);
    case "macro_block":
      return {
        type: "MacroStatement",
        ...context.span(node),
        macro: liftMacro(context, tree.child(node, 0)),
        body: liftOuterBody(context, tree.child(node, 1)),
      };
    case "skipped_item":
      return context.errorNode(node);
    default:
      return context.fail(node, "expected a declaration");
  }
}
