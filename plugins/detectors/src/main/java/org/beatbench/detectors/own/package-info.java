/** Detectors made from a user's own .tflite file and their answers on how to feed it. */
@NullMarked
package org.beatbench.detectors.own;

import org.jspecify.annotations.NullMarked;
