/** TensorFlow Lite models with their cards: reading them, counting their costs, and running them on real numbers. */
@NullMarked
package org.beatbench.inference;

import org.jspecify.annotations.NullMarked;
