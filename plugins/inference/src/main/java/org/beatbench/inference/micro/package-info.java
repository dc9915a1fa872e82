/** An interpreter for int8 models that equals TensorFlow Lite Micro's reference kernels byte for byte. */
@NullMarked
package org.beatbench.inference.micro;

import org.jspecify.annotations.NullMarked;
