import type { HeaderGroup } from "./notation.ts";

/** The pair of functions that read and write each named attribute of a pthread object. */
function accessors(object: string, type: string, names: string): string {
  return `@each int pthread_${object}_get%(const pthread_${object}_t *, ${type} *): ${names}
@each int pthread_${object}_set%(pthread_${object}_t *, ${type}): ${names}`;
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
@each int cnd_%(cnd_t *): init signal broadcast
void cnd_destroy(cnd_t *);
int cnd_wait(cnd_t *, mtx_t *);
int cnd_timedwait(cnd_t *, mtx_t *, const struct timespec *);
@each int mtx_%(mtx_t *): lock trylock unlock
int mtx_init(mtx_t *, int);
int mtx_timedlock(mtx_t *, const struct timespec *);
void mtx_destroy(mtx_t *);
int thrd_create(thrd_t *, thrd_start_t, void *);
thrd_t thrd_current(void);
int thrd_detach(thrd_t);
int thrd_equal(thrd_t, thrd_t);
@noreturn void thrd_exit(int);
int thrd_join(thrd_t, int *);
int thrd_sleep(const struct timespec *, struct timespec *);
void thrd_yield(void);
int tss_create(tss_t *, tss_dtor_t);
void tss_delete(tss_t);
void *tss_get(tss_t);
int tss_set(tss_t, void *);`,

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
int pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
@noreturn void pthread_exit(void *);
int pthread_join(pthread_t, void **);
@each int pthread_%(pthread_t): detach cancel
pthread_t pthread_self(void);
int pthread_equal(pthread_t, pthread_t);
int pthread_once(pthread_once_t *, void (*)(void));
int pthread_atfork(void (*)(void), void (*)(void), void (*)(void));
@each int pthread_setcancel%(int, int *): state type
void pthread_testcancel(void);
int pthread_getschedparam(pthread_t, int *, struct sched_param *);
int pthread_setschedparam(pthread_t, int, const struct sched_param *);
int pthread_setschedprio(pthread_t, int);
int pthread_getcpuclockid(pthread_t, clockid_t *);
int pthread_key_create(pthread_key_t *, void (*)(void *));
int pthread_key_delete(pthread_key_t);
void *pthread_getspecific(pthread_key_t);
int pthread_setspecific(pthread_key_t, const void *);
@each int pthread_%_init(pthread_%_t *): attr mutexattr condattr rwlockattr barrierattr
@each int pthread_%_init(pthread_%_t *, const pthread_%attr_t *): mutex cond rwlock
@each int pthread_%_destroy(pthread_%_t *): attr mutexattr condattr rwlockattr barrierattr mutex
  cond rwlock barrier
${accessors("attr", "int", "detachstate inheritsched schedpolicy scope")}
${accessors("attr", "size_t", "guardsize stacksize")}
${accessors("mutexattr", "int", "pshared type protocol prioceiling robust")}
${accessors("condattr", "int", "pshared clock")}
${accessors("rwlockattr", "int", "pshared")}
${accessors("barrierattr", "int", "pshared")}
int pthread_attr_getschedparam(const pthread_attr_t *, struct sched_param *);
int pthread_attr_setschedparam(pthread_attr_t *, const struct sched_param *);
int pthread_attr_getstack(const pthread_attr_t *, void **, size_t *);
int pthread_attr_setstack(pthread_attr_t *, void *, size_t);
@each int pthread_mutex_%(pthread_mutex_t *): lock trylock unlock consistent
int pthread_mutex_timedlock(pthread_mutex_t *, const struct timespec *);
@each int pthread_cond_%(pthread_cond_t *): signal broadcast
int pthread_cond_wait(pthread_cond_t *, pthread_mutex_t *);
int pthread_cond_timedwait(pthread_cond_t *, pthread_mutex_t *, const struct timespec *);
@each int pthread_rwlock_%lock(pthread_rwlock_t *): rd wr tryrd trywr un
@each int pthread_rwlock_timed%lock(pthread_rwlock_t *, const struct timespec *): rd wr
int pthread_barrier_init(pthread_barrier_t *, const pthread_barrierattr_t *, unsigned int);
int pthread_barrier_wait(pthread_barrier_t *);
int pthread_spin_init(pthread_spinlock_t *, int);
@each int pthread_spin_%(pthread_spinlock_t *): destroy lock trylock unlock
[xopen]
int pthread_getconcurrency(void);
int pthread_setconcurrency(int);
[misc]
#define PTHREAD_STACK_MIN 16384
[gnu]
#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP { { 0, 0, PTHREAD_MUTEX_RECURSIVE } }
int pthread_setname_np(pthread_t, const char *);
int pthread_getname_np(pthread_t, char *, size_t);
int pthread_getattr_np(pthread_t, pthread_attr_t *);
int pthread_tryjoin_np(pthread_t, void **);
int pthread_timedjoin_np(pthread_t, void **, const struct timespec *);
int pthread_getaffinity_np(pthread_t, size_t, cpu_set_t *);
int pthread_setaffinity_np(pthread_t, size_t, const cpu_set_t *);
int pthread_attr_setaffinity_np(pthread_attr_t *, size_t, const cpu_set_t *);`,

  "sched.h": `
@shared NULL size_t timespec
#ifndef __USE_XOPEN2K
@include time
#endif
struct sched_param { int sched_priority; };
typedef struct { unsigned long __bits[16]; } cpu_set_t;
@define SCHED_: OTHER=0 FIFO RR
int sched_yield(void);
@each int sched_get_priority_%(int): min max
int sched_getparam(pid_t, struct sched_param *);
int sched_setparam(pid_t, const struct sched_param *);
int sched_getscheduler(pid_t);
int sched_setscheduler(pid_t, int, const struct sched_param *);
int sched_rr_get_interval(pid_t, struct timespec *);
[gnu]
@define SCHED_BATCH=3 SCHED_IDLE=5 CPU_SETSIZE=1024
@flags CLONE_: VM=0x100 FS FILES SIGHAND PIDFD PTRACE VFORK PARENT THREAD NEWNS NEWUTS=0x4000000
  NEWIPC NEWUSER NEWPID NEWNET
#define CPU_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(cpu_set_t)))
#define CPU_SET(cpu, set) ((void)((set)->__bits[(cpu) / __WORDSIZE] |= 1UL << (cpu) % __WORDSIZE))
#define CPU_CLR(cpu, set) ((void)((set)->__bits[(cpu) / __WORDSIZE] &= ~(1UL << (cpu) % __WORDSIZE)))
#define CPU_ISSET(cpu, set) ((int)((set)->__bits[(cpu) / __WORDSIZE] >> (cpu) % __WORDSIZE & 1))
#define CPU_COUNT(set) __sched_cpucount(sizeof(cpu_set_t), set)
int __sched_cpucount(size_t, const cpu_set_t *);
int sched_getaffinity(pid_t, size_t, cpu_set_t *);
int sched_setaffinity(pid_t, size_t, const cpu_set_t *);
int sched_getcpu(void);
int clone(int (*)(void *), void *, int, void *, ...);
int unshare(int);
int setns(int, int);`,

  "semaphore.h": `
@include sys/types
typedef struct { long __state[4]; } sem_t;
#define SEM_FAILED ((sem_t *)0)
@each int sem_%(sem_t *): close destroy post wait trywait
int sem_init(sem_t *, int, unsigned int);
sem_t *sem_open(const char *, int, ...);
int sem_unlink(const char *);
int sem_getvalue(sem_t *, int *);
[posix2001]
@shared timespec
int sem_timedwait(sem_t *, const struct timespec *);`,
};
