/** The layers of a transformer. */
@NullMarked
package org.beatbench.training.network.attention;

import org.jspecify.annotations.NullMarked;
