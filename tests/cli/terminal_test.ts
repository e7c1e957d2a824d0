import assert from "node:assert/strict";
import { CLEARC, Folder, testWith } from "./run.ts";

const SHELL_COMMAND = CLEARC.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
const COLORED_ERROR = "\x1b[1;31merror:";
const ERASE_LINE = "\r\x1b[K";

/** util-linux's `script` gives a command a terminal. */
function onTerminal(folder: Folder, words: string, env = {}): string {
  return folder.run(["script", "-qec", `${SHELL_COMMAND} ${words}`, "/dev/null"], { env }).stdout;
}

Deno.test("a pipe gets no colour or progress, unless FORCE_COLOR asks", () => {
  using folder = new Folder({ "a.c": "int a = y;", "b.c": "" });
  assert(!folder.clearc("check .").stderr.includes("\x1b"));
  assert(folder.clearc("check .", { env: { FORCE_COLOR: "1" } }).stderr.includes(COLORED_ERROR));
});

testWith("script", "a terminal gets colour, unless NO_COLOR forbids it", () => {
  using folder = new Folder({ "a.c": "int a = y;" });
  assert(onTerminal(folder, "check a.c").includes(COLORED_ERROR));
  const plain = onTerminal(folder, "check a.c", { NO_COLOR: "1" });
  assert(plain.includes("a.c:1:9: error:") && !plain.includes("\x1b"));
});

testWith("script", "a terminal gets progress, which is erased before the summary", () => {
  using folder = new Folder({ "a.c": "", "b.c": "" });
  const screen = onTerminal(folder, "check .");
  assert(screen.includes(`${ERASE_LINE}[0/2] a.c`));
  assert(screen.endsWith(`${ERASE_LINE}Checked 2 files: no errors, no warnings.\r\n`));
});

testWith("script", "printed C is exact in a pipe, and harmless on a terminal", () => {
  using folder = new Folder({ "a.c": 'char *s = "\x1b[2J";' });
  assert(folder.clearc("print a.c").stdout.includes('"\x1b[2J"'));
  assert(onTerminal(folder, "print a.c").includes('"<U+001B>[2J"'));
  assert(onTerminal(folder, "ast a.c").includes('{\r\n  "type": "TranslationUnit"'));
});

Deno.test("a closed pipe ends the command quietly", () => {
  const big = `int a[] = {${"1,".repeat(20_000)}};`;
  using folder = new Folder({ "a.c": big, "b.c": big });
  for (const words of ["ast a.c", "ast -j2 a.c b.c"]) {
    const line = `{ ${SHELL_COMMAND} ${words}; echo "exit $?" >&2; } | head -c 1`;
    assert.deepEqual(folder.run(["sh", "-c", line]), {
      status: 0,
      stdout: "{",
      stderr: "exit 0\n",
    });
  }
});

Deno.test("a check that a closed pipe cut short does not pass", () => {
  const warnings = `#warning ${"word ".repeat(40)}\n`.repeat(900);
  using folder = new Folder({ "a.c": warnings, "b.c": "int b = ;" });
  const ending = (flag: string) => {
    const line = `{ ${SHELL_COMMAND} check -j1 ${flag} . 2>&1; echo "exit $?" >&2; } | head -c 1`;
    return folder.run(["sh", "-c", line]).stderr;
  };
  assert.equal(ending("--all-diagnostics"), "exit 141\n");
  // An overview is written after the last file, so its exit code is the whole check's.
  assert.equal(ending(""), "exit 1\n");
});
