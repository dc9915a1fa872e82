/** The detector interfaces, and the one path from a record to findings that window and command line share. */
@NullMarked
package org.beatbench.signal.detect;

import org.jspecify.annotations.NullMarked;
