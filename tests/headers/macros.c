/* Prints what function-like macros give, so that two sets of headers can be compared. */
#define _GNU_SOURCE
#include <assert.h>
#include <byteswap.h>
#include <errno.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <syslog.h>
#include <tgmath.h>

#define SHOW(value) printf("%s = %ld\n", #value, (long)(value))
#define KIND(value) printf("%s is %d\n", #value, _Generic(value, float: 1, double: 2, \
  long double: 3, float complex: 4, double complex: 5, long double complex: 6, default: 0))

static void statuses(void) {
  static const int samples[] = { 0, 0x300, 9, 0x8b, 0x137f, 0xffff };
  for (int i = 0; i < 6; i++) {
    int s = samples[i];
    SHOW(WIFEXITED(s)); SHOW(WEXITSTATUS(s)); SHOW(WIFSIGNALED(s)); SHOW(WTERMSIG(s));
    SHOW(WIFSTOPPED(s)); SHOW(WSTOPSIG(s)); SHOW(WIFCONTINUED(s)); SHOW(WCOREDUMP(s));
  }
  for (int mode = 0; mode <= S_IFMT; mode += 010000) {
    SHOW(S_ISREG(mode)); SHOW(S_ISDIR(mode)); SHOW(S_ISFIFO(mode)); SHOW(S_ISSOCK(mode));
  }
}

static void addresses(void) {
  struct in6_addr samples[] = {
    IN6ADDR_ANY_INIT, IN6ADDR_LOOPBACK_INIT, { { { 0xfe, 0x80 } } }, { { { 0xfe, 0xc0 } } },
    { { { 0xff, 0x12 } } }, { { { [10] = 0xff, 0xff, 1 } } }, { { { [12] = 9 } } },
  };
  for (struct in6_addr *a = samples; a < samples + 7; a++) {
    SHOW(IN6_IS_ADDR_UNSPECIFIED(a)); SHOW(IN6_IS_ADDR_LOOPBACK(a)); SHOW(IN6_IS_ADDR_V4COMPAT(a));
    SHOW(IN6_IS_ADDR_V4MAPPED(a)); SHOW(IN6_IS_ADDR_MULTICAST(a)); SHOW(IN6_IS_ADDR_LINKLOCAL(a));
    SHOW(IN6_IS_ADDR_SITELOCAL(a)); SHOW(IN6_ARE_ADDR_EQUAL(a, samples));
    SHOW(IN6_IS_ADDR_MC_LINKLOCAL(a)); SHOW(IN6_IS_ADDR_MC_GLOBAL(a));
  }
  struct sockaddr_un local = { AF_UNIX, "name" };
  SHOW(SUN_LEN(&local)); SHOW(IN_MULTICAST(0xe0000001)); SHOW(CMSG_LEN(3)); SHOW(CMSG_SPACE(3));
  SHOW(htobe16(1)); SHOW(le32toh(1)); SHOW(bswap_32(1)); SHOW(_IOWR('a', 2, long));
}

static void generic_math(void) {
  int exponent;
  KIND(sin(1)); KIND(sin(1.0f)); KIND(sin(1.0L)); KIND(sin(I)); KIND(pow(1.0f, 2));
  KIND(pow(1.0f, 2.0f)); KIND(pow(I, 2.0L)); KIND(fabs(I)); KIND(ldexp(1.0f, 2)); KIND(creal(1));
  KIND(frexp(1.0f, &exponent)); KIND(conj(I)); KIND(fma(1.0f, 1.0f, 1.0L)); KIND(lround(1.0f));
  KIND(nexttoward(1.0f, 2.0L)); KIND(CMPLXF(1, 2));
  SHOW(fpclassify(0.0)); SHOW(fpclassify(NAN)); SHOW(isless(1.0, 2.0)); SHOW(cimag(I));
}

static void announce(void *text) { puts(text); }

int main(void) {
  statuses();
  addresses();
  generic_math();

  struct timeval a = { 5, 100 }, b = { 7, 999999 }, result;
  timersub(&a, &b, &result); SHOW(result.tv_sec); SHOW(result.tv_usec);
  timeradd(&a, &b, &result); SHOW(result.tv_sec); SHOW(result.tv_usec); SHOW(timercmp(&a, &b, <));

  fd_set files; FD_ZERO(&files); FD_SET(63, &files); FD_SET(70, &files); FD_CLR(70, &files);
  SHOW(FD_ISSET(63, &files)); SHOW(FD_ISSET(70, &files));
  cpu_set_t cpus; CPU_ZERO(&cpus); CPU_SET(65, &cpus);
  SHOW(CPU_ISSET(65, &cpus)); SHOW(CPU_COUNT(&cpus));

  atomic_int counter = ATOMIC_VAR_INIT(1);
  atomic_flag flag = ATOMIC_FLAG_INIT;
  int expected = 3;
  SHOW(atomic_fetch_add(&counter, 2)); SHOW(atomic_compare_exchange_strong(&counter, &expected, 8));
  SHOW(atomic_load_explicit(&counter, memory_order_acquire));
  SHOW(atomic_flag_test_and_set(&flag)); SHOW(atomic_flag_test_and_set(&flag));

  pthread_mutex_t mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  SHOW(pthread_mutex_trylock(&mutex)); SHOW(pthread_mutex_trylock(&mutex));
  pthread_cleanup_push(announce, "cleaned");
  pthread_cleanup_pop(1);

  char bits[2] = { 0, 1 };
  setbit(bits, 9); clrbit(bits, 8); SHOW(bits[1]); SHOW(isset(bits, 9)); SHOW(isclr(bits, 9));

  SHOW(roundup(9, 4)); SHOW(powerof2(8)); SHOW(LOG_UPTO(LOG_ERR)); SHOW(strlen(strdupa("abc")));
  SHOW(TEMP_FAILURE_RETRY(7)); SHOW(sizeof INT64_C(1)); SHOW(UINT32_C(0) - 1);
  assert(counter == 8);
}
