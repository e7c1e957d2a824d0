/**
 * What the spelling of a name suggests, for names whose declaration was not seen. These are the
 * conventions of C at large and of its platforms, never those of one project, and each matches
 * whole words only. docs/ambiguities.md lists them.
 */

/** From the style least like a macro's to the style most like one. */
export const NAME_STYLES = ["type", "plain", "capitals", "macro", "annotation"] as const;

export type NameStyle = (typeof NAME_STYLES)[number];

/** Words that say what an attribute or calling convention would. */
// deno-fmt-ignore
const ANNOTATION_WORDS: ReadonlySet<string> = new Set([
  "align", "aligned", "api", "apientry", "attr", "attribute", "call", "callback", "cdecl", "const",
  "decl", "decls", "deprecated", "export", "extern", "far", "import", "in", "inline", "inout",
  "near", "noinline", "nonnull", "noreturn", "nothrow", "ntapi", "nullable", "optional", "out",
  "packed", "private", "public", "restrict", "static", "stdcall", "unaligned", "unused", "volatile",
  "weak", "winapi",
]);

/** Of those, the ones that are no annotation inside a longer name, as in `PIN_OUT`. */
const ONLY_ALONE = /^(in|out|near|far|callback|optional|private|public)$/;

/** A prefix run together with such a word, as libraries name their conventions: `ZEXPORT`, `XMLCALL`. */
const PREFIXED_ANNOTATION = /^[A-Z][A-Z\d]*(API|APIENTRY|CALL|DECL|EXPORT|IMPORT)$/;

/**
 * The last word says what a function returns or an object holds: `NET_STATUS`, `HRESULT`.
 * `CHECK_RESULT` and `MUST_USE_RESULT` are common names for `warn_unused_result` instead.
 */
const NAMES_DATA =
  /^[A-Z][A-Z\d_]*(STATUS|(?<!CHECK_|USE_)RESULT|HANDLE|_ERR|_ERROR)$|^(STATUS|RESULT|BOOLEAN)$/;

const TYPE_STYLES = [
  /(_t|_[Tt]ype|_T|_ptr|_PTR)$/,
  // A width in bits: `u8`, `__le32`, `uint16`, `INT64`.
  /^_*([usfi]|[a-z]?u?int|[US]?INT|[lb]e|float)(8|16|32|64)$/,
  // A short prefix on a type of C's: `u_char`, `ulong`, `UINT`.
  /^(u_?|[a-z]u?)(int|char|long|short)$|^U?(INT|LONG|SHORT|CHAR)$/,
  // ISO C, POSIX and Windows.
  /^(FILE|DIR|va_list|(sig)?jmp_buf|fd_set|bool|byte|BOOL|BYTE|[DQ]?WORD|HANDLE|SOCKET|VOID)$/,
];

const MACRO_STYLES = [
  // Ends in a word in capitals after `_` or a lower-case prefix: `MAX_SIZE`, `portKEEP`.
  /^[A-Z\d]+_[A-Z\d_]*$|^[A-Za-z]+_[A-Z][A-Z\d_]+$|^[a-z]+[A-Z][A-Z\d_]{2,}$/,
  // Reserved for the implementation (7.1.3), or for <inttypes.h> (7.33.6).
  /^_[_A-Z]|^(PRI|SCN)[a-zX]/,
];

/** Between single underscores: `_pure_`, and Microsoft's source annotations, such as `_In_`. */
const SOURCE_ANNOTATION = /^_[A-Za-z]\w*_$/;

export function styleOf(name: string): NameStyle {
  if (TYPE_STYLES.some((style) => style.test(name))) return "type";
  const isMacro = MACRO_STYLES.some((style) => style.test(name));
  const isCapitals = /^[A-Z][A-Z\d]+$/.test(name);
  const words = name.toLowerCase().split("_").filter(Boolean);
  const isAnnotation = (word: string): boolean =>
    ANNOTATION_WORDS.has(word) && (words.length === 1 || !ONLY_ALONE.test(word));
  if (SOURCE_ANNOTATION.test(name) || PREFIXED_ANNOTATION.test(name)) return "annotation";
  if ((isMacro || isCapitals) && words.some(isAnnotation)) return "annotation";
  // In lower case most of those words name variables too, unless the name has no others.
  if (words.length > 1 && words.every(isAnnotation)) return "annotation";
  if (isMacro || /(^|_)(no)?(inline|cdecl|noreturn)$/.test(name)) return "macro";
  return isCapitals ? "capitals" : "plain";
}

/** The style of a lone word that is either a type or an annotation, and so is no constant. */
export function styleAsSpecifier(name: string): NameStyle {
  const style = styleOf(name);
  return style !== "type" && style !== "annotation" && NAMES_DATA.test(name) ? "plain" : style;
}

/** The place of the name's style in {@linkcode NAME_STYLES}. Arguments rule out a typedef name. */
export function macroLikeness(name: string, hasArguments: boolean): number {
  const style = styleOf(name);
  if (!hasArguments || style === "plain" || style === "annotation") {
    return NAME_STYLES.indexOf(style);
  }
  return NAME_STYLES.indexOf(style === "type" && !/^[A-Z_\d]+$/.test(name) ? "plain" : "macro");
}

/** Whether `name` is written as macros are, and few other names. */
export function looksLikeMacro(name: string, hasArguments = false): boolean {
  return macroLikeness(name, hasArguments) >= NAME_STYLES.indexOf("capitals");
}
