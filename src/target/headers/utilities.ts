import type { HeaderGroup } from "./notation.ts";

/** Small libraries from POSIX, BSD and GNU. */
export const UTILITY_HEADERS: HeaderGroup = {
  "alloca.h": `
#undef alloca
void *alloca(size_t __size);
#define alloca(size) __builtin_alloca(size)`,

  "malloc.h": `
@include stddef stdio
@shared allocation
@define M_: ARENA_MAX=-8 MMAP_MAX=-4 MMAP_THRESHOLD TOP_PAD TRIM_THRESHOLD
void *memalign(size_t __alignment, size_t __size);
void *reallocarray(void *__pointer, size_t __count, size_t __size);
void *valloc(size_t __size);
size_t malloc_usable_size(void *__pointer);
int malloc_trim(size_t __padding);
int mallopt(int __option, int __value);`,

  "dlfcn.h": `
@shared size_t
@flags RTLD_: LOCAL=0 LAZY=1 NOW NOLOAD DEEPBIND GLOBAL=0x100 NODELETE=0x1000
#define RTLD_DEFAULT ((void *)0)
#define RTLD_NEXT ((void *)-1)
void *dlopen(const char *__path, int __flags);
void *dlsym(void *__handle, const char *__name);
int dlclose(void *__handle);
char *dlerror(void);
[gnu]
typedef struct { const char *dli_fname; void *dli_fbase; const char *dli_sname; void *dli_saddr; }
  Dl_info;
int dladdr(const void *__address, Dl_info *__info);
void *dlvsym(void *__handle, const char *__name, const char *__version);`,

  "execinfo.h": `
int backtrace(void **__addresses, int __count);
char **backtrace_symbols(void *const *__addresses, int __count);
void backtrace_symbols_fd(void *const *__addresses, int __count, int __fd);`,

  "err.h": `
@each void %(const char *__format, ...): warn warnx
@each void %(const char *__format, __builtin_va_list __arguments): vwarn vwarnx
@each __attribute__((__noreturn__)) void %(int __status, const char *__format, ...): err errx
@each __attribute__((__noreturn__)) void %(int __status, const char *__format,
  __builtin_va_list __arguments): verr verrx`,

  "error.h": `
void error(int __status, int __error, const char *__format, ...);
void error_at_line(int __status, int __error, const char *__file, unsigned int __line,
  const char *__format, ...);`,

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
@each int getopt_%(int __argc, char *const *__argv, const char *__options,
  const struct option *__long_options, int *__index): long long_only`,

  // The macro keeps this `basename` apart from the one of another type in `string.h`.
  "libgen.h": `
#define basename __xpg_basename
@each char *%(char *__path): basename dirname`,

  "fnmatch.h": `
@flags FNM_: NOMATCH=1 PATHNAME=1 NOESCAPE PERIOD LEADING_DIR CASEFOLD EXTMATCH FILE_NAME=1
int fnmatch(const char *__pattern, const char *__string, int __flags);`,

  "glob.h": `
typedef struct { size_t gl_pathc; char **gl_pathv; size_t gl_offs; int gl_flags;
  void *__reserved[5]; } glob_t;
@flags GLOB_: ERR=1 MARK NOSORT DOOFFS NOCHECK APPEND NOESCAPE PERIOD BRACE=0x400 NOMAGIC TILDE
  ONLYDIR NOSPACE=1 ABORTED NOMATCH=3
int glob(const char *__pattern, int __flags, int (*__on_error)(const char *, int),
  glob_t *__matches);
void globfree(glob_t *__matches);`,

  "wordexp.h": `
typedef struct { size_t we_wordc; char **we_wordv; size_t we_offs; } wordexp_t;
@flags WRDE_: DOOFFS=1 APPEND NOCMD REUSE SHOWERR UNDEF
@define WRDE_: NOSPACE=1 BADCHAR BADVAL CMDSUB SYNTAX
int wordexp(const char *__string, wordexp_t *__words, int __flags);
void wordfree(wordexp_t *__words);`,

  "regex.h": `
@include sys/types
typedef int regoff_t;
typedef struct re_pattern_buffer { long __state[6]; size_t re_nsub; int __flags; } regex_t;
typedef struct { regoff_t rm_so; regoff_t rm_eo; } regmatch_t;
@flags REG_: EXTENDED=1 ICASE NEWLINE NOSUB NOTBOL=1 NOTEOL STARTEND
@define REG_: NOERROR=0 NOMATCH BADPAT ECOLLATE ECTYPE EESCAPE ESUBREG EBRACK EPAREN EBRACE BADBR
  ERANGE ESPACE BADRPT
int regcomp(regex_t *__regex, const char *__pattern, int __flags);
int regexec(const regex_t *__regex, const char *__string, size_t __count, regmatch_t __matches[],
  int __flags);
size_t regerror(int __error, const regex_t *__regex, char *__buffer, size_t __size);
void regfree(regex_t *__regex);`,

  "search.h": `
typedef struct entry { char *key; void *data; } ENTRY;
typedef enum { FIND, ENTER } ACTION;
typedef enum { preorder, postorder, endorder, leaf } VISIT;
int hcreate(size_t __capacity);
void hdestroy(void);
ENTRY *hsearch(ENTRY __item, ACTION __action);
void *lfind(const void *__key, const void *__base, size_t *__count, size_t __size,
  int (*__compare)(const void *, const void *));
void *lsearch(const void *__key, void *__base, size_t *__count, size_t __size,
  int (*__compare)(const void *, const void *));
@each void *%(const void *__key, void **__tree, int (*__compare)(const void *, const void *)):
  tsearch tdelete
void *tfind(const void *__key, void *const *__tree, int (*__compare)(const void *, const void *));
void twalk(const void *__tree, void (*__visit)(const void *, VISIT, int));
[misc xopen]
void insque(void *__element, void *__previous);
void remque(void *__element);
[gnu]
void tdestroy(void *__tree, void (*__free_node)(void *));`,

  "syslog.h": `
@define LOG_: EMERG=0 ALERT CRIT ERR WARNING NOTICE INFO DEBUG KERN=0 USER=8 MAIL=16 DAEMON=24
  AUTH=32 SYSLOG=40 LPR=48 NEWS=56 UUCP=64 CRON=72 AUTHPRIV=80 FTP=88
@each #define LOG_LOCAL% (128 + 8 * %): 0 1 2 3 4 5 6 7
@flags LOG_: PID=1 CONS ODELAY NDELAY NOWAIT PERROR
@define LOG_: PRIMASK=7 FACMASK=0x3f8
#define LOG_PRI(priority) ((priority) & 7)
#define LOG_MASK(priority) (1 << (priority))
#define LOG_UPTO(priority) ((2 << (priority)) - 1)
void openlog(const char *__identity, int __options, int __facility);
void closelog(void);
int setlogmask(int __mask);
void syslog(int __priority, const char *__format, ...);
[misc]
void vsyslog(int __priority, const char *__format, __builtin_va_list __arguments);`,

  "sys/syslog.h": "@include syslog",
};
