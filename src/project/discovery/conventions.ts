// The conventions of C projects that count when a project is read without its build's flags.
// `docs/projects.md` has this table. Nothing else in the search knows a name.

const words = (text: string): readonly string[] => text.split(/\s+/);

/** Where clangd looks for flags, in each folder above a file, in this order. */
export const FLAG_FILES = words(
  "compile_commands.json build/compile_commands.json compile_flags.txt",
);

/** Autoconf defines this macro on the command line if its input asks for a generated header. */
export const AUTOCONF = {
  inputs: words("configure.ac configure.in"),
  asksForHeader: /^[ \t]*A[CM]_CONFIG_HEADERS?\b/m,
  macro: "HAVE_CONFIG_H",
} as const;

/** One of these marks the top folder of a checkout. */
export const CHECKOUT_MARKS = words(".git .hg .svn .jj");

/** The endings of the files that may be included. */
export const INCLUDED_ENDINGS = words(".h .c .inc .inl .def .tbl .i");

/** How the template of `NAME.h` is called. */
export const TEMPLATE_ENDINGS = words(
  ".h.in .h.cmake .h.cmake.in .h.cmakein .h.meson .hin .in.h _h.in -cmake.h.in",
);

/** Folders that builds usually name with `-I`, when they lie in a folder above the file. */
export const INCLUDE_FOLDERS = words("include includes inc src build cmake");

/** A header that a build generates, so that another part's header of that name will not do. */
export const GENERATED_HEADERS = words("config.h");

/** Folders whose headers serve only the files in such a folder, or a target that has the key. */
export const SPECIAL_FOLDERS: Readonly<Record<string, readonly string[]>> = {
  windows: words("win win32 win64 windows wince msvc mingw vcbuild visualc"),
  darwin: words("darwin macos macosx osx mac apple ios"),
  "other systems": words(`dos msdos os2 os400 vms amiga beos haiku plan9 vxworks zos aix solaris
    sunos freebsd netbsd openbsd android`),
  tests: words("test tests testing unittest unittests fuzz stub stubs mock mocks fake fakes"),
  examples: words("example examples sample samples demo demos doc docs"),
};

/** Of headers that are equally near, one in such a folder wins for a target that has the key. */
export const TARGET_FOLDERS: Readonly<Record<string, readonly string[]>> = {
  linux: words("linux unix posix"),
  darwin: [...SPECIAL_FOLDERS.darwin, ...words("unix posix")],
  windows: SPECIAL_FOLDERS.windows,
  x86_64: words("x86 x86_64 amd64 x64"),
  aarch64: words("arm64 aarch64"),
};

/** Folders of stand-ins for the headers that a system lacks. */
export const STAND_IN_FOLDERS = words("compat compatibility missing replace portable");

/** The headers of ISO C and the core of POSIX. The system's always win over a project's. */
export const STANDARD_HEADERS = words(`assert complex ctype errno fenv float inttypes iso646 limits
  locale math setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint stdio
  stdlib stdnoreturn string tgmath threads time uchar wchar wctype dirent dlfcn fcntl getopt malloc
  memory netdb poll pthread strings termios unistd`).map((name) => `${name}.h`);

/** Other headers that belong to a system when they are written in angle brackets. */
export const SYSTEM_HEADERS = words(`alloca conio crypt direct elf endian err error features glob
  grp iconv io link paths process pwd regex sched search semaphore syslog util utmp windows
  winsock2`).map((name) => `${name}.h`);

/** The same for every header under one of these folders, as in `<sys/queue.h>`. */
export const SYSTEM_FOLDERS = words("sys net netinet arpa linux asm bits mach machine");
