/** The engine on a current TensorFlow Lite, for float and dynamic-range models. */
@NullMarked
package org.beatbench.inference.tflite;

import org.jspecify.annotations.NullMarked;
