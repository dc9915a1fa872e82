/* An emulated board for Linux and macOS. It prints the path of a new pseudo-terminal and serves it; with "-", it serves
 * standard input and output instead. A number gives it that many bytes for the model and the arena together. */
#define _XOPEN_SOURCE 700

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "server.h"
#include "spread.h"

/*
 * Each layer is split into as many parts as GAP9's cluster has cores, so that every run here also tests that splitting.
 */
#define PARTS 8

#ifndef BUILD /* Beatbench gives the hash of the sources and options. */
#define BUILD __DATE__ " " __TIME__
#endif

#define MODEL_BYTES (1 << 20)
#define ARENA_BYTES (1 << 19)

static int in = STDIN_FILENO, out = STDOUT_FILENO;

size_t port_read(uint8_t *bytes, size_t capacity) {
    ssize_t count;
    while ((count = read(in, bytes, capacity)) < 0 && errno == EINTR) {
    }
    return count < 0 ? 0 : (size_t)count;
}

void port_write(const uint8_t *bytes, size_t count) {
    while (count > 0) {
        ssize_t written = write(out, bytes, count);
        if (written < 0 && errno != EINTR) {
            return;
        }
        bytes += written > 0 ? written : 0;
        count -= written > 0 ? (size_t)written : 0;
    }
}

uint32_t port_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000000000u + (uint32_t)now.tv_nsec;
}

void port_spread(void (*work)(const void *job, int part, int parts), const void *job) {
    for (int part = PARTS - 1; part >= 0; part--) {
        work(job, part, PARTS);
    }
}

static bool open_terminal(void) {
    struct termios mode;
    in = out = posix_openpt(O_RDWR | O_NOCTTY);
    /* The far end stays open here too; otherwise reading fails whenever no program is connected. */
    int far = in < 0 || grantpt(in) != 0 || unlockpt(in) != 0 ? -1 : open(ptsname(in), O_RDWR | O_NOCTTY);
    if (far < 0 || tcgetattr(far, &mode) != 0) {
        return false;
    }
    mode.c_iflag = mode.c_oflag = mode.c_lflag = 0;
    return tcsetattr(far, TCSANOW, &mode) == 0 && puts(ptsname(in)) >= 0 && fflush(stdout) == 0;
}

int main(int count, char **arguments) {
    static uint8_t memory[MODEL_BYTES + ARENA_BYTES] __attribute__((aligned(16)));
    port_facts board = {.chip = "Host",
                        .unit = UNIT_NANOSECONDS,
                        .emulated = true,
                        .boot = port_clock(),
                        .model = memory,
                        .model_capacity = MODEL_BYTES,
                        .arena = memory + MODEL_BYTES,
                        .arena_size = ARENA_BYTES,
                        .build = BUILD};
    bool piped = false;
    for (int i = 1; i < count; i++) {
        if (strcmp(arguments[i], "-") == 0) {
            piped = true;
        } else {
            board.model_capacity = (uint32_t)strtoul(arguments[i], NULL, 10);
            board.model = malloc(board.model_capacity);
            board.arena = NULL;
            /* On a real board, another pool is another build. */
            static char build[80];
            snprintf(build, sizeof build, "%s, pool %lu", BUILD, (unsigned long)board.model_capacity);
            board.build = build;
        }
    }
    if (board.model == NULL || (!piped && !open_terminal())) {
        perror("cannot start");
        return EXIT_FAILURE;
    }
    server_run(&board);
    if (board.model != memory) {
        free(board.model);
    }
    return EXIT_SUCCESS;
}
