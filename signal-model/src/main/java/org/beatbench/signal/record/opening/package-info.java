/** Finds the records that a path means, and the reader for each. */
@NullMarked
package org.beatbench.signal.record.opening;

import org.jspecify.annotations.NullMarked;
