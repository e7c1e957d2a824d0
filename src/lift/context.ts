import type {
  ErrorNode,
  Expression,
  Name,
  ParameterDeclaration,
  Unresolved,
} from "../ast/types.ts";
import type { SyntaxNode, SyntaxTree } from "../cst/syntax_tree.ts";
import type { Diagnostic, Span } from "../source/diagnostic.ts";
import { isStackOverflow, limitExceeded, type Limits } from "../source/limits.ts";
import type { Dialect } from "../target/dialects/dialect.ts";
import { usualSpelling } from "../target/dialects/keywords.ts";

export interface LiftOptions {
  /** By default GNU C. */
  dialect?: Dialect;
  limits: Limits;
  /** Whether definitions may be missing, so that an unknown macro is no error. */
  lenient: boolean;
  /** False to step over the bodies of functions. */
  bodies?: boolean;
  /** The offsets of bodies to step over. */
  skippedBodies?: ReadonlySet<number>;
}

/** Thrown for text that the cover grammar lets through but that is not C. Caught for each item. */
class LiftError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** The state of lifting one window. */
export class Context {
  readonly tree: SyntaxTree;
  readonly options: LiftOptions;
  readonly diagnostics: Diagnostic[] = [];
  /** The items that became error nodes here, and not in recovery. */
  readonly rejected: Span[] = [];
  // Text is tried as a declarator first and as an expression after. Keeping what the first try
  // lifted makes nested tries linear.
  readonly subscripts: Map<SyntaxNode, Expression<Unresolved>> = new Map();
  readonly parameters: Map<SyntaxNode, ParameterDeclaration<Unresolved> | null> = new Map();
  private depth = 0;

  constructor(tree: SyntaxTree, options: LiftOptions) {
    this.tree = tree;
    this.options = options;
  }

  span(node: SyntaxNode): Span {
    return { start: this.tree.start(node), end: this.tree.end(node) };
  }

  name(node: SyntaxNode): Name {
    const { tree } = this;
    return { type: "Name", start: tree.start(node), end: tree.end(node), name: tree.word(node) };
  }

  /** The one of `words` that `node` spells. */
  word<Word extends string>(
    node: SyntaxNode,
    words: readonly Word[],
    spelling: string = this.tree.text(node),
  ): Word {
    for (let i = 0; i < words.length; i++) if (words[i] === spelling) return words[i];
    return this.fail(node, `'${spelling}' is not allowed here`);
  }

  /** The one of `keywords` that `node` is, in any vendor's spelling. */
  keyword<Word extends string>(node: SyntaxNode, keywords: readonly Word[]): Word {
    return this.word(node, keywords, usualSpelling(this.tree.text(node)));
  }

  errorNode(node: SyntaxNode): ErrorNode {
    const { tree } = this;
    return {
      type: "ErrorNode",
      start: tree.start(node),
      end: tree.end(node),
      text: tree.text(node),
    };
  }

  fail(at: SyntaxNode | Span, message: string): never {
    const { start, end } = typeof at === "number" ? this.span(at) : at;
    throw new LiftError({ severity: "error", code: "syntax-error", message, start, end });
  }

  /** Counts `levels` of nesting at `node`, until the matching `leave`. */
  enter(node: SyntaxNode, levels = 1): void {
    this.checkDepth(node, levels);
    this.depth += levels;
  }

  checkDepth(node: SyntaxNode, levels: number): void {
    if (this.depth + levels > this.options.limits.nesting) {
      throw new LiftError(this.tooDeep(node, "the code nests too deeply"));
    }
  }

  leave<T>(result: T, levels = 1): T {
    this.depth -= levels;
    return result;
  }

  /** Lifts a declaration or statement, or gives an error node in its place. */
  item<T>(node: SyntaxNode, lift: (context: Context, node: SyntaxNode) => T): T | ErrorNode {
    const { depth } = this;
    try {
      return lift(this, node);
    } catch (error) {
      // Only the outermost item has the stack to deal with an overflow.
      if (depth === 0 && isStackOverflow(error)) {
        this.diagnostics.push(this.tooDeep(node, "the code nests too deeply for the call stack"));
      } else if (error instanceof LiftError) this.diagnostics.push(error.diagnostic);
      else throw error;
      this.depth = depth;
      this.rejected.push(this.span(node));
      return this.errorNode(node);
    }
  }

  /** `lift`'s result, or null, with nothing reported, if the text has any error. */
  attempt<T>(lift: () => T): T | null {
    const { depth, diagnostics } = this;
    const reported = diagnostics.length;
    try {
      const result = lift();
      if (diagnostics.length === reported) return result;
    } catch (error) {
      if (!(error instanceof LiftError)) throw error;
    }
    this.depth = depth;
    diagnostics.length = reported;
    return null;
  }

  private tooDeep(node: SyntaxNode, what: string): Diagnostic {
    const start = this.tree.start(node);
    return limitExceeded(this.options.limits, "nesting", what, { start, end: start + 1 });
  }
}
