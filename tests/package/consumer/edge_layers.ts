import { useLayers } from "./layers.ts";

export default {
  fetch: async (): Promise<Response> => new Response(await useLayers()),
};
