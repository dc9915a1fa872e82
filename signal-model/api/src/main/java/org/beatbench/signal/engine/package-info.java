/** The interface of an engine, which runs a model, and the reading of TensorFlow Lite models from files. */
@NullMarked
package org.beatbench.signal.engine;

import org.jspecify.annotations.NullMarked;
