/* GAP9 on PMSIS. The fabric controller serves the protocol, and the cluster's cores share each layer. */
#include "pmsis.h"
#include "server.h"
#include "spread.h"

#ifndef BAUD
#define BAUD 115200
#endif
#ifndef UART_ID
#define UART_ID 1
#endif

/* The bytes for the model and the arena together. */
#ifndef POOL_BYTES
#define POOL_BYTES (1024 << 10)
#endif

#define CLOCK_HZ 240000000
#define CORES 8
#define STACK_BYTES 1024

/* The UART's DMA and the cluster reach only L2, so nothing that they use is on the stack. */
static PI_L2 uint8_t incoming;
static PI_L2 struct pi_cluster_task task;
static PI_L2 struct {
    void (*work)(const void *job, int part, int parts);
    const void *job;
} shared;

static struct pi_device uart, cluster;
static pi_evt_t arrival;
static port_facts board;

/* A read is always armed, since bytes that come without one are lost. */
static void listen_for_byte(void) { pi_uart_read_async(&uart, &incoming, 1, pi_evt_sig_init(&arrival)); }

size_t port_read(uint8_t *bytes, size_t capacity) {
    (void)capacity;
    pi_evt_wait(&arrival);
    bytes[0] = incoming;
    listen_for_byte();
    /*
     * The boot number is taken here: the chip starts the same way each time, but the host's first byte comes at another
     * moment.
     */
    if (board.boot == 0) {
        board.boot = port_clock() | 1;
    }
    return 1;
}

void port_write(const uint8_t *bytes, size_t count) { pi_uart_write(&uart, (void *)bytes, count); }

/* This count is a timer's, so it goes on while the controller sleeps for the cluster. */
uint32_t port_clock(void) { return pi_perf_fc_read(PI_PERF_CYCLES); }

static void on_each_core(void *unused) {
    (void)unused;
    shared.work(shared.job, (int)pi_core_id(), CORES);
}

static void on_cluster(void *unused) { pi_cl_team_fork(CORES, on_each_core, unused); }

void port_spread(void (*work)(const void *job, int part, int parts), const void *job) {
    shared.work = work;
    shared.job = job;
    pi_cluster_task(&task, on_cluster, NULL);
    pi_cluster_task_stacks(&task, NULL, STACK_BYTES);
    pi_cluster_send_task_to_cl(&cluster, &task);
}

/* Configures the pads of UART 1 on the evaluation kit. Another UART needs those of its own board here. */
static void set_pads(void) {
#if UART_ID == 1
    pi_pad_function_set(PI_PAD_065, PI_PAD_FUNC0);
    pi_pad_function_set(PI_PAD_066, PI_PAD_FUNC0);
    pi_pad_function_set(PI_PAD_044, PI_PAD_FUNC0);
    pi_pad_function_set(PI_PAD_045, PI_PAD_FUNC0);
    pi_pad_mux_group_set(PI_PAD_044, PI_PAD_MUX_GROUP_UART1_RX);
    pi_pad_mux_group_set(PI_PAD_045, PI_PAD_MUX_GROUP_UART1_TX);
#endif
}

/* Allocates the pool from the heap, since a static buffer in L2 would be part of the image that is flashed. */
static void reserve(void) {
    for (uint32_t wanted = POOL_BYTES; board.model == NULL && wanted >= 4096; wanted -= 4096) {
        uint8_t *bytes = pi_l2_malloc(wanted + 16);
        board.model = bytes == NULL ? NULL : bytes + (16 - (uintptr_t)bytes % 16);
        board.model_capacity = wanted;
    }
}

int main(void) {
    static struct pi_cluster_conf cluster_conf;
    static struct pi_uart_conf uart_conf;
    pi_cluster_conf_init(&cluster_conf);
    pi_open_from_conf(&cluster, &cluster_conf);
    if (pi_cluster_open(&cluster) != 0) {
        return 1;
    }
    pi_freq_set(PI_FREQ_DOMAIN_FC, CLOCK_HZ);
    pi_freq_set(PI_FREQ_DOMAIN_CL, CLOCK_HZ);

    pi_perf_conf(1 << PI_PERF_CYCLES);
    pi_perf_fc_start();

    set_pads();
    pi_uart_conf_init(&uart_conf);
    uart_conf.uart_id = UART_ID;
    uart_conf.baudrate_bps = BAUD;
    uart_conf.enable_rx = uart_conf.enable_tx = 1;
    pi_open_from_conf(&uart, &uart_conf);
    if (pi_uart_open(&uart) != 0) {
        return 1;
    }
    listen_for_byte();

    board = (port_facts){.chip = "GAP9",
                         .clock_hz = pi_freq_get(PI_FREQ_DOMAIN_FC),
                         .unit = UNIT_CYCLES,
                         .build = __DATE__ " " __TIME__};
    reserve();
    if (board.model == NULL) {
        return 1;
    }
    server_run(&board);
    return 0;
}
