// The macros of AVR. `avr/io.h` chooses a chip's registers by the macro that `-mmcu` defines.

import { define, defines, flagValue, where, words } from "./definitions.ts";
import type { ProcessorOf } from "./processors.ts";

/** Each value of `__AVR_ARCH__`, with the chips that have it. The first row that matches counts. */
const FAMILIES: readonly (readonly [architecture: number, chips: RegExp])[] = [
  [1, /^(90s1200|tiny(11|12|15|28))$/],
  [100, /^tiny([459]|[124]0|10[24])$/],
  [2, /^(90[cs]\d+|tiny2[26])$/],
  [31, /^(43usb320|mega103)$/],
  [3, /^(43usb355|76c711)$/],
  [35, /^(90usb(8|16)2|a5505|a6617c|a664251|mega\d+u2|tiny(1634|167))$/],
  [103, /^(tiny([248]|16|32)(0[2-7]|1[2-7]|2[467])|mega(8|16|32|48)0[89]|avr(16|32)[de].*)$/],
  [25, /^(tiny|86rf|a5272|a6616c)/],
  [4, /^(90pwm([123]b?|81)$|a628|a6612c|mega(48|8))/],
  [51, /^(90can|90usb|mega)128/],
  [6, /^mega256/],
  [107, /^xmega128a(1|4u)/],
  [106, /^xmega(128|192|256|384)/],
  [105, /^xmega64a1/],
  [104, /^(xmega64|avr128)/],
  [102, /^(xmega|avr64)/],
  [5, /^/],
];

/** The architectures that have each feature. */
const FEATURES: Readonly<Record<string, string>> = {
  "HAVE_MUL ENHANCED": "4 5 51 6 xmega",
  "HAVE_MOVW HAVE_LPMX": "25 35 4 5 51 6 xmega",
  "HAVE_JMP_CALL MEGA": "3 31 35 5 51 6 xmega",
  "HAVE_ELPM HAVE_RAMPZ": "31 51 6 104 105 106 107",
  HAVE_ELPMX: "51 6 104 105 106 107",
  HAVE_RAMPD: "105 107",
  "HAVE_EIJMP_EICALL 3_BYTE_PC": "6 106 107",
  "2_BYTE_PC": "1 2 25 3 31 35 4 5 51 100 102 103 104 105",
  XMEGA: "xmega",
  TINY: "100",
};

/** gcc builds these types in. This is its other spelling of them, which any dialect can read. */
const THREE_BYTE_INTEGERS = [
  define("__int24", "__typeof__(int __attribute__((__mode__(__PSI__))))"),
  define("__uint24", "__typeof__(unsigned int __attribute__((__mode__(__PSI__))))"),
  defines("__INT24_MAX__=0x7fffffL __INT24_MIN__=(-__INT24_MAX__-1) __UINT24_MAX__=0xffffffUL"),
].join("");

export const avr: ProcessorOf = ({ system }, flags) => {
  const chip = /\b(at|avr)\w+$/.exec(flagValue(flags, "-mmcu=") ?? system)?.[0] ?? "avr2";
  // The name may be an architecture's, such as `avr5` or `avrxmega2`, in place of a chip's.
  const [isFamily, xmega, number = 100] = /^avr(?:(xmega)?(\d+)|tiny)$/.exec(chip) ?? [];
  const architecture = isFamily
    ? Number(number) + (xmega ? 100 : 0)
    : FAMILIES.find(([, chips]) => chips.test(chip.replace(/^at/, "")))?.[0] ?? 5;
  const keys = [String(architecture), architecture > 100 && "xmega"];
  const features = Object.keys(FEATURES)
    .filter((names) => words(FEATURES[names]).some((key) => keys.includes(key)));
  const name = chip.toUpperCase().replace(/(?<=^AT)(X?MEGA|TINY)/, (line) => line.toLowerCase());
  // gcc's names for the parts of program memory are keywords, and clang's are macros like these.
  const memories = words("flash flash1 flash2 flash3 flash4 flash5 memx")
    .map((memory, index) =>
      define(`__${memory}`, `__attribute__((__address_space__(${index + 1})))`)
    );
  return {
    macros: defines("AVR __AVR __AVR__ __WITH_AVRLIBC__") + THREE_BYTE_INTEGERS +
      defines(
        `ARCH=${architecture} SFR_OFFSET=${architecture < 100 ? "0x20" : "0x0"} ${
          features.join(" ")
        }
        ${where({ [`${name} DEVICE_NAME=${chip}`]: !isFamily })}`,
        "__AVR_%__",
      ) + (architecture === 100 ? "" : memories.join("") + defines("__FLASH __MEMX")),
    lockFreeSize: 0,
  };
};
