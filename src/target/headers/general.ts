import { assertion } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

const GLIBC_ASSERT = assertion(
  "__assert_fail",
  "const char *, const char *, unsigned int, const char *",
  "%, __FILE__, __LINE__, __func__",
);

/** The general headers of ISO C. */
export const GENERAL_HEADERS: HeaderGroup = {
  "assert.h": ({ library }) => `
${library.isGlibc ? GLIBC_ASSERT : ""}
#if defined __USE_ISOC11 && __STDC_VERSION__ <= 201710L
#undef static_assert
#define static_assert _Static_assert
#endif`,

  "errno.h": `
!int *__errno_location(void);
!#define errno (*__errno_location())
!@define E: PERM=1 NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT NOTBLK
  BUSY EXIST XDEV NODEV NOTDIR ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS MLINK PIPE
  DOM RANGE DEADLK NAMETOOLONG NOLCK NOSYS NOTEMPTY LOOP NOMSG=42 IDRM CHRNG L2NSYNC L3HLT L3RST
  LNRNG UNATCH NOCSI L2HLT BADE BADR XFULL NOANO BADRQC BADSLT BFONT=59 NOSTR NODATA TIME NOSR NONET
  NOPKG REMOTE NOLINK ADV SRMNT COMM PROTO MULTIHOP DOTDOT BADMSG OVERFLOW NOTUNIQ BADFD REMCHG
  LIBACC LIBBAD LIBSCN LIBMAX LIBEXEC ILSEQ RESTART STRPIPE USERS NOTSOCK DESTADDRREQ MSGSIZE
  PROTOTYPE NOPROTOOPT PROTONOSUPPORT SOCKTNOSUPPORT OPNOTSUPP PFNOSUPPORT AFNOSUPPORT ADDRINUSE
  ADDRNOTAVAIL NETDOWN NETUNREACH NETRESET CONNABORTED CONNRESET NOBUFS ISCONN NOTCONN SHUTDOWN
  TOOMANYREFS TIMEDOUT CONNREFUSED HOSTDOWN HOSTUNREACH ALREADY INPROGRESS STALE UCLEAN NOTNAM
  NAVAIL ISNAM REMOTEIO DQUOT NOMEDIUM MEDIUMTYPE CANCELED NOKEY KEYEXPIRED KEYREVOKED KEYREJECTED
  OWNERDEAD NOTRECOVERABLE RFKILL HWPOISON WOULDBLOCK=EAGAIN DEADLOCK=EDEADLK NOTSUP=EOPNOTSUPP
[gnu]
typedef int error_t;
extern char *program_invocation_name, *program_invocation_short_name;`,

  "setjmp.h": `
!@shared jmp_buf
int setjmp(jmp_buf);
!int _setjmp(jmp_buf);
#define setjmp(environment) setjmp(environment)
@noreturn void longjmp(jmp_buf, int);
[posix]
typedef struct __jmp_buf_tag sigjmp_buf[1];
int sigsetjmp(sigjmp_buf, int);
#define sigsetjmp(environment, save) sigsetjmp(environment, save)
@noreturn void siglongjmp(sigjmp_buf, int);
[misc xopen]
@noreturn void _longjmp(jmp_buf, int);`,

  "stdio.h": `
@shared NULL seek
!@shared file_position
@define EOF=-1
!@define BUFSIZ=8192 FOPEN_MAX=16 FILENAME_MAX=4096 L_tmpnam=20 TMP_MAX=238328 _IOFBF=0
  _IOLBF _IONBF
!extern FILE *stdin, *stdout, *stderr;
!@each #define % %: stdin stdout stderr
@each int %(FILE *): fclose fflush fgetc getc feof ferror
@each void %(FILE *): rewind clearerr
@each int %(int, FILE *): fputc putc ungetc
@each int %(const char *): remove puts
@each int %(const char *, ...): printf scanf
@each int %(FILE *, const char *, ...): fprintf fscanf
int rename(const char *, const char *);
FILE *tmpfile(void);
char *tmpnam(char *);
FILE *fopen(const char *, const char *);
FILE *freopen(const char *, const char *, FILE *);
void setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);
int sprintf(char *, const char *, ...);
int sscanf(const char *, const char *, ...);
int vprintf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);
char *fgets(char *, int, FILE *);
int fputs(const char *, FILE *);
int getchar(void);
int putchar(int);
size_t fread(void *, size_t, size_t, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
int fgetpos(FILE *, fpos_t *);
int fsetpos(FILE *, const fpos_t *);
int fseek(FILE *, long, int);
long ftell(FILE *);
void perror(const char *);
#ifndef __USE_ISOC11
char *gets(char *);
#endif
[c99 xopen]
int snprintf(char *, size_t, const char *, ...);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int vscanf(const char *, __builtin_va_list);
int vfscanf(FILE *, const char *, __builtin_va_list);
int vsscanf(const char *, const char *, __builtin_va_list);
[posix]
#define L_ctermid 9
@each int %(FILE *): fileno pclose ftrylockfile getc_unlocked
@each void %(FILE *): flockfile funlockfile
FILE *fdopen(int, const char *);
FILE *popen(const char *, const char *);
char *ctermid(char *);
int getchar_unlocked(void);
int putchar_unlocked(int);
int putc_unlocked(int, FILE *);
[all]
!#if defined __USE_XOPEN2K || defined __USE_XOPEN || defined _LARGEFILE_SOURCE
!int fseeko(FILE *, off_t, int);
!off_t ftello(FILE *);
!#endif
[posix2008 xopen]
@shared va_list
[posix2008]
int dprintf(int, const char *, ...);
int vdprintf(int, const char *, va_list);
FILE *fmemopen(void *, size_t, const char *);
FILE *open_memstream(char **, size_t *);
ssize_t getdelim(char **, size_t *, int, FILE *);
ssize_t getline(char **, size_t *, FILE *);
int renameat(int, const char *, int, const char *);
[misc xopen]
#define P_tmpdir "/tmp"
char *tempnam(const char *, const char *);
[misc]
@each int %_unlocked(FILE *): fflush fgetc feof ferror fileno
void clearerr_unlocked(FILE *);
int fputc_unlocked(int, FILE *);
size_t fread_unlocked(void *, size_t, size_t, FILE *);
size_t fwrite_unlocked(const void *, size_t, size_t, FILE *);
void setbuffer(FILE *, char *, size_t);
void setlinebuf(FILE *);
int getw(FILE *);
int putw(int, FILE *);
[largefile]
FILE *fopen64(const char *, const char *);
FILE *freopen64(const char *, const char *, FILE *);
int fseeko64(FILE *, off64_t, int);
off64_t ftello64(FILE *);
[gnu]
@define SEEK_: DATA=3 HOLE
int asprintf(char **, const char *, ...);
int vasprintf(char **, const char *, va_list);
char *fgets_unlocked(char *, int, FILE *);
int fputs_unlocked(const char *, FILE *);
int fcloseall(void);`,

  "stdlib.h": `
@shared NULL allocation
@define EXIT_SUCCESS=0 EXIT_FAILURE
!@define RAND_MAX=2147483647 MB_CUR_MAX=__ctype_get_mb_cur_max()
!size_t __ctype_get_mb_cur_max(void);
typedef struct { int quot; int rem; } div_t;
typedef struct { long quot; long rem; } ldiv_t;
!typedef int (*__compar_fn_t)(const void *, const void *);
@each int %(const char *): atoi system
double atof(const char *);
long atol(const char *);
double strtod(const char *, char **);
long strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
int rand(void);
void srand(unsigned int);
@noreturn void abort(void);
@noreturn void exit(int);
int atexit(void (*)(void));
char *getenv(const char *);
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
int abs(int);
long labs(long);
div_t div(int, int);
ldiv_t ldiv(long, long);
int mblen(const char *, size_t);
int mbtowc(wchar_t *, const char *, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t);
size_t wcstombs(char *, const wchar_t *, size_t);
[c99]
typedef struct { long long quot; long long rem; } lldiv_t;
long long atoll(const char *);
float strtof(const char *, char **);
long double strtold(const char *, char **);
long long strtoll(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
long long llabs(long long);
lldiv_t lldiv(long long, long long);
@noreturn void _Exit(int);
[c11]
void *aligned_alloc(size_t, size_t);
int at_quick_exit(void (*)(void));
@noreturn void quick_exit(int);
[c23]
int strfromd(char *, size_t, const char *, double);
int strfromf(char *, size_t, const char *, float);
int strfroml(char *, size_t, const char *, long double);
#if __STDC_VERSION__ > 201710L
@shared once
void free_sized(void *, size_t);
void free_aligned_sized(void *, size_t, size_t);
size_t memalignment(const void *);
#endif
[posix]
int rand_r(unsigned int *);
[posix2001]
int posix_memalign(void **, size_t, size_t);
int setenv(const char *, const char *, int);
int unsetenv(const char *);
[posix2008 xopen]
@shared wait_status
int mkstemp(char *);
char *mkdtemp(char *);
int getsubopt(char **, char *const *, char **);
[misc xopen]
@include sys/types
@each long %(void): random lrand48 mrand48
@each long %(unsigned short [3]): nrand48 jrand48
double drand48(void);
double erand48(unsigned short [3]);
void srand48(long);
unsigned short *seed48(unsigned short [3]);
void lcong48(unsigned short [7]);
void srandom(unsigned int);
char *initstate(unsigned int, char *, size_t);
char *setstate(char *);
int putenv(char *);
char *realpath(const char *, char *);
@each char *%(double, int, int *, int *): ecvt fcvt
char *gcvt(double, int, char *);
char *mktemp(char *);
long a64l(const char *);
char *l64a(long);
[xopen]
@each int %(int): posix_openpt grantpt unlockpt
char *ptsname(int);
[misc]
@include alloca
int mkstemps(char *, int);
void *valloc(size_t);
void *reallocarray(void *, size_t, size_t);
int clearenv(void);
int on_exit(void (*)(int, void *), void *);
int getloadavg(double [], int);
unsigned int arc4random(void);
unsigned int arc4random_uniform(unsigned int);
void arc4random_buf(void *, size_t);
[gnu]
@each char *%(const char *): secure_getenv canonicalize_file_name
int mkostemp(char *, int);
int ptsname_r(int, char *, size_t);
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
double strtod_l(const char *, char **, locale_t);
float strtof_l(const char *, char **, locale_t);`,

  "time.h": `
@shared NULL
!#define CLOCKS_PER_SEC ((clock_t)1000000)
!struct tm { int tm_sec; int tm_min; int tm_hour; int tm_mday; int tm_mon; int tm_year; int tm_wday;
  int tm_yday; int tm_isdst; long tm_gmtoff; const char *tm_zone; };
clock_t clock(void);
double difftime(time_t, time_t);
time_t mktime(struct tm *);
time_t time(time_t *);
char *asctime(const struct tm *);
char *ctime(const time_t *);
@each struct tm *%(const time_t *): gmtime localtime
size_t strftime(char *, size_t, const char *, const struct tm *);
[c11]
@shared timespec
#define TIME_UTC 1
int timespec_get(struct timespec *, int);
[c23]
int timespec_getres(struct timespec *, int);
[c23 posix]
@each struct tm *%_r(const time_t *, struct tm *): gmtime localtime
[c23 misc]
time_t timegm(struct tm *);
[posix]
@shared timespec
struct itimerspec { struct timespec it_interval; struct timespec it_value; };
struct sigevent;
@define CLOCK_: REALTIME=0 MONOTONIC PROCESS_CPUTIME_ID THREAD_CPUTIME_ID MONOTONIC_RAW
  REALTIME_COARSE MONOTONIC_COARSE BOOTTIME TAI=11
#define TIMER_ABSTIME 1
extern char *tzname[2];
void tzset(void);
char *asctime_r(const struct tm *, char *);
char *ctime_r(const time_t *, char *);
int nanosleep(const struct timespec *, struct timespec *);
@each int clock_%(clockid_t, struct timespec *): getres gettime
int clock_settime(clockid_t, const struct timespec *);
int clock_nanosleep(clockid_t, int, const struct timespec *, struct timespec *);
int clock_getcpuclockid(pid_t, clockid_t *);
int timer_create(clockid_t, struct sigevent *, timer_t *);
@each int timer_%(timer_t): delete getoverrun
int timer_gettime(timer_t, struct itimerspec *);
int timer_settime(timer_t, int, const struct itimerspec *, struct itimerspec *);
[posix2008]
size_t strftime_l(char *, size_t, const char *, const struct tm *, locale_t);
[misc xopen]
extern int daylight;
extern long timezone;
[misc]
time_t timelocal(struct tm *);
[gnu]
@shared timeval
[xopen]
char *strptime(const char *, const char *, struct tm *);
struct tm *getdate(const char *);`,
};
