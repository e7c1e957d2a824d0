import type { HeaderGroup } from "./notation.ts";

/** Files, directories, terminals and waiting for input. */
export const FILE_HEADERS: HeaderGroup = {
  "fcntl.h": `
@shared file_modes seek
@flags O_: RDONLY=0 WRONLY=1 RDWR ACCMODE=3 CREAT=0100 EXCL NOCTTY TRUNC APPEND NONBLOCK DSYNC ASYNC
  DIRECTORY=0200000 NOFOLLOW CLOEXEC=02000000 SYNC=04010000 RSYNC=O_SYNC FSYNC=O_SYNC
  NDELAY=O_NONBLOCK
@define F_: DUPFD=0 GETFD SETFD GETFL SETFL GETLK SETLK SETLKW SETOWN GETOWN DUPFD_CLOEXEC=1030
  RDLCK=0 WRLCK UNLCK
#define FD_CLOEXEC 1
struct flock { short l_type; short l_whence; off_t l_start; off_t l_len; pid_t l_pid; };
int open(const char *__path, int __flags, ...);
int creat(const char *__path, mode_t __mode);
int fcntl(int __fd, int __command, ...);
[posix2001]
@define POSIX_FADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED NOREUSE
int posix_fadvise(int __fd, off_t __offset, off_t __length, int __advice);
int posix_fallocate(int __fd, off_t __offset, off_t __length);
[posix2008]
@shared stat
@flags AT_: FDCWD=-100 SYMLINK_NOFOLLOW=0x100 REMOVEDIR SYMLINK_FOLLOW EACCESS=0x200
int openat(int __directory, const char *__path, int __flags, ...);
[misc]
@shared access locks lockf
@each #define F% O_%: APPEND ASYNC NONBLOCK NDELAY
[largefile]
#define O_LARGEFILE 0
int open64(const char *__path, int __flags, ...);
[gnu]
@shared iovec
@define O_: DIRECT=040000 NOATIME=01000000 PATH=010000000 TMPFILE=020200000
@define F_: OFD_GETLK=36 OFD_SETLK OFD_SETLKW SETPIPE_SZ=1031 GETPIPE_SZ ADD_SEALS GET_SEALS
@flags AT_EMPTY_PATH=0x1000 FALLOC_FL_KEEP_SIZE=1 FALLOC_FL_PUNCH_HOLE SPLICE_F_MOVE=1
  SPLICE_F_NONBLOCK SPLICE_F_MORE
@flags SYNC_FILE_RANGE_: WAIT_BEFORE=1 WRITE WAIT_AFTER
int fallocate(int __fd, int __mode, off_t __offset, off_t __length);
int sync_file_range(int __fd, off64_t __offset, off64_t __length, unsigned int __flags);
ssize_t splice(int __input, off64_t *__input_offset, int __output, off64_t *__output_offset,
  size_t __length, unsigned int __flags);`,

  "sys/stat.h": `
@shared file_modes stat
@each #define S_IS%(mode) (((mode) & S_IFMT) == S_IF%): CHR DIR BLK REG LNK SOCK
#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
@each int %(const char *__path, struct stat *__status): stat lstat
@each int %(const char *__path, mode_t __mode): chmod mkdir mkfifo
int fstat(int __fd, struct stat *__status);
int fchmod(int __fd, mode_t __mode);
mode_t umask(mode_t __mask);
[posix2008]
@each int %(int __directory, const char *__path, mode_t __mode): mkdirat mkfifoat
int fstatat(int __directory, const char *__path, struct stat *__status, int __flags);
int fchmodat(int __directory, const char *__path, mode_t __mode, int __flags);
int futimens(int __fd, const struct timespec __times[2]);
int utimensat(int __directory, const char *__path, const struct timespec __times[2], int __flags);
[misc xopen]
int mknod(const char *__path, mode_t __mode, dev_t __device);
int mknodat(int __directory, const char *__path, mode_t __mode, dev_t __device);
[misc]
@define S_IREAD=0400 S_IWRITE=0200 S_IEXEC=0100 S_BLKSIZE=512 ACCESSPERMS=0777 ALLPERMS=07777
  DEFFILEMODE=0666
int lchmod(const char *__path, mode_t __mode);
[largefile]
struct stat64 { dev_t st_dev; ino_t st_ino; nlink_t st_nlink; mode_t st_mode; uid_t st_uid;
  gid_t st_gid; dev_t st_rdev; off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks;
  struct timespec st_atim; struct timespec st_mtim; struct timespec st_ctim; long __reserved[3]; };
@each int %64(const char *__path, struct stat64 *__status): stat lstat
int fstat64(int __fd, struct stat64 *__status);`,

  "sys/statvfs.h": `
struct statvfs { unsigned long f_bsize, f_frsize; fsblkcnt_t f_blocks, f_bfree, f_bavail;
  fsfilcnt_t f_files, f_ffree, f_favail; unsigned long f_fsid, f_flag, f_namemax;
  int __reserved[6]; };
@flags ST_: RDONLY=1 NOSUID
int statvfs(const char *__path, struct statvfs *__status);
int fstatvfs(int __fd, struct statvfs *__status);`,

  "sys/file.h": `
@include fcntl
@shared locks
int flock(int __fd, int __operation);`,

  "sys/uio.h": `
@include sys/types
@shared iovec
#define UIO_MAXIOV 1024
@each ssize_t %(int __fd, const struct iovec *__buffers, int __count): readv writev
[misc]
@each ssize_t %(int __fd, const struct iovec *__buffers, int __count, off_t __offset): preadv
  pwritev`,

  "sys/sendfile.h": `
@include sys/types
ssize_t sendfile(int __output, int __input, off_t *__offset, size_t __count);`,

  "aio.h": `
@include sys/types
@shared sigevent timespec
struct aiocb { int aio_fildes, aio_lio_opcode, aio_reqprio; volatile void *aio_buf;
  size_t aio_nbytes; struct sigevent aio_sigevent; long __state[4]; off_t aio_offset;
  char __reserved[32]; };
@define AIO_: CANCELED=0 NOTCANCELED ALLDONE
@define LIO_: READ=0 WRITE NOP WAIT=0 NOWAIT
@each int aio_%(struct aiocb *__request): read write
int aio_cancel(int __fd, struct aiocb *__request);
int aio_fsync(int __operation, struct aiocb *__request);
int aio_error(const struct aiocb *__request);
ssize_t aio_return(struct aiocb *__request);
int aio_suspend(const struct aiocb *const __requests[], int __count,
  const struct timespec *__timeout);
int lio_listio(int __mode, struct aiocb *const __requests[], int __count,
  struct sigevent *__notification);`,

  "dirent.h": `
typedef struct __dirstream DIR;
struct dirent { ino_t d_ino; long d_off; unsigned short d_reclen; unsigned char d_type;
  char d_name[256]; };
@define d_fileno=d_ino _DIRENT_HAVE_D_TYPE=
DIR *opendir(const char *__path);
int closedir(DIR *__directory);
struct dirent *readdir(DIR *__directory);
int readdir_r(DIR *__directory, struct dirent *__record, struct dirent **__result);
void rewinddir(DIR *__directory);
[posix2008]
@shared size_t
DIR *fdopendir(int __fd);
int dirfd(DIR *__directory);
int alphasort(const struct dirent **__left, const struct dirent **__right);
int scandir(const char *__path, struct dirent ***__records,
  int (*__filter)(const struct dirent *), int (*__compare)(const struct dirent **,
  const struct dirent **));
[misc xopen]
void seekdir(DIR *__directory, long __position);
long telldir(DIR *__directory);
[misc]
@shared posix_limits
@define DT_: UNKNOWN=0 FIFO CHR DIR=4 BLK=6 REG=8 LNK=10 SOCK=12 WHT=14
#define MAXNAMLEN 255
[gnu]
int versionsort(const struct dirent **__left, const struct dirent **__right);`,

  "ftw.h": `
@include sys/types sys/stat
@define FTW_: F=0 D DNR NS SL
int ftw(const char *__path, int (*__visit)(const char *, const struct stat *, int), int __fd_limit);
[xopen]
@flags FTW_: DP=5 SLN=6 PHYS=1 MOUNT CHDIR DEPTH
struct FTW { int base; int level; };
int nftw(const char *__path, int (*__visit)(const char *, const struct stat *, int, struct FTW *),
  int __fd_limit, int __flags);`,

  "utime.h": `
struct utimbuf { time_t actime; time_t modtime; };
int utime(const char *__path, const struct utimbuf *__times);`,

  "poll.h": `
typedef unsigned long nfds_t;
struct pollfd { int fd; short events; short revents; };
@flags POLL: IN=1 PRI OUT ERR HUP NVAL RDNORM RDBAND WRNORM WRBAND
int poll(struct pollfd *__fds, nfds_t __count, int __timeout);
[gnu]
@shared timespec
#define POLLRDHUP 0x2000
int ppoll(struct pollfd *__fds, nfds_t __count, const struct timespec *__timeout,
  const sigset_t *__mask);`,

  "sys/poll.h": "@include poll",
  "sys/fcntl.h": "@include fcntl",

  "sys/select.h": `
@shared timeval sigset_t
#define FD_SETSIZE 1024
typedef struct { long fds_bits[16]; } fd_set;
#define FD_ZERO(set) ((void)__builtin_memset(set, 0, sizeof(fd_set)))
#define FD_SET(fd, set) ((void)((set)->fds_bits[(fd) / __WORDSIZE] |= 1UL << (fd) % __WORDSIZE))
#define FD_CLR(fd, set) ((void)((set)->fds_bits[(fd) / __WORDSIZE] &= ~(1UL << (fd) % __WORDSIZE)))
#define FD_ISSET(fd, set) ((int)((set)->fds_bits[(fd) / __WORDSIZE] >> (fd) % __WORDSIZE & 1))
int select(int __fd_limit, fd_set *__readable, fd_set *__writable, fd_set *__exceptional,
  struct timeval *__timeout);
[posix2001]
@shared timespec
int pselect(int __fd_limit, fd_set *__readable, fd_set *__writable, fd_set *__exceptional,
  const struct timespec *__timeout, const sigset_t *__mask);
[misc]
typedef long fd_mask;
#define NFDBITS __WORDSIZE`,

  "sys/epoll.h": ({ platform: { triple } }) => `
@include stdint sys/types
@shared timespec
@flags EPOLL: IN=1 PRI OUT ERR HUP RDNORM=0x40 RDBAND WRNORM WRBAND RDHUP=0x2000
  EXCLUSIVE=0x10000000 WAKEUP ONESHOT ET _CLOEXEC=02000000
@define EPOLL_CTL_: ADD=1 DEL MOD
typedef union epoll_data { void *ptr; int fd; uint32_t u32; uint64_t u64; } epoll_data_t;
struct epoll_event { uint32_t events; epoll_data_t data; }${
    triple.name.startsWith("aarch64") ? "" : " __attribute__((__packed__))"
  };
int epoll_create(int __size);
int epoll_create1(int __flags);
int epoll_ctl(int __epoll, int __operation, int __fd, struct epoll_event *__interest);
int epoll_wait(int __epoll, struct epoll_event *__events, int __capacity, int __timeout);
int epoll_pwait(int __epoll, struct epoll_event *__events, int __capacity, int __timeout,
  const sigset_t *__mask);`,

  "sys/eventfd.h": `
@include stdint
typedef uint64_t eventfd_t;
@define EFD_: SEMAPHORE=1 NONBLOCK=04000 CLOEXEC=02000000
int eventfd(unsigned int __value, int __flags);
int eventfd_read(int __fd, eventfd_t *__value);
int eventfd_write(int __fd, eventfd_t __value);`,

  "sys/ioctl.h": `
struct winsize { unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel; };
@define TC: GETS=0x5401 SETS SETSW SETSF FLSH=0x540b
@define TIOC: EXCL=0x540c NXCL SCTTY GPGRP SPGRP OUTQ STI GWINSZ SWINSZ MGET MBIS MBIC MSET
  CONS=0x541d PKT=0x5420 NOTTY=0x5422 SBRK=0x5427 CBRK GSID GPTN=0x80045430UL
@flags TIOCM_: LE=1 DTR RTS ST SR CTS CAR RNG DSR CD=0x40 RI
@define FIO: NREAD=0x541b NBIO=0x5421 NCLEX=0x5450 CLEX ASYNC
@define SIOC: GIFNAME=0x8910 GIFCONF=0x8912 GIFFLAGS SIFFLAGS GIFADDR SIFADDR GIFBRDADDR=0x8919
  GIFNETMASK=0x891b GIFMTU=0x8921 SIFMTU GIFHWADDR=0x8927 GIFINDEX=0x8933
#define _IOC(direction, kind, number, size)
  ((direction) << 30 | (size) << 16 | (kind) << 8 | (number))
#define _IO(kind, number) _IOC(0U, kind, number, 0)
#define _IOW(kind, number, type) _IOC(1U, kind, number, sizeof(type))
#define _IOR(kind, number, type) _IOC(2U, kind, number, sizeof(type))
#define _IOWR(kind, number, type) _IOC(3U, kind, number, sizeof(type))
int ioctl(int __fd, unsigned long __request, ...);`,

  "termios.h": `
typedef unsigned char cc_t;
typedef unsigned int speed_t, tcflag_t;
#define NCCS 32
struct termios { tcflag_t c_iflag, c_oflag, c_cflag, c_lflag; cc_t c_line; cc_t c_cc[NCCS];
  speed_t c_ispeed, c_ospeed; };
@define V: INTR=0 QUIT ERASE KILL EOF TIME MIN SWTC START STOP SUSP EOL REPRINT DISCARD WERASE LNEXT
  EOL2
@flags IGNBRK=1 BRKINT IGNPAR PARMRK INPCK ISTRIP INLCR IGNCR ICRNL IUCLC IXON IXANY IXOFF IMAXBEL
  IUTF8 OPOST=1 OLCUC ONLCR OCRNL ONOCR ONLRET OFILL OFDEL CS5=0 CS6=16 CS7 CS8=48 CSIZE=48
  CSTOPB=64 CREAD PARENB PARODD HUPCL CLOCAL ISIG=1 ICANON ECHO=8 ECHOE ECHOK ECHONL NOFLSH TOSTOP
  IEXTEN=0100000
@define B: 0=0 50 75 110 134 150 200 300 600 1200 1800 2400 4800 9600 19200 38400 57600=010001
  115200 230400 460800 500000 576000 921600 1000000 1152000 1500000 2000000 2500000 3000000 3500000
  4000000
@define TC: SANOW=0 SADRAIN SAFLUSH IFLUSH=0 OFLUSH IOFLUSH OOFF=0 OON IOFF ION
@each speed_t cfget%speed(const struct termios *__settings): i o
@each int cfset%speed(struct termios *__settings, speed_t __speed): i o
int tcflow(int __fd, int __action);
int tcflush(int __fd, int __queue);
int tcsendbreak(int __fd, int __duration);
int tcdrain(int __fd);
int tcgetattr(int __fd, struct termios *__settings);
int tcsetattr(int __fd, int __when, const struct termios *__settings);
[posix2008 xopen]
pid_t tcgetsid(int __fd);
[misc xopen]
@define NLDLY=0400 NL0=0 NL1=0400 CRDLY=03000 CR0=0 TABDLY=014000 TAB0=0 TAB3=014000
[misc]
@flags ECHOCTL=01000 ECHOPRT ECHOKE FLUSHO PENDIN=040000 CBAUD=010017 CRTSCTS=020000000000
#define CTRL(letter) ((letter) & 31)
void cfmakeraw(struct termios *__settings);
int cfsetspeed(struct termios *__settings, speed_t __speed);`,
};
