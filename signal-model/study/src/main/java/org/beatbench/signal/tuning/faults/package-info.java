/** Where a detector fails: by record, by slices of like beats, and what no figure covers. */
@NullMarked
package org.beatbench.signal.tuning.faults;

import org.jspecify.annotations.NullMarked;
