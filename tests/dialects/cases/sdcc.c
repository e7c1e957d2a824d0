typedef unsigned char byte;
enum { TIMER = 1, BASE = 0x80 };
__sfr __at(BASE) P0;
__sfr __at 0x90 P1;
__sbit __at BASE + 1 P0_1;
__sfr16 __at(0x8382) DPTR;
__xdata __at(0x200) byte buffer[4];
byte __xdata *__data cursor;
__code const byte table[] = {1, 2};
__bit ready;
int data, code, bit, at, interrupt;

byte twice(byte n) __reentrant __critical { return n * 2; }

void idle(void) __naked {
  __asm
    mov a, #0xff
00001$:
    djnz acc, 00001$
    ret
  __endasm;
}

void timer(void) __interrupt TIMER __using(2) {
  __xdata byte *next = (__xdata byte *)cursor;
  byte __idata *near = 0;
  __critical { P0 = *next + *near + table[1]; }
  if (ready) __asm nop __endasm;
  else __asm__("nop");
  interrupt = at + data;
}
