/** The lines of a text file, a logger's prefixes on them, and the numbers and times in their cells. */
@NullMarked
package org.beatbench.formats.text.lines;

import org.jspecify.annotations.NullMarked;
