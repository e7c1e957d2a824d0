import { assertion } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

const GLIBC_ASSERT = assertion("__assert_fail", ["text", "file", "unsignedLine", "function"]);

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
int setjmp(jmp_buf __environment);
!int _setjmp(jmp_buf __environment);
#define setjmp(environment) setjmp(environment)
@noreturn void longjmp(jmp_buf __environment, int __value);
[posix]
typedef struct __jmp_buf_tag sigjmp_buf[1];
int sigsetjmp(sigjmp_buf __environment, int __save_mask);
#define sigsetjmp(environment, save) sigsetjmp(environment, save)
@noreturn void siglongjmp(sigjmp_buf __environment, int __value);
[misc xopen]
@noreturn void _longjmp(jmp_buf __environment, int __value);`,

  "stdio.h": `
@shared NULL seek
!@shared file_position
@define EOF=-1
!@define BUFSIZ=8192 FOPEN_MAX=16 FILENAME_MAX=4096 L_tmpnam=20 TMP_MAX=238328 _IOFBF=0
  _IOLBF _IONBF
!extern FILE *stdin, *stdout, *stderr;
!@each #define % %: stdin stdout stderr
@each int %(FILE *__stream): fclose fflush fgetc getc feof ferror
@each void %(FILE *__stream): rewind clearerr
@each int %(int __character, FILE *__stream): fputc putc ungetc
int remove(const char *__path);
int puts(const char *__string);
@each int %(const char *__format, ...): printf scanf
@each int %(FILE *__stream, const char *__format, ...): fprintf fscanf
int rename(const char *__old_path, const char *__new_path);
FILE *tmpfile(void);
char *tmpnam(char *__buffer);
FILE *fopen(const char *__path, const char *__mode);
FILE *freopen(const char *__path, const char *__mode, FILE *__stream);
void setbuf(FILE *__stream, char *__buffer);
int setvbuf(FILE *__stream, char *__buffer, int __mode, size_t __size);
int sprintf(char *__buffer, const char *__format, ...);
int sscanf(const char *__string, const char *__format, ...);
int vprintf(const char *__format, __builtin_va_list __arguments);
int vfprintf(FILE *__stream, const char *__format, __builtin_va_list __arguments);
int vsprintf(char *__buffer, const char *__format, __builtin_va_list __arguments);
char *fgets(char *__buffer, int __size, FILE *__stream);
int fputs(const char *__string, FILE *__stream);
int getchar(void);
int putchar(int __character);
size_t fread(void *__buffer, size_t __size, size_t __count, FILE *__stream);
size_t fwrite(const void *__buffer, size_t __size, size_t __count, FILE *__stream);
int fgetpos(FILE *__stream, fpos_t *__position);
int fsetpos(FILE *__stream, const fpos_t *__position);
int fseek(FILE *__stream, long __offset, int __whence);
long ftell(FILE *__stream);
void perror(const char *__prefix);
#ifndef __USE_ISOC11
char *gets(char *__buffer);
#endif
[c99 xopen]
int snprintf(char *__buffer, size_t __size, const char *__format, ...);
int vsnprintf(char *__buffer, size_t __size, const char *__format, __builtin_va_list __arguments);
int vscanf(const char *__format, __builtin_va_list __arguments);
int vfscanf(FILE *__stream, const char *__format, __builtin_va_list __arguments);
int vsscanf(const char *__string, const char *__format, __builtin_va_list __arguments);
[posix]
#define L_ctermid 9
@each int %(FILE *__stream): fileno pclose ftrylockfile getc_unlocked
@each void %(FILE *__stream): flockfile funlockfile
FILE *fdopen(int __fd, const char *__mode);
FILE *popen(const char *__command, const char *__mode);
char *ctermid(char *__buffer);
int getchar_unlocked(void);
int putchar_unlocked(int __character);
int putc_unlocked(int __character, FILE *__stream);
[all]
!#if defined __USE_XOPEN2K || defined __USE_XOPEN || defined _LARGEFILE_SOURCE
!int fseeko(FILE *__stream, off_t __offset, int __whence);
!off_t ftello(FILE *__stream);
!#endif
[posix2008 xopen]
@shared va_list
[posix2008]
int dprintf(int __fd, const char *__format, ...);
int vdprintf(int __fd, const char *__format, va_list __arguments);
FILE *fmemopen(void *__buffer, size_t __size, const char *__mode);
FILE *open_memstream(char **__buffer, size_t *__size);
ssize_t getdelim(char **__line, size_t *__capacity, int __delimiter, FILE *__stream);
ssize_t getline(char **__line, size_t *__capacity, FILE *__stream);
int renameat(int __old_directory, const char *__old_path, int __new_directory,
  const char *__new_path);
[misc xopen]
#define P_tmpdir "/tmp"
char *tempnam(const char *__directory, const char *__prefix);
[misc]
@each int %_unlocked(FILE *__stream): fflush fgetc feof ferror fileno
void clearerr_unlocked(FILE *__stream);
int fputc_unlocked(int __character, FILE *__stream);
size_t fread_unlocked(void *__buffer, size_t __size, size_t __count, FILE *__stream);
size_t fwrite_unlocked(const void *__buffer, size_t __size, size_t __count, FILE *__stream);
void setbuffer(FILE *__stream, char *__buffer, size_t __size);
void setlinebuf(FILE *__stream);
int getw(FILE *__stream);
int putw(int __word, FILE *__stream);
[largefile]
FILE *fopen64(const char *__path, const char *__mode);
FILE *freopen64(const char *__path, const char *__mode, FILE *__stream);
int fseeko64(FILE *__stream, off64_t __offset, int __whence);
off64_t ftello64(FILE *__stream);
[gnu]
@define SEEK_: DATA=3 HOLE
int asprintf(char **__result, const char *__format, ...);
int vasprintf(char **__result, const char *__format, va_list __arguments);
char *fgets_unlocked(char *__buffer, int __size, FILE *__stream);
int fputs_unlocked(const char *__string, FILE *__stream);
int fcloseall(void);`,

  "stdlib.h": `
@shared NULL allocation
@define EXIT_SUCCESS=0 EXIT_FAILURE
!@define RAND_MAX=2147483647 MB_CUR_MAX=__ctype_get_mb_cur_max()
!size_t __ctype_get_mb_cur_max(void);
typedef struct { int quot; int rem; } div_t;
typedef struct { long quot; long rem; } ldiv_t;
!typedef int (*__compar_fn_t)(const void *, const void *);
int atoi(const char *__string);
int system(const char *__command);
double atof(const char *__string);
long atol(const char *__string);
double strtod(const char *__string, char **__end);
long strtol(const char *__string, char **__end, int __base);
unsigned long strtoul(const char *__string, char **__end, int __base);
int rand(void);
void srand(unsigned int __seed);
@noreturn void abort(void);
@noreturn void exit(int __status);
int atexit(void (*__handler)(void));
char *getenv(const char *__name);
void *bsearch(const void *__key, const void *__base, size_t __count, size_t __size,
  int (*__compare)(const void *, const void *));
void qsort(void *__base, size_t __count, size_t __size, int (*__compare)(const void *,
  const void *));
int abs(int __value);
long labs(long __value);
div_t div(int __numerator, int __denominator);
ldiv_t ldiv(long __numerator, long __denominator);
int mblen(const char *__bytes, size_t __size);
int mbtowc(wchar_t *__result, const char *__bytes, size_t __size);
int wctomb(char *__buffer, wchar_t __character);
size_t mbstowcs(wchar_t *__destination, const char *__source, size_t __count);
size_t wcstombs(char *__destination, const wchar_t *__source, size_t __count);
[c99]
typedef struct { long long quot; long long rem; } lldiv_t;
long long atoll(const char *__string);
float strtof(const char *__string, char **__end);
long double strtold(const char *__string, char **__end);
long long strtoll(const char *__string, char **__end, int __base);
unsigned long long strtoull(const char *__string, char **__end, int __base);
long long llabs(long long __value);
lldiv_t lldiv(long long __numerator, long long __denominator);
@noreturn void _Exit(int __status);
[c11]
void *aligned_alloc(size_t __alignment, size_t __size);
int at_quick_exit(void (*__handler)(void));
@noreturn void quick_exit(int __status);
[c23]
int strfromd(char *__buffer, size_t __size, const char *__format, double __value);
int strfromf(char *__buffer, size_t __size, const char *__format, float __value);
int strfroml(char *__buffer, size_t __size, const char *__format, long double __value);
#if __STDC_VERSION__ > 201710L
@shared once
void free_sized(void *__pointer, size_t __size);
void free_aligned_sized(void *__pointer, size_t __alignment, size_t __size);
size_t memalignment(const void *__pointer);
#endif
[posix]
int rand_r(unsigned int *__seed);
[posix2001]
int posix_memalign(void **__result, size_t __alignment, size_t __size);
int setenv(const char *__name, const char *__value, int __overwrite);
int unsetenv(const char *__name);
[posix2008 xopen]
@shared wait_status
int mkstemp(char *__pattern);
char *mkdtemp(char *__pattern);
int getsubopt(char **__options, char *const *__tokens, char **__value);
[misc xopen]
@include sys/types
@each long %(void): random lrand48 mrand48
@each long %(unsigned short __state[3]): nrand48 jrand48
double drand48(void);
double erand48(unsigned short __state[3]);
void srand48(long __seed);
unsigned short *seed48(unsigned short __seed[3]);
void lcong48(unsigned short __parameters[7]);
void srandom(unsigned int __seed);
char *initstate(unsigned int __seed, char *__state, size_t __size);
char *setstate(char *__state);
int putenv(char *__setting);
char *realpath(const char *__path, char *__resolved);
@each char *%(double __value, int __digits, int *__point, int *__sign): ecvt fcvt
char *gcvt(double __value, int __digits, char *__buffer);
char *mktemp(char *__pattern);
long a64l(const char *__string);
char *l64a(long __value);
[xopen]
int posix_openpt(int __flags);
@each int %(int __fd): grantpt unlockpt
char *ptsname(int __fd);
[misc]
@include alloca
int mkstemps(char *__pattern, int __suffix_length);
void *valloc(size_t __size);
void *reallocarray(void *__pointer, size_t __count, size_t __size);
int clearenv(void);
int on_exit(void (*__handler)(int, void *), void *__argument);
int getloadavg(double __averages[], int __count);
unsigned int arc4random(void);
unsigned int arc4random_uniform(unsigned int __limit);
void arc4random_buf(void *__buffer, size_t __size);
[gnu]
char *secure_getenv(const char *__name);
char *canonicalize_file_name(const char *__path);
int mkostemp(char *__pattern, int __flags);
int ptsname_r(int __fd, char *__buffer, size_t __size);
void qsort_r(void *__base, size_t __count, size_t __size, int (*__compare)(const void *,
  const void *, void *), void *__argument);
double strtod_l(const char *__string, char **__end, locale_t __locale);
float strtof_l(const char *__string, char **__end, locale_t __locale);`,

  "time.h": `
@shared NULL
!#define CLOCKS_PER_SEC ((clock_t)1000000)
!struct tm { int tm_sec; int tm_min; int tm_hour; int tm_mday; int tm_mon; int tm_year; int tm_wday;
  int tm_yday; int tm_isdst; long tm_gmtoff; const char *tm_zone; };
clock_t clock(void);
double difftime(time_t __end, time_t __start);
time_t mktime(struct tm *__calendar);
time_t time(time_t *__result);
char *asctime(const struct tm *__calendar);
char *ctime(const time_t *__time);
@each struct tm *%(const time_t *__time): gmtime localtime
size_t strftime(char *__buffer, size_t __size, const char *__format, const struct tm *__calendar);
[c11]
@shared timespec
#define TIME_UTC 1
int timespec_get(struct timespec *__result, int __base);
[c23]
int timespec_getres(struct timespec *__result, int __base);
[c23 posix]
@each struct tm *%_r(const time_t *__time, struct tm *__calendar): gmtime localtime
[c23 misc]
time_t timegm(struct tm *__calendar);
[posix]
@shared timespec
struct itimerspec { struct timespec it_interval; struct timespec it_value; };
struct sigevent;
@define CLOCK_: REALTIME=0 MONOTONIC PROCESS_CPUTIME_ID THREAD_CPUTIME_ID MONOTONIC_RAW
  REALTIME_COARSE MONOTONIC_COARSE BOOTTIME TAI=11
#define TIMER_ABSTIME 1
extern char *tzname[2];
void tzset(void);
char *asctime_r(const struct tm *__calendar, char *__buffer);
char *ctime_r(const time_t *__time, char *__buffer);
int nanosleep(const struct timespec *__duration, struct timespec *__remaining);
@each int clock_%(clockid_t __clock, struct timespec *__result): getres gettime
int clock_settime(clockid_t __clock, const struct timespec *__time);
int clock_nanosleep(clockid_t __clock, int __flags, const struct timespec *__time,
  struct timespec *__remaining);
int clock_getcpuclockid(pid_t __pid, clockid_t *__clock);
int timer_create(clockid_t __clock, struct sigevent *__notification, timer_t *__timer);
@each int timer_%(timer_t __timer): delete getoverrun
int timer_gettime(timer_t __timer, struct itimerspec *__value);
int timer_settime(timer_t __timer, int __flags, const struct itimerspec *__value,
  struct itimerspec *__old_value);
[posix2008]
size_t strftime_l(char *__buffer, size_t __size, const char *__format,
  const struct tm *__calendar, locale_t __locale);
[misc xopen]
extern int daylight;
extern long timezone;
[misc]
time_t timelocal(struct tm *__calendar);
[gnu]
@shared timeval
[xopen]
char *strptime(const char *__string, const char *__format, struct tm *__calendar);
struct tm *getdate(const char *__string);`,
};
