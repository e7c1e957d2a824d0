// Standard output and standard error: colour, the progress line, and readers that go away.

import process from "node:process";
import { codeOf, Failure, reasonOf } from "./failure.ts";

/** What a stream can show. */
export interface Display {
  terminal: boolean;
  color: boolean;
}

/** Thrown by a write once the reader has gone, as `head` does when it has seen enough. */
export class ClosedPipe extends Error {}

const ERASE_LINE = "\r\x1b[K";
const PROGRESS_INTERVAL_MS = 80;

let progressShown = false;
let progressTime = -Infinity;

class Stream {
  readonly display: Display;
  readonly #stream: NodeJS.WriteStream;

  constructor(stream: NodeJS.WriteStream) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    const terminal = Boolean(stream.isTTY);
    const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : terminal && TERM !== "dumb";
    this.display = { terminal, color: wanted && !NO_COLOR };
    // Each write learns of its own failure, but an event that nobody hears would end the process.
    this.#stream = stream.on("error", () => {});
  }

  /** Waits until the text has been taken, so that a slow reader does not fill our memory. */
  async write(text: string | Uint8Array): Promise<void> {
    if (text.length === 0) return;
    hideProgress();
    try {
      await new Promise<void>((resolve, reject) => {
        this.#stream.write(text, (error) => error ? reject(error) : resolve());
      });
    } catch (error) {
      const code = codeOf(error);
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") throw new ClosedPipe();
      throw new Failure(`cannot write the output: ${reasonOf(error)}`);
    }
  }
}

export const standardOutput: Stream = new Stream(process.stdout);
export const standardError: Stream = new Stream(process.stderr);

/** Shows, on a terminal only, a line that the next write erases. */
export function showProgress(done: number, total: number, file: string): void {
  if (!standardError.display.terminal || process.env.TERM === "dumb") return;
  if (progressShown && performance.now() - progressTime < PROGRESS_INTERVAL_MS) return;
  const count = `[${done}/${total}] `;
  // A line that wraps cannot be erased, and only ASCII is sure to take one column a character.
  const room = Math.max(0, (process.stderr.columns || 80) - count.length - 1);
  const name = file.replace(/[^ -~]/gu, "?");
  process.stderr.write(ERASE_LINE + count + name.slice(Math.max(0, name.length - room)));
  progressShown = true;
  progressTime = performance.now();
}

export function hideProgress(): void {
  if (progressShown) process.stderr.write(ERASE_LINE);
  progressShown = false;
}
