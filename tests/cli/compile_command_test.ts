import assert from "node:assert/strict";
import { join } from "node:path";
import { commandWords, readCompileCommand } from "../../src/project/builds/compile_command.ts";
import { splitWords } from "../../src/project/builds/words.ts";
import { flagsForCompiler } from "../../src/cli/compiler.ts";
import { DISK } from "../../src/cli/files.ts";
import { optionsOf } from "../../src/project/flags/options.ts";
import { Folder } from "./run.ts";

function read(command: string, file = "a.c", directory = "/build") {
  const { language, flags } = readCompileCommand(
    command.split(" "),
    directory,
    join(directory, file),
    DISK,
  );
  const written = flags.filter(({ name }) => name !== "compiler");
  return { language, flags: written.map(({ name, value }) => name + value).join(" ") };
}

Deno.test("a command is split as a POSIX shell splits it, and nothing is expanded", () => {
  const line = String.raw`cc  -DA=\"x\" "-DB=\"y z\"" '-DC=\n "' -Ia\ b "" "\q\\" $(x) ~ *`;
  assert.deepEqual(splitWords(line, "posix"), [
    "cc",
    '-DA="x"',
    '-DB="y z"',
    '-DC=\\n "',
    "-Ia b",
    "",
    "\\q\\",
    "$(x)",
    "~",
    "*",
  ]);
  assert.deepEqual(splitWords("a \\\n b\tc", "posix"), ["a", "b", "c"]);
  assert.throws(() => splitWords('cc "a', "posix"), /unclosed "/);
});

Deno.test("on Windows a backslash escapes only before a quote", () => {
  const line = String.raw`C:\bin\cl.exe "/IC:\a b\\" /DA=\"x\" it's`;
  assert.deepEqual(splitWords(line, "windows"), [
    "C:\\bin\\cl.exe",
    "/IC:\\a b\\",
    '/DA="x"',
    "it's",
  ]);
});

Deno.test("the value of an ignored flag is not taken for a flag", () => {
  const ignored = "-o -Dout -MF -Idep -MT -Ut -Xlinker -Dl -Xassembler -Ia -mllvm -Dm " +
    "-install_name @rpath/a -MD -Wall -dD";
  assert.equal(read(`ccache gcc ${ignored} -DKEPT -c a.c`).flags, "-DKEPT");
});

Deno.test("flags are found in every spelling and wrapping", () => {
  const command = "gcc -idirafter last -Wp,-MD,x.d,-DA=1 -Xclang -include -Xclang p.h -ansi " +
    "--std=c11 --define-macro=B -Xpreprocessor -UC -isystem ../s -std=c++17 a.c";
  assert.equal(
    read(command).flags,
    "-idirafter/build/last -includep.h -std=c89 -std=c11 -DB -UC -isystem/s -DA=1",
  );
  assert.equal(
    read("clang-cl /DA /I inc /UB /std:c17 /FIf.h /c /Users/a.c").flags,
    "-DA -I/build/inc -UB -std=c17 -includef.h",
  );
  assert.equal(read("gcc /Data/a.c").flags, "");
});

Deno.test("the language follows -x, then the compiler, then the file's name", () => {
  const cases = [
    ["gcc a.c", "a.c", "c"],
    ["gcc a.i", "a.i", "cpp-output"],
    ["gcc a.cpp", "a.cpp", "C++"],
    ["gcc a.C", "a.C", "C++"],
    ["gcc a.S", "a.S", "assembly"],
    ["ccache /usr/bin/clang++-19 a.c", "a.c", "C++"],
    ["gcc -x c++ a.c", "a.c", "C++"],
    ["g++ -xc a.inc", "a.inc", "c"],
    ["gcc a.c -x c++ b.c", "a.c", "c"],
    ["gcc -x c++ -x none a.c", "a.c", "c"],
    ["cl.exe /TP a.c", "a.c", "C++"],
    ["cl /Tca.inc", "a.inc", "c"],
    ["icx -xHost -xCORE-AVX2 a.c", "a.c", "c"],
    ["gcc -xassembler-with-cpp a.c", "a.c", "assembly"],
  ];
  for (const [command, file, language] of cases) {
    assert.equal(read(command, file).language, language, command);
  }
});

Deno.test("response files are opened, and one that names itself is an error", () => {
  using folder = new Folder({ "a.rsp": '-DA="1"\n@b.rsp', "b.rsp": "-DB", "loop": "@loop" });
  assert.equal(read("cc @a.rsp -DC a.c", "a.c", folder.path).flags, "-DA=1 -DB -DC");
  assert.throws(() => read("cc @loop a.c", "a.c", folder.path), /nested too deeply/);
});

Deno.test("only flags that name no file and start no program are kept for --cc", () => {
  const kept = "-O2 -m32 -pthread -march=armv8-a+crc -mno-avx2 -fPIC --target=arm-none-eabi";
  const others = "-fplugin=a.so -Bbin -specs=a -wrapper a --sysroot=/a -march=../a -mllvm -O1 " +
    "-module-dependency-dir a -fopenmp=a -Xlinker -O3 --config=a -MD -save-temps";
  const { flags } = readCompileCommand(`cc ${kept} ${others}`.split(" "), "/b", "/b/a.c", DISK);
  assert.deepEqual(flagsForCompiler(flags, false).sort(), kept.split(" ").sort());
});

const optionsFrom = (command: string, warn?: (message: string) => void) =>
  optionsOf(
    readCompileCommand(commandWords(command), "/b", "/b/a.c", DISK).flags,
    DISK,
    false,
    warn,
  );

Deno.test("flags name the target and the dialect, or else the compiler's name does", () => {
  const cases = {
    "gcc": [],
    "musl-gcc": [],
    "clang -target aarch64-linux-gnu": ["aarch64-linux-gnu"],
    "ccache /opt/bin/arm-none-eabi-gcc-13.2.1": ["arm-none-eabi", "-fshort-enums"],
    "arm-none-eabi-gcc -fno-short-enums": ["arm-none-eabi", "-fshort-enums", "-fno-short-enums"],
    "x86_64-w64-mingw32-gcc-posix": ["x86_64-w64-mingw32"],
    "riscv64-unknown-elf-gcc -march=rv32imac": ["riscv32-unknown-elf", "-march=rv32imac"],
    "cc -mmcu=atmega328p": ["avr", "-mmcu=atmega328p"],
    "avr-gcc --target=wasm32-wasi": ["wasm32-wasi"],
    "cc -arch arm64": ["arm64-apple-darwin"],
    "cl /J /Zp2": ["x86_64-windows-msvc", "-funsigned-char", "-fpack-struct=2"],
    "C:\\VC\\bin\\Hostx64\\x86\\CL.EXE": ["i686-windows-msvc"],
    "clang-cl-19 -m32": ["x86_64-windows-msvc", "-m32"],
    "iccarm.exe": ["arm-none-eabi", "iar", "-fshort-enums"],
    "env A=1 ccache avr-gcc": ["avr"],
    "riscv-none-elf-gcc": ["riscv32-none-elf"],
    "C:\\tools\\LLVM\\bin\\clang.exe": ["x86_64-windows-msvc"],
    "C:/w64devkit/bin/gcc.exe": ["x86_64-windows-gnu"],
    "C:/cygwin64/bin/gcc.exe": [],
    "cc -arch x86_64 -mmacos-version-min=13": ["x86_64-apple-darwin", "-mmacosx-version-min=13"],
    "iccarm --cpu=Cortex-M0+ --enum_is_int": [
      "arm-none-eabi",
      "iar",
      "-fshort-enums",
      "-mcpu=cortex-m0plus",
      "-fno-short-enums",
    ],
    "armcc --cpu Cortex-M4.fp --signed_chars": [
      "arm-none-eabi",
      "armcc",
      "-fshort-enums",
      "-mcpu=cortex-m4",
      "-fsigned-char",
    ],
    "gcc -fms-extensions": ["+microsoft", "-fms-extensions"],
    "gcc -fblocks -fno-blocks": ["-fblocks", "-fno-blocks"],
  };
  for (const [command, expected] of Object.entries(cases)) {
    const { target, dialect, targetFlags = [] } = optionsFrom(`${command} a.c`, assert.fail);
    assert.deepEqual([target, dialect, ...targetFlags].filter(Boolean), expected, command);
  }
});

Deno.test("a command of cl is read by its own rules, on any system", () => {
  const command = String.raw`C:\PROGRA~1\VC\cl.exe /nologo -MT -DA=\"x\" /D B#2 -I..\inc /MDd ` +
    String.raw`-FoCMakeFiles\a.obj -FS -O2 /external:I sdk /source-charset:.932 a.c /link /DLL`;
  assert.deepEqual(optionsFrom(command), {
    target: "x86_64-windows-msvc",
    includePaths: ["/inc"],
    systemIncludePaths: ["/b/sdk"],
    encoding: "shift_jis",
    executionEncoding: "shift_jis",
    defines: { _MT: true, A: '"x"', B: "2", _DLL: true, _DEBUG: true },
  });
});

Deno.test("a build with Apple's SDK is for macOS", () => {
  assert.match(optionsFrom("cc -isysroot /sdks/MacOSX14.2.sdk a.c").target!, /-apple-darwin$/);
  assert.equal(optionsFrom("cc -isysroot /sdks/other a.c").target, undefined);
});

Deno.test("the long flags of compilers for small systems are followed", () => {
  const { std, forcedIncludes } = optionsFrom("armcc --c99 --preinclude Config.h a.c");
  assert.deepEqual([std, forcedIncludes], ["gnu99", ["Config.h"]]);
  assert.equal(optionsFrom("sdcc --std-sdcc11 a.c").std, "gnu11");
});

Deno.test("the flags in -Wp, come after the others, as in gcc and clang", () => {
  assert.deepEqual(optionsFrom("cc -Wp,-UX -DX=7 a.c").defines, { X: false });
});
