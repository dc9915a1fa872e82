/** Holding a detector against an earlier one: the beats that changed, and the differences with their intervals. */
@NullMarked
package org.beatbench.signal.tuning.baseline;

import org.jspecify.annotations.NullMarked;
