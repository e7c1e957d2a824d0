// The flags that clearc shares with gcc and clang, read alike from the command line and a database.

/** Each takes a value, joined or apart. A name comes before those that are its prefix. */
const JOINED_OR_APART = [
  "-D",
  "-U",
  "-I",
  "-F",
  "-iquote",
  "-isystem-after",
  "-isystem",
  "-idirafter",
  "-iframework",
  "-iprefix",
  "-iwithprefixbefore",
  "-iwithprefix",
  "-iwithsysroot",
  "-isysroot",
  "-include-pch",
  "-include",
  "-imacros",
] as const;

/** Each takes a value after its `=`, or apart without it. */
const WITH_EQUALS = [
  "-std=",
  "--sysroot=",
  "--target=",
  "--dialect=",
  "-finput-charset=",
  "-fexec-charset=",
] as const;

/** The flags that stand alone: for the search, optimisation, the processor, types and the dialect. */
const SWITCH = new RegExp(
  "^-(?:nostdinc|nostdlibinc|undef|O(?:\\d|[gsz]|fast)?|E[BL]|m(?!llvm$|odule-|ain-file)\\w[\\w.,=+-]*" +
    "|f(?:no-)?(?:(?:un)?signed-(?:char|bitfields)|short-(?:enums|wchar|double)|pack-struct(?:=\\d+)?" +
    "|sso-struct=[\\w-]+|single-precision-constant|ms-(?:extensions|compatibility)|blocks" +
    "|freestanding|hosted))$",
);

/** gcc's long spellings, and clang's short one for a target. */
const SYNONYMS: ReadonlyArray<[RegExp, string]> = [
  [/^-?-ansi$/, "-std=c89"],
  [/^-mmacos-version-min=/, "-mmacosx-version-min="],
  [/^--std(?==|$)/, "-std"],
  [/^-target(?==|$)/, "--target"],
  [/^--include-directory-after(?:=|$)/, "-idirafter"],
  [/^--include-directory(?:=|$)/, "-I"],
  [/^--include-prefix(?:=|$)/, "-iprefix"],
  [/^--include-with-prefix-before(?:=|$)/, "-iwithprefixbefore"],
  [/^--include-with-prefix(?:-after)?(?:=|$)/, "-iwithprefix"],
  [/^--include(?:=|$)/, "-include"],
  [/^--imacros(?:=|$)/, "-imacros"],
  [/^--define-macro(?:=|$)/, "-D"],
  [/^--undefine-macro(?:=|$)/, "-U"],
  [/^--no-standard-includes$/, "-nostdinc"],
  [/^--((?:un)?signed-char)$/, "-f$1"],
];

/** One flag with its value. */
export interface CompilerFlag {
  /** The value of a `switch` is the whole flag, and that of `compiler` is the build's program. */
  name: typeof JOINED_OR_APART[number] | typeof WITH_EQUALS[number] | "switch" | "compiler";
  value: string;
  /** Where a build would have looked first for this `-include`, which is not there. */
  directory?: string;
}

/** Reads `written` as one of the flags, if it is one. `next` supplies a value that stands apart. */
export function readCompilerFlag(written: string, next: () => string): CompilerFlag | undefined {
  const word = SYNONYMS.reduce((word, [from, to]) => word.replace(from, to), written);
  if (SWITCH.test(word)) return { name: "switch", value: word };
  const apart = WITH_EQUALS.find((name) => name === `${word}=`) ??
    JOINED_OR_APART.find((name) => name === word);
  if (apart !== undefined) return { name: apart, value: next() };
  const name = [...WITH_EQUALS, ...JOINED_OR_APART].find((name) => word.startsWith(name));
  return name && { name, value: word.slice(name.length) };
}

/** The value of the last flag of a name, which is the one that counts. */
export function lastValue(
  flags: readonly CompilerFlag[],
  name: CompilerFlag["name"],
): string | undefined {
  return flags.findLast((flag) => flag.name === name)?.value;
}

export function switchesOf(flags: readonly CompilerFlag[]): string[] {
  return flags.filter(({ name }) => name === "switch").map(({ value }) => value);
}
