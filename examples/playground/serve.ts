/** Builds the playground and serves it to this machine alone. */
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { buildPlayground } from "./build.ts";

const HOST = "127.0.0.1";

function fail(problem: unknown, status: number): never {
  console.error(`playground: ${problem instanceof Error ? problem.message : problem}`);
  console.error("usage: npm run playground -- [--port NUMBER | --build]");
  Deno.exit(status);
}

function readArguments(): { port: number | undefined; buildOnly: boolean } {
  try {
    const options = { port: { type: "string" }, build: { type: "boolean" } } as const;
    const { port, build = false } = parseArgs({ args: Deno.args, options }).values;
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
      throw new Error("--port takes a number from 0 to 65535");
    }
    return { port: port === undefined ? undefined : Number(port), buildOnly: build };
  } catch (error) {
    fail(error, 2);
  }
}

const { port, buildOnly } = readArguments();
const servedir = await buildPlayground();
if (buildOnly) {
  console.log(`The playground is built in ${servedir}`);
} else {
  const server = await (await context({})).serve({ servedir, host: HOST, port })
    .catch((error: unknown) => fail(error, 1));
  console.log(`The playground is at http://${HOST}:${server.port}/ (Ctrl+C stops it)`);
}
