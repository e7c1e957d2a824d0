import { type IntegerTypes, unsignedOf } from "../macros/integers.ts";
import type { DataModel } from "../models/data_model.ts";
import { X86_EXCEPTIONS } from "./libraries/library.ts";

/** The shared typedefs that follow from the data model. */
export function modelDefinitions(model: DataModel, integers: IntegerTypes): Record<string, string> {
  const { size_t, ptrdiff_t, intptr_t, wchar_t, wint_t } = model.typedefs;
  const definitions: Record<string, string> = { size_t, ptrdiff_t, intptr_t, wchar_t, wint_t };
  for (const width of [8, 16, 32, 64]) {
    definitions[`int${width}_t`] = integers[`INT${width}`];
    definitions[`uint${width}_t`] = unsignedOf(integers[`INT${width}`]);
  }
  return definitions;
}

/**
 * What more than one header defines, as glibc has it on x86-64. An entry is either the type that its key is a typedef of, or
 * a definition in the shorthand of `notation.ts`.
 */
export const SHARED_DEFINITIONS: Readonly<Record<string, string>> = {
  NULL: "#undef NULL\n#define NULL ((void *)0)",
  ssize_t: "long",
  va_list: "__builtin_va_list",
  blkcnt_t: "long",
  blksize_t: "long",
  clock_t: "long",
  clockid_t: "int",
  dev_t: "unsigned long",
  fsblkcnt_t: "unsigned long",
  fsfilcnt_t: "unsigned long",
  gid_t: "unsigned int",
  id_t: "unsigned int",
  ino_t: "unsigned long",
  key_t: "int",
  mode_t: "unsigned int",
  nlink_t: "unsigned long",
  off_t: "long",
  off64_t: "long",
  pid_t: "int",
  socklen_t: "unsigned int",
  sa_family_t: "unsigned short",
  suseconds_t: "long",
  time_t: "long",
  timer_t: "void *",
  uid_t: "unsigned int",
  useconds_t: "unsigned int",
  locale_t: "struct __locale_struct *",
  pthread_t: "unsigned long",
  pthread_attr_t: "union pthread_attr_t { char __size[56]; long __align; }",
  pthread_types: `@shared pthread_t pthread_attr_t
typedef unsigned int pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;
typedef struct { long __state[5]; } pthread_mutex_t;
typedef struct { long __state[6]; } pthread_cond_t;
typedef struct { long __state[7]; } pthread_rwlock_t;
typedef struct { long __state[4]; } pthread_barrier_t;
typedef struct { long __state; } pthread_rwlockattr_t;
@each typedef struct { int __state; } pthread_%attr_t: mutex cond barrier`,
  jmp_buf: "typedef struct __jmp_buf_tag { long __state[25]; } jmp_buf[1];",
  file_position: "typedef struct { long __offset; int __state[2]; } fpos_t;",
  evaluation_types: "typedef float float_t;\ntypedef double double_t;",
  floating_environment: `typedef unsigned short fexcept_t;
typedef struct { unsigned int __state[8]; } fenv_t;
${X86_EXCEPTIONS} ALL_EXCEPT=61`,
  floating_modes: "typedef struct { unsigned int __state[2]; } femode_t;",
  FILE: "struct _IO_FILE",
  mbstate_t: "struct { int __count; unsigned int __value; }",
  sigset_t: "struct { unsigned long __bits[16]; }",
  timespec: "struct timespec { time_t tv_sec; long tv_nsec; };",
  timeval: "struct timeval { time_t tv_sec; suseconds_t tv_usec; };",
  iovec: "struct iovec { void *iov_base; size_t iov_len; };",
  sigval: "union sigval { int sival_int; void *sival_ptr; };",
  sigevent: `@shared sigval
struct sigevent { union sigval sigev_value; int sigev_signo; int sigev_notify;
  void (*sigev_notify_function)(union sigval); pthread_attr_t *sigev_notify_attributes;
  int __reserved[8]; };
@define SIGEV_: SIGNAL=0 NONE THREAD`,
  siginfo_t: `@shared sigval
typedef struct { int si_signo; int si_errno; int si_code;
  __extension__ union {
    struct { pid_t si_pid; uid_t si_uid;
      union { union sigval si_value; int si_int; void *si_ptr;
        struct { int si_status; long si_utime; long si_stime; }; }; };
    struct { int si_timerid; int si_overrun; };
    struct { long si_band; int si_fd; };
    void *si_addr; int __reserved[28]; }; } siginfo_t;`,
  seek: "@define SEEK_: SET=0 CUR END",
  access: "@define F_OK=0 X_OK W_OK R_OK=4",
  locks: "@flags LOCK_: SH=1 EX NB UN",
  lockf: "@define F_: ULOCK=0 LOCK TLOCK TEST\nint lockf(int __fd, int __command, off_t __length);",
  posix_limits: `@include linux/limits
@define SSIZE_MAX=__LONG_MAX__ HOST_NAME_MAX=64 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32
  PTHREAD_KEYS_MAX=1024 PTHREAD_STACK_MIN=16384 PTHREAD_DESTRUCTOR_ITERATIONS=4
  SEM_VALUE_MAX=2147483647 MQ_PRIO_MAX=32768 DELAYTIMER_MAX=2147483647
@define _POSIX_: ARG_MAX=4096 CHILD_MAX=25 HOST_NAME_MAX=255 LINK_MAX=8 LOGIN_NAME_MAX=9
  NAME_MAX=14 NGROUPS_MAX=8 OPEN_MAX=20 PATH_MAX=256 PIPE_BUF=512 SSIZE_MAX=32767 SYMLOOP_MAX=8`,
  wide_limits: "@define WCHAR_: MIN=__WCHAR_MIN__ MAX=__WCHAR_MAX__",
  not_finite: `@define INFINITY=__builtin_inff() NAN=__builtin_nanf("")`,
  once: `typedef struct { int __state; } once_flag;
#define ONCE_FLAG_INIT { 0 }
void call_once(once_flag *__once, void (*__function)(void));`,
  wide_eof: "#define WEOF 0xffffffffu",
  file_modes: `@define S_IF: MT=0170000 IFO=0010000 CHR=0020000 DIR=0040000 BLK=0060000
  REG=0100000 LNK=0120000 SOCK=0140000
@flags S_I: XOTH=1 WOTH ROTH XGRP WGRP RGRP XUSR WUSR RUSR SVTX SGID SUID RWXO=07 RWXG=070 RWXU=0700
@define UTIME_: NOW=1073741823L OMIT=1073741822L`,
  stat: `@shared timespec
struct stat { dev_t st_dev; ino_t st_ino; nlink_t st_nlink; mode_t st_mode; uid_t st_uid;
  gid_t st_gid; dev_t st_rdev; off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks;
  struct timespec st_atim; struct timespec st_mtim; struct timespec st_ctim; long __reserved[3]; };
@each #define st_%time st_%tim.tv_sec: a m c`,
  wait_status: `@flags W: NOHANG=1 UNTRACED EXITED CONTINUED STOPPED=2 NOWAIT=0x1000000
#define WTERMSIG(status) ((status) & 127)
#define WEXITSTATUS(status) ((status) >> 8 & 255)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) % 127 != 0)
#define WIFSTOPPED(status) (((status) & 255) == 127)
#define WIFCONTINUED(status) ((status) == 65535)`,
  allocation: `void *malloc(size_t __size);
void *calloc(size_t __count, size_t __size);
void *realloc(void *__pointer, size_t __size);
void free(void *__pointer);`,
  getopt: `extern char *optarg;
extern int optind, opterr, optopt;
int getopt(int __argc, char *const __argv[], const char *__options);`,
};
