/** The command line and the summary that the conformance scripts share. */
import type { Standard } from "../../src/source/standard.ts";
import { CLANG, Rejected, standardOf } from "../../tests/differential/tools.ts";

/** One file to check, with the options that were given for it. */
export interface Input {
  path: string;
  std: Standard;
  /** Compiler flags such as `-Iinclude` and `-DNDEBUG`. */
  flags: string[];
}

const FLAGS_WITH_VALUE = ["-I", "-D", "-U", "-include", "-isystem"];
const PROBLEMS_SHOWN = 5;

/**
 * Runs `check` on each file of the command line, and prints the problems that it returns and a
 * total. A file that clang rejects is named and counted apart. The exit code is 1 after a problem,
 * or if no file could be checked.
 */
export async function checkFiles(
  check: (input: Input) => string[] | Promise<string[]>,
): Promise<void> {
  const paths: string[] = [];
  const flags: string[] = [];
  let std: Standard | undefined;
  Deno.args.forEach((argument, index) => {
    // An unknown name is refused by the compiler and by the parser.
    if (argument.startsWith("-std=")) std = argument.slice("-std=".length) as Standard;
    else if (argument.startsWith("-") || FLAGS_WITH_VALUE.includes(Deno.args[index - 1])) {
      flags.push(argument);
    } else paths.push(argument);
  });
  if (paths.length === 0 || !CLANG) {
    console.error(
      CLANG ? "arguments: [-std=STD] [-I DIR] [-D MACRO] FILE..." : "clang was not found",
    );
    Deno.exit(2);
  }

  const total = { passed: 0, failed: 0, rejected: 0 };
  for (const path of paths) {
    try {
      const problems = await check({ path, std: std ?? standardOf(path), flags });
      total[problems.length === 0 ? "passed" : "failed"]++;
      for (const problem of problems.slice(0, PROBLEMS_SHOWN)) console.log(`${path}: ${problem}`);
      if (problems.length > PROBLEMS_SHOWN) {
        console.log(`${path}: ${problems.length} problems in all`);
      }
    } catch (error) {
      const isRejected = error instanceof Rejected;
      total[isRejected ? "rejected" : "failed"]++;
      console.log(
        `${path}: ${isRejected ? `not checked: ${error.message}` : (error as Error).stack}`,
      );
    }
  }
  console.log(
    `${total.passed} passed, ${total.failed} failed, ${total.rejected} rejected by clang`,
  );
  Deno.exitCode = total.failed > 0 || total.passed === 0 ? 1 : 0;
}
