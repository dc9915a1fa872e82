/** Beats, scores and signal quality that are kept between starts, and the keys under which they are found. */
@NullMarked
package org.beatbench.signal.detect.stored;

import org.jspecify.annotations.NullMarked;
