/** A live run as it happens: samples, beats and results, and what is kept of them. */
@NullMarked
package org.beatbench.signal.live;

import org.jspecify.annotations.NullMarked;
