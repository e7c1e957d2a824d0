import { patternOf } from "../../dialects/dialect.ts";
import {
  assertion,
  C99_LOCALE_STRUCT,
  isoLibrary,
  type Library,
  NARROW_FORMATS,
  PLAIN_HEADERS,
  timeStruct,
  UNSTRICT_MATH_CONSTANTS,
} from "./library.ts";

/** It has neither `setjmp.h` nor `signal.h`, unless a build asks for their emulation. */
export function wasiLibc(): Library {
  return isoLibrary({
    definitions: { time_t: "long long", clock_t: "long long" },
    formats: NARROW_FORMATS,
    mustUse: patternOf("malloc calloc realloc"),
    lacks: patternOf("tmpfile tmpnam clock"),
    own: {
      ...PLAIN_HEADERS,
      "assert.h": assertion("__assert_fail", ["text", "file", "line", "function"]),
      "complex.h": "",
      "errno.h": `extern __thread int errno;
#define errno errno
@define E: 2BIG=1 ACCES ADDRINUSE ADDRNOTAVAIL AFNOSUPPORT AGAIN ALREADY BADF BADMSG BUSY CANCELED
  CHILD CONNABORTED CONNREFUSED CONNRESET DEADLK DESTADDRREQ DOM DQUOT EXIST FAULT FBIG HOSTUNREACH
  IDRM ILSEQ INPROGRESS INTR INVAL IO ISCONN ISDIR LOOP MFILE MLINK MSGSIZE MULTIHOP NAMETOOLONG
  NETDOWN NETRESET NETUNREACH NFILE NOBUFS NODEV NOENT NOEXEC NOLCK NOLINK NOMEM NOMSG NOPROTOOPT
  NOSPC NOSYS NOTCONN NOTDIR NOTEMPTY NOTRECOVERABLE NOTSOCK NOTSUP NOTTY NXIO OVERFLOW OWNERDEAD
  PERM PIPE PROTO PROTONOSUPPORT PROTOTYPE RANGE ROFS SPIPE SRCH STALE TIMEDOUT TXTBSY XDEV
  NOTCAPABLE WOULDBLOCK=EAGAIN OPNOTSUPP=ENOTSUP`,
      "fenv.h": `typedef unsigned long fexcept_t;
typedef struct { unsigned long __state; } fenv_t;
@define FE_: ALL_EXCEPT=0 TONEAREST=0
#define FE_DFL_ENV ((const fenv_t *)-1)`,
      "limits.h": "#define MB_LEN_MAX 4",
      "locale.h": `@define LC_: CTYPE=0 NUMERIC TIME COLLATE MONETARY MESSAGES ALL
${C99_LOCALE_STRUCT}`,
      "math.h": `${UNSTRICT_MATH_CONSTANTS}
@define FP_: NAN=0 INFINITE ZERO SUBNORMAL NORMAL ILOGB0=-2147483647-1 ILOGBNAN=FP_ILOGB0`,
      "stdio.h": `typedef union { char __state[16]; long long __align; } fpos_t;
@define BUFSIZ=1024 FOPEN_MAX=1000 FILENAME_MAX=4096 _IOFBF=0 _IOLBF _IONBF
extern FILE *const stdin, *const stdout, *const stderr;
@each #define % (%): stdin stdout stderr`,
      "stdlib.h": `@define RAND_MAX=0x7fffffff MB_CUR_MAX=__ctype_get_mb_cur_max()
size_t __ctype_get_mb_cur_max(void);`,
      "tgmath.h": "",
      "time.h": `@shared clock_t
#define CLOCKS_PER_SEC ((clock_t)1000000000)
${timeStruct("int __offset; const char *__zone; int __nanoseconds;")}`,
      "uchar.h": "",
      "wchar.h": "",
      "wctype.h": "typedef unsigned long wctype_t;\ntypedef const int *wctrans_t;",
    },
  });
}
