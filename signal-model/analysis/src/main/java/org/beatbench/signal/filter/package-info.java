/** Signals derived from other signals: filtered, resampled, cached or reduced for drawing. */
@NullMarked
package org.beatbench.signal.filter;

import org.jspecify.annotations.NullMarked;
