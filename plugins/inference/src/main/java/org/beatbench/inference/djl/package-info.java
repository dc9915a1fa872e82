/** The engine that runs models through DJL's TensorFlow Lite runtime. */
@NullMarked
package org.beatbench.inference.djl;

import org.jspecify.annotations.NullMarked;
