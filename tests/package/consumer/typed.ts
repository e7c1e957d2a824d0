import { createParser, type Expression } from "clearc";
import { print, walk } from "clearc/core";

export async function casts(source: string, grammar: Uint8Array): Promise<string[]> {
  const { ast } = (await createParser({ wasm: { grammar } })).parse(source, { std: "c99" });
  const found: Expression[] = [];
  walk(ast, { CastExpression: (node) => void found.push(node.argument) });
  // @ts-expect-error: fails to be an error if the declarations have decayed to `any`.
  walk(ast, { CastExpression: (node) => void node.callee });
  return found.map((node) => print(node));
}
