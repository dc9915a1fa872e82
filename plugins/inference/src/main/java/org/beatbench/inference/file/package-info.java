/** A parsed .tflite file, as all engines read it. */
@NullMarked
package org.beatbench.inference.file;

import org.jspecify.annotations.NullMarked;
