/** Writing a detector out as C files for a user's own firmware. */
@NullMarked
package org.beatbench.board.export;

import org.jspecify.annotations.NullMarked;
