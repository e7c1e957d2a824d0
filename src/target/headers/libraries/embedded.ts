// The libraries of targets with no operating system. A build of newlib chooses among options; these
// are its defaults.

import { patternOf } from "../../dialects/dialect.ts";
import type { Triple } from "../../triple.ts";
import {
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
  UNSTRICT_MATH_CONSTANTS,
} from "./library.ts";

export function newlib({ name }: Triple): Library {
  const isArm = name === "arm-none-eabi";
  return isoLibrary({
    definitions: {
      FILE: "struct __sFILE",
      time_t: "long long",
      clock_t: "unsigned long",
      wide_eof: "#define WEOF ((wint_t)-1)",
    },
    formats: NARROW_FORMATS,
    mustUse: patternOf("malloc calloc realloc aligned_alloc"),
    lacks: patternOf(`timespec_get TIME_UTC CMPLX[FL]? SCN.(FAST|LEAST)?8 cacosl ca?(cos|sin|tan)hl
      c(cos|sin|tan|exp|onj|proj|pow)l`),
    own: {
      ...PLAIN_HEADERS,
      "assert.h": assertion("__assert_func", ["file", "line", "function", "text"]),
      "complex.h": "",
      "errno.h": `${errnoThrough("__errno")}
@define E: ${FIRST_ERRORS} NOMSG IDRM AGAIN=11 TXTBSY=26 DEADLK=45 NOLCK NOSTR=60 NODATA TIME NOSR
  NOLINK=67 PROTO=71 BADMSG=77 NOSYS=88 NOTEMPTY=90 NAMETOOLONG LOOP OPNOTSUPP=95 CONNRESET=104
  NOBUFS AFNOSUPPORT PROTOTYPE NOTSOCK NOPROTOOPT CONNREFUSED=111 ADDRINUSE CONNABORTED NETUNREACH
  NETDOWN TIMEDOUT HOSTDOWN HOSTUNREACH INPROGRESS ALREADY DESTADDRREQ MSGSIZE PROTONOSUPPORT
  ADDRNOTAVAIL=125 NETRESET ISCONN NOTCONN NOTSUP=134 ILSEQ=138 OVERFLOW CANCELED NOTRECOVERABLE
  OWNERDEAD WOULDBLOCK=EAGAIN`,
      "limits.h": "#ifndef MB_LEN_MAX\n#define MB_LEN_MAX 1\n#endif",
      "locale.h": `${LOCALE_CATEGORIES} MESSAGES
${
        localeStruct(`, int_n_cs_precedes, int_n_sep_by_space, int_n_sign_posn, int_p_cs_precedes,
  int_p_sep_by_space, int_p_sign_posn`)
      }`,
      "math.h": `${UNSTRICT_MATH_CONSTANTS}
@define FP_: NAN=0 INFINITE ZERO SUBNORMAL NORMAL ILOGB0=-2147483647 ILOGBNAN=2147483647
[c99]
@each int %(double __value): isinf isnan`,
      "setjmp.h": isArm ? "typedef int jmp_buf[23];" : "typedef long long jmp_buf[38];",
      "signal.h": signals(),
      "stdio.h": `typedef long fpos_t;
@define BUFSIZ=1024 FOPEN_MAX=20 FILENAME_MAX=1024 L_tmpnam=1024 TMP_MAX=26 _IOFBF=0 _IOLBF _IONBF
extern FILE *__streams[3];
@define std: in=(__streams[0]) out=(__streams[1]) err=(__streams[2])`,
      "stdlib.h": `@define RAND_MAX=0x7fffffff MB_CUR_MAX=__locale_mb_cur_max()
int __locale_mb_cur_max(void);`,
      "tgmath.h": "",
      "time.h": `#define CLOCKS_PER_SEC ${isArm ? 100 : 1000000}\n${timeStruct()}`,
      "wchar.h": "",
      "wctype.h": "typedef int wctype_t, wctrans_t;",
    },
  });
}

/** Its `float` and `double` are alike, so the `float` form of each of these is a macro for it. */
const AVR_FUNCTIONS = "acos asin atan cos sin tan cosh sinh tanh exp log log10 ceil fabs floor " +
  "atan2 pow fmod frexp ldexp cbrt round trunc hypot copysign fdim fmax fmin fma lrint lround";

/** Its `locale.h` and `signal.h` declare what it does not implement, and are left out. */
export function avrLibc(): Library {
  return isoLibrary({
    definitions: {
      FILE: "struct __file",
      time_t: "unsigned long",
      clock_t: "unsigned long",
      timespec: "",
      evaluation_types: "",
    },
    lacks: patternOf(String.raw`(${AVR_FUNCTIONS.replaceAll(" ", "|")})[fl] sqrtl modfl
      (a(cos|sin|tan)h|exp(2|m1)|log(1p|2|b)|erfc?|[lt]gamma|nearbyint|rint|remainder|next\w+)[fl]?
      (remquo|scalbl?n|nan|ilogb|llrint|llround)[fl]? HUGE_VAL. HUGE_VAL MATH_\w+ fpclassify
      (PRI|SCN)\w+(64|MAX) \w*imax\w* \w+umax fsetpos vsscanf mb\w+ wc[st]\w+ atoll strto(f|ld|u?ll)
      llabs lldiv(_t)? _Exit aligned_alloc \w*quick_exit difftime timespec_get TIME_UTC`),
    own: {
      ...PLAIN_HEADERS,
      "assert.h": assertion("abort", []),
      "errno.h": "extern int errno;\n@define E: DOM=33 RANGE",
      "limits.h": "#define MB_LEN_MAX 1",
      "math.h": `${MATH_CONSTANTS}
@each #define %f %: ${AVR_FUNCTIONS}
[c99]
@each int %(double __value): isinf isnan isfinite signbit`,
      "setjmp.h": `#ifdef __AVR_3_BYTE_PC__
typedef struct _jmp_buf { unsigned char __state[24]; } jmp_buf[1];
#else
typedef struct _jmp_buf { unsigned char __state[23]; } jmp_buf[1];
#endif`,
      "stdio.h": `typedef long long fpos_t;
@define BUFSIZ=1024 _IONBF=0
extern FILE *__iob[];
@define std: in=(__iob[0]) out=(__iob[1]) err=(__iob[2])`,
      "stdlib.h": "#define RAND_MAX 0x7fff",
      "time.h": `struct tm { int8_t tm_sec, tm_min, tm_hour, tm_mday, tm_wday, tm_mon;
  int16_t tm_year, tm_yday, tm_isdst; };`,
    },
  });
}
