import type { HeaderGroup } from "./notation.ts";

/** The basic types and calls of POSIX. */
export const SYSTEM_HEADERS: HeaderGroup = {
  "sys/types.h": `
@shared size_t ssize_t blkcnt_t clockid_t dev_t fsblkcnt_t fsfilcnt_t gid_t ino_t mode_t nlink_t
  off_t pid_t time_t timer_t uid_t int8_t int16_t int32_t int64_t
@each typedef __UINT%_TYPE__ u_int%_t: 8 16 32 64
@each typedef __UINT%_TYPE__ __uint%_t: 8 16 32 64
@each typedef __INT%_TYPE__ __int%_t: 8 16 32 64
typedef long register_t;
[posix]
@shared blksize_t clock_t id_t key_t suseconds_t useconds_t pthread_types
[largefile]
@shared off64_t
typedef unsigned long ino64_t;
[misc]
@include endian sys/select
@each typedef unsigned % u_%: char short int long
@each typedef unsigned % u%: short int long
typedef long quad_t, loff_t;
typedef unsigned long u_quad_t;
typedef int daddr_t;
typedef char *caddr_t;`,

  "unistd.h": `
@shared NULL seek access
@define STD: IN_FILENO=0 OUT_FILENO ERR_FILENO
@each #define _POSIX_% 200809L: VERSION THREADS THREAD_SAFE_FUNCTIONS THREAD_ATTR_STACKSIZE
  THREAD_PROCESS_SHARED THREAD_PRIORITY_SCHEDULING PRIORITY_SCHEDULING TIMERS CLOCK_SELECTION
  MAPPED_FILES MEMLOCK MEMLOCK_RANGE MEMORY_PROTECTION SHARED_MEMORY_OBJECTS FSYNC SYNCHRONIZED_IO
  SEMAPHORES BARRIERS SPIN_LOCKS READER_WRITER_LOCKS TIMEOUTS SPAWN REALTIME_SIGNALS ADVISORY_INFO
  THREAD_ATTR_STACKADDR THREAD_PRIO_INHERIT THREAD_PRIO_PROTECT ASYNCHRONOUS_IO MESSAGE_PASSING IPV6
  RAW_SOCKETS
@define _POSIX_: MONOTONIC_CLOCK=0 CPUTIME=0 THREAD_CPUTIME=0 JOB_CONTROL SAVED_IDS=1 VDISABLE=0
  REGEXP=1 SHELL=1 NO_TRUNC=1 CHOWN_RESTRICTED=0
@define _POSIX2_VERSION=200809L _XOPEN_VERSION=700 _XOPEN_UNIX=1 _LFS_LARGEFILE=1 _LFS64_LARGEFILE=1
  _CS_PATH=0
@define _SC_: ARG_MAX=0 CHILD_MAX CLK_TCK NGROUPS_MAX OPEN_MAX STREAM_MAX TZNAME_MAX JOB_CONTROL
  SAVED_IDS VERSION=29 PAGESIZE PAGE_SIZE=30 LINE_MAX=43 IOV_MAX=60 GETGR_R_SIZE_MAX=69
  GETPW_R_SIZE_MAX LOGIN_NAME_MAX TTY_NAME_MAX THREAD_STACK_MIN=75 NPROCESSORS_CONF=83
  NPROCESSORS_ONLN PHYS_PAGES AVPHYS_PAGES MONOTONIC_CLOCK=149 SYMLOOP_MAX=173 HOST_NAME_MAX=180
  LEVEL1_DCACHE_LINESIZE=190
@define _PC_: LINK_MAX=0 MAX_CANON MAX_INPUT NAME_MAX PATH_MAX PIPE_BUF CHOWN_RESTRICTED NO_TRUNC
  VDISABLE
@each int %(int): close dup isatty fsync
@each int %(const char *): chdir rmdir unlink
@each pid_t %(void): fork getpid getppid getpgrp setsid
@each uid_t %(void): getuid geteuid
@each gid_t %(void): getgid getegid
@each unsigned int %(unsigned int): alarm sleep
@each int %(const char *, const char *, ...): execl execle execlp
@each int %(const char *, char *const []): execv execvp
int execve(const char *, char *const [], char *const []);
@noreturn void _exit(int);
int access(const char *, int);
int chown(const char *, uid_t, gid_t);
int dup2(int, int);
long fpathconf(int, int);
long pathconf(const char *, int);
long sysconf(int);
char *getcwd(char *, size_t);
int getgroups(int, gid_t []);
char *getlogin(void);
int link(const char *, const char *);
off_t lseek(int, off_t, int);
int pause(void);
int pipe(int [2]);
ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
int setgid(gid_t);
int setuid(uid_t);
int setpgid(pid_t, pid_t);
pid_t tcgetpgrp(int);
int tcsetpgrp(int, pid_t);
char *ttyname(int);
int ttyname_r(int, char *, size_t);
[posix]
@shared getopt
size_t confstr(int, char *, size_t);
int fdatasync(int);
int ftruncate(int, off_t);
int getlogin_r(char *, size_t);
[posix2001 xopen]
@shared intptr_t socklen_t useconds_t
int gethostname(char *, size_t);
ssize_t readlink(const char *, char *, size_t);
int symlink(const char *, const char *);
int seteuid(uid_t);
int setegid(gid_t);
[posix2008 xopen]
@each pid_t %(pid_t): getpgid getsid
int fchdir(int);
int fchown(int, uid_t, gid_t);
int lchown(const char *, uid_t, gid_t);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
int truncate(const char *, off_t);
[posix2008]
int faccessat(int, const char *, int, int);
int fchownat(int, const char *, uid_t, gid_t, int);
int fexecve(int, char *const [], char *const []);
int linkat(int, const char *, int, const char *, int);
ssize_t readlinkat(int, const char *, char *, size_t);
int symlinkat(const char *, int, const char *);
int unlinkat(int, const char *, int);
[misc xopen]
@shared lockf
int nice(int);
long gethostid(void);
int setpgrp(void);
int setregid(gid_t, gid_t);
int setreuid(uid_t, uid_t);
void sync(void);
[all]
#if defined __USE_MISC || defined __USE_XOPEN && !defined __USE_XOPEN2K8
@each int %(void): getpagesize getdtablesize
int usleep(unsigned int);
unsigned int ualarm(unsigned int, unsigned int);
pid_t vfork(void);
int brk(void *);
void *sbrk(long);
int chroot(const char *);
char *getpass(const char *);
char *getwd(char *);
#endif
[xopen]
void swab(const void *, void *, ssize_t);
[misc]
char *crypt(const char *, const char *);
int daemon(int, int);
long syscall(long, ...);
int getentropy(void *, size_t);
int getdomainname(char *, size_t);
int sethostname(const char *, size_t);
void closefrom(int);
[largefile]
off64_t lseek64(int, off64_t, int);
ssize_t pread64(int, void *, size_t, off64_t);
ssize_t pwrite64(int, const void *, size_t, off64_t);
int ftruncate64(int, off64_t);
[gnu]
@define SEEK_: DATA=3 HOLE
#define TEMP_FAILURE_RETRY(call) __extension__ ({ long __result;
  while ((__result = (long)(call)) == -1 && errno == EINTR) {} __result; })
extern char **environ;
@each int %(const char *, int): eaccess euidaccess
int pipe2(int [2], int);
int dup3(int, int, int);
int execvpe(const char *, char *const [], char *const []);
char *get_current_dir_name(void);
pid_t gettid(void);
int syncfs(int);
int setresuid(uid_t, uid_t, uid_t);
int setresgid(gid_t, gid_t, gid_t);
int getresuid(uid_t *, uid_t *, uid_t *);
int getresgid(gid_t *, gid_t *, gid_t *);
ssize_t copy_file_range(int, off64_t *, int, off64_t *, size_t, unsigned int);`,

  "sys/unistd.h": "@include unistd",
  "sys/errno.h": "@include errno",

  "sys/mman.h": `
@flags PROT_: NONE=0 READ=1 WRITE EXEC
@flags MAP_: FILE=0 SHARED=1 PRIVATE FIXED=16 ANONYMOUS 32BIT ANON=32 GROWSDOWN=0x100 LOCKED=0x2000
  NORESERVE POPULATE NONBLOCK STACK HUGETLB FIXED_NOREPLACE=0x100000
#define MAP_FAILED ((void *)-1)
@flags MS_ASYNC=1 MS_INVALIDATE MS_SYNC MCL_CURRENT=1 MCL_FUTURE
void *mmap(void *, size_t, int, int, int, off_t);
int munmap(void *, size_t);
@each int %(void *, size_t, int): mprotect msync
@each int %(const void *, size_t): mlock munlock
int mlockall(int);
int munlockall(void);
int shm_open(const char *, int, mode_t);
int shm_unlink(const char *);
[posix2001]
@define POSIX_MADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED
int posix_madvise(void *, size_t, int);
[misc]
@define MADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED FREE=8 REMOVE DONTFORK DOFORK
  HUGEPAGE=14 NOHUGEPAGE DONTDUMP DODUMP
int madvise(void *, size_t, int);
int mincore(void *, size_t, unsigned char *);
[largefile]
void *mmap64(void *, size_t, int, int, int, off64_t);
[gnu]
@flags MREMAP_MAYMOVE=1 MREMAP_FIXED MFD_CLOEXEC=1U MFD_ALLOW_SEALING=2U
void *mremap(void *, size_t, size_t, int, ...);
int memfd_create(const char *, unsigned int);`,

  "sys/time.h": `
@include sys/select
struct itimerval { struct timeval it_interval; struct timeval it_value; };
@define ITIMER_: REAL=0 VIRTUAL PROF
int gettimeofday(struct timeval *, void *);
int getitimer(int, struct itimerval *);
int setitimer(int, const struct itimerval *, struct itimerval *);
int utimes(const char *, const struct timeval [2]);
[misc]
struct timezone { int tz_minuteswest; int tz_dsttime; };
int settimeofday(const struct timeval *, const struct timezone *);
int adjtime(const struct timeval *, struct timeval *);
int futimes(int, const struct timeval [2]);
int lutimes(const char *, const struct timeval [2]);
#define __microseconds(time) ((time)->tv_sec * 1000000 + (time)->tv_usec)
#define __set_timeval(time, total) do { long __total = total;
  (time)->tv_usec = (__total % 1000000 + 1000000) % 1000000;
  (time)->tv_sec = (__total - (time)->tv_usec) / 1000000; } while (0)
#define timerisset(time) (__microseconds(time) != 0)
#define timerclear(time) ((time)->tv_usec = (time)->tv_sec = 0)
#define timercmp(a, b, operator) (__microseconds(a) operator __microseconds(b))
#define timeradd(a, b, result) __set_timeval(result, __microseconds(a) + __microseconds(b))
#define timersub(a, b, result) __set_timeval(result, __microseconds(a) - __microseconds(b))`,

  "sys/times.h": `
struct tms { clock_t tms_utime, tms_stime, tms_cutime, tms_cstime; };
clock_t times(struct tms *);`,

  "sys/timeb.h": `
struct timeb { time_t time; unsigned short millitm; short timezone, dstflag; };
int ftime(struct timeb *);`,

  "sys/utsname.h": `
struct utsname { char sysname[65], nodename[65], release[65], version[65], machine[65],
  domainname[65]; };
int uname(struct utsname *);`,

  "sys/random.h": `
@include sys/types
@flags GRND_: NONBLOCK=1 RANDOM
ssize_t getrandom(void *, size_t, unsigned int);
int getentropy(void *, size_t);`,

  "sys/param.h": `
@include sys/types limits linux/limits endian signal
@shared NULL
@define NBBY=8 MAXPATHLEN=4096 MAXHOSTNAMELEN=64 MAXSYMLINKS=20 NOFILE=256 HZ=100 DEV_BSIZE=512
#define MIN(a,b) (((a)<(b))?(a):(b))
#define MAX(a,b) (((a)>(b))?(a):(b))
#define howmany(total, unit) (((total) + (unit) - 1) / (unit))
#define roundup(total, unit) (howmany(total, unit) * (unit))
#define setbit(bytes, bit) ((bytes)[(bit) / 8] |= 1 << (bit) % 8)
#define clrbit(bytes, bit) ((bytes)[(bit) / 8] &= ~(1 << (bit) % 8))
#define isset(bytes, bit) ((bytes)[(bit) / 8] & 1 << (bit) % 8)
#define isclr(bytes, bit) (!isset(bytes, bit))
#define powerof2(value) (!((value) & ((value) - 1)))`,

  "sys/sysmacros.h": `
@each unsigned int gnu_dev_%(dev_t): major minor
@each #define %(device) gnu_dev_%(device): major minor
dev_t gnu_dev_makedev(unsigned int, unsigned int);
#define makedev(high, low) gnu_dev_makedev(high, low)`,
};
