/** Runs a chosen detector on a record, and lists and saves what it finds. */
@NullMarked
package org.beatbench.signal.detect.analysis;

import org.jspecify.annotations.NullMarked;
