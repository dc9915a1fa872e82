/** Runs a record's beats on a board and on both engines, and finds where they differ. */
@NullMarked
package org.beatbench.board.compare;

import org.jspecify.annotations.NullMarked;
