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
  PLAIN_HEADERS,
  signals,
  timeStruct,
  UNSTRICT_MATH_CONSTANTS,
  X86_EXCEPTIONS,
} from "./library.ts";

/** What mingw-w64 supplies itself, and so has otherwise than Microsoft's compiler does. */
const MINGW_HEADERS = {
  "complex.h": "",
  "tgmath.h": "",
  "math.h": `${UNSTRICT_MATH_CONSTANTS}
@define FP_: NAN=0x100 NORMAL=0x400 INFINITE=0x500 ZERO=0x4000 SUBNORMAL=0x4400
  ILOGB0=-2147483647-1 ILOGBNAN=2147483647`,
  "fenv.h": `typedef unsigned short fexcept_t;
typedef struct { unsigned int __state[8]; } fenv_t;
${X86_EXCEPTIONS} ALL_EXCEPT=63
#define FE_DFL_ENV ((const fenv_t *)0)`,
};

/** Microsoft's Universal C Runtime, or mingw-w64 on that or on the older `msvcrt.dll`. */
export function windowsLibrary({ name, system }: Triple): Library {
  const isMingw = name === "x86_64-windows-gnu";
  const isUniversal = !isMingw || /ucrt|llvm/.test(system);
  return isoLibrary({
    integers: isMingw ? {} : { INT_FAST16: "int" },
    // To gcc for Windows, plain `printf` means the formats of `msvcrt.dll`, which lack `%zu`.
    formatKinds: isMingw ? { printf: "gnu_printf", scanf: "gnu_scanf" } : {},
    definitions: {
      FILE: "struct _iobuf",
      time_t: "long long",
      mbstate_t: isUniversal ? "struct { unsigned long __state[2]; }" : "int",
      ...(name === "i686-windows-msvc" &&
        { evaluation_types: "typedef double float_t, double_t;" }),
      wide_eof: "#define WEOF ((wint_t)0xffff)",
    },
    lacks: patternOf(
      `aligned_alloc at_quick_exit quick_exit wcstok MATH_ERR.* ${
        isUniversal ? "" : "timespec_get TIME_UTC"
      }
      ${isMingw ? "" : "fpclassify"}`,
    ),
    own: {
      ...PLAIN_HEADERS,
      "math.h": UNSTRICT_MATH_CONSTANTS,
      ...(isMingw && MINGW_HEADERS),
      // The user may choose to go on from the dialog that `_assert` shows.
      "assert.h": assertion("_assert", ["text", "file", "unsignedLine"], { mayReturn: true }),
      "errno.h": `${errnoThrough("_errno")}
typedef int errno_t;
@define E: ${FIRST_ERRORS} AGAIN=11 DEADLK=36 NAMETOOLONG=38 NOLCK NOSYS NOTEMPTY ILSEQ
  ADDRINUSE=100 ADDRNOTAVAIL AFNOSUPPORT ALREADY BADMSG CANCELED CONNABORTED CONNREFUSED CONNRESET
  DESTADDRREQ HOSTUNREACH IDRM INPROGRESS ISCONN LOOP MSGSIZE NETDOWN NETRESET NETUNREACH NOBUFS
  NODATA NOLINK NOMSG NOPROTOOPT NOSR NOSTR NOTCONN NOTRECOVERABLE NOTSOCK NOTSUP OPNOTSUPP
  OVERFLOW=132 OWNERDEAD PROTO PROTONOSUPPORT PROTOTYPE TIME TIMEDOUT TXTBSY WOULDBLOCK`,
      "limits.h": "#define MB_LEN_MAX 5",
      "locale.h": `${LOCALE_CATEGORIES}\n${localeStruct("; wchar_t *__wide[8]")}`,
      "setjmp.h": name === "i686-windows-msvc"
        ? "typedef int jmp_buf[16];"
        : `typedef struct _SETJMP_FLOAT128 { long long __part[2]; } _JBTYPE __attribute__((__aligned__(16)));
typedef _JBTYPE jmp_buf[16];`,
      "signal.h": signals(22),
      "stdio.h": `typedef long long fpos_t;
@define BUFSIZ=512 FOPEN_MAX=20 FILENAME_MAX=260 _IOFBF=0 _IOLBF=0x40 _IONBF=4
FILE *__acrt_iob_func(unsigned int __index);
@define std: in=(__acrt_iob_func(0)) out=(__acrt_iob_func(1)) err=(__acrt_iob_func(2))`,
      "stdlib.h": `@define RAND_MAX=0x7fff MB_CUR_MAX=___mb_cur_max_func()
int ___mb_cur_max_func(void);`,
      "time.h": `#define CLOCKS_PER_SEC 1000\n${timeStruct()}`,
      "uchar.h": "",
      "wchar.h": "",
      "wctype.h": "typedef unsigned short wctype_t, wctrans_t;",
    },
  });
}
