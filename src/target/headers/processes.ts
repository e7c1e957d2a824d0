import type { HeaderGroup } from "./notation.ts";

/** Signals, processes, their owners and what passes between them. */
export const PROCESS_HEADERS: HeaderGroup = {
  "signal.h": `
!typedef int sig_atomic_t;
!typedef void (*__sighandler_t)(int);
!@define SIG_: ERR=((__sighandler_t)-1) DFL=((__sighandler_t)0) IGN=((__sighandler_t)1)
!@define SIG: HUP=1 INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD
  CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS IOT=6 CLD=17 POLL=29
  RTMIN=__libc_current_sigrtmin() RTMAX=__libc_current_sigrtmax()
!#define _NSIG 65
!@each int __libc_current_sigrt%(void): min max
void (*signal(int __signal_number, void (*__handler)(int)))(int);
int raise(int __signal_number);
[posix]
@shared timespec sigevent
struct sigaction { __extension__ union { void (*sa_handler)(int);
  void (*sa_sigaction)(int, siginfo_t *, void *); };
  sigset_t sa_mask; int sa_flags; void (*sa_restorer)(void); };
@define SIG_: BLOCK=0 UNBLOCK SETMASK
@flags SA_: NOCLDSTOP=1 NOCLDWAIT SIGINFO ONSTACK=0x8000000 RESTART NODEFER=0x40000000 RESETHAND
@define SI_: USER=0 KERNEL=128 TKILL=-6 SIGIO ASYNCIO MESGQ TIMER QUEUE
int kill(pid_t __pid, int __signal_number);
int sigaction(int __signal_number, const struct sigaction *__action,
  struct sigaction *__old_action);
@each int sig%(sigset_t *__set): emptyset fillset pending
@each int sig%(sigset_t *__set, int __signal_number): addset delset
@each int %(int __how, const sigset_t *__set, sigset_t *__old_set): sigprocmask pthread_sigmask
int sigismember(const sigset_t *__set, int __signal_number);
int sigsuspend(const sigset_t *__mask);
int sigwait(const sigset_t *__set, int *__signal_number);
int sigwaitinfo(const sigset_t *__set, siginfo_t *__info);
int sigtimedwait(const sigset_t *__set, siginfo_t *__info, const struct timespec *__timeout);
int sigqueue(pid_t __pid, int __signal_number, union sigval __value);
int pthread_kill(pthread_t __thread_id, int __signal_number);
[posix2008 xopen]
@include sys/ucontext
@shared pthread_types
@define ILL_: ILLOPC=1 ILLOPN ILLADR ILLTRP PRVOPC PRVREG COPROC BADSTK
@define FPE_: INTDIV=1 INTOVF FLTDIV FLTOVF FLTUND FLTRES FLTINV FLTSUB
@define SEGV_MAPERR=1 SEGV_ACCERR BUS_ADRALN=1 BUS_ADRERR BUS_OBJERR
@define CLD_: EXITED=1 KILLED DUMPED TRAPPED STOPPED CONTINUED
@define POLL_: IN=1 OUT MSG ERR PRI HUP
void psignal(int __signal_number, const char *__prefix);
void psiginfo(const siginfo_t *__info, const char *__prefix);
[misc xopen]
@define SS_ONSTACK=1 SS_DISABLE MINSIGSTKSZ=2048 SIGSTKSZ=8192
int killpg(pid_t __group, int __signal_number);
int siginterrupt(int __signal_number, int __interrupts);
int sigaltstack(const stack_t *__stack, stack_t *__old_stack);
[xopen]
@define SIG_HOLD=((__sighandler_t)2) TRAP_BRKPT=1 TRAP_TRACE
@each int sig%(int __signal_number): hold ignore pause relse
void (*sigset(int __signal_number, void (*__handler)(int)))(int);
[misc]
#define NSIG _NSIG
typedef void (*sig_t)(int);
[gnu]
@include unistd
typedef void (*sighandler_t)(int);
int sigisemptyset(const sigset_t *__set);`,

  "sys/signal.h": "@include signal",

  "sys/ucontext.h": `
typedef struct { void *ss_sp; int ss_flags; size_t ss_size; } stack_t;
typedef long long greg_t, gregset_t[23];
typedef struct { gregset_t gregs; struct _libc_fpstate *fpregs; long __reserved[8]; } mcontext_t;
typedef struct ucontext_t { unsigned long uc_flags; struct ucontext_t *uc_link; stack_t uc_stack;
  mcontext_t uc_mcontext; sigset_t uc_sigmask; long __reserved[68]; } ucontext_t;
[gnu]
@define REG_: R8=0 R9 R10 R11 R12 R13 R14 R15 RDI RSI RBP RBX RDX RAX RCX RSP RIP EFL CSGSFS ERR
  TRAPNO OLDMASK CR2`,

  "ucontext.h": `
@include sys/ucontext
int getcontext(ucontext_t *__context);
int setcontext(const ucontext_t *__context);
int swapcontext(ucontext_t *__saved, const ucontext_t *__context);
void makecontext(ucontext_t *__context, void (*__function)(void), int __count, ...);`,

  "sys/wait.h": `
@shared wait_status
pid_t wait(int *__status);
pid_t waitpid(pid_t __pid, int *__status, int __options);
[posix2008 xopen]
@include signal
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
int waitid(idtype_t __id_type, id_t __id, siginfo_t *__info, int __options);
[misc]
#define WAIT_ANY (-1)
#define WCOREDUMP(status) ((status) & 128)
struct rusage;
pid_t wait3(int *__status, int __options, struct rusage *__usage);
pid_t wait4(pid_t __pid, int *__status, int __options, struct rusage *__usage);`,

  "sys/resource.h": `
@shared timeval
typedef unsigned long rlim_t;
struct rlimit { rlim_t rlim_cur; rlim_t rlim_max; };
struct rusage { struct timeval ru_utime, ru_stime; long ru_maxrss, ru_ixrss, ru_idrss, ru_isrss,
  ru_minflt, ru_majflt, ru_nswap, ru_inblock, ru_oublock, ru_msgsnd, ru_msgrcv, ru_nsignals,
  ru_nvcsw, ru_nivcsw; };
@define RLIMIT_: CPU=0 FSIZE DATA STACK CORE RSS NPROC NOFILE MEMLOCK AS LOCKS SIGPENDING MSGQUEUE
  NICE RTPRIO
@each #define RLIM_% (~0UL): INFINITY SAVED_MAX SAVED_CUR
@define PRIO_: PROCESS=0 PGRP USER MIN=-20 MAX=20
@define RUSAGE_: CHILDREN=-1 SELF
int getrlimit(int __resource, struct rlimit *__limits);
int setrlimit(int __resource, const struct rlimit *__limits);
int getrusage(int __who, struct rusage *__usage);
int getpriority(int __which, id_t __id);
int setpriority(int __which, id_t __id, int __priority);
[gnu]
#define RUSAGE_THREAD 1`,

  "spawn.h": `
@include sched sys/types
typedef struct { long __state[42]; } posix_spawnattr_t;
typedef struct { long __state[10]; } posix_spawn_file_actions_t;
@flags POSIX_SPAWN_: RESETIDS=1 SETPGROUP SETSIGDEF SETSIGMASK SETSCHEDPARAM SETSCHEDULER
@each int posix_%(pid_t *__pid, const char *__path, const posix_spawn_file_actions_t *__actions,
  const posix_spawnattr_t *__attributes, char *const __argv[], char *const __envp[]): spawn spawnp
@each int posix_spawn_file_actions_%(posix_spawn_file_actions_t *__actions): init destroy
int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *__actions, int __fd);
int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *__actions, int __fd, int __new_fd);
int posix_spawn_file_actions_addopen(posix_spawn_file_actions_t *__actions, int __fd,
  const char *__path, int __flags, mode_t __mode);
@each int posix_spawnattr_%(posix_spawnattr_t *__attributes): init destroy
@each int posix_spawnattr_get%(const posix_spawnattr_t *__attributes, sigset_t *__set): sigdefault
  sigmask
@each int posix_spawnattr_set%(posix_spawnattr_t *__attributes, const sigset_t *__set): sigdefault
  sigmask
@each int posix_spawnattr_get%(const posix_spawnattr_t *__attributes, int *__value): pgroup
  schedpolicy
@each int posix_spawnattr_set%(posix_spawnattr_t *__attributes, int __value): pgroup schedpolicy
int posix_spawnattr_getflags(const posix_spawnattr_t *__attributes, short *__flags);
int posix_spawnattr_setflags(posix_spawnattr_t *__attributes, short __flags);`,

  "pwd.h": `
struct passwd { char *pw_name, *pw_passwd; uid_t pw_uid; gid_t pw_gid;
  char *pw_gecos, *pw_dir, *pw_shell; };
struct passwd *getpwnam(const char *__name);
struct passwd *getpwuid(uid_t __uid);
int getpwnam_r(const char *__name, struct passwd *__record, char *__buffer, size_t __size,
  struct passwd **__result);
int getpwuid_r(uid_t __uid, struct passwd *__record, char *__buffer, size_t __size,
  struct passwd **__result);
[misc xopen]
struct passwd *getpwent(void);
@each void %pwent(void): set end
[misc]
struct passwd *fgetpwent(FILE *__stream);`,

  "grp.h": `
struct group { char *gr_name, *gr_passwd; gid_t gr_gid; char **gr_mem; };
struct group *getgrnam(const char *__name);
struct group *getgrgid(gid_t __gid);
int getgrnam_r(const char *__name, struct group *__record, char *__buffer, size_t __size,
  struct group **__result);
int getgrgid_r(gid_t __gid, struct group *__record, char *__buffer, size_t __size,
  struct group **__result);
[misc xopen]
struct group *getgrent(void);
@each void %grent(void): set end
[misc]
struct group *fgetgrent(FILE *__stream);
int setgroups(size_t __count, const gid_t *__groups);
int initgroups(const char *__name, gid_t __gid);
int getgrouplist(const char *__name, gid_t __gid, gid_t *__groups, int *__count);`,

  "sys/ipc.h": `
struct ipc_perm { key_t __key; uid_t uid; gid_t gid; uid_t cuid; gid_t cgid; mode_t mode;
  long __reserved[3]; };
@flags IPC_: PRIVATE=0 RMID=0 SET=1 STAT CREAT=01000 EXCL NOWAIT
key_t ftok(const char *__path, int __project);`,

  "sys/shm.h": `
@include sys/ipc
typedef unsigned long shmatt_t;
struct shmid_ds { struct ipc_perm shm_perm; size_t shm_segsz; time_t shm_atime, shm_dtime,
  shm_ctime; pid_t shm_cpid, shm_lpid; shmatt_t shm_nattch; long __reserved[2]; };
@flags SHM_: W=0200 R RDONLY=010000 RND
#define SHMLBA 4096
int shmget(key_t __key, size_t __size, int __flags);
void *shmat(int __id, const void *__address, int __flags);
int shmdt(const void *__address);
int shmctl(int __id, int __command, struct shmid_ds *__status);`,

  "sys/sem.h": `
@include sys/ipc sys/types
struct semid_ds { struct ipc_perm sem_perm; time_t sem_otime, __otime_high, sem_ctime, __ctime_high;
  unsigned long sem_nsems, __reserved[2]; };
struct sembuf { unsigned short sem_num; short sem_op; short sem_flg; };
@define SEM_UNDO=0x1000 GETPID=11 GETVAL GETALL GETNCNT GETZCNT SETVAL SETALL
int semget(key_t __key, int __count, int __flags);
int semop(int __id, struct sembuf *__operations, size_t __count);
int semctl(int __id, int __index, int __command, ...);`,

  "sys/msg.h": `
@include sys/ipc
typedef unsigned long msgqnum_t, msglen_t;
struct msqid_ds { struct ipc_perm msg_perm; time_t msg_stime, msg_rtime, msg_ctime;
  unsigned long __bytes; msgqnum_t msg_qnum; msglen_t msg_qbytes; pid_t msg_lspid, msg_lrpid;
  long __reserved[2]; };
#define MSG_NOERROR 010000
int msgget(key_t __key, int __flags);
int msgsnd(int __id, const void *__message, size_t __size, int __flags);
ssize_t msgrcv(int __id, void *__message, size_t __size, long __type, int __flags);
int msgctl(int __id, int __command, struct msqid_ds *__status);`,

  "mqueue.h": `
@include sys/types fcntl
@shared sigevent timespec
typedef int mqd_t;
struct mq_attr { long mq_flags, mq_maxmsg, mq_msgsize, mq_curmsgs, __reserved[4]; };
mqd_t mq_open(const char *__name, int __flags, ...);
int mq_close(mqd_t __queue);
int mq_unlink(const char *__name);
int mq_getattr(mqd_t __queue, struct mq_attr *__attributes);
int mq_setattr(mqd_t __queue, const struct mq_attr *__attributes, struct mq_attr *__old_attributes);
int mq_notify(mqd_t __queue, const struct sigevent *__notification);
int mq_send(mqd_t __queue, const char *__message, size_t __size, unsigned int __priority);
ssize_t mq_receive(mqd_t __queue, char *__message, size_t __size, unsigned int *__priority);
int mq_timedsend(mqd_t __queue, const char *__message, size_t __size, unsigned int __priority,
  const struct timespec *__deadline);
ssize_t mq_timedreceive(mqd_t __queue, char *__message, size_t __size, unsigned int *__priority,
  const struct timespec *__deadline);`,
};
