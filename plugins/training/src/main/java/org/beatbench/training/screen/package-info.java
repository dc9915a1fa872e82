/** Training data for the screening network. */
@NullMarked
package org.beatbench.training.screen;

import org.jspecify.annotations.NullMarked;
