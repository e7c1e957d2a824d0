/** The Web Worker: the only part of the playground that runs clearc. */
import { createParser, type Parser } from "clearc";
import type { Calls, Reply, Request } from "../protocol.ts";
import { analyze, type Parsed } from "./analysis.ts";
import { explain } from "./explanation.ts";
import { meaningOf } from "./meaning.ts";
import { Outline } from "./outline.ts";

type Result = Calls[keyof Calls]["result"];

/** Starts with the first request, so that a failure always has a reply to go in. */
let loading: Promise<Parser> | undefined;
let last: { parsed: Parsed; outline: Outline } | undefined;

function answer(parser: Parser, { method, argument }: Request): Result {
  if (method === "analyze") {
    // Lets go of the old trees before the new ones are built.
    last = undefined;
    const { parsed, analysis } = analyze(parser, argument);
    last = { parsed, outline: new Outline(parsed) };
    return analysis;
  }
  if (!last) throw new Error("nothing has been parsed");
  switch (method) {
    case "explain":
      return explain(last.parsed, last.parsed.decisions[argument]);
    case "reveal":
      return last.outline.reveal(argument);
    case "inspect":
      return { meaning: meaningOf(last.parsed, last.outline.pathTo(argument)) };
    case "toggle":
      return last.outline.toggle(argument);
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  let reply: Reply<Result>;
  try {
    reply = { result: answer(await (loading ??= createParser()), data) };
  } catch (error) {
    reply = { failure: error instanceof Error ? error.message : String(error) };
  }
  self.postMessage(reply);
};
self.postMessage("started");
