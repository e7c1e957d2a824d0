// Rewrites the flags of `cl` and `clang-cl` as gcc's. The two sets clash: `-MT` and `-Fo` mean other
// things to gcc, so whatever is not listed here is dropped.

import { normalizePath } from "../../source/paths.ts";
import { type Disk, folderOf } from "../disk.ts";

/** Flags whose value is joined or apart, less their `/` or `-`. */
const VALUED = /^(?:D|U|I|FI|external:I|imsvc|Tc|Tp)/;

/** Each pattern matches a whole flag, and the words of its meaning may use its groups. */
const MEANINGS: ReadonlyArray<[RegExp, ...string[]]> = [
  [/^D([^=#]*)#(.*)$/s, "-D$1=$2"],
  [/^([DUI].*)$/s, "-$1"],
  [/^FI(.*)$/s, "-include", "$1"],
  [/^(?:external:I|imsvc)(.*)$/s, "-isystem", "$1"],
  [/^X$/, "-nostdlibinc"],
  [/^u$/, "-undef"],
  [/^std:clatest$/, "-std=c23"],
  [/^std:(.*)$/, "-std=$1"],
  [/^J$/, "-funsigned-char"],
  [/^Zp$/, "-fpack-struct=1"],
  [/^Zp(\d+)$/, "-fpack-struct=$1"],
  [/^arch:(avx2?|sse2?)$/, "-m$1"],
  [/^utf-8$/, "-finput-charset=utf-8", "-fexec-charset=utf-8"],
  [/^source-charset:(.*)$/, "-finput-charset=$1"],
  [/^execution-charset:(.*)$/, "-fexec-charset=$1"],
  [/^MT$/, "-D_MT"],
  [/^MTd$/, "-D_MT", "-D_DEBUG"],
  [/^MD$/, "-D_MT", "-D_DLL"],
  [/^MDd$/, "-D_MT", "-D_DLL", "-D_DEBUG"],
  [/^clang:(.*)$/s, "$1"],
];

/** What `clang-cl` takes in gcc's spelling. */
const CLANGS_OWN = /^(?:-[fm][\w-]+(?:=.*)?|--target=.*|-nobuiltininc)$/s;

export function isMicrosoft(program: string): boolean {
  return /(?:^|[/\\-])cl(?:-[\d.]+)?(?:\.exe)?$/i.test(program);
}

/** `isFile` tells the source file, whose path may look like a flag, as `/Data/a.c` does. */
export function fromMicrosoft(
  written: readonly string[],
  file: string,
  isFile: (word: string) => boolean,
  disk: Disk,
): string[] {
  const words: string[] = [];
  let language: string | undefined;
  let precompiled: string | undefined;
  for (let index = 0; index < written.length; index++) {
    const word = written[index];
    if (word === "--" || /^[/-]link$/.test(word)) break;
    if (word === "-Xclang" || word === "-target") words.push(word, written[++index] ?? "");
    else if (CLANGS_OWN.test(word)) words.push(word);
    if (!/^[/-]/.test(word) || isFile(word) || /^\/U.*[/.]/.test(word)) continue;

    let flag = word.slice(1);
    if (VALUED.exec(flag)?.[0] === flag) flag += written[++index] ?? "";
    if (!/^D|^clang:/.test(flag)) flag = flag.replaceAll("\\", "/");
    // Windows names a code page by a dot and its number.
    flag = flag.replace(/(?<=^\w+-charset:)\./, "cp");
    if (flag.startsWith("arch:")) flag = flag.toLowerCase();

    if (flag === "TC" || flag === "TP") language = flag === "TC" ? "c" : "c++";
    if (/^T[cp]/.test(flag) && isFile(flag.slice(2))) language = flag[1] === "c" ? "c" : "c++";
    if (flag.startsWith("Fp")) precompiled = flag.slice(2);
    // `/FI` is an `#include "..."` in the file's first line.
    const beside = flag.startsWith("FI")
      ? normalizePath(folderOf(file) + flag.slice(2))
      : undefined;
    if (beside !== undefined && disk.exists(beside)) flag = `FI${beside}`;

    const [pattern, ...meaning] = MEANINGS.find(([pattern]) => pattern.test(flag)) ?? [/$^/];
    words.push(...meaning.map((word) => flag.replace(pattern, word)));
  }
  const creates = written.some((word) => /^[/-]Yc/.test(word));
  // Literals are in the machine's code page unless a flag says otherwise. That is likely the files'.
  const input = words.findLast((word) => word.startsWith("-finput-charset="));
  return [
    ...input === undefined ? [] : [input.replace("input", "exec")],
    ...language === undefined ? [] : ["-x", language],
    ...creates && precompiled !== undefined ? ["-o", precompiled] : [],
    ...words,
  ];
}
