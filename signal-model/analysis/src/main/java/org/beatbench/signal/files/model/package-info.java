/** Takes the bytes of a model from a .tflite file or a C array. */
@NullMarked
package org.beatbench.signal.files.model;

import org.jspecify.annotations.NullMarked;
