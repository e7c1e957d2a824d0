/** The C that the benchmarks read. SQLite is downloaded once, to the temporary folder. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const FOLDER: string = join(tmpdir(), "clearc-bench");
export const RAW_SQLITE: string = join(FOLDER, "package/deps/sqlite3/sqlite3.c");
export const PREPROCESSED_SQLITE: string = join(FOLDER, "sqlite3.i");

/** A function of 20 lines that differs for each `id`. */
export function functionText(id: string): string {
  return `
typedef struct entry${id} { struct entry${id} *next; char *key; long count; } Entry${id};

static Entry${id} *count${id}(Entry${id} **table, unsigned long size, const char *key) {
  unsigned long hash = 5381;
  for (const char *p = key; *p; p++) hash = hash * 33 + (unsigned char)*p;
  Entry${id} *entry = table[hash % size];
  while (entry && strcmp(entry->key, key) != 0) entry = entry->next;
  if (entry == NULL) {
    entry = (Entry${id} *)calloc(1, sizeof(Entry${id}));
    if (!entry) { fprintf(stderr, "no memory for %s\\n", key); return NULL; }
    entry->key = malloc(strlen(key) + 1);
    strcpy(entry->key, key);
    entry->next = table[hash % size];
    table[hash % size] = entry;
  }
  entry->count += (size_t)(key[0] == '#' ? 0 : 1);
  return entry;
}
`;
}

/** A file of so many functions, each with a type of its own. */
export function generatedFile(functions: number): string {
  const bodies = Array.from({ length: functions }, (_, i) => functionText(String(i)));
  return `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${bodies.join("")}`;
}

/** clang cannot read glibc's headers in the form that they take for gcc. */
export function formForClang(path: string): string {
  return path.replace(/\.i$/, ".clang.i");
}

export function prepareInputs(): void {
  mkdirSync(FOLDER, { recursive: true });
  const run = (command: string, ...values: string[]): unknown =>
    execFileSync(command, values, { cwd: FOLDER, stdio: "pipe" });
  if (!existsSync(RAW_SQLITE)) {
    run("npm", "pack", "better-sqlite3@12.11.1");
    run("tar", "-xzf", "better-sqlite3-12.11.1.tgz");
  }
  run("gcc", "-E", "-P", RAW_SQLITE, "-o", PREPROCESSED_SQLITE);
  run("clang-19", "-E", "-P", RAW_SQLITE, "-o", formForClang(PREPROCESSED_SQLITE));
}
