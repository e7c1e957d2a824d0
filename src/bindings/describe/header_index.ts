// Leads from an entity or a node to its file and its comment.

import type { ExternalDeclaration, Node } from "../../ast/types.ts";
import type { ParseResult } from "../../parser/parser.ts";
import type { Entity, Program } from "../../../types.ts";
import { attachComments, type CommentFinder } from "../comments.ts";
import { lastAtOrBefore } from "../../source/lines.ts";

export class HeaderIndex {
  readonly result: ParseResult;
  readonly program: Program;
  readonly commentOf: CommentFinder;
  /** The entities at file scope, in the order of first mention. */
  readonly entities: readonly Entity[];

  constructor(result: ParseResult, program: Program) {
    this.result = result;
    this.program = program;
    this.commentOf = attachComments(result);
    this.entities = program.entities.filter(({ scope, declarations }) =>
      scope.type === "TranslationUnit" && declarations.length > 0
    );
  }

  fileOf({ start }: Node): string {
    return this.result.originalRange({ start, end: start + 1 })?.file ??
      this.result.locate(start).file;
  }

  /** The first comment of a declaration at file scope that holds one of the nodes. */
  commentAround(nodes: readonly Node[]): { comment?: string } {
    for (const node of nodes) {
      const comment = this.commentOf(this.#itemAround(node));
      if (comment !== undefined) return { comment };
    }
    return {};
  }

  /** The comment of a member's declaration, or of an enumerator. */
  commentOn(node: Node | undefined): { comment?: string } {
    const comment = node && this.commentOf(node);
    return comment === undefined ? {} : { comment };
  }

  #itemAround(node: Node): ExternalDeclaration {
    const { items } = this.result.ast;
    return items[
      Math.max(
        0,
        lastAtOrBefore(items.length, (index) => items[index].start, node.start),
      )
    ];
  }
}
