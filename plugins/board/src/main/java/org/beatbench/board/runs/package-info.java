/** Comparisons of a board with the desktop, as they are stored, summed up and exported. */
@NullMarked
package org.beatbench.board.runs;

import org.jspecify.annotations.NullMarked;
