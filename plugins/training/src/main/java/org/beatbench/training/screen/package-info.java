/** The trainer of the screening network, and its training data. */
@NullMarked
package org.beatbench.training.screen;

import org.jspecify.annotations.NullMarked;
