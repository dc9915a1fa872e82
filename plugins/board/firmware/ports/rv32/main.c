/* An emulated board: rv32imc, GAP9's base instruction set, on QEMU's virt machine. Its times count instructions. */
#include "server.h"
#include "spread.h"

#ifndef BUILD /* Beatbench gives the hash of the sources and options. */
#define BUILD __DATE__ " " __TIME__
#endif

#define UART ((volatile uint8_t *)0x10000000) /* a 16550 */
#define WORD(address) (*(volatile uint32_t *)(address))
#define WALL_CLOCK WORD(0x101000)
#define ARENA_BYTES (1 << 19)
#define UART_SOURCE 10
#define PLIC_PRIORITY WORD(0xC000000 + 4 * UART_SOURCE)
#define PLIC_ENABLE WORD(0xC002000)
#define PLIC_CLAIM WORD(0xC200004)

enum { DATA, INTERRUPTS, FIFO, STATUS = 5 };
enum { RECEIVED = 0x01, MAY_SEND = 0x20 };

size_t port_read(uint8_t *bytes, size_t capacity) {
    /* Interrupts stay off as a whole, so a pending one only ends the sleep. */
    while (!(UART[STATUS] & RECEIVED)) {
        __asm__ volatile("wfi");
        PLIC_CLAIM = PLIC_CLAIM;
    }
    size_t count = 0;
    while (count < capacity && (UART[STATUS] & RECEIVED)) {
        bytes[count++] = UART[DATA];
    }
    return count;
}

void port_write(const uint8_t *bytes, size_t count) {
    while (count-- > 0) {
        while (!(UART[STATUS] & MAY_SEND)) {
        }
        UART[DATA] = *bytes++;
    }
}

uint32_t port_clock(void) {
    uint32_t count;
    __asm__ volatile("rdinstret %0" : "=r"(count) : : "memory");
    return count;
}

void port_spread(void (*work)(const void *job, int part, int parts), const void *job) { work(job, 0, 1); }

int main(void) {
#ifdef POOL_BYTES /* for the model and the arena together */
    static uint8_t model[POOL_BYTES] __attribute__((aligned(16))), *const arena = NULL;
#else
    static uint8_t model[1 << 20] __attribute__((aligned(16))), arena[ARENA_BYTES] __attribute__((aligned(16)));
#endif
    UART[FIFO] = 0xC1; /* on, and interrupting at 14 bytes or after a pause */
    (void)UART[DATA];  /* without this read, QEMU may never deliver input */
    UART[INTERRUPTS] = RECEIVED;
    PLIC_PRIORITY = 1;
    PLIC_ENABLE = 1 << UART_SOURCE;
    __asm__ volatile("csrs mie, %0" : : "r"(1 << 11));
    server_run(&(port_facts){.chip = "rv32imc under QEMU",
                             .unit = UNIT_INSTRUCTIONS,
                             .emulated = true,
                             .boot = WALL_CLOCK,
                             .model = model,
                             .model_capacity = sizeof model,
                             .arena = arena,
                             .arena_size = ARENA_BYTES,
                             .build = BUILD});
    return 0;
}
