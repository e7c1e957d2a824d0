import type { HeaderGroup } from "./notation.ts";

/** Small libraries from POSIX, BSD and GNU. */
export const UTILITY_HEADERS: HeaderGroup = {
  "alloca.h": `
#undef alloca
void *alloca(size_t);
#define alloca(size) __builtin_alloca(size)`,

  "malloc.h": `
@include stddef stdio
@shared allocation
@define M_: ARENA_MAX=-8 MMAP_MAX=-4 MMAP_THRESHOLD TOP_PAD TRIM_THRESHOLD
void *memalign(size_t, size_t);
void *reallocarray(void *, size_t, size_t);
void *valloc(size_t);
size_t malloc_usable_size(void *);
int malloc_trim(size_t);
int mallopt(int, int);`,

  "dlfcn.h": `
@shared size_t
@flags RTLD_: LOCAL=0 LAZY=1 NOW NOLOAD DEEPBIND GLOBAL=0x100 NODELETE=0x1000
#define RTLD_DEFAULT ((void *)0)
#define RTLD_NEXT ((void *)-1)
void *dlopen(const char *, int);
void *dlsym(void *, const char *);
int dlclose(void *);
char *dlerror(void);
[gnu]
typedef struct { const char *dli_fname; void *dli_fbase; const char *dli_sname; void *dli_saddr; }
  Dl_info;
int dladdr(const void *, Dl_info *);
void *dlvsym(void *, const char *, const char *);`,

  "execinfo.h": `
int backtrace(void **, int);
char **backtrace_symbols(void *const *, int);
void backtrace_symbols_fd(void *const *, int, int);`,

  "err.h": `
@each void %(const char *, ...): warn warnx
@each void %(const char *, __builtin_va_list): vwarn vwarnx
@each __attribute__((__noreturn__)) void %(int, const char *, ...): err errx
@each __attribute__((__noreturn__)) void %(int, const char *, __builtin_va_list): verr verrx`,

  "error.h": `
void error(int, int, const char *, ...);
void error_at_line(int, int, const char *, unsigned int, const char *, ...);`,

  "sysexits.h": `
@define EX_: OK=0 USAGE=64 DATAERR NOINPUT NOUSER NOHOST UNAVAILABLE SOFTWARE OSERR OSFILE CANTCREAT
  IOERR TEMPFAIL PROTOCOL NOPERM CONFIG`,

  "paths.h": `
@define _PATH_: BSHELL="/bin/sh" CONSOLE="/dev/console" DEFPATH="/usr/bin:/bin" DEV="/dev/"
  DEVNULL="/dev/null" MAILDIR="/var/mail" MOUNTED="/etc/mtab" SHELLS="/etc/shells"
  STDPATH="/usr/bin:/bin:/usr/sbin:/sbin" TMP="/tmp/" TTY="/dev/tty" VARRUN="/var/run/"
  VARTMP="/var/tmp/" VI="/usr/bin/vi"`,

  "getopt.h": `
@shared getopt
struct option { const char *name; int has_arg; int *flag; int val; };
@define no_argument=0 required_argument optional_argument
@each int getopt_%(int, char *const *, const char *, const struct option *, int *): long long_only`,

  // The macro keeps this `basename` apart from the one of another type in `string.h`.
  "libgen.h": `
#define basename __xpg_basename
@each char *%(char *): basename dirname`,

  "fnmatch.h": `
@flags FNM_: NOMATCH=1 PATHNAME=1 NOESCAPE PERIOD LEADING_DIR CASEFOLD EXTMATCH FILE_NAME=1
int fnmatch(const char *, const char *, int);`,

  "glob.h": `
typedef struct { size_t gl_pathc; char **gl_pathv; size_t gl_offs; int gl_flags;
  void *__reserved[5]; } glob_t;
@flags GLOB_: ERR=1 MARK NOSORT DOOFFS NOCHECK APPEND NOESCAPE PERIOD BRACE=0x400 NOMAGIC TILDE
  ONLYDIR NOSPACE=1 ABORTED NOMATCH=3
int glob(const char *, int, int (*)(const char *, int), glob_t *);
void globfree(glob_t *);`,

  "wordexp.h": `
typedef struct { size_t we_wordc; char **we_wordv; size_t we_offs; } wordexp_t;
@flags WRDE_: DOOFFS=1 APPEND NOCMD REUSE SHOWERR UNDEF
@define WRDE_: NOSPACE=1 BADCHAR BADVAL CMDSUB SYNTAX
int wordexp(const char *, wordexp_t *, int);
void wordfree(wordexp_t *);`,

  "regex.h": `
@include sys/types
typedef int regoff_t;
typedef struct re_pattern_buffer { long __state[6]; size_t re_nsub; int __flags; } regex_t;
typedef struct { regoff_t rm_so; regoff_t rm_eo; } regmatch_t;
@flags REG_: EXTENDED=1 ICASE NEWLINE NOSUB NOTBOL=1 NOTEOL STARTEND
@define REG_: NOERROR=0 NOMATCH BADPAT ECOLLATE ECTYPE EESCAPE ESUBREG EBRACK EPAREN EBRACE BADBR
  ERANGE ESPACE BADRPT
int regcomp(regex_t *, const char *, int);
int regexec(const regex_t *, const char *, size_t, regmatch_t [], int);
size_t regerror(int, const regex_t *, char *, size_t);
void regfree(regex_t *);`,

  "search.h": `
typedef struct entry { char *key; void *data; } ENTRY;
typedef enum { FIND, ENTER } ACTION;
typedef enum { preorder, postorder, endorder, leaf } VISIT;
int hcreate(size_t);
void hdestroy(void);
ENTRY *hsearch(ENTRY, ACTION);
void *lfind(const void *, const void *, size_t *, size_t, int (*)(const void *, const void *));
void *lsearch(const void *, void *, size_t *, size_t, int (*)(const void *, const void *));
@each void *%(const void *, void **, int (*)(const void *, const void *)): tsearch tdelete
void *tfind(const void *, void *const *, int (*)(const void *, const void *));
void twalk(const void *, void (*)(const void *, VISIT, int));
[misc xopen]
void insque(void *, void *);
void remque(void *);
[gnu]
void tdestroy(void *, void (*)(void *));`,

  "syslog.h": `
@define LOG_: EMERG=0 ALERT CRIT ERR WARNING NOTICE INFO DEBUG KERN=0 USER=8 MAIL=16 DAEMON=24
  AUTH=32 SYSLOG=40 LPR=48 NEWS=56 UUCP=64 CRON=72 AUTHPRIV=80 FTP=88
@each #define LOG_LOCAL% (128 + 8 * %): 0 1 2 3 4 5 6 7
@flags LOG_: PID=1 CONS ODELAY NDELAY NOWAIT PERROR
@define LOG_: PRIMASK=7 FACMASK=0x3f8
#define LOG_PRI(priority) ((priority) & 7)
#define LOG_MASK(priority) (1 << (priority))
#define LOG_UPTO(priority) ((2 << (priority)) - 1)
void openlog(const char *, int, int);
void closelog(void);
int setlogmask(int);
void syslog(int, const char *, ...);
[misc]
void vsyslog(int, const char *, __builtin_va_list);`,

  "sys/syslog.h": "@include syslog",
};
