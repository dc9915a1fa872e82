/** Writes C files for a user: a detector for their own firmware, or the project of one of our ports. */
@NullMarked
package org.beatbench.board.export;

import org.jspecify.annotations.NullMarked;
