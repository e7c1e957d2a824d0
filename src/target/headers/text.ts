import { C99_LOCALE_STRUCT } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

const CLASSES = "alnum alpha cntrl digit graph lower print punct space upper xdigit";

/** Characters, strings and locales. */
export const TEXT_HEADERS: HeaderGroup = {
  "ctype.h": () => `
@each int is%(int): ${CLASSES}
@each int to%(int): lower upper
[c99]
int isblank(int);
[misc xopen]
@each int %(int): isascii toascii _tolower _toupper
[posix2008]
@each int is%_l(int, locale_t): ${CLASSES} blank
@each int to%_l(int, locale_t): lower upper`,

  "string.h": `
@shared NULL
@each void *%(void *, const void *, size_t): memcpy memmove
@each char *%(char *, const char *): strcpy strcat strtok
@each char *%(char *, const char *, size_t): strncpy strncat
@each int %(const char *, const char *): strcmp strcoll
@each char *%(const char *, int): strchr strrchr
@each size_t %(const char *, const char *): strspn strcspn
@each char *%(const char *, const char *): strpbrk strstr
int memcmp(const void *, const void *, size_t);
int strncmp(const char *, const char *, size_t);
size_t strxfrm(char *, const char *, size_t);
void *memchr(const void *, int, size_t);
void *memset(void *, int, size_t);
char *strerror(int);
size_t strlen(const char *);
!#if __STDC_VERSION__ > 201710L
!void *memset_explicit(void *, int, size_t);
!#endif
[c23 posix2008 xopen]
char *strdup(const char *);
[c23 posix2008]
char *strndup(const char *, size_t);
[c23 misc xopen]
void *memccpy(void *, const void *, int, size_t);
[posix]
char *strtok_r(char *, const char *, char **);
[posix2001]
#ifdef __USE_GNU
char *strerror_r(int, char *, size_t);
#else
int strerror_r(int, char *, size_t);
#endif
[posix2008]
char *stpcpy(char *, const char *);
char *stpncpy(char *, const char *, size_t);
size_t strnlen(const char *, size_t);
char *strsignal(int);
char *strerror_l(int, locale_t);
int strcoll_l(const char *, const char *, locale_t);
size_t strxfrm_l(char *, const char *, size_t, locale_t);
[misc]
@include strings
char *strsep(char **, const char *);
void explicit_bzero(void *, size_t);
[gnu]
void *memrchr(const void *, int, size_t);
void *rawmemchr(const void *, int);
void *memmem(const void *, size_t, const void *, size_t);
void *mempcpy(void *, const void *, size_t);
char *strchrnul(const char *, int);
char *strcasestr(const char *, const char *);
int strverscmp(const char *, const char *);
#define strdupa(text) strcpy((char *)__builtin_alloca(strlen(text) + 1), text)
#ifndef basename
char *basename(const char *);
#endif`,

  "strings.h": `
int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
int ffs(int);
#if defined __USE_MISC || !defined __USE_XOPEN2K8
int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
@each char *%(const char *, int): index rindex
#endif
[posix2008]
int strcasecmp_l(const char *, const char *, locale_t);
int strncasecmp_l(const char *, const char *, size_t, locale_t);
[misc]
int ffsl(long);
int ffsll(long long);`,

  "memory.h": "@include string",

  "wchar.h": ({ definitions: { FILE } }) => `
@shared NULL wide_limits wide_eof
struct tm;
${FILE};
@each int %(const wchar_t *, ...): wprintf wscanf
@each int %(${FILE} *, const wchar_t *, ...): fwprintf fwscanf
@each int %(const wchar_t *, __builtin_va_list): vwprintf vwscanf
@each int %(${FILE} *, const wchar_t *, __builtin_va_list): vfwprintf vfwscanf
int swprintf(wchar_t *, size_t, const wchar_t *, ...);
int swscanf(const wchar_t *, const wchar_t *, ...);
int vswprintf(wchar_t *, size_t, const wchar_t *, __builtin_va_list);
int vswscanf(const wchar_t *, const wchar_t *, __builtin_va_list);
@each wint_t %(${FILE} *): fgetwc getwc
@each wint_t %(wchar_t, ${FILE} *): fputwc putwc
wchar_t *fgetws(wchar_t *, int, ${FILE} *);
int fputws(const wchar_t *, ${FILE} *);
int fwide(${FILE} *, int);
wint_t getwchar(void);
wint_t putwchar(wchar_t);
wint_t ungetwc(wint_t, ${FILE} *);
double wcstod(const wchar_t *, wchar_t **);
float wcstof(const wchar_t *, wchar_t **);
long double wcstold(const wchar_t *, wchar_t **);
long wcstol(const wchar_t *, wchar_t **, int);
long long wcstoll(const wchar_t *, wchar_t **, int);
unsigned long wcstoul(const wchar_t *, wchar_t **, int);
unsigned long long wcstoull(const wchar_t *, wchar_t **, int);
@each wchar_t *%(wchar_t *, const wchar_t *): wcscpy wcscat
@each wchar_t *%(wchar_t *, const wchar_t *, size_t): wcsncpy wcsncat wmemcpy wmemmove
@each int %(const wchar_t *, const wchar_t *): wcscmp wcscoll
@each int %(const wchar_t *, const wchar_t *, size_t): wcsncmp wmemcmp
@each wchar_t *%(const wchar_t *, wchar_t): wcschr wcsrchr
@each size_t %(const wchar_t *, const wchar_t *): wcsspn wcscspn
@each wchar_t *%(const wchar_t *, const wchar_t *): wcspbrk wcsstr
size_t wcsxfrm(wchar_t *, const wchar_t *, size_t);
wchar_t *wcstok(wchar_t *, const wchar_t *, wchar_t **);
wchar_t *wmemchr(const wchar_t *, wchar_t, size_t);
wchar_t *wmemset(wchar_t *, wchar_t, size_t);
size_t wcslen(const wchar_t *);
size_t wcsftime(wchar_t *, size_t, const wchar_t *, const struct tm *);
wint_t btowc(int);
int wctob(wint_t);
int mbsinit(const mbstate_t *);
size_t mbrlen(const char *, size_t, mbstate_t *);
size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *);
size_t wcrtomb(char *, wchar_t, mbstate_t *);
size_t mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *);
size_t wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);
[posix2008]
wchar_t *wcsdup(const wchar_t *);
wchar_t *wcpcpy(wchar_t *, const wchar_t *);
wchar_t *wcpncpy(wchar_t *, const wchar_t *, size_t);
size_t wcsnlen(const wchar_t *, size_t);
int wcscasecmp(const wchar_t *, const wchar_t *);
int wcsncasecmp(const wchar_t *, const wchar_t *, size_t);
int wcscoll_l(const wchar_t *, const wchar_t *, locale_t);
size_t mbsnrtowcs(wchar_t *, const char **, size_t, size_t, mbstate_t *);
size_t wcsnrtombs(char *, const wchar_t **, size_t, size_t, mbstate_t *);
FILE *open_wmemstream(wchar_t **, size_t *);
[xopen]
@shared FILE
int wcwidth(wchar_t);
int wcswidth(const wchar_t *, size_t);`,

  "wctype.h": () => `
@shared wide_eof
!typedef unsigned long wctype_t;
!typedef const int *wctrans_t;
@each int isw%(wint_t): ${CLASSES} blank
@each wint_t tow%(wint_t): lower upper
int iswctype(wint_t, wctype_t);
wctype_t wctype(const char *);
wint_t towctrans(wint_t, wctrans_t);
wctrans_t wctrans(const char *);
[posix2008]
@each int isw%_l(wint_t, locale_t): ${CLASSES} blank
@each wint_t tow%_l(wint_t, locale_t): lower upper`,

  "uchar.h": `
@each typedef __CHAR%_TYPE__ char%_t: 16 32
@each size_t mbrtoc%(char%_t *, const char *, size_t, mbstate_t *): 16 32
@each size_t c%rtomb(char *, char%_t, mbstate_t *): 16 32
[c23]
typedef unsigned char char8_t;
size_t mbrtoc8(char8_t *, const char *, size_t, mbstate_t *);
size_t c8rtomb(char *, char8_t, mbstate_t *);`,

  "locale.h": `
@shared NULL
!@define LC_: CTYPE=0 NUMERIC TIME COLLATE MONETARY MESSAGES ALL
!${C99_LOCALE_STRUCT}
char *setlocale(int, const char *);
struct lconv *localeconv(void);
[posix2008]
@each #define LC_%_MASK (1 << LC_%): CTYPE NUMERIC TIME COLLATE MONETARY MESSAGES
@define LC_: ALL_MASK=8127 GLOBAL_LOCALE=((locale_t)-1)
locale_t newlocale(int, const char *, locale_t);
@each locale_t %locale(locale_t): dup use
void freelocale(locale_t);`,

  "langinfo.h": `
@include nl_types
@define ABDAY_: 1=0x20000 2 3 4 5 6 7
@define DAY_: 1=0x20007 2 3 4 5 6 7
@define ABMON_: 1=0x2000e 2 3 4 5 6 7 8 9 10 11 12
@define MON_: 1=0x2001a 2 3 4 5 6 7 8 9 10 11 12
@define CODESET=14 RADIXCHAR=0x10000 THOUSEP AM_STR=0x20026 PM_STR D_T_FMT D_FMT T_FMT T_FMT_AMPM
  ERA ERA_D_FMT=0x2002e ALT_DIGITS ERA_D_T_FMT ERA_T_FMT CRNCYSTR=0x4000f YESEXPR=0x50000 NOEXPR
char *nl_langinfo(nl_item);
[posix2008]
char *nl_langinfo_l(nl_item, locale_t);`,

  "nl_types.h": `
typedef int nl_item;
typedef void *nl_catd;
@define NL_: SETD=1 CAT_LOCALE=1
nl_catd catopen(const char *, int);
char *catgets(nl_catd, int, int, const char *);
int catclose(nl_catd);`,

  "libintl.h": `
@each char *%(const char *): gettext textdomain
@each char *%(const char *, const char *): dgettext bindtextdomain bind_textdomain_codeset
char *dcgettext(const char *, const char *, int);
char *ngettext(const char *, const char *, unsigned long);
char *dngettext(const char *, const char *, const char *, unsigned long);`,

  "iconv.h": `
typedef void *iconv_t;
iconv_t iconv_open(const char *, const char *);
size_t iconv(iconv_t, char **, size_t *, char **, size_t *);
int iconv_close(iconv_t);`,

  "monetary.h": "ssize_t strfmon(char *, size_t, const char *, ...);",
};
