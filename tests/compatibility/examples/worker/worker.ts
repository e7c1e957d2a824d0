/**
 * An edge worker that takes C and returns JSON.
 *
 *     curl --data-binary @file.c 'http://localhost:8787/?std=c99'
 *
 * Wrangler runs it from wrangler.json, in a project that has clearc installed. So does
 * `deno serve --port 8787 examples/worker/worker.ts`, in the checkout.
 */
import { createParser, type Limits, type ParseResult, type Standard } from "clearc";

/** A worker has 128 MB for the tree, its JSON and the WASM's memory together. */
const LIMITS = {
  inputSize: 500_000,
  expandedSize: 1_000_000,
  macroExpansion: 2_000_000,
  wasmMemory: 64 * 1024 * 1024,
} satisfies Partial<Limits>;

const STANDARDS = ([89, 99, 11, 17, 23] as const).flatMap(
  (year): Standard[] => [`c${year}`, `gnu${year}`],
);

const parser = await createParser();

function refuse(status: number, error: string, headers?: HeadersInit): Response {
  return Response.json({ error }, { status, headers });
}

/** Gives undefined for a body that is too large, without holding it in memory. */
async function readSource(request: Request): Promise<Uint8Array | undefined> {
  const source = new Uint8Array(LIMITS.inputSize);
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if (size + chunk.length <= source.length) source.set(chunk, size);
    size += chunk.length;
  }
  return size <= source.length ? source.subarray(0, size) : undefined;
}

function answer({ ast, text, diagnostics, symbols, decisions, locate }: ParseResult): Response {
  const located = diagnostics.map((each) => ({ ...each, location: locate(each.start) }));
  try {
    return Response.json({ ast, text, diagnostics: located, symbols, decisions });
  } catch (error) {
    // JSON.stringify recurses, and a sum of thousands of terms is a tree as deep as it is long.
    if (error instanceof RangeError) return refuse(422, "The tree is too deep to send as JSON");
    throw error;
  }
}

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.method !== "POST") {
      return refuse(405, "POST the text of a C file", { allow: "POST" });
    }
    const source = await readSource(request);
    if (source === undefined) return refuse(413, `The limit is ${LIMITS.inputSize} bytes`);
    const asked = new URL(request.url).searchParams.get("std") ?? "gnu17";
    const std = STANDARDS.find((known) => known === asked);
    if (std === undefined) return refuse(400, `std must be one of ${STANDARDS.join(", ")}`);
    return answer(parser.parse(source, { std, limits: LIMITS }));
  },
};
