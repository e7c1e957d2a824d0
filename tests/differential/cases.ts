import { fileURLToPath } from "node:url";

const DIRECTORY = new URL("../cases/", import.meta.url);

/** The valid C files in `tests/cases`. */
export const CASES = [...Deno.readDirSync(DIRECTORY)]
  .map(({ name }) => name)
  .filter((name) => name.endsWith(".c"))
  .sort()
  .map((name) => ({ name, path: fileURLToPath(new URL(name, DIRECTORY)) }));
