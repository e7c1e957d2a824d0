import { analyze, createParser, type Node, type ParseOptions, walk } from "../../mod.ts";

export const parser = await createParser();

export interface Options extends ParseOptions {
  files?: Record<string, string>;
}

/** Reads lines that are parted by ` | `, where `?` includes the missing `cfg.h`. */
export function read(lines: string, { files = {}, ...options }: Options = {}) {
  const expand = (text: string) =>
    text.split(" | ").map((line) => line === "?" ? '#include "cfg.h"' : line).join("\n") + "\n";
  const result = parser.parse(expand(lines), {
    fileName: "main.c",
    readFile: (path) => Object.hasOwn(files, path) ? expand(files[path]) : undefined,
    ...options,
  });
  const program = analyze(result);
  return {
    result,
    program,
    /** All but the warning of the missing header. */
    problems: () =>
      [...result.diagnostics, ...program.diagnostics].filter(({ code }) =>
        code !== "missing-header" && code !== "skipped-file"
      ),
    /** The innermost node with this text, at its last place. */
    node(text: string) {
      let found: Node | undefined;
      walk(result.ast, {
        enter(node) {
          if (result.text.slice(node.start, node.end) === text) found = node;
        },
      });
      if (!found) throw new Error(`no node is ${text}`);
      return found;
    },
    tag: (name: string) => program.lookup(name, Infinity, "tag")?.type,
    restsOn: (subject: Parameters<typeof program.assumptionsOf>[0]) =>
      program.assumptionsOf(subject).map(({ name }) => name).sort().join(" "),
  };
}
