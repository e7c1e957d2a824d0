import * as clearc from "clearc";
import grammar from "clearc/clearc.wasm";
import runtime from "web-tree-sitter/web-tree-sitter.wasm";
import { read } from "./read.mjs";

const options = { wasm: { runtime, grammar } };

export default {
  fetch: async (request) => new Response(await read(clearc, await request.text(), options)),
};
