/** Records and their leads, read by window, and the interface that a file format implements. */
@NullMarked
package org.beatbench.signal.record;

import org.jspecify.annotations.NullMarked;
