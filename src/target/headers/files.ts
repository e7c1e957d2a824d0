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
int open(const char *, int, ...);
int creat(const char *, mode_t);
int fcntl(int, int, ...);
[posix2001]
@define POSIX_FADV_: NORMAL=0 RANDOM SEQUENTIAL WILLNEED DONTNEED NOREUSE
int posix_fadvise(int, off_t, off_t, int);
int posix_fallocate(int, off_t, off_t);
[posix2008]
@shared stat
@flags AT_: FDCWD=-100 SYMLINK_NOFOLLOW=0x100 REMOVEDIR SYMLINK_FOLLOW EACCESS=0x200
int openat(int, const char *, int, ...);
[misc]
@shared access locks lockf
@each #define F% O_%: APPEND ASYNC NONBLOCK NDELAY
[largefile]
#define O_LARGEFILE 0
int open64(const char *, int, ...);
[gnu]
@shared iovec
@define O_: DIRECT=040000 NOATIME=01000000 PATH=010000000 TMPFILE=020200000
@define F_: OFD_GETLK=36 OFD_SETLK OFD_SETLKW SETPIPE_SZ=1031 GETPIPE_SZ ADD_SEALS GET_SEALS
@flags AT_EMPTY_PATH=0x1000 FALLOC_FL_KEEP_SIZE=1 FALLOC_FL_PUNCH_HOLE SPLICE_F_MOVE=1
  SPLICE_F_NONBLOCK SPLICE_F_MORE
@flags SYNC_FILE_RANGE_: WAIT_BEFORE=1 WRITE WAIT_AFTER
int fallocate(int, int, off_t, off_t);
int sync_file_range(int, off64_t, off64_t, unsigned int);
ssize_t splice(int, off64_t *, int, off64_t *, size_t, unsigned int);`,

  "sys/stat.h": `
@shared file_modes stat
@each #define S_IS%(mode) (((mode) & S_IFMT) == S_IF%): CHR DIR BLK REG LNK SOCK
#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
@each int %(const char *, struct stat *): stat lstat
@each int %(const char *, mode_t): chmod mkdir mkfifo
int fstat(int, struct stat *);
int fchmod(int, mode_t);
mode_t umask(mode_t);
[posix2008]
@each int %(int, const char *, mode_t): mkdirat mkfifoat
int fstatat(int, const char *, struct stat *, int);
int fchmodat(int, const char *, mode_t, int);
int futimens(int, const struct timespec [2]);
int utimensat(int, const char *, const struct timespec [2], int);
[misc xopen]
int mknod(const char *, mode_t, dev_t);
int mknodat(int, const char *, mode_t, dev_t);
[misc]
@define S_IREAD=0400 S_IWRITE=0200 S_IEXEC=0100 S_BLKSIZE=512 ACCESSPERMS=0777 ALLPERMS=07777
  DEFFILEMODE=0666
int lchmod(const char *, mode_t);
[largefile]
struct stat64 { dev_t st_dev; ino_t st_ino; nlink_t st_nlink; mode_t st_mode; uid_t st_uid;
  gid_t st_gid; dev_t st_rdev; off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks;
  struct timespec st_atim; struct timespec st_mtim; struct timespec st_ctim; long __reserved[3]; };
@each int %64(const char *, struct stat64 *): stat lstat
int fstat64(int, struct stat64 *);`,

  "sys/statvfs.h": `
struct statvfs { unsigned long f_bsize, f_frsize; fsblkcnt_t f_blocks, f_bfree, f_bavail;
  fsfilcnt_t f_files, f_ffree, f_favail; unsigned long f_fsid, f_flag, f_namemax;
  int __reserved[6]; };
@flags ST_: RDONLY=1 NOSUID
int statvfs(const char *, struct statvfs *);
int fstatvfs(int, struct statvfs *);`,

  "sys/file.h": `
@include fcntl
@shared locks
int flock(int, int);`,

  "sys/uio.h": `
@include sys/types
@shared iovec
#define UIO_MAXIOV 1024
@each ssize_t %(int, const struct iovec *, int): readv writev
[misc]
@each ssize_t %(int, const struct iovec *, int, off_t): preadv pwritev`,

  "sys/sendfile.h": `
@include sys/types
ssize_t sendfile(int, int, off_t *, size_t);`,

  "aio.h": `
@include sys/types
@shared sigevent timespec
struct aiocb { int aio_fildes, aio_lio_opcode, aio_reqprio; volatile void *aio_buf;
  size_t aio_nbytes; struct sigevent aio_sigevent; long __state[4]; off_t aio_offset;
  char __reserved[32]; };
@define AIO_: CANCELED=0 NOTCANCELED ALLDONE
@define LIO_: READ=0 WRITE NOP WAIT=0 NOWAIT
@each int aio_%(struct aiocb *): read write
@each int aio_%(int, struct aiocb *): cancel fsync
int aio_error(const struct aiocb *);
ssize_t aio_return(struct aiocb *);
int aio_suspend(const struct aiocb *const [], int, const struct timespec *);
int lio_listio(int, struct aiocb *const [], int, struct sigevent *);`,

  "dirent.h": `
typedef struct __dirstream DIR;
struct dirent { ino_t d_ino; long d_off; unsigned short d_reclen; unsigned char d_type;
  char d_name[256]; };
@define d_fileno=d_ino _DIRENT_HAVE_D_TYPE=
DIR *opendir(const char *);
int closedir(DIR *);
struct dirent *readdir(DIR *);
int readdir_r(DIR *, struct dirent *, struct dirent **);
void rewinddir(DIR *);
[posix2008]
@shared size_t
DIR *fdopendir(int);
int dirfd(DIR *);
int alphasort(const struct dirent **, const struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *),
  int (*)(const struct dirent **, const struct dirent **));
[misc xopen]
void seekdir(DIR *, long);
long telldir(DIR *);
[misc]
@shared posix_limits
@define DT_: UNKNOWN=0 FIFO CHR DIR=4 BLK=6 REG=8 LNK=10 SOCK=12 WHT=14
#define MAXNAMLEN 255
[gnu]
int versionsort(const struct dirent **, const struct dirent **);`,

  "ftw.h": `
@include sys/types sys/stat
@define FTW_: F=0 D DNR NS SL
int ftw(const char *, int (*)(const char *, const struct stat *, int), int);
[xopen]
@flags FTW_: DP=5 SLN=6 PHYS=1 MOUNT CHDIR DEPTH
struct FTW { int base; int level; };
int nftw(const char *, int (*)(const char *, const struct stat *, int, struct FTW *), int, int);`,

  "utime.h": `
struct utimbuf { time_t actime; time_t modtime; };
int utime(const char *, const struct utimbuf *);`,

  "poll.h": `
typedef unsigned long nfds_t;
struct pollfd { int fd; short events; short revents; };
@flags POLL: IN=1 PRI OUT ERR HUP NVAL RDNORM RDBAND WRNORM WRBAND
int poll(struct pollfd *, nfds_t, int);
[gnu]
@shared timespec
#define POLLRDHUP 0x2000
int ppoll(struct pollfd *, nfds_t, const struct timespec *, const sigset_t *);`,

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
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
[posix2001]
@shared timespec
int pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);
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
@each int epoll_%(int): create create1
int epoll_ctl(int, int, int, struct epoll_event *);
int epoll_wait(int, struct epoll_event *, int, int);
int epoll_pwait(int, struct epoll_event *, int, int, const sigset_t *);`,

  "sys/eventfd.h": `
@include stdint
typedef uint64_t eventfd_t;
@define EFD_: SEMAPHORE=1 NONBLOCK=04000 CLOEXEC=02000000
int eventfd(unsigned int, int);
int eventfd_read(int, eventfd_t *);
int eventfd_write(int, eventfd_t);`,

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
int ioctl(int, unsigned long, ...);`,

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
@each speed_t cfget%speed(const struct termios *): i o
@each int cfset%speed(struct termios *, speed_t): i o
@each int tc%(int, int): flow flush sendbreak
int tcdrain(int);
int tcgetattr(int, struct termios *);
int tcsetattr(int, int, const struct termios *);
[posix2008 xopen]
pid_t tcgetsid(int);
[misc xopen]
@define NLDLY=0400 NL0=0 NL1=0400 CRDLY=03000 CR0=0 TABDLY=014000 TAB0=0 TAB3=014000
[misc]
@flags ECHOCTL=01000 ECHOPRT ECHOKE FLUSHO PENDIN=040000 CBAUD=010017 CRTSCTS=020000000000
#define CTRL(letter) ((letter) & 31)
void cfmakeraw(struct termios *);
int cfsetspeed(struct termios *, speed_t);`,
};
