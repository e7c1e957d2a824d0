/**
 * Checks `limits.memory` against a real heap. Each input is read in a process whose heap is capped,
 * with the default limits: at growing sizes until it is refused, and none may crash. The share of
 * the heap that the last accepted result holds shows how much was left unused.
 *
 *     deno run -A bench/memory.ts [MEBIBYTES [NAME...]]
 */
import { spawnSync } from "node:child_process";
import { memoryUsage } from "node:process";
import { createParser } from "clearc";
import { DENSE_INPUTS } from "./dense_inputs.ts";
import { functionText, generatedFile } from "./inputs.ts";
import { collectGarbage } from "./timing.ts";

const INPUTS: typeof DENSE_INPUTS = {
  "ordinary code": [(size) => generatedFile(size / functionText("100").length)],
  ...DENSE_INPUTS,
};

async function grow(heap: number, name: string): Promise<string> {
  const [write, options] = INPUTS[name];
  const parser = await createParser();
  const attempt = (size: number): string | number => {
    const { diagnostics, locate, ...result } = parser.parse(write(size), options);
    diagnostics.forEach(({ start }) => locate(start));
    const limit = diagnostics.map(({ message }) => /limits\.(\w+)/.exec(message)?.[1])
      .find((name) => name && name !== "diagnostics");
    collectGarbage();
    return limit ?? (result.ast && memoryUsage().heapUsed);
  };
  let accepted = "nothing accepted";
  for (let size = heap / 1000; size < heap / 8; size *= 1.3) {
    const outcome = attempt(size);
    if (typeof outcome === "string") {
      attempt(heap / 8);
      return `${accepted}, then limits.${outcome}`;
    }
    accepted = `${(size / 1e6).toFixed(2)} MB holds ${Math.round(100 * outcome / heap)}%`;
  }
  return accepted;
}

const [mebibytes = "128", ...names] = Deno.args;
if (Deno.env.has("CLEARC_CAPPED")) {
  console.log(await grow(Number(mebibytes) * 2 ** 20, names[0]));
} else {
  for (const name of names.length > 0 ? names : Object.keys(INPUTS)) {
    const flags = `--v8-flags=--expose-gc,--max-old-space-size=${mebibytes}`;
    const { status, stdout } = spawnSync(
      Deno.execPath(),
      ["run", "-A", flags, import.meta.url, mebibytes, name],
      { env: { ...Deno.env.toObject(), CLEARC_CAPPED: "1" }, encoding: "utf8", timeout: 600_000 },
    );
    console.log(`${name.padEnd(24)}${status === 0 ? stdout.trim() : "CRASHED"}`);
    if (status !== 0) Deno.exitCode = 1;
  }
}
