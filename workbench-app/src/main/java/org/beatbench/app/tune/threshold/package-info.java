/** Choosing a threshold by eye: the histogram, the curves, the confusion matrix and the outcomes. */
@NullMarked
package org.beatbench.app.tune.threshold;

import org.jspecify.annotations.NullMarked;
