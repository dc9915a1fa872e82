/* The ESP32-S3. It listens on UART0 and on the native USB port, and answers on the one that spoke last. */
#include <stdio.h>

#include "bootloader_random.h"
#include "driver/uart.h"
#include "driver/uart_vfs.h"
#include "driver/usb_serial_jtag.h"
#include "driver/usb_serial_jtag_vfs.h"
#include "esp_app_desc.h"
#include "esp_heap_caps.h"
#include "esp_mac.h"
#include "esp_random.h"
#include "esp_timer.h"
#include "frame.h"
#include "freertos/FreeRTOS.h"
#include "sdkconfig.h"
#include "server.h"

#ifndef BAUD
#define BAUD 115200
#endif

/* The USB driver drops what does not fit its buffers, so they must hold a whole frame. */
#define DRIVER_BUFFER (FRAME_CAPACITY + FRAME_CAPACITY / 4)

#define EXTERNAL_POOL (1536 << 10)

/* The bytes of internal heap that are left to the system, for example for its first line on the console. */
#define SPARE (8 << 10)

static bool over_usb;

static int read_from(bool usb, uint8_t *bytes, size_t capacity, TickType_t wait) {
    return usb ? usb_serial_jtag_read_bytes(bytes, capacity, wait) : uart_read_bytes(UART_NUM_0, bytes, capacity, wait);
}

size_t port_read(uint8_t *bytes, size_t capacity) {
    for (;;) {
        int count = read_from(over_usb, bytes, capacity, 1);
        if (count <= 0 && (count = read_from(!over_usb, bytes, capacity, 0)) > 0) {
            over_usb = !over_usb;
        }
        if (count > 0) {
            return (size_t)count;
        }
    }
}

void port_write(const uint8_t *bytes, size_t count) {
    if (over_usb) {
        usb_serial_jtag_write_bytes(bytes, count, pdMS_TO_TICKS(200));
    } else {
        uart_write_bytes(UART_NUM_0, bytes, count);
    }
}

uint32_t port_clock(void) { return (uint32_t)esp_timer_get_time() * 1000u; }

/*
 * Allocates the one pool for the model and the arena: external RAM if the module has any, or else nearly all of the
 * largest internal block.
 */
static uint8_t *reserve(uint32_t *size) {
    uint8_t *bytes = heap_caps_aligned_alloc(16, *size = EXTERNAL_POOL, MALLOC_CAP_SPIRAM | MALLOC_CAP_8BIT);
    uint32_t internal = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT;
    /* The allocator rounds a request up to its size class, so one for the whole block can fail. */
    for (uint32_t wanted = heap_caps_get_largest_free_block(internal); bytes == NULL && wanted > SPARE;
         wanted -= 1024) {
        bytes = heap_caps_aligned_alloc(16, *size = wanted - SPARE, internal);
    }
    ESP_ERROR_CHECK(bytes == NULL ? ESP_ERR_NO_MEM : ESP_OK);
    return bytes;
}

static void identify(port_facts *board) {
    static char serial[18], build[17];
    uint8_t mac[6];
    ESP_ERROR_CHECK(esp_efuse_mac_get_default(mac));
    snprintf(serial, sizeof serial, MACSTR, MAC2STR(mac));
    esp_app_get_elf_sha256(build, sizeof build);
    board->serial = serial;
    board->build = build;
}

void app_main(void) {
    uart_config_t uart = {.baud_rate = BAUD,
                          .data_bits = UART_DATA_8_BITS,
                          .parity = UART_PARITY_DISABLE,
                          .stop_bits = UART_STOP_BITS_1,
                          .flow_ctrl = UART_HW_FLOWCTRL_DISABLE,
                          .source_clk = UART_SCLK_DEFAULT};
    usb_serial_jtag_driver_config_t usb = {.tx_buffer_size = DRIVER_BUFFER, .rx_buffer_size = DRIVER_BUFFER};
    ESP_ERROR_CHECK(uart_driver_install(UART_NUM_0, DRIVER_BUFFER, DRIVER_BUFFER, 0, NULL, 0));
    ESP_ERROR_CHECK(uart_param_config(UART_NUM_0, &uart));
    ESP_ERROR_CHECK(usb_serial_jtag_driver_install(&usb));
    /* The console then queues behind a frame, and cannot break into one. */
    uart_vfs_dev_use_driver(UART_NUM_0);
    usb_serial_jtag_vfs_use_driver();

    /* With the radio off, the generator is random only while this source feeds it. */
    bootloader_random_enable();
    port_facts board = {.chip = "ESP32-S3",
                        .clock_hz = CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ * 1000000u,
                        .unit = UNIT_NANOSECONDS,
                        .boot = esp_random()};
    bootloader_random_disable();
    identify(&board);
    board.model = reserve(&board.model_capacity);
    server_run(&board);
}
