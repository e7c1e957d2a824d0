typedef unsigned word;
typedef __packed struct { char kind; word size; } frame;
__align(8) static word stack[64];
__global_reg(2) word *base;
register word control __asm("control");
__svc(0x10) int call(int), other(void);
__value_in_regs frame __svc_indirect(1) query(int);
extern __asm void start(void);

static __asm word depth(word *top) {
    PRESERVE8
    push {r4-r11, lr}
again ldr r0, [r0, #-4]
    bne again
    pop {r4-r11, pc}
}

__asm void empty(void) {}

__weak __irq void tick(void) {
  word n = *(__packed word *)base + __ALIGNOF__(word);
  __asm { mrs n, cpsr; orr n, n, #0x80 }
  __asm("dsb");
  __wfi();
}
