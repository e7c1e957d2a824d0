import assert from "node:assert/strict";
import { join } from "node:path";
import { readCompileCommand } from "../../src/cli/compile_command.ts";
import { splitWords } from "../../src/cli/words.ts";
import { Folder } from "./run.ts";

function read(command: string, file = "a.c", directory = "/build") {
  const { language, flags } = readCompileCommand(
    command.split(" "),
    directory,
    join(directory, file),
  );
  return { language, flags: flags.map(({ name, value }) => name + value).join(" ") };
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
    "-include-pch p.pch -isysroot /sdk -install_name @rpath/a -O2 -MD -Wall -undef -dD";
  assert.equal(read(`ccache gcc ${ignored} -DKEPT -c a.c`).flags, "-DKEPT");
});

Deno.test("flags are found in every spelling and wrapping", () => {
  const command = "gcc -idirafter last -Wp,-MD,x.d,-DA=1 -Xclang -include -Xclang p.h -ansi " +
    "--std=c11 --define-macro=B -Xpreprocessor -UC -isystem ../s -std=c++17 a.c";
  assert.equal(
    read(command).flags,
    "-DA=1 -includep.h -std=c89 -std=c11 -DB -UC -isystem/s -isystem/build/last",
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
  const { targetFlags } = readCompileCommand(`cc ${kept} ${others}`.split(" "), "/b", "/b/a.c");
  assert.equal(targetFlags.join(" "), kept);
});
