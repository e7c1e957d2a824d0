// A bundled header holds less than the real one. A name that it leaves out must not become an error,
// or the header would be worse than a missing one. This says which names those may be.

import { patternOf } from "../dialects/dialect.ts";
import type { Library } from "./libraries/library.ts";

/** What a real header may declare beyond the bundled one. */
export interface Omissions {
  /** Whether it may also have functions and tags of any name, and macros that conditions test. */
  isOpen: boolean;
  mayInclude(name: string): boolean;
}

/** glibc adds to these nothing that a program would use. */
const WHOLE = patternOf("assert inttypes stdint");

/** What other libraries let in through any header. */
const BASIC_DEFINITIONS = /^_|^(?!u?int(?:\d|_|max)).*_t$|^(?:NULL|va_list|offsetof)$/;

/** The names of ISO C form no families, and glibc's additions are bundled or listed below. */
const ISO_IN_GLIBC = patternOf(
  `complex ctype errno features fenv limits locale math setjmp stdbit stdio stdlib
  string tgmath threads time uchar wchar wctype`,
);

/** glibc's constants, types and variables that are not bundled, nor of a family that is. */
const STRAYS: Readonly<Record<string, string>> = {
  dlfcn: "DLFO_.* LM_ID_.* Dl_ser.*",
  fcntl: "DN_.* RW[FH]_WRITE_LIFE_.* FFSYNC MAX_HANDLE_SZ",
  fenv: "FE_NOMASK_ENV",
  grp: "NSS_BUFLEN_GROUP",
  langinfo: `ALTMON_\\d+ (INT_)?([NP]_(CS_PRECEDES|SEP_BY_SPACE|SIGN_POSN)|FRAC_DIGITS|CURR_SYMBOL)
    CURRENCY_SYMBOL (POSI|NEGA)TIVE_SIGN DECIMAL_POINT THOUSANDS_SEP GROUPING NOSTR`,
  limits: `(AIO_PRIO_DELTA|BC_[A-Z]+|COLL_WEIGHTS|EXPR_NEST|CHARCLASS_NAME)_MAX NL_[A-Z]+MAX
    _(POSIX2?|XOPEN)_\\w+_(MAX|MIN|BUF|ITERATIONS|INPUT|CANON)`,
  "linux/limits": "NR_OPEN (ARG|LINK|RTSIG|XATTR_[A-Z]+)_MAX",
  locale: "LC_(PAPER|NAME|ADDRESS|TELEPHONE|MEASUREMENT|IDENTIFICATION)(_MASK)?",
  math: "HUGE_VAL_F\\d+X? SNAN(L|F\\d*X?)? M_[A-Z\\d_]+(l|f\\d*x?)",
  "net/if": "IFHWADDRLEN ifr_.*",
  netdb: "NETDB_.* SCOPE_DELIMITER GAI_.*",
  "netinet/in": "MCAST_.* IPPORT_.*",
  "netinet/tcp": "TH_[A-Z]+ TCP(OPT|OLEN|I)_.* tcp_seq",
  pwd: "NSS_BUFLEN_PASSWD",
  regex: "RE(GS)?_.* re_syntax_options",
  sched: "CSIGNAL",
  signal: "FP_XSTATE_.* L_(SET|INCR|XTND)",
  stdio: "L_cuserid RENAME_(NOREPLACE|EXCHANGE|WHITEOUT) cookie_\\w+_functions?_t fpos64_t",
  stdlib: "comparison_fn_t",
  "sys/file": "L_(SET|INCR|XTND)",
  "sys/ioctl": `IOC(SIZE)?_.* TCXONC TIOC(PKT|SER)_.* NCC N_[A-Z\\d_]+ TTYDEF_.*`,
  "sys/mman": "MLOCK_ONFAULT PKEY_.*",
  "sys/param": "EXEC_PAGESIZE NOGROUP NCARGS NGROUPS CANBSIZ NODEV",
  "sys/resource": "RLIM64_INFINITY",
  "sys/socket": "FIO[GS]ETOWN SIOC.*",
  "sys/stat": "STATX_.*",
  "sys/types": "fsid_t (fsblk|fsfil|blk)cnt64_t",
  "sys/ucontext": "NGREG",
  "sys/uio": "RWF_.*",
  "sys/utsname": "SYS_NMLN",
  "sys/wait": "P_PIDFD",
  termios: `(CR|BS|FF|VT)(\\d|DLY) XTABS EXT(A|B|PROC) CIBAUD CMSPAR XCASE TIOCSER_TEMT TTYDEF_.*`,
  time: "CLOCK_\\w+_ALARM (ADJ|MOD|STA)_[A-Z_]+ getdate_err",
  unistd: "CLOSE_RANGE_.* L_(SET|INCR|XTND)",
};

/** The default control characters, which both `termios.h` and `sys/ioctl.h` have. */
const CONTROL_CHARACTERS =
  `C(EO[FLT]|W?ERASE|INTR|STATUS|KILL|MIN|QUIT|D?SUSP|TIME|START|STOP|LNEXT)
  C(DISCARD|REPRINT|BRK|RPRNT|FLUSH)`;

/** What starts a family of names: `SO_`, `pthread_`, `_SC_`, or the `TIO` of `TIOCGWINSZ`. */
const FAMILY = /^_?[A-Za-z][A-Za-z\d]*_|^[A-Z]{3}/;

/** Reserved for the implementation, or by POSIX. A program that forgot `stdint.h` should be told. */
const RESERVED = /^_[_A-Z]|^(?!u?int\w+_t$).*_t$/;

/** How C libraries spell their additions. A plain word, such as `count` or `Point`, is a program's. */
const LIBRARY_STYLE =
  /^(?:_|[A-Z][A-Z\d_]|(?:str|mem|wcs|sys_)[a-z])|_(?:[lrst]|PF?)$|^(?:suboptarg|getdate_err)$/;

/** `textOf` gives the text of a bundled header, and `isPosixName` knows those of the default target. */
export function omissionsOf(
  header: string,
  textOf: (header: string) => string,
  library: Library,
  isPosixName: (name: string) => boolean,
): Omissions | undefined {
  const name = header.slice(0, -".h".length);
  const matching = (pattern: RegExp): Omissions => ({
    isOpen: false,
    mayInclude: (each) => pattern.test(each),
  });
  if (/intrin|^mm|cpuid/.test(name)) return matching(/^(_|bit_|signature_)/);
  if (WHOLE.test(name) || /^std(def|arg)$/.test(name)) {
    return library.isGlibc ? undefined : matching(BASIC_DEFINITIONS);
  }
  if (library.isGlibc) {
    let test: Omissions["mayInclude"] | undefined;
    return { isOpen: false, mayInclude: (each) => (test ??= omittedByGlibc(name, textOf))(each) };
  }
  if (name === "limits") {
    return matching(/^(_|MAX_)|(MAX|_MIN|_BIT|BITS|_BUF|SIZE|_t)$|^(NZERO|NULL)$/);
  }
  return { isOpen: true, mayInclude: (each) => LIBRARY_STYLE.test(each) || isPosixName(each) };
}

/** POSIX reserves for a header the families of names that it has, and those of what it includes. */
function omittedByGlibc(
  header: string,
  textOf: (header: string) => string,
): Omissions["mayInclude"] {
  const headers = new Set([header]);
  for (const each of headers) {
    for (const [, name] of textOf(`${each}.h`).matchAll(/^#include <(.*)\.h>/gm)) headers.add(name);
  }
  const strays = patternOf(
    [...headers].map((each) => STRAYS[each] ?? "").join(" ") +
      (headers.has("termios") || headers.has("sys/ioctl") ? ` ${CONTROL_CHARACTERS}` : ""),
  );
  if (ISO_IN_GLIBC.test(header)) return (name) => strays.test(name);

  const text = [...headers].filter((each) => !WHOLE.test(each) && !ISO_IN_GLIBC.test(each))
    .map((each) => textOf(`${each}.h`)).join("");
  const declared = text.match(/(?<=^#define )\w+|\w+(?=\()/gm) ?? [];
  const families = new Set(declared.flatMap((name) => FAMILY.exec(name) ?? []));
  // A name that is there, but hidden by the standard or a feature-test macro, is rightly undeclared.
  const present = new Set(text.match(/\w+/g));
  return (name) =>
    !present.has(name) &&
    (strays.test(name) || RESERVED.test(name) || families.has(FAMILY.exec(name)?.[0] ?? ""));
}
