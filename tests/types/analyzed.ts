import assert from "node:assert/strict";
import { analyze, createParser, type Node, type ParseOptions, printType, walk } from "../../mod.ts";

export const parser = await createParser();

/** A program, with ways to find its nodes by their text. */
export function analyzed(source: string, options: ParseOptions = {}) {
  const result = parser.parse(source, options), program = analyze(result);
  assert.deepEqual(result.diagnostics.filter(({ severity }) => severity === "error"), []);
  /** The innermost node with this text, at each place where one is. */
  const all = (text: string) => {
    const found = new Map<number, Node>();
    walk(result.ast, {
      enter(node) {
        if (result.text.slice(node.start, node.end) === text) found.set(node.start, node);
      },
    });
    assert.ok(found.size > 0, `no node is ${text}`);
    return [...found.values()];
  };
  const last = (text: string) => all(text).at(-1)!;
  return {
    result,
    program,
    all,
    last,
    typeOf: (text: string) => printType(program.typeOf(last(text))),
    valueOf: (text: string) => program.evaluate(last(text)),
    layoutOf: (tag: string) => program.layoutOf(program.lookup(tag, Infinity, "tag")?.type),
  };
}

/** The same for a file whose header is missing. */
export function headerless(source: string) {
  return analyzed(`#include "absent.h"\n${source}`);
}
