/** The ways in which a text is damaged: by characters, tokens, lines, directives and pragmas. */
import type { Random } from "./random.ts";

const CHARACTERS = [
  ..."#@$`\\'\"(){}[];,:?*&^<>=.%/-+~!|0aA_ \t\n\r\f\0\x1aé€\u00a0\u2028\ufeff\ud800😀",
  ..."\\\n /* */ // ## ??/ ??= <% %> <: :> %: ... :: [[ ]] ({ }) \\u00e9 \\u12 R\"( )\" L' 1e+ 0x 1'0"
    .split(" "),
];

const WORDS = `if else for while do switch case default goto return break struct union enum typedef
  static extern const void int long unsigned auto sizeof typeof _Generic _Atomic _Alignas _BitInt
  _Static_assert __extension__ __label__ __attribute__((aligned(8))) __attribute__ [[a::b(c)]] asm
  __builtin_offsetof __builtin_va_arg __declspec(align(8)) __stdcall __try __except(1) __finally
  __leave __asm __endasm __int64 __based(p) ^{} __block __far __interrupt __packed __at(1) sbit code
  interrupt _at_ API EXPORT(1) FOR_EACH(a,b) BEGIN_DECLS MOV T x f() (T) M M( F F( F(a,b) CAT(a,b)
  __VA_ARGS__ __VA_OPT__( defined __LINE__ __COUNTER__ __FILE__ __has_include( "s" 'c' 1.5`.split(
  /\s+/,
);

const DIRECTIVES = `if 0|if 1|if|if M|if F(1) > 0 / 0|if defined(|if __has_include("a.h")|ifdef M
  |ifndef M|elif 1|elifdef M|else|endif|define|define M|define M M|define M (|define M }|define M #
  |define M ;|define T int|define int|define F(|define F(a) F(a) a|define F(a, ...) #a, ## __VA_ARGS__
  |define F(...) __VA_OPT__(#__VA_ARGS__)|define CAT(a, b) a ## b|define M _Pragma("x")|undef M|undef
  |include|include "a.h"|include <absent.h>|include <stddef.h>|include <stdint.h>|include M
  |include __FILE__|include_next <a.h>|import "a.h"|embed "a.h" limit(3)|line 7|line 0 "b.c"|line M
  | 3 "c.h" 1| 1 "c.c" 2|error stop|warning it's|ident "a"|asm|endasm||unknown`.split(
  /\s*\n?\s*\|/,
);

const PRAGMAS = `|once|pack(push, 1)|pack(pop)|pack(M)|pack(|omp parallel for|unroll F(2)|asm|endasm
  |push_macro("M")|pop_macro("M")|GCC poison x|GCC diagnostic push|GCC system_header|message M|"|/*`
  .split(/\s*\n?\s*\|/);

type Damage = (text: string, at: number, random: Random) => string;

function spliced(text: string, at: number, removed: number, added: string): string {
  return text.slice(0, at) + added + text.slice(at + removed);
}

function nextOf(pattern: RegExp, text: string, at: number): number {
  return at + Math.max(0, text.slice(at).search(pattern));
}

/** Puts what `make` gives at the next start of a line or, as often, between two tokens. */
function inserting(make: (random: Random) => string): Damage {
  return (text, at, random) =>
    spliced(text, nextOf(random.oneIn(2) ? /\n/ : /[^\w]/, text, at), 0, make(random));
}

const DAMAGES: readonly Damage[] = [
  (text, at, random) => spliced(text, at, 0, random.pick(CHARACTERS)),
  (text, at, random) => spliced(text, at, 1, random.pick(CHARACTERS)),
  (text, at, random) => spliced(text, at, 1 + random.below(random.pick([1, 8, 80])), ""),
  (text, at) => spliced(text, nextOf(/[(){}[\];,]/, text, at), 1, ""),
  (text, at) => text.slice(0, at),
  (text, at, random) =>
    spliced(text, at, 0, text.slice(random.below(text.length)).slice(0, random.below(60))),
  (text, at, random) => spliced(text, at, 0, text.slice(at, at + 1 + random.below(8)).repeat(60)),
  (text, at, random) =>
    text.slice(0, at) + text.slice(at).replace(/\b\w+/, () => random.pick(WORDS)),
  inserting((random) => ` ${random.pick(WORDS)} `),
  inserting((random) => `\n${random.pick(WORDS)}\n`),
  inserting((random) => `\n#${random.pick(DIRECTIVES)}\n`),
  inserting((random) => `\n#${random.pick(DIRECTIVES)}\n`),
  inserting((random) => `\n#pragma ${random.pick(PRAGMAS)}\n`),
  inserting((random) => ` _Pragma(${JSON.stringify(random.pick(PRAGMAS))}) `),
  inserting((random) => ` __pragma(${random.pick(PRAGMAS)}) `),
];

export function damaged(text: string, random: Random): string {
  let result = text;
  for (let steps = 1 + random.below(random.pick([1, 3, 8])); steps > 0; steps--) {
    // The end of a text has faults of its own.
    const at = random.oneIn(8) ? result.length : random.below(result.length);
    result = random.pick(DAMAGES)(result, at, random);
  }
  return result;
}
