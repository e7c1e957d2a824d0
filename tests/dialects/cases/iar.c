typedef unsigned char byte;
enum { BASE = 0x4000 };
__no_init volatile byte status @ 0x20, control @ (BASE + 1);
__no_init volatile union { byte all; struct { byte low : 4, high : 4; }; } @ BASE + 2 * sizeof(byte);
__root const __flash char version[] @ "INFO" = "1.0";
__packed struct frame { byte kind; long size; };
struct __packed reply { byte kind; long size; };
byte __far *__near cursor;
void (__far_func *hook)(void);
__intrinsic void __no_operation(void);
__weak __ramfunc void flush(void) @ ".ram" {}

#pragma vector = 8
__irq __arm __nested void tick(void) {
  byte __far *next = (byte __far *)cursor;
  __no_init static byte saved @ (unsigned)0x30;
  __asm("nop");
  saved = *next + (__section_begin("INFO") != 0);
}
int alignment = __ALIGNOF__(long);
