/** Compiles the real firmware for the desktop or for QEMU, and runs it behind a pseudo-terminal. */
@NullMarked
package org.beatbench.board.emulate;

import org.jspecify.annotations.NullMarked;
