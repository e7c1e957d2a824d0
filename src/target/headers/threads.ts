import type { HeaderGroup } from "./notation.ts";

/** The pair of functions that read and write each named attribute of a pthread object. */
function accessors(object: string, type: string, names: string): string {
  return `@each int pthread_${object}_get%(const pthread_${object}_t *__attributes,
  ${type} *__value): ${names}
@each int pthread_${object}_set%(pthread_${object}_t *__attributes, ${type} __value): ${names}`;
}

/** Threads and scheduling. */
export const THREAD_HEADERS: HeaderGroup = {
  "threads.h": `
@include time
@shared timespec once
#if __STDC_VERSION__ <= 201710L
#define thread_local _Thread_local
#endif
#define TSS_DTOR_ITERATIONS 4
typedef unsigned long thrd_t;
typedef unsigned int tss_t;
typedef int (*thrd_start_t)(void *);
typedef void (*tss_dtor_t)(void *);
typedef struct { long __state[5]; } mtx_t;
typedef struct { long __state[6]; } cnd_t;
enum { mtx_plain, mtx_recursive, mtx_timed };
enum { thrd_success, thrd_busy, thrd_error, thrd_nomem, thrd_timedout };
@each int cnd_%(cnd_t *__condition): init signal broadcast
void cnd_destroy(cnd_t *__condition);
int cnd_wait(cnd_t *__condition, mtx_t *__mutex);
int cnd_timedwait(cnd_t *__condition, mtx_t *__mutex, const struct timespec *__deadline);
@each int mtx_%(mtx_t *__mutex): lock trylock unlock
int mtx_init(mtx_t *__mutex, int __type);
int mtx_timedlock(mtx_t *__mutex, const struct timespec *__deadline);
void mtx_destroy(mtx_t *__mutex);
int thrd_create(thrd_t *__thread_id, thrd_start_t __start, void *__argument);
thrd_t thrd_current(void);
int thrd_detach(thrd_t __thread_id);
int thrd_equal(thrd_t __left, thrd_t __right);
@noreturn void thrd_exit(int __result);
int thrd_join(thrd_t __thread_id, int *__result);
int thrd_sleep(const struct timespec *__duration, struct timespec *__remaining);
void thrd_yield(void);
int tss_create(tss_t *__key, tss_dtor_t __destructor);
void tss_delete(tss_t __key);
void *tss_get(tss_t __key);
int tss_set(tss_t __key, void *__value);`,

  "pthread.h": () => `
@include sched time
@shared pthread_types
@define PTHREAD_: CREATE_JOINABLE=0 CREATE_DETACHED INHERIT_SCHED=0 EXPLICIT_SCHED SCOPE_SYSTEM=0
  SCOPE_PROCESS PROCESS_PRIVATE=0 PROCESS_SHARED CANCEL_ENABLE=0 CANCEL_DISABLE CANCEL_DEFERRED=0
  CANCEL_ASYNCHRONOUS PRIO_NONE=0 PRIO_INHERIT PRIO_PROTECT ONCE_INIT=0 BARRIER_SERIAL_THREAD=-1
#define PTHREAD_CANCELED ((void *)-1)
enum { PTHREAD_MUTEX_NORMAL, PTHREAD_MUTEX_RECURSIVE, PTHREAD_MUTEX_ERRORCHECK,
  PTHREAD_MUTEX_ADAPTIVE_NP, PTHREAD_MUTEX_DEFAULT = 0, PTHREAD_MUTEX_RECURSIVE_NP,
  PTHREAD_MUTEX_ERRORCHECK_NP, PTHREAD_MUTEX_STALLED = 0, PTHREAD_MUTEX_ROBUST };
@each #define PTHREAD_%_INITIALIZER { { 0 } }: MUTEX COND RWLOCK
#define pthread_cleanup_push(routine, argument)
  do { void (*__routine)(void *) = (routine); void *__argument = (argument); {
#define pthread_cleanup_pop(execute) ; } if (execute) __routine(__argument); } while (0)
int pthread_create(pthread_t *__thread_id, const pthread_attr_t *__attributes,
  void *(*__start)(void *), void *__argument);
@noreturn void pthread_exit(void *__result);
int pthread_join(pthread_t __thread_id, void **__result);
@each int pthread_%(pthread_t __thread_id): detach cancel
pthread_t pthread_self(void);
int pthread_equal(pthread_t __left, pthread_t __right);
int pthread_once(pthread_once_t *__once, void (*__function)(void));
int pthread_atfork(void (*__prepare)(void), void (*__parent)(void), void (*__child)(void));
@each int pthread_setcancel%(int __value, int *__old_value): state type
void pthread_testcancel(void);
int pthread_getschedparam(pthread_t __thread_id, int *__policy, struct sched_param *__parameters);
int pthread_setschedparam(pthread_t __thread_id, int __policy,
  const struct sched_param *__parameters);
int pthread_setschedprio(pthread_t __thread_id, int __priority);
int pthread_getcpuclockid(pthread_t __thread_id, clockid_t *__clock);
int pthread_key_create(pthread_key_t *__key, void (*__destructor)(void *));
int pthread_key_delete(pthread_key_t __key);
void *pthread_getspecific(pthread_key_t __key);
int pthread_setspecific(pthread_key_t __key, const void *__value);
@each int pthread_%_init(pthread_%_t *__attributes): attr mutexattr condattr rwlockattr barrierattr
@each int pthread_%_init(pthread_%_t *__object, const pthread_%attr_t *__attributes): mutex cond
  rwlock
@each int pthread_%_destroy(pthread_%_t *__object): attr mutexattr condattr rwlockattr barrierattr
  mutex cond rwlock barrier
${accessors("attr", "int", "detachstate inheritsched schedpolicy scope")}
${accessors("attr", "size_t", "guardsize stacksize")}
${accessors("mutexattr", "int", "pshared type protocol prioceiling robust")}
${accessors("condattr", "int", "pshared clock")}
${accessors("rwlockattr", "int", "pshared")}
${accessors("barrierattr", "int", "pshared")}
int pthread_attr_getschedparam(const pthread_attr_t *__attributes,
  struct sched_param *__parameters);
int pthread_attr_setschedparam(pthread_attr_t *__attributes,
  const struct sched_param *__parameters);
int pthread_attr_getstack(const pthread_attr_t *__attributes, void **__address, size_t *__size);
int pthread_attr_setstack(pthread_attr_t *__attributes, void *__address, size_t __size);
@each int pthread_mutex_%(pthread_mutex_t *__mutex): lock trylock unlock consistent
int pthread_mutex_timedlock(pthread_mutex_t *__mutex, const struct timespec *__deadline);
@each int pthread_cond_%(pthread_cond_t *__condition): signal broadcast
int pthread_cond_wait(pthread_cond_t *__condition, pthread_mutex_t *__mutex);
int pthread_cond_timedwait(pthread_cond_t *__condition, pthread_mutex_t *__mutex,
  const struct timespec *__deadline);
@each int pthread_rwlock_%lock(pthread_rwlock_t *__lock): rd wr tryrd trywr un
@each int pthread_rwlock_timed%lock(pthread_rwlock_t *__lock, const struct timespec *__deadline): rd
  wr
int pthread_barrier_init(pthread_barrier_t *__barrier, const pthread_barrierattr_t *__attributes,
  unsigned int __count);
int pthread_barrier_wait(pthread_barrier_t *__barrier);
int pthread_spin_init(pthread_spinlock_t *__lock, int __is_shared);
@each int pthread_spin_%(pthread_spinlock_t *__lock): destroy lock trylock unlock
[xopen]
int pthread_getconcurrency(void);
int pthread_setconcurrency(int __level);
[misc]
#define PTHREAD_STACK_MIN 16384
[gnu]
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP { { 0, 0, PTHREAD_MUTEX_RECURSIVE } }
int pthread_setname_np(pthread_t __thread_id, const char *__name);
int pthread_getname_np(pthread_t __thread_id, char *__buffer, size_t __size);
int pthread_getattr_np(pthread_t __thread_id, pthread_attr_t *__attributes);
int pthread_tryjoin_np(pthread_t __thread_id, void **__result);
int pthread_timedjoin_np(pthread_t __thread_id, void **__result, const struct timespec *__deadline);
int pthread_getaffinity_np(pthread_t __thread_id, size_t __size, cpu_set_t *__cpus);
int pthread_setaffinity_np(pthread_t __thread_id, size_t __size, const cpu_set_t *__cpus);
int pthread_attr_setaffinity_np(pthread_attr_t *__attributes, size_t __size,
  const cpu_set_t *__cpus);`,

  "sched.h": `
@shared NULL size_t timespec
#ifndef __USE_XOPEN2K
@include time
#endif
struct sched_param { int sched_priority; };
typedef struct { unsigned long __bits[16]; } cpu_set_t;
@define SCHED_: OTHER=0 FIFO RR
int sched_yield(void);
@each int sched_get_priority_%(int __policy): min max
int sched_getparam(pid_t __pid, struct sched_param *__parameters);
int sched_setparam(pid_t __pid, const struct sched_param *__parameters);
int sched_getscheduler(pid_t __pid);
int sched_setscheduler(pid_t __pid, int __policy, const struct sched_param *__parameters);
int sched_rr_get_interval(pid_t __pid, struct timespec *__interval);
[gnu]
@define SCHED_BATCH=3 SCHED_IDLE=5 CPU_SETSIZE=1024
@flags CLONE_: VM=0x100 FS FILES SIGHAND PIDFD PTRACE VFORK PARENT THREAD NEWNS NEWUTS=0x4000000
  NEWIPC NEWUSER NEWPID NEWNET
#define CPU_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(cpu_set_t)))
#define CPU_SET(cpu, set) ((void)((set)->__bits[(cpu) / __WORDSIZE] |= 1UL << (cpu) % __WORDSIZE))
#define CPU_CLR(cpu, set) ((void)((set)->__bits[(cpu) / __WORDSIZE] &= ~(1UL << (cpu) % __WORDSIZE)))
#define CPU_ISSET(cpu, set) ((int)((set)->__bits[(cpu) / __WORDSIZE] >> (cpu) % __WORDSIZE & 1))
#define CPU_COUNT(set) __sched_cpucount(sizeof(cpu_set_t), set)
int __sched_cpucount(size_t __size, const cpu_set_t *__cpus);
int sched_getaffinity(pid_t __pid, size_t __size, cpu_set_t *__cpus);
int sched_setaffinity(pid_t __pid, size_t __size, const cpu_set_t *__cpus);
int sched_getcpu(void);
int clone(int (*__start)(void *), void *__stack, int __flags, void *__argument, ...);
int unshare(int __flags);
int setns(int __fd, int __type);`,

  "semaphore.h": `
@include sys/types
typedef struct { long __state[4]; } sem_t;
#define SEM_FAILED ((sem_t *)0)
@each int sem_%(sem_t *__semaphore): close destroy post wait trywait
int sem_init(sem_t *__semaphore, int __is_shared, unsigned int __value);
sem_t *sem_open(const char *__name, int __flags, ...);
int sem_unlink(const char *__name);
int sem_getvalue(sem_t *__semaphore, int *__value);
[posix2001]
@shared timespec
int sem_timedwait(sem_t *__semaphore, const struct timespec *__deadline);`,
};
