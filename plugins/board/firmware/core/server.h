/* The protocol of docs/protocol.md, from the board's side. */
#ifndef BEATBENCH_SERVER_H
#define BEATBENCH_SERVER_H

#include "port.h"

/* Answers requests until port_read returns 0. */
void server_run(const port_facts *board);

#endif
