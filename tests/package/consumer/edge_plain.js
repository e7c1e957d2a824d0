import * as clearc from "clearc";
import { read } from "./read.mjs";

export default {
  fetch: async (request) => new Response(await read(clearc, await request.text()).catch(String)),
};
