/** Collects a live run's results, and analyses arriving samples on the desktop. */
@NullMarked
package org.beatbench.board.live.analysis;

import org.jspecify.annotations.NullMarked;
