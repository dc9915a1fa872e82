/* A board for QEMU's Xtensa simulator, which serves the protocol on semihosted standard input and output. */
#include "server.h"
#include "spread.h"

enum { EXIT = 1, READ = 3, WRITE = 4 };

static int ask_host(int call, int file, const void *bytes, size_t count) {
    register int a2 __asm__("a2") = call, a3 __asm__("a3") = file;
    register const void *a4 __asm__("a4") = bytes;
    register size_t a5 __asm__("a5") = count;
    /* This assembler does not know SIMCALL by name. */
    __asm__ volatile(".byte 0x00, 0x51, 0x00" : "+r"(a2), "+r"(a3) : "r"(a4), "r"(a5) : "memory");
    return a2;
}

size_t port_read(uint8_t *bytes, size_t capacity) {
    int count = ask_host(READ, 0, bytes, capacity);
    return count < 0 ? 0 : (size_t)count;
}

void port_write(const uint8_t *bytes, size_t count) { ask_host(WRITE, 1, bytes, count); }

uint32_t port_clock(void) {
    uint32_t count;
    __asm__ volatile("rsr.ccount %0" : "=r"(count) : : "memory");
    return count;
}

void port_spread(void (*work)(const void *job, int part, int parts), const void *job) { work(job, 0, 1); }

void serve(void) {
    /* About what an ESP32-S3 has without external RAM. */
    static uint8_t pool[230000] __attribute__((aligned(16)));
    server_run(&(port_facts){.chip = "Xtensa under QEMU",
                             .unit = UNIT_CYCLES,
                             .emulated = true,
                             .boot = 1,
                             .model = pool,
                             .model_capacity = sizeof pool});
    ask_host(EXIT, 0, NULL, 0);
}

/* The stack has the size that the ESP32-S3 port gives its task. QEMU's memory starts as zeros. */
uint8_t stack[12288] __attribute__((aligned(16)));
__asm__(".text\n.literal_position\n.align 4\n.global start\nstart:\nmovi a1, stack + 12288\ncall0 serve\n");
