typedef unsigned char byte;
enum { TIMER = 1, BASE = 0x8000 };
sfr PSW = 0xD0;
sfr16 DPTR = 0x82;
sbit carry = PSW ^ 7;
byte bdata flags;
sbit ready = flags ^ 0;
code byte table[] = {1, 2};
byte xdata buffer[16] _at_ BASE + 0x10, data small_buffer[2];
byte xdata *data cursor;
void (code *hook)(void);
alien bit test(byte) small reentrant;
void blink(void) _task_ 2 _priority_ 1 {}

void timer(void) interrupt TIMER using 3 {
  byte xdata *next = (byte xdata *)0x100;
  static bit odd;
  idata byte n = *next;
  odd = !odd & n;
#pragma asm
  MOV A, #0FFh
#pragma endasm
}
