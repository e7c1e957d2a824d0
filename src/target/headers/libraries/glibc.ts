// The headers are written for glibc on x86-64. This is how it differs on other processors.

import { patternOf } from "../../dialects/dialect.ts";
import type { Triple } from "../../triple.ts";
import { SHARED_DEFINITIONS } from "../shared.ts";
import { AARCH64_EXCEPTIONS, type Library, X86_EXCEPTIONS } from "./library.ts";

/** Opaque types, from rows of a name, an element and a length. */
function opaque(rows: string): string {
  return rows.split(/,\s+/).map((row) => {
    const [name, element, length] = row.split(" ");
    return `typedef struct { ${element} __state[${length}]; } ${name};`;
  }).join("\n");
}

function threadTypes(rows: string): string {
  return `@shared pthread_t pthread_attr_t
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;
${opaque(rows.replace(/(^|,\s+)/g, "$1pthread_"))}`;
}

function without(headers: string): Library["has"] {
  const absent = patternOf(headers);
  return (header) => !absent.test(header.slice(0, -".h".length));
}

const X86_64: Library = {
  isGlibc: true,
  has: () => true,
  own: {},
  definitions: {},
  // It marks many more, such as `read`, only under `_FORTIFY_SOURCE`.
  mustUse: patternOf("realloc reallocarray"),
};

const AARCH64: Library = {
  ...X86_64,
  has: without("(sys/)?ucontext sys/sem"),
  integers: { INT_FAST16: "long", INT_FAST32: "long" },
  lacks: patternOf(
    `FP_(I|L)LOGB(0|NAN) MAP_32BIT O_(DIRECT(ORY)?|NOFOLLOW|TMPFILE) [fl]?stat64 mtx_t SHMLBA sigaltstack`,
  ),
  own: {
    "fcntl.h": `@define O_: DIRECTORY=040000 NOFOLLOW=0100000
[gnu]
@define O_: DIRECT=0200000 TMPFILE=020040000`,
    "math.h": "[c99]\n@define FP_ILOGB: 0=-2147483647 NAN=2147483647",
    "threads.h": opaque("mtx_t long 6"),
  },
  definitions: {
    nlink_t: "unsigned int",
    blksize_t: "int",
    pthread_attr_t: "union pthread_attr_t { char __size[64]; long __align; }",
    pthread_types: threadTypes(`mutex_t long 6, cond_t long 6, rwlock_t long 7, barrier_t long 4,
      rwlockattr_t long 1, mutexattr_t int 2, condattr_t int 2, barrierattr_t int 2`),
    jmp_buf: "typedef struct __jmp_buf_tag { long __state[39]; } jmp_buf[1];",
    floating_environment: `typedef unsigned int fexcept_t;
${opaque("fenv_t int 2")}
${AARCH64_EXCEPTIONS} ALL_EXCEPT=31`,
    floating_modes: "typedef unsigned int femode_t;",
    stat: `@shared timespec
struct stat { dev_t st_dev; ino_t st_ino; mode_t st_mode; nlink_t st_nlink; uid_t st_uid;
  gid_t st_gid; dev_t st_rdev; long __gap; off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks;
  struct timespec st_atim, st_mtim, st_ctim; int __reserved[2]; };
@each #define st_%time st_%tim.tv_sec: a m c`,
  },
};

/** A typedef that a program makes 64 bits wide by setting `macro` to 64. */
function widenedBy(macro: string, name: string, type = "long"): [string, string] {
  return [
    name,
    `#if ${macro} + 0 == 64\ntypedef ${type} long ${name};\n#else\ntypedef ${type} ${name};\n#endif`,
  ];
}

/** Those macros reshape most of the types for files and processes, whose headers are left out. */
const I686: Library = {
  ...X86_64,
  has: without(`(sys/)?(ucontext|fcntl) sys/(stat|statvfs|file|resource|ipc|sem|shm|msg) aio dirent
    ftw mqueue spawn`),
  integers: { INT_FAST16: "int" },
  lacks: patternOf(`register_t ino64_t loff_t u_quad_t sbrk fd_set cpu_set_t sockaddr_storage mtx_t
    cnd_t sigaltstack SO_(RCVTIMEO|SNDTIMEO|TIMESTAMP)`),
  own: {
    "sched.h": "typedef struct { unsigned long __bits[32]; } cpu_set_t;",
    "sys/select.h": "typedef struct { long fds_bits[32]; } fd_set;",
    "sys/socket.h":
      "struct sockaddr_storage { sa_family_t ss_family; char __data[122]; long __align; };",
    "threads.h": opaque("mtx_t long 6, cnd_t long 12"),
  },
  definitions: {
    ...Object.fromEntries([
      ...["off_t", "blkcnt_t"].map((name) => widenedBy("_FILE_OFFSET_BITS", name)),
      ...["ino_t", "fsblkcnt_t", "fsfilcnt_t"]
        .map((name) => widenedBy("_FILE_OFFSET_BITS", name, "unsigned long")),
      widenedBy("_TIME_BITS", "time_t"),
    ]),
    ssize_t: "int",
    dev_t: "unsigned long long",
    nlink_t: "unsigned int",
    off64_t: "long long",
    file_position: "typedef struct { off_t __offset; int __state[2]; } fpos_t;",
    timespec: `@shared time_t
#if _TIME_BITS + 0 == 64
struct timespec { time_t tv_sec; long tv_nsec; int : 32; };
#else
struct timespec { time_t tv_sec; long tv_nsec; };
#endif`,
    timeval: "struct timeval { time_t tv_sec; time_t tv_usec; };",
    sigset_t: "struct { unsigned long __bits[32]; }",
    pthread_attr_t: "union pthread_attr_t { char __size[36]; long __align; }",
    pthread_types: threadTypes(`mutex_t long 6, cond_t long 12, rwlock_t long 8, barrier_t long 5,
      rwlockattr_t long 2, mutexattr_t int 1, condattr_t int 1, barrierattr_t int 1`),
    sigevent: SHARED_DEFINITIONS.sigevent.replace("[8]", "[11]"),
    siginfo_t: SHARED_DEFINITIONS.siginfo_t.replace("[28]", "[29]"),
    jmp_buf: "typedef struct __jmp_buf_tag { long __state[39]; } jmp_buf[1];",
    evaluation_types: "typedef long double float_t, double_t;",
    floating_environment: `typedef unsigned short fexcept_t;
${opaque("fenv_t int 7")}
${X86_EXCEPTIONS} ALL_EXCEPT=61`,
  },
};

export function glibc({ name }: Triple): Library {
  return name === "aarch64-linux-gnu" ? AARCH64 : name === "i686-linux-gnu" ? I686 : X86_64;
}
