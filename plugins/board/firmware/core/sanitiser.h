/* The address sanitiser is told where each piece of the arena ends, and gets a gap after it to watch. */
#ifndef BEATBENCH_SANITISER_H
#define BEATBENCH_SANITISER_H

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define GAP 32
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
#define GAP 0
#endif

#endif
