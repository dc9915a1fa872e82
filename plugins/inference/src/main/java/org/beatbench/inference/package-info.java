/** Int8 TensorFlow Lite models with their cards, and running them on real numbers. */
@NullMarked
package org.beatbench.inference;

import org.jspecify.annotations.NullMarked;
