/** The protocol of docs/protocol.md from the desktop's side, over a serial port. */
@NullMarked
package org.beatbench.board.link;

import org.jspecify.annotations.NullMarked;
