import { C99_LOCALE_STRUCT } from "./libraries/library.ts";
import type { HeaderGroup } from "./notation.ts";

const CLASSES = "alnum alpha cntrl digit graph lower print punct space upper xdigit";

/** Characters, strings and locales. */
export const TEXT_HEADERS: HeaderGroup = {
  "ctype.h": () => `
@each int is%(int __character): ${CLASSES}
@each int to%(int __character): lower upper
[c99]
int isblank(int __character);
[misc xopen]
@each int %(int __character): isascii toascii _tolower _toupper
[posix2008]
@each int is%_l(int __character, locale_t __locale): ${CLASSES} blank
@each int to%_l(int __character, locale_t __locale): lower upper`,

  "string.h": `
@shared NULL
@each void *%(void *__destination, const void *__source, size_t __count): memcpy memmove
@each char *%(char *__destination, const char *__source): strcpy strcat
char *strtok(char *__string, const char *__delimiters);
@each char *%(char *__destination, const char *__source, size_t __count): strncpy strncat
@each int %(const char *__left, const char *__right): strcmp strcoll
@each char *%(const char *__string, int __character): strchr strrchr
@each size_t %(const char *__string, const char *__characters): strspn strcspn
char *strpbrk(const char *__string, const char *__characters);
char *strstr(const char *__haystack, const char *__needle);
int memcmp(const void *__left, const void *__right, size_t __count);
int strncmp(const char *__left, const char *__right, size_t __count);
size_t strxfrm(char *__destination, const char *__source, size_t __count);
void *memchr(const void *__memory, int __value, size_t __count);
void *memset(void *__memory, int __value, size_t __count);
char *strerror(int __error);
size_t strlen(const char *__string);
!#if __STDC_VERSION__ > 201710L
!void *memset_explicit(void *__memory, int __value, size_t __count);
!#endif
[c23 posix2008 xopen]
char *strdup(const char *__string);
[c23 posix2008]
char *strndup(const char *__string, size_t __limit);
[c23 misc xopen]
void *memccpy(void *__destination, const void *__source, int __stop, size_t __count);
[posix]
char *strtok_r(char *__string, const char *__delimiters, char **__rest);
[posix2001]
#ifdef __USE_GNU
char *strerror_r(int __error, char *__buffer, size_t __size);
#else
int strerror_r(int __error, char *__buffer, size_t __size);
#endif
[posix2008]
char *stpcpy(char *__destination, const char *__source);
char *stpncpy(char *__destination, const char *__source, size_t __count);
size_t strnlen(const char *__string, size_t __limit);
char *strsignal(int __signal_number);
char *strerror_l(int __error, locale_t __locale);
int strcoll_l(const char *__left, const char *__right, locale_t __locale);
size_t strxfrm_l(char *__destination, const char *__source, size_t __count, locale_t __locale);
[misc]
@include strings
char *strsep(char **__rest, const char *__delimiters);
void explicit_bzero(void *__buffer, size_t __size);
[gnu]
void *memrchr(const void *__memory, int __value, size_t __count);
void *rawmemchr(const void *__memory, int __value);
void *memmem(const void *__haystack, size_t __haystack_size, const void *__needle,
  size_t __needle_size);
void *mempcpy(void *__destination, const void *__source, size_t __count);
char *strchrnul(const char *__string, int __character);
char *strcasestr(const char *__haystack, const char *__needle);
int strverscmp(const char *__left, const char *__right);
#define strdupa(text) strcpy((char *)__builtin_alloca(strlen(text) + 1), text)
#ifndef basename
char *basename(const char *__path);
#endif`,

  "strings.h": `
int strcasecmp(const char *__left, const char *__right);
int strncasecmp(const char *__left, const char *__right, size_t __count);
int ffs(int __value);
#if defined __USE_MISC || !defined __USE_XOPEN2K8
int bcmp(const void *__left, const void *__right, size_t __count);
void bcopy(const void *__source, void *__destination, size_t __count);
void bzero(void *__buffer, size_t __size);
@each char *%(const char *__string, int __character): index rindex
#endif
[posix2008]
int strcasecmp_l(const char *__left, const char *__right, locale_t __locale);
int strncasecmp_l(const char *__left, const char *__right, size_t __count, locale_t __locale);
[misc]
int ffsl(long __value);
int ffsll(long long __value);`,

  "memory.h": "@include string",

  "wchar.h": ({ definitions: { FILE } }) => `
@shared NULL wide_limits wide_eof
struct tm;
${FILE};
@each int %(const wchar_t *__format, ...): wprintf wscanf
@each int %(${FILE} *__stream, const wchar_t *__format, ...): fwprintf fwscanf
@each int %(const wchar_t *__format, __builtin_va_list __arguments): vwprintf vwscanf
@each int %(${FILE} *__stream, const wchar_t *__format, __builtin_va_list __arguments): vfwprintf
  vfwscanf
int swprintf(wchar_t *__buffer, size_t __size, const wchar_t *__format, ...);
int swscanf(const wchar_t *__string, const wchar_t *__format, ...);
int vswprintf(wchar_t *__buffer, size_t __size, const wchar_t *__format,
  __builtin_va_list __arguments);
int vswscanf(const wchar_t *__string, const wchar_t *__format, __builtin_va_list __arguments);
@each wint_t %(${FILE} *__stream): fgetwc getwc
@each wint_t %(wchar_t __character, ${FILE} *__stream): fputwc putwc
wchar_t *fgetws(wchar_t *__buffer, int __size, ${FILE} *__stream);
int fputws(const wchar_t *__string, ${FILE} *__stream);
int fwide(${FILE} *__stream, int __mode);
wint_t getwchar(void);
wint_t putwchar(wchar_t __character);
wint_t ungetwc(wint_t __character, ${FILE} *__stream);
double wcstod(const wchar_t *__string, wchar_t **__end);
float wcstof(const wchar_t *__string, wchar_t **__end);
long double wcstold(const wchar_t *__string, wchar_t **__end);
long wcstol(const wchar_t *__string, wchar_t **__end, int __base);
long long wcstoll(const wchar_t *__string, wchar_t **__end, int __base);
unsigned long wcstoul(const wchar_t *__string, wchar_t **__end, int __base);
unsigned long long wcstoull(const wchar_t *__string, wchar_t **__end, int __base);
@each wchar_t *%(wchar_t *__destination, const wchar_t *__source): wcscpy wcscat
@each wchar_t *%(wchar_t *__destination, const wchar_t *__source, size_t __count): wcsncpy wcsncat
  wmemcpy wmemmove
@each int %(const wchar_t *__left, const wchar_t *__right): wcscmp wcscoll
@each int %(const wchar_t *__left, const wchar_t *__right, size_t __count): wcsncmp wmemcmp
@each wchar_t *%(const wchar_t *__string, wchar_t __character): wcschr wcsrchr
@each size_t %(const wchar_t *__string, const wchar_t *__characters): wcsspn wcscspn
wchar_t *wcspbrk(const wchar_t *__string, const wchar_t *__characters);
wchar_t *wcsstr(const wchar_t *__haystack, const wchar_t *__needle);
size_t wcsxfrm(wchar_t *__destination, const wchar_t *__source, size_t __count);
wchar_t *wcstok(wchar_t *__string, const wchar_t *__delimiters, wchar_t **__rest);
wchar_t *wmemchr(const wchar_t *__memory, wchar_t __value, size_t __count);
wchar_t *wmemset(wchar_t *__memory, wchar_t __value, size_t __count);
size_t wcslen(const wchar_t *__string);
size_t wcsftime(wchar_t *__buffer, size_t __size, const wchar_t *__format,
  const struct tm *__calendar);
wint_t btowc(int __character);
int wctob(wint_t __character);
int mbsinit(const mbstate_t *__state);
size_t mbrlen(const char *__bytes, size_t __size, mbstate_t *__state);
size_t mbrtowc(wchar_t *__result, const char *__bytes, size_t __size, mbstate_t *__state);
size_t wcrtomb(char *__buffer, wchar_t __character, mbstate_t *__state);
size_t mbsrtowcs(wchar_t *__destination, const char **__source, size_t __count, mbstate_t *__state);
size_t wcsrtombs(char *__destination, const wchar_t **__source, size_t __count, mbstate_t *__state);
[posix2008]
wchar_t *wcsdup(const wchar_t *__string);
wchar_t *wcpcpy(wchar_t *__destination, const wchar_t *__source);
wchar_t *wcpncpy(wchar_t *__destination, const wchar_t *__source, size_t __count);
size_t wcsnlen(const wchar_t *__string, size_t __limit);
int wcscasecmp(const wchar_t *__left, const wchar_t *__right);
int wcsncasecmp(const wchar_t *__left, const wchar_t *__right, size_t __count);
int wcscoll_l(const wchar_t *__left, const wchar_t *__right, locale_t __locale);
size_t mbsnrtowcs(wchar_t *__destination, const char **__source, size_t __source_count,
  size_t __count, mbstate_t *__state);
size_t wcsnrtombs(char *__destination, const wchar_t **__source, size_t __source_count,
  size_t __count, mbstate_t *__state);
FILE *open_wmemstream(wchar_t **__buffer, size_t *__size);
[xopen]
@shared FILE
int wcwidth(wchar_t __character);
int wcswidth(const wchar_t *__string, size_t __limit);`,

  "wctype.h": () => `
@shared wide_eof
!typedef unsigned long wctype_t;
!typedef const int *wctrans_t;
@each int isw%(wint_t __character): ${CLASSES} blank
@each wint_t tow%(wint_t __character): lower upper
int iswctype(wint_t __character, wctype_t __category);
wctype_t wctype(const char *__name);
wint_t towctrans(wint_t __character, wctrans_t __mapping);
wctrans_t wctrans(const char *__name);
[posix2008]
@each int isw%_l(wint_t __character, locale_t __locale): ${CLASSES} blank
@each wint_t tow%_l(wint_t __character, locale_t __locale): lower upper`,

  "uchar.h": `
@each typedef __CHAR%_TYPE__ char%_t: 16 32
@each size_t mbrtoc%(char%_t *__result, const char *__bytes, size_t __size, mbstate_t *__state): 16
  32
@each size_t c%rtomb(char *__buffer, char%_t __unit, mbstate_t *__state): 16 32
[c23]
typedef unsigned char char8_t;
size_t mbrtoc8(char8_t *__result, const char *__bytes, size_t __size, mbstate_t *__state);
size_t c8rtomb(char *__buffer, char8_t __unit, mbstate_t *__state);`,

  "locale.h": `
@shared NULL
!@define LC_: CTYPE=0 NUMERIC TIME COLLATE MONETARY MESSAGES ALL
!${C99_LOCALE_STRUCT}
char *setlocale(int __category, const char *__name);
struct lconv *localeconv(void);
[posix2008]
@each #define LC_%_MASK (1 << LC_%): CTYPE NUMERIC TIME COLLATE MONETARY MESSAGES
@define LC_: ALL_MASK=8127 GLOBAL_LOCALE=((locale_t)-1)
locale_t newlocale(int __categories, const char *__name, locale_t __base);
@each locale_t %locale(locale_t __locale): dup use
void freelocale(locale_t __locale);`,

  "langinfo.h": `
@include nl_types
@define ABDAY_: 1=0x20000 2 3 4 5 6 7
@define DAY_: 1=0x20007 2 3 4 5 6 7
@define ABMON_: 1=0x2000e 2 3 4 5 6 7 8 9 10 11 12
@define MON_: 1=0x2001a 2 3 4 5 6 7 8 9 10 11 12
@define CODESET=14 RADIXCHAR=0x10000 THOUSEP AM_STR=0x20026 PM_STR D_T_FMT D_FMT T_FMT T_FMT_AMPM
  ERA ERA_D_FMT=0x2002e ALT_DIGITS ERA_D_T_FMT ERA_T_FMT CRNCYSTR=0x4000f YESEXPR=0x50000 NOEXPR
char *nl_langinfo(nl_item __item);
[posix2008]
char *nl_langinfo_l(nl_item __item, locale_t __locale);`,

  "nl_types.h": `
typedef int nl_item;
typedef void *nl_catd;
@define NL_: SETD=1 CAT_LOCALE=1
nl_catd catopen(const char *__name, int __flags);
char *catgets(nl_catd __catalog, int __set, int __number, const char *__fallback);
int catclose(nl_catd __catalog);`,

  "libintl.h": `
char *gettext(const char *__message);
char *textdomain(const char *__domain);
char *dgettext(const char *__domain, const char *__message);
char *bindtextdomain(const char *__domain, const char *__directory);
char *bind_textdomain_codeset(const char *__domain, const char *__encoding);
char *dcgettext(const char *__domain, const char *__message, int __category);
char *ngettext(const char *__message, const char *__plural, unsigned long __count);
char *dngettext(const char *__domain, const char *__message, const char *__plural,
  unsigned long __count);`,

  "iconv.h": `
typedef void *iconv_t;
iconv_t iconv_open(const char *__to_encoding, const char *__from_encoding);
size_t iconv(iconv_t __converter, char **__input, size_t *__input_left, char **__output,
  size_t *__output_left);
int iconv_close(iconv_t __converter);`,

  "monetary.h": "ssize_t strfmon(char *__buffer, size_t __size, const char *__format, ...);",
};
