import assert from "node:assert/strict";
import { namedPlatform } from "../../src/target/platform.ts";
import { findTriple, parseTriple, TARGET_NAMES } from "../../src/target/triple.ts";

/** As clang, gcc, Debian, Rust, Deno and Zig spell them. */
const SPELLINGS = {
  "x86_64-linux-gnu":
    "x86_64-unknown-linux-gnu x86_64-pc-linux-gnu x86_64-redhat-linux x86_64-linux",
  "i686-linux-gnu": "i386-linux-gnu i586-unknown-linux-gnu i686-pc-linux-gnu",
  "aarch64-linux-gnu": "aarch64-unknown-linux-gnu aarch64-none-linux-gnu arm64-linux",
  "x86_64-windows-msvc": "x86_64-pc-windows-msvc x86_64-pc-win32 x86_64-pc-windows-msvc19.33.0",
  "i686-windows-msvc": "i686-pc-windows-msvc i386-pc-windows",
  "x86_64-windows-gnu": "x86_64-w64-mingw32 x86_64-pc-windows-gnu x86_64-w64-windows-gnu",
  "aarch64-apple-darwin": "arm64-apple-darwin23.1.0 arm64-apple-macosx14.0 aarch64-macos",
  "x86_64-apple-darwin": "x86_64-apple-macos10.15 x86_64h-apple-darwin",
  "arm-none-eabi": `thumbv7em-none-eabi thumbv7em-none-eabihf thumbv6m-none-eabi armv7-m-none-eabi
    thumbv8m.main-none-eabihf thumbv7m-unknown-none-eabi armv7a-none-eabi arm-eabi`,
  "riscv32-none-elf": `riscv32-unknown-elf riscv32imac-unknown-none-elf riscv32-esp-elf riscv32-elf
    riscv32imc-unknown-none-elf riscv32`,
  avr: "avr-none avr-unknown-unknown avr-elf avr-unknown-gnu-atmega328 AVR",
  "wasm32-wasi": "wasm32-unknown-wasi wasm32-wasip1 wasm32-wasip2 wasm32-wasip1-threads",
};

Deno.test("each target is known by its usual spellings", () => {
  assert.deepEqual(Object.keys(SPELLINGS), TARGET_NAMES);
  for (const [name, others] of Object.entries(SPELLINGS)) {
    for (const spelling of [name, ...others.split(/\s+/)]) {
      assert.equal(findTriple(spelling)?.name, name, spelling);
    }
  }
  assert.equal(
    namedPlatform("riscv64-unknown-elf", ["-march=rv32imc"]).triple.name,
    "riscv32-none-elf",
  );
});

Deno.test("a triple with another data model or library is not taken for a known one", () => {
  const others = `x86_64-linux-musl x86_64-linux-gnux32 aarch64-linux-android arm-linux-gnueabihf
    arm-linux-gnueabi aarch64-pc-windows-msvc i686-w64-mingw32 x86_64-pc-windows-cygnus x86_64
    aarch64-apple-ios armeb-none-eabi riscv64-unknown-elf riscv32e-none-elf riscv32-linux-gnu
    wasm32-unknown-unknown wasm32-unknown-emscripten avr32 constructor`;
  for (const spelling of [...others.split(/\s+/), "", "x86_64-linux-gnu\n"]) {
    assert.equal(findTriple(spelling), undefined, spelling);
  }
});

Deno.test("an unknown target's error lists the known ones", () => {
  assert.throws(() => parseTriple("aarch64-aple-darwn"), (error: Error) => {
    assert.ok(error instanceof TypeError);
    assert.match(error.message, /did you mean "aarch64-apple-darwin"/);
    return TARGET_NAMES.every((name) => error.message.includes(name));
  });
});
