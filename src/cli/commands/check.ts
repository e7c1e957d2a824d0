import { createProject, type Project } from "../../../edit.ts";
import type { CheckResult, Parser } from "../../../mod.ts";
import type { FileCommand } from "../file_command.ts";
import type { ReadInput } from "../input_reader.ts";

/** A thread's project. It hears of its files one at a time, each with its source already read. */
class Checker {
  readonly #project: Project;
  #current: ReadInput;

  constructor(parser: Parser, first: ReadInput) {
    const { readFile, realPath } = first.options;
    this.#current = first;
    this.#project = createProject(parser, {
      files: [first.file],
      readFile: (path) => path === this.#current.file ? this.#current.source : readFile?.(path),
      realPath,
    });
  }

  check(input: ReadInput, types: boolean): CheckResult {
    this.#current = input;
    return this.#project.check({ ...input.options, fileName: input.file }, { types });
  }
}

const checkers = new WeakMap<Parser, Checker>();

export const runOnFile: FileCommand = (input, parser, { switches }) => {
  const checker = checkers.get(parser) ?? new Checker(parser, input);
  checkers.set(parser, checker);
  return { result: checker.check(input, switches.has("--types")) };
};
