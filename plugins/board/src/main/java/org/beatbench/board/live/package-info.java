/** Live runs over a serial port: playing a record into a board, and recording from a front end. */
@NullMarked
package org.beatbench.board.live;

import org.jspecify.annotations.NullMarked;
