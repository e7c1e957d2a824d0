import type { HeaderGroup } from "./notation.ts";

/** What stands for `features.h` in the headers of a library other than glibc. */
export const ISO_FEATURES = `
#if __STDC_VERSION__ >= 199901L || !defined __STRICT_ANSI__
#define __USE_ISOC99 1
#endif
#if __STDC_VERSION__ >= 201112L
#define __USE_ISOC11 1
#endif
#if __STDC_VERSION__ > 201710L
#define __USE_ISOC23 1
#endif`;

/** Turns the standard and a program's feature-test macros into the `__USE_` macros of sections. */
export const FEATURE_HEADERS: HeaderGroup = {
  "features.h": ({ platform: { model } }) => `
#ifdef _GNU_SOURCE
@each #undef %: _XOPEN_SOURCE _POSIX_C_SOURCE _LARGEFILE64_SOURCE __USE_GNU
@define _XOPEN_SOURCE=700 _LARGEFILE64_SOURCE=1 __USE_GNU=1
#endif
#if defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _SVID_SOURCE
  || !(defined __STRICT_ANSI__ || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE
  || defined _XOPEN_SOURCE || defined _ISOC99_SOURCE || defined _ISOC11_SOURCE)
@each #undef %: _DEFAULT_SOURCE _POSIX_C_SOURCE __USE_MISC
@define _DEFAULT_SOURCE=1 _POSIX_C_SOURCE=200809L __USE_MISC=1
#endif
#ifndef _POSIX_C_SOURCE
#if _XOPEN_SOURCE + 0 >= 700 || !(defined _XOPEN_SOURCE || defined _POSIX_SOURCE
  || defined __STRICT_ANSI__)
#define _POSIX_C_SOURCE 200809L
#elif _XOPEN_SOURCE + 0 >= 600
#define _POSIX_C_SOURCE 200112L
#elif _XOPEN_SOURCE + 0 >= 500
#define _POSIX_C_SOURCE 199506L
#elif defined _XOPEN_SOURCE
#define _POSIX_C_SOURCE 2
#endif
#endif
@each #undef __USE_%: POSIX XOPEN XOPEN2K XOPEN2K8 LARGEFILE64 ISOC99 ISOC11 ISOC23
#if defined _POSIX_C_SOURCE || defined _POSIX_SOURCE || defined _REENTRANT
#define __USE_POSIX 1
#endif
#ifdef _XOPEN_SOURCE
#define __USE_XOPEN 1
#endif
#if _POSIX_C_SOURCE + 0 >= 200112L || _XOPEN_SOURCE + 0 >= 600
#define __USE_XOPEN2K 1
#endif
#if _POSIX_C_SOURCE + 0 >= 200809L || _XOPEN_SOURCE + 0 >= 700
#define __USE_XOPEN2K8 1
#endif
#ifdef _LARGEFILE64_SOURCE
#define __USE_LARGEFILE64 1
#endif
#if __STDC_VERSION__ > 201710L || defined _GNU_SOURCE || defined _ISOC2X_SOURCE
  || defined _ISOC23_SOURCE
#define __USE_ISOC23 1
#endif
#if __STDC_VERSION__ >= 201112L || defined __USE_ISOC23 || defined _ISOC11_SOURCE
#define __USE_ISOC11 1
#endif
#if __STDC_VERSION__ >= 199901L || defined __USE_ISOC11 || defined __USE_XOPEN2K
  || defined _ISOC99_SOURCE
#define __USE_ISOC99 1
#endif
@define __: GLIBC__=2 GLIBC_MINOR__=36 WORDSIZE=${8 * model.scalars.pointer.size}
#define __GLIBC_PREREQ(major, minor) ((major) * 1000 + (minor) <= 2036)
#define __GNUC_PREREQ(major, minor) ((major) * 1000 + (minor) <= __GNUC__ * 1000 + __GNUC_MINOR__)
@include sys/cdefs`,

  "sys/cdefs.h": `
@each #define __%: BEGIN_DECLS END_DECLS THROW THROWNL wur
@each #define __attribute_%__ __attribute__((__%__)): malloc pure const used noinline deprecated
#define __nonnull(positions) __attribute__((__nonnull__ positions))
#define __always_inline __inline __attribute__((__always_inline__))
#define __P(parameters) parameters
#define __CONCAT(left, right) left ## right
#define __STRING(text) #text`,
};
