/** Choosing thresholds and parameters by eye. */
@NullMarked
package org.beatbench.app.tune.threshold;

import org.jspecify.annotations.NullMarked;
