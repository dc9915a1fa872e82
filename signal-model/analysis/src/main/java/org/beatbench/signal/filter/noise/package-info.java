/** Noise added to a lead at a chosen signal-to-noise ratio. */
@NullMarked
package org.beatbench.signal.filter.noise;

import org.jspecify.annotations.NullMarked;
