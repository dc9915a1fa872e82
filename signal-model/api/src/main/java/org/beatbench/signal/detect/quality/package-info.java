/** How well a record can be read, and the time in which it has no beats to find. */
@NullMarked
package org.beatbench.signal.detect.quality;

import org.jspecify.annotations.NullMarked;
