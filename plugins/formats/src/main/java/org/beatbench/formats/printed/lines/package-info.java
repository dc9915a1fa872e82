/** Finds the place, the label and the score in the lines of a CSV file or a serial log. */
@NullMarked
package org.beatbench.formats.printed.lines;

import org.jspecify.annotations.NullMarked;
