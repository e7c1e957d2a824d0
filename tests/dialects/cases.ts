import { readFileSync } from "node:fs";
import { VENDOR_NAMES } from "../../src/target/dialects/dialect.ts";

/** Valid C for each dialect but the default, from `cases/`. */
export const DIALECT_CASES = VENDOR_NAMES.filter((dialect) => dialect !== "gnu").map((dialect) => ({
  dialect,
  source: readFileSync(new URL(`cases/${dialect}.c`, import.meta.url), "utf8"),
}));
