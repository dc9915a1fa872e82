/** The PDF report on a board's run or check. */
@NullMarked
package org.beatbench.reports.board;

import org.jspecify.annotations.NullMarked;
