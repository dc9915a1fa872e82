/* How the int8 runtime shares a layer among cores. A port that uses the runtime provides it. */
#ifndef BEATBENCH_SPREAD_H
#define BEATBENCH_SPREAD_H

/* Calls work once for each part, in any order or all at once, and returns when all are done. */
void port_spread(void (*work)(const void *job, int part, int parts), const void *job);

#endif
