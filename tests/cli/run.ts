// Runs the command as a user would, in a folder made for one test.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const ENTRY = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));
const CONFIGURATION = fileURLToPath(new URL("../../deno.json", import.meta.url));

/** What stands for `clearc` on a command line. */
export const CLEARC = [Deno.execPath(), "run", "-A", "--config", CONFIGURATION, ENTRY];
export const PLAIN_ENVIRONMENT = { ...process.env, NO_COLOR: "", FORCE_COLOR: "", TERM: "xterm" };

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
}

export class Folder implements Disposable {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), "clearc-")));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  write(name: string, content: string | Uint8Array): void {
    const path = join(this.path, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }

  /** Runs `clearc` with words that are given as a list, or separated by single spaces. */
  clearc(words: string | string[], options: { input?: string; env?: object } = {}): Run {
    const list = typeof words === "string" ? words.split(" ") : words;
    return this.run([...CLEARC, ...list], options);
  }

  run([program, ...words]: string[], { input = "", env = {} } = {}): Run {
    const { status, stdout, stderr } = spawnSync(program, words, {
      cwd: this.path,
      env: { ...PLAIN_ENVIRONMENT, ...env },
      input,
      encoding: "utf8",
      maxBuffer: 1 << 30,
      timeout: 240_000,
    });
    return { status, stdout, stderr };
  }

  [Symbol.dispose](): void {
    rmSync(this.path, { recursive: true });
  }
}

/** The lines of a report that open with a file's name, without excerpts. */
export function headings(text: string): string[] {
  return text.split("\n").filter((line) => /^\S/.test(line));
}

/** C text with single spaces between its tokens, as far as white space separated them. */
export function squeezed(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** A test that needs a program. Without it the test is shown as left out, unless tools are required. */
export function testWith(program: string, name: string, body: () => void | Promise<void>): void {
  const found = spawnSync(program, ["--version"]).status === 0;
  const ignore = !found && process.env.CLEARC_REQUIRE_TOOLS !== "1";
  Deno.test(ignore ? `${name} (needs ${program})` : name, { ignore }, () => {
    assert(found, `needs ${program}`);
    return body();
  });
}
