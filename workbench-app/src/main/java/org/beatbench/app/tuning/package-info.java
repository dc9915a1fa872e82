/** Choosing thresholds and parameters by eye. */
@NullMarked
package org.beatbench.app.tuning;

import org.jspecify.annotations.NullMarked;
