import { patternOf } from "../../dialects/dialect.ts";
import type { Triple } from "../../triple.ts";
import {
  AARCH64_EXCEPTIONS,
  assertion,
  errnoThrough,
  FIRST_ERRORS,
  isoLibrary,
  type Library,
  LOCALE_CATEGORIES,
  localeStruct,
  MATH_CONSTANTS,
  NARROW_FORMATS,
  PLAIN_HEADERS,
  signals,
  timeStruct,
  X86_EXCEPTIONS,
} from "./library.ts";

/** The C library of macOS. */
export function darwinLibrary({ name }: Triple): Library {
  const isArm = name === "aarch64-apple-darwin";
  return isoLibrary({
    definitions: {
      FILE: "struct __sFILE",
      clock_t: "unsigned long",
      mbstate_t: "union { char __state[128]; long long __align; }",
      wide_eof: "#define WEOF ((wint_t)-1)",
    },
    formats: { ...NARROW_FORMATS, INTMAX: "j" },
    mustUse: patternOf("malloc calloc realloc aligned_alloc"),
    own: {
      ...PLAIN_HEADERS,
      "assert.h": assertion("__assert_rtn", ["function", "file", "line", "text"]),
      "complex.h": "",
      "errno.h": `${errnoThrough("__error")}
@define E: DEADLK=11 NOTBLK=15 TXTBSY=26 ${FIRST_ERRORS} AGAIN INPROGRESS ALREADY NOTSOCK
  DESTADDRREQ MSGSIZE PROTOTYPE NOPROTOOPT PROTONOSUPPORT SOCKTNOSUPPORT NOTSUP PFNOSUPPORT
  AFNOSUPPORT ADDRINUSE ADDRNOTAVAIL NETDOWN NETUNREACH NETRESET CONNABORTED CONNRESET NOBUFS ISCONN
  NOTCONN SHUTDOWN TOOMANYREFS TIMEDOUT CONNREFUSED LOOP NAMETOOLONG HOSTDOWN HOSTUNREACH NOTEMPTY
  PROCLIM USERS DQUOT STALE REMOTE NOLCK=77 NOSYS FTYPE OVERFLOW=84 CANCELED=89 IDRM NOMSG ILSEQ
  NOATTR BADMSG MULTIHOP NODATA NOLINK NOSR NOSTR PROTO TIME OPNOTSUPP NOTRECOVERABLE=104 OWNERDEAD
  WOULDBLOCK=EAGAIN`,
      "fenv.h": `typedef unsigned short fexcept_t;
typedef struct { ${isArm ? "long long __state[2]" : "int __state[4]"}; } fenv_t;
${isArm ? `${AARCH64_EXCEPTIONS} ALL_EXCEPT=0x9f` : `${X86_EXCEPTIONS} ALL_EXCEPT=63`}
extern const fenv_t _FE_DFL_ENV;
#define FE_DFL_ENV (&_FE_DFL_ENV)`,
      "limits.h": "@define MB_LEN_MAX=6 PATH_MAX=1024 NAME_MAX=255 SSIZE_MAX=__LONG_MAX__",
      "locale.h": `${LOCALE_CATEGORIES} MESSAGES
${
        localeStruct(
          `, int_p_cs_precedes, int_n_cs_precedes, int_p_sep_by_space, int_n_sep_by_space,
  int_p_sign_posn, int_n_sign_posn`,
        )
      }`,
      "math.h": `${MATH_CONSTANTS}
@define FP_: NAN=1 INFINITE ZERO NORMAL SUBNORMAL ILOGB0=-2147483647-1 ILOGBNAN=FP_ILOGB0`,
      "setjmp.h": `typedef int jmp_buf[${isArm ? 48 : 37}];`,
      "signal.h": `${signals()}
@define SIG: HUP=1 QUIT=3 TRAP=5 KILL=9 BUS SYS=12 PIPE ALRM URG=16 STOP TSTP CONT CHLD TTIN TTOU IO
  XCPU XFSZ VTALRM PROF WINCH INFO USR1 USR2`,
      "stdio.h": `typedef long long fpos_t;
@define BUFSIZ=1024 FOPEN_MAX=20 FILENAME_MAX=1024 L_tmpnam=1024 TMP_MAX=308915776 _IOFBF=0 _IOLBF
  _IONBF
extern FILE *__stdinp, *__stdoutp, *__stderrp;
@each #define % __%p: stdin stdout stderr`,
      "stdlib.h": "@define RAND_MAX=0x7fffffff MB_CUR_MAX=__mb_cur_max\nextern int __mb_cur_max;",
      "tgmath.h": "",
      "time.h": `#define CLOCKS_PER_SEC ((clock_t)1000000)
${timeStruct("long tm_gmtoff; char *tm_zone;")}`,
      "wchar.h": "",
      "wctype.h": "typedef unsigned int wctype_t;\ntypedef int wctrans_t;",
    },
  });
}
