/** Runs the beats of records on a board and on both engines, and finds where they differ. */
@NullMarked
package org.beatbench.board.compare;

import org.jspecify.annotations.NullMarked;
