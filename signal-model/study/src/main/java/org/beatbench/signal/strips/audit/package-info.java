/** Runs a detector on strips, and turns the events that it finds into calls. */
@NullMarked
package org.beatbench.signal.strips.audit;

import org.jspecify.annotations.NullMarked;
