/* The ESP32-S3. It listens on UART0 and on the native USB port, and answers on the one that spoke last. */
#include "bootloader_random.h"
#include "driver/uart.h"
#include "driver/usb_serial_jtag.h"
#include "esp_heap_caps.h"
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
#define DRIVER_BUFFER (2 * FRAME_CAPACITY)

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

/* Taken once, before the server starts: a static buffer cannot be in external RAM on one module and internal on
 * another. */
static uint8_t *reserve(uint32_t internal, uint32_t external, uint32_t *size) {
    uint8_t *bytes = heap_caps_aligned_alloc(16, *size = external, MALLOC_CAP_SPIRAM | MALLOC_CAP_8BIT);
    for (uint32_t wanted = internal; bytes == NULL && wanted > 0; wanted -= 4096) {
        bytes = heap_caps_aligned_alloc(16, *size = wanted, MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT);
    }
    ESP_ERROR_CHECK(bytes == NULL ? ESP_ERR_NO_MEM : ESP_OK);
    return bytes;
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

    /* With the radio off, the generator is random only while this source feeds it. */
    bootloader_random_enable();
    port_facts board = {.chip = "ESP32-S3",
                        .clock_hz = CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ * 1000000u,
                        .unit = UNIT_NANOSECONDS,
                        .boot = esp_random()};
    bootloader_random_disable();
    board.model = reserve(200 << 10, 1024 << 10, &board.model_capacity);
    board.arena = reserve(64 << 10, 512 << 10, &board.arena_size);
    server_run(&board);
}
