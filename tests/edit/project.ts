import assert from "node:assert/strict";
import { createParser, type ParseOptions } from "clearc";
import type { FileChange, Notice } from "clearc/edit";
import { assembleProject } from "../../src/edit/project.ts";

export const parser = await createParser();

export type Files = Record<string, string>;

/** A project of the `.c` files among some texts. One text alone is `a.c`. */
export function projectOf(files: Files | string, options: ParseOptions = {}) {
  return assembledOf(files, options).project;
}

export function assembledOf(files: Files | string, options: ParseOptions = {}) {
  const texts = new Map(Object.entries(typeof files === "string" ? { "a.c": files } : files));
  const named = (ending: string) => [...texts.keys()].filter((name) => name.endsWith(ending));
  const readFile = (path: string) => texts.get(path);
  return assembleProject(parser, {
    ...options,
    files: named(".c"),
    headers: named(".h"),
    readFile,
  });
}

export function textsOf(changes: FileChange[]): Files {
  return Object.fromEntries(changes.map(({ file, text }) => [file, text]));
}

/** Each notice as `severity code file:line`. */
export function briefly(notices: Notice[]): string[] {
  return notices.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`);
}

export function assertSame(actual: unknown, expected: unknown, notices: Notice[]): void {
  try {
    assert.deepEqual(actual, expected);
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${notices.map((n) => n.message).join("\n")}`);
  }
}
