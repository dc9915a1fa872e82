/** Writing an int8 TensorFlow Lite file, operator by operator. */
@NullMarked
package org.beatbench.training.tflite;

import org.jspecify.annotations.NullMarked;
