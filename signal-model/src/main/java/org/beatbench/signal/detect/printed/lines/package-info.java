/** Finds the place, the label and the score in the lines of a CSV file or a serial log. */
@NullMarked
package org.beatbench.signal.detect.printed.lines;

import org.jspecify.annotations.NullMarked;
