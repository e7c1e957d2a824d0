// A precompiled header is of no use to us, so each is replaced by the header that it was made from.
// CMake keeps that beside it. Meson does not, but lists the command that makes it.

import { baseName, type Disk } from "../disk.ts";
import type { CompilerFlag } from "../flags/compiler_flags.ts";

/** A command that writes a file. */
export interface Maker {
  path: string;
  directory: string;
  flags: readonly CompilerFlag[];
}

/** gcc names a header's source anywhere in the file, which for C is seldom larger than this. */
const MOST_BYTES_SEARCHED = 32 << 20;
const LONGEST_PATH = 1024;

/** Finds the sources of one database's precompiled headers. */
export class PrecompiledHeaders {
  readonly #disk: Disk;
  readonly #makers: ReadonlyMap<string, Maker>;
  readonly #sources = new Map<string, string | undefined>();

  /** `makers` are the build's commands, by the absolute path of what they write. */
  constructor(disk: Disk, makers: ReadonlyMap<string, Maker> = new Map()) {
    this.#disk = disk;
    this.#makers = makers;
  }

  /** The flags, with `-include` of a source for each precompiled header. */
  replacedIn(flags: readonly CompilerFlag[], directory: string): CompilerFlag[] {
    const disk = this.#disk;
    const included = flags.map((flag) => {
      const source = flag.name === "-include"
        ? this.#forInclude(flag, flags, directory)
        : undefined;
      return source === undefined ? flag : { name: flag.name, value: disk.shortPath(source) };
    });
    // clang reads it before any `-include`. CMake names its header a second time.
    const first = flags.filter(({ name }) => name === "-include-pch").map(({ value }) => {
      const header = value.replace(/\.[gp]ch$/, "");
      const source = header !== value && disk.isFile(header)
        ? header
        : this.#sourceOf(disk.followPath(".", value), baseName(header), directory);
      const path = source === undefined ? `${header}${header === value ? ".h" : ""}` : source;
      return { name: "-include", value: disk.shortPath(disk.followPath(".", path)) } as const;
    });
    const isRepeated = ({ name, value }: CompilerFlag): boolean =>
      name === "-include" && first.some((flag) => flag.value === value);
    return [...first, ...included.filter((it) => it.name !== "-include-pch" && !isRepeated(it))];
  }

  /** gcc looks for `x.h.gch` in each place where it looks for `x.h`. Microsoft's is `x.pch`. */
  #forInclude(
    flag: CompilerFlag,
    flags: readonly CompilerFlag[],
    directory: string,
  ): string | undefined {
    const disk = this.#disk;
    for (const path of placesOf(flag.value, flag.directory ?? ".", flags, disk)) {
      if (disk.isFile(path)) return undefined;
      for (const compiled of [`${path}.gch`, `${path}.pch`, path.replace(/(?:\.h)?$/, ".pch")]) {
        const source = this.#sourceOf(compiled, baseName(path), directory);
        if (source !== undefined) return source;
      }
    }
    return undefined;
  }

  #sourceOf(compiled: string, name: string, directory: string): string | undefined {
    if (this.#sources.has(compiled)) return this.#sources.get(compiled);
    const disk = this.#disk;
    const maker = this.#makers.get(compiled);
    // Microsoft's is made from a C file that includes the header.
    const source = maker === undefined
      ? namedIn(compiled, name, directory, disk)
      : maker.path.endsWith(".c")
      ? placesOf(name, maker.directory, maker.flags, disk).find(disk.isFile)
      : maker.path;
    this.#sources.set(compiled, source);
    return source;
  }
}

/** Where `-include` looks, as absolute paths. */
function placesOf(
  name: string,
  directory: string,
  flags: readonly CompilerFlag[],
  disk: Disk,
): string[] {
  const folders = ["-iquote", "-I", "-isystem", "-idirafter"]
    .flatMap((kind) => flags.filter((flag) => flag.name === kind).map(({ value }) => value));
  return [directory, ...folders].map((folder) =>
    disk.followPath(disk.followPath(".", folder), name)
  );
}

/** Both gcc and clang write the source's path into the file, among other bytes. */
function namedIn(
  compiled: string,
  name: string,
  directory: string,
  disk: Disk,
): string | undefined {
  if (!disk.isFile(compiled)) return undefined;
  const bytes = disk.readBytes(compiled, MOST_BYTES_SEARCHED);
  const [wanted, decoder] = [new TextEncoder().encode(name), new TextDecoder()];
  for (let at = bytes.indexOf(wanted[0]); at >= 0; at = bytes.indexOf(wanted[0], at + 1)) {
    if (!wanted.every((byte, index) => bytes[at + index] === byte)) continue;
    let start = at;
    while (start > 0 && at - start < LONGEST_PATH && bytes[start - 1] >= 0x20) start--;
    for (; start < at; start++) {
      const path = disk.followPath(directory, decoder.decode(bytes.subarray(start, at)) + name);
      if (baseName(path) === name && disk.exists(path)) return path;
    }
  }
  return undefined;
}
