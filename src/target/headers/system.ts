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
@each int %(int __fd): close dup isatty fsync
@each int %(const char *__path): chdir rmdir unlink
@each pid_t %(void): fork getpid getppid getpgrp setsid
@each uid_t %(void): getuid geteuid
@each gid_t %(void): getgid getegid
@each unsigned int %(unsigned int __seconds): alarm sleep
@each int %(const char *__path, const char *__argument, ...): execl execle execlp
@each int %(const char *__path, char *const __argv[]): execv execvp
int execve(const char *__path, char *const __argv[], char *const __envp[]);
@noreturn void _exit(int __status);
int access(const char *__path, int __mode);
int chown(const char *__path, uid_t __uid, gid_t __gid);
int dup2(int __fd, int __new_fd);
long fpathconf(int __fd, int __name);
long pathconf(const char *__path, int __name);
long sysconf(int __name);
char *getcwd(char *__buffer, size_t __size);
int getgroups(int __count, gid_t __groups[]);
char *getlogin(void);
int link(const char *__old_path, const char *__new_path);
off_t lseek(int __fd, off_t __offset, int __whence);
int pause(void);
int pipe(int __fds[2]);
ssize_t read(int __fd, void *__buffer, size_t __size);
ssize_t write(int __fd, const void *__buffer, size_t __size);
int setgid(gid_t __gid);
int setuid(uid_t __uid);
int setpgid(pid_t __pid, pid_t __group);
pid_t tcgetpgrp(int __fd);
int tcsetpgrp(int __fd, pid_t __group);
char *ttyname(int __fd);
int ttyname_r(int __fd, char *__buffer, size_t __size);
[posix]
@shared getopt
size_t confstr(int __name, char *__buffer, size_t __size);
int fdatasync(int __fd);
int ftruncate(int __fd, off_t __length);
int getlogin_r(char *__buffer, size_t __size);
[posix2001 xopen]
@shared intptr_t socklen_t useconds_t
int gethostname(char *__buffer, size_t __size);
ssize_t readlink(const char *__path, char *__buffer, size_t __size);
int symlink(const char *__target, const char *__path);
int seteuid(uid_t __uid);
int setegid(gid_t __gid);
[posix2008 xopen]
@each pid_t %(pid_t __pid): getpgid getsid
int fchdir(int __fd);
int fchown(int __fd, uid_t __uid, gid_t __gid);
int lchown(const char *__path, uid_t __uid, gid_t __gid);
ssize_t pread(int __fd, void *__buffer, size_t __size, off_t __offset);
ssize_t pwrite(int __fd, const void *__buffer, size_t __size, off_t __offset);
int truncate(const char *__path, off_t __length);
[posix2008]
int faccessat(int __directory, const char *__path, int __mode, int __flags);
int fchownat(int __directory, const char *__path, uid_t __uid, gid_t __gid, int __flags);
int fexecve(int __fd, char *const __argv[], char *const __envp[]);
int linkat(int __old_directory, const char *__old_path, int __new_directory,
  const char *__new_path, int __flags);
ssize_t readlinkat(int __directory, const char *__path, char *__buffer, size_t __size);
int symlinkat(const char *__target, int __directory, const char *__path);
int unlinkat(int __directory, const char *__path, int __flags);
[misc xopen]
@shared lockf
int nice(int __increment);
long gethostid(void);
int setpgrp(void);
int setregid(gid_t __real_id, gid_t __effective_id);
int setreuid(uid_t __real_id, uid_t __effective_id);
void sync(void);
[all]
#if defined __USE_MISC || defined __USE_XOPEN && !defined __USE_XOPEN2K8
@each int %(void): getpagesize getdtablesize
int usleep(unsigned int __duration);
unsigned int ualarm(unsigned int __delay, unsigned int __interval);
pid_t vfork(void);
int brk(void *__address);
void *sbrk(long __increment);
int chroot(const char *__path);
char *getpass(const char *__prompt);
char *getwd(char *__buffer);
#endif
[xopen]
void swab(const void *__source, void *__destination, ssize_t __count);
[misc]
char *crypt(const char *__phrase, const char *__salt);
int daemon(int __keep_directory, int __keep_streams);
long syscall(long __number, ...);
int getentropy(void *__buffer, size_t __size);
int getdomainname(char *__buffer, size_t __size);
int sethostname(const char *__name, size_t __length);
void closefrom(int __first_fd);
[largefile]
off64_t lseek64(int __fd, off64_t __offset, int __whence);
ssize_t pread64(int __fd, void *__buffer, size_t __size, off64_t __offset);
ssize_t pwrite64(int __fd, const void *__buffer, size_t __size, off64_t __offset);
int ftruncate64(int __fd, off64_t __length);
[gnu]
@define SEEK_: DATA=3 HOLE
#define TEMP_FAILURE_RETRY(call) __extension__ ({ long __result;
  while ((__result = (long)(call)) == -1 && errno == EINTR) {} __result; })
extern char **environ;
@each int %(const char *__path, int __mode): eaccess euidaccess
int pipe2(int __fds[2], int __flags);
int dup3(int __fd, int __new_fd, int __flags);
int execvpe(const char *__path, char *const __argv[], char *const __envp[]);
char *get_current_dir_name(void);
pid_t gettid(void);
int syncfs(int __fd);
int setresuid(uid_t __real_id, uid_t __effective_id, uid_t __saved_id);
int setresgid(gid_t __real_id, gid_t __effective_id, gid_t __saved_id);
int getresuid(uid_t *__real_id, uid_t *__effective_id, uid_t *__saved_id);
int getresgid(gid_t *__real_id, gid_t *__effective_id, gid_t *__saved_id);
ssize_t copy_file_range(int __input, off64_t *__input_offset, int __output,
  off64_t *__output_offset, size_t __length, unsigned int __flags);`,

  "sys/unistd.h": "@include unistd",
  "sys/errno.h": "@include errno",

  "sys/mman.h": `
@flags PROT_: NONE=0 READ=1 WRITE EXEC
@flags MAP_: FILE=0 SHARED=1 PRIVATE FIXED=16 ANONYMOUS 32BIT ANON=32 GROWSDOWN=0x100 LOCKED=0x2000
  NORESERVE POPULATE NONBLOCK STACK HUGETLB FIXED_NOREPLACE=0x100000
#define MAP_FAILED ((void *)-1)
@flags MS_ASYNC=1 MS_INVALIDATE MS_SYNC MCL_CURRENT=1 MCL_FUTURE
void *mmap(void *__address, size_t __size, int __protection, int __flags, int __fd, off_t __offset);
int munmap(void *__address, size_t __size);
@each int %(void *__address, size_t __size, int __flags): mprotect msync
@each int %(const void *__address, size_t __size): mlock munlock
int mlockall(int __flags);
int munlockall(void);
int shm_open(const char *__name, int __flags, mode_t __mode);
int shm_unlink(const char *__name);
[posix2001]
@define POSIX_MADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED
int posix_madvise(void *__address, size_t __size, int __advice);
[misc]
@define MADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED FREE=8 REMOVE DONTFORK DOFORK
  HUGEPAGE=14 NOHUGEPAGE DONTDUMP DODUMP
int madvise(void *__address, size_t __size, int __advice);
int mincore(void *__address, size_t __size, unsigned char *__residency);
[largefile]
void *mmap64(void *__address, size_t __size, int __protection, int __flags, int __fd,
  off64_t __offset);
[gnu]
@flags MREMAP_MAYMOVE=1 MREMAP_FIXED MFD_CLOEXEC=1U MFD_ALLOW_SEALING=2U
void *mremap(void *__address, size_t __old_size, size_t __new_size, int __flags, ...);
int memfd_create(const char *__name, unsigned int __flags);`,

  "sys/time.h": `
@include sys/select
struct itimerval { struct timeval it_interval; struct timeval it_value; };
@define ITIMER_: REAL=0 VIRTUAL PROF
int gettimeofday(struct timeval *__time, void *__zone);
int getitimer(int __which, struct itimerval *__value);
int setitimer(int __which, const struct itimerval *__value, struct itimerval *__old_value);
int utimes(const char *__path, const struct timeval __times[2]);
[misc]
struct timezone { int tz_minuteswest; int tz_dsttime; };
int settimeofday(const struct timeval *__time, const struct timezone *__zone);
int adjtime(const struct timeval *__delta, struct timeval *__old_delta);
int futimes(int __fd, const struct timeval __times[2]);
int lutimes(const char *__path, const struct timeval __times[2]);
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
clock_t times(struct tms *__result);`,

  "sys/timeb.h": `
struct timeb { time_t time; unsigned short millitm; short timezone, dstflag; };
int ftime(struct timeb *__result);`,

  "sys/utsname.h": `
struct utsname { char sysname[65], nodename[65], release[65], version[65], machine[65],
  domainname[65]; };
int uname(struct utsname *__result);`,

  "sys/random.h": `
@include sys/types
@flags GRND_: NONBLOCK=1 RANDOM
ssize_t getrandom(void *__buffer, size_t __size, unsigned int __flags);
int getentropy(void *__buffer, size_t __size);`,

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
@each unsigned int gnu_dev_%(dev_t __device): major minor
@each #define %(device) gnu_dev_%(device): major minor
dev_t gnu_dev_makedev(unsigned int __major, unsigned int __minor);
#define makedev(high, low) gnu_dev_makedev(high, low)`,
};
