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
void (*signal(int, void (*)(int)))(int);
int raise(int);
[posix]
@shared timespec sigevent
struct sigaction { __extension__ union { void (*sa_handler)(int);
  void (*sa_sigaction)(int, siginfo_t *, void *); };
  sigset_t sa_mask; int sa_flags; void (*sa_restorer)(void); };
@define SIG_: BLOCK=0 UNBLOCK SETMASK
@flags SA_: NOCLDSTOP=1 NOCLDWAIT SIGINFO ONSTACK=0x8000000 RESTART NODEFER=0x40000000 RESETHAND
@define SI_: USER=0 KERNEL=128 TKILL=-6 SIGIO ASYNCIO MESGQ TIMER QUEUE
int kill(pid_t, int);
int sigaction(int, const struct sigaction *, struct sigaction *);
@each int sig%(sigset_t *): emptyset fillset pending
@each int sig%(sigset_t *, int): addset delset
@each int %(int, const sigset_t *, sigset_t *): sigprocmask pthread_sigmask
int sigismember(const sigset_t *, int);
int sigsuspend(const sigset_t *);
int sigwait(const sigset_t *, int *);
int sigwaitinfo(const sigset_t *, siginfo_t *);
int sigtimedwait(const sigset_t *, siginfo_t *, const struct timespec *);
int sigqueue(pid_t, int, union sigval);
int pthread_kill(pthread_t, int);
[posix2008 xopen]
@include sys/ucontext
@shared pthread_types
@define ILL_: ILLOPC=1 ILLOPN ILLADR ILLTRP PRVOPC PRVREG COPROC BADSTK
@define FPE_: INTDIV=1 INTOVF FLTDIV FLTOVF FLTUND FLTRES FLTINV FLTSUB
@define SEGV_MAPERR=1 SEGV_ACCERR BUS_ADRALN=1 BUS_ADRERR BUS_OBJERR
@define CLD_: EXITED=1 KILLED DUMPED TRAPPED STOPPED CONTINUED
@define POLL_: IN=1 OUT MSG ERR PRI HUP
void psignal(int, const char *);
void psiginfo(const siginfo_t *, const char *);
[misc xopen]
@define SS_ONSTACK=1 SS_DISABLE MINSIGSTKSZ=2048 SIGSTKSZ=8192
int killpg(pid_t, int);
int siginterrupt(int, int);
int sigaltstack(const stack_t *, stack_t *);
[xopen]
@define SIG_HOLD=((__sighandler_t)2) TRAP_BRKPT=1 TRAP_TRACE
@each int sig%(int): hold ignore pause relse
void (*sigset(int, void (*)(int)))(int);
[misc]
#define NSIG _NSIG
typedef void (*sig_t)(int);
[gnu]
@include unistd
typedef void (*sighandler_t)(int);
int sigisemptyset(const sigset_t *);`,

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
int getcontext(ucontext_t *);
int setcontext(const ucontext_t *);
int swapcontext(ucontext_t *, const ucontext_t *);
void makecontext(ucontext_t *, void (*)(void), int, ...);`,

  "sys/wait.h": `
@shared wait_status
pid_t wait(int *);
pid_t waitpid(pid_t, int *, int);
[posix2008 xopen]
@include signal
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
int waitid(idtype_t, id_t, siginfo_t *, int);
[misc]
#define WAIT_ANY (-1)
#define WCOREDUMP(status) ((status) & 128)
struct rusage;
pid_t wait3(int *, int, struct rusage *);
pid_t wait4(pid_t, int *, int, struct rusage *);`,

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
int getrlimit(int, struct rlimit *);
int setrlimit(int, const struct rlimit *);
int getrusage(int, struct rusage *);
int getpriority(int, id_t);
int setpriority(int, id_t, int);
[gnu]
#define RUSAGE_THREAD 1`,

  "spawn.h": `
@include sched sys/types
typedef struct { long __state[42]; } posix_spawnattr_t;
typedef struct { long __state[10]; } posix_spawn_file_actions_t;
@flags POSIX_SPAWN_: RESETIDS=1 SETPGROUP SETSIGDEF SETSIGMASK SETSCHEDPARAM SETSCHEDULER
@each int posix_%(pid_t *, const char *, const posix_spawn_file_actions_t *,
  const posix_spawnattr_t *, char *const [], char *const []): spawn spawnp
@each int posix_spawn_file_actions_%(posix_spawn_file_actions_t *): init destroy
int posix_spawn_file_actions_addclose(posix_spawn_file_actions_t *, int);
int posix_spawn_file_actions_adddup2(posix_spawn_file_actions_t *, int, int);
int posix_spawn_file_actions_addopen(posix_spawn_file_actions_t *, int, const char *, int, mode_t);
@each int posix_spawnattr_%(posix_spawnattr_t *): init destroy
@each int posix_spawnattr_get%(const posix_spawnattr_t *, sigset_t *): sigdefault sigmask
@each int posix_spawnattr_set%(posix_spawnattr_t *, const sigset_t *): sigdefault sigmask
@each int posix_spawnattr_get%(const posix_spawnattr_t *, int *): pgroup schedpolicy
@each int posix_spawnattr_set%(posix_spawnattr_t *, int): pgroup schedpolicy
int posix_spawnattr_getflags(const posix_spawnattr_t *, short *);
int posix_spawnattr_setflags(posix_spawnattr_t *, short);`,

  "pwd.h": `
struct passwd { char *pw_name, *pw_passwd; uid_t pw_uid; gid_t pw_gid;
  char *pw_gecos, *pw_dir, *pw_shell; };
struct passwd *getpwnam(const char *);
struct passwd *getpwuid(uid_t);
int getpwnam_r(const char *, struct passwd *, char *, size_t, struct passwd **);
int getpwuid_r(uid_t, struct passwd *, char *, size_t, struct passwd **);
[misc xopen]
struct passwd *getpwent(void);
@each void %pwent(void): set end
[misc]
struct passwd *fgetpwent(FILE *);`,

  "grp.h": `
struct group { char *gr_name, *gr_passwd; gid_t gr_gid; char **gr_mem; };
struct group *getgrnam(const char *);
struct group *getgrgid(gid_t);
int getgrnam_r(const char *, struct group *, char *, size_t, struct group **);
int getgrgid_r(gid_t, struct group *, char *, size_t, struct group **);
[misc xopen]
struct group *getgrent(void);
@each void %grent(void): set end
[misc]
struct group *fgetgrent(FILE *);
int setgroups(size_t, const gid_t *);
int initgroups(const char *, gid_t);
int getgrouplist(const char *, gid_t, gid_t *, int *);`,

  "sys/ipc.h": `
struct ipc_perm { key_t __key; uid_t uid; gid_t gid; uid_t cuid; gid_t cgid; mode_t mode;
  long __reserved[3]; };
@flags IPC_: PRIVATE=0 RMID=0 SET=1 STAT CREAT=01000 EXCL NOWAIT
key_t ftok(const char *, int);`,

  "sys/shm.h": `
@include sys/ipc
typedef unsigned long shmatt_t;
struct shmid_ds { struct ipc_perm shm_perm; size_t shm_segsz; time_t shm_atime, shm_dtime,
  shm_ctime; pid_t shm_cpid, shm_lpid; shmatt_t shm_nattch; long __reserved[2]; };
@flags SHM_: W=0200 R RDONLY=010000 RND
#define SHMLBA 4096
int shmget(key_t, size_t, int);
void *shmat(int, const void *, int);
int shmdt(const void *);
int shmctl(int, int, struct shmid_ds *);`,

  "sys/sem.h": `
@include sys/ipc sys/types
struct semid_ds { struct ipc_perm sem_perm; time_t sem_otime, __otime_high, sem_ctime, __ctime_high;
  unsigned long sem_nsems, __reserved[2]; };
struct sembuf { unsigned short sem_num; short sem_op; short sem_flg; };
@define SEM_UNDO=0x1000 GETPID=11 GETVAL GETALL GETNCNT GETZCNT SETVAL SETALL
int semget(key_t, int, int);
int semop(int, struct sembuf *, size_t);
int semctl(int, int, int, ...);`,

  "sys/msg.h": `
@include sys/ipc
typedef unsigned long msgqnum_t, msglen_t;
struct msqid_ds { struct ipc_perm msg_perm; time_t msg_stime, msg_rtime, msg_ctime;
  unsigned long __bytes; msgqnum_t msg_qnum; msglen_t msg_qbytes; pid_t msg_lspid, msg_lrpid;
  long __reserved[2]; };
#define MSG_NOERROR 010000
int msgget(key_t, int);
int msgsnd(int, const void *, size_t, int);
ssize_t msgrcv(int, void *, size_t, long, int);
int msgctl(int, int, struct msqid_ds *);`,

  "mqueue.h": `
@include sys/types fcntl
@shared sigevent timespec
typedef int mqd_t;
struct mq_attr { long mq_flags, mq_maxmsg, mq_msgsize, mq_curmsgs, __reserved[4]; };
mqd_t mq_open(const char *, int, ...);
int mq_close(mqd_t);
int mq_unlink(const char *);
int mq_getattr(mqd_t, struct mq_attr *);
int mq_setattr(mqd_t, const struct mq_attr *, struct mq_attr *);
int mq_notify(mqd_t, const struct sigevent *);
int mq_send(mqd_t, const char *, size_t, unsigned int);
ssize_t mq_receive(mqd_t, char *, size_t, unsigned int *);
int mq_timedsend(mqd_t, const char *, size_t, unsigned int, const struct timespec *);
ssize_t mq_timedreceive(mqd_t, char *, size_t, unsigned int *, const struct timespec *);`,
};
