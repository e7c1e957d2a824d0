// The program of docs/runtimes.md, for a bundler that does not set the condition `workerd`.

import { createParser } from "clearc";
import grammar from "clearc/clearc.wasm";
import runtime from "clearc/runtime.wasm";

const parser = await createParser({ wasm: { runtime, grammar } });

export default {
  fetch: async (request) => Response.json(parser.parse(await request.text()).ast),
};
