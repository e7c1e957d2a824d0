import assert from "node:assert/strict";
import { manifestTexts } from "../../npm/entry_points.ts";
import { read } from "./repository.ts";

Deno.test("the manifests list every entry point: `npm run entry-points` makes it so", () => {
  for (const [name, text] of manifestTexts()) assert.equal(read(name), text);
});
