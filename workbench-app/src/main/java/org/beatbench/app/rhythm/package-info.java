/** The Rhythm tab: AF over time, and the episodes and patterns that a detector's labels add up to. */
@NullMarked
package org.beatbench.app.rhythm;

import org.jspecify.annotations.NullMarked;
