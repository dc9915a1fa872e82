/** The interface of an engine: whatever maps a model's input tensors to its output tensors. */
@NullMarked
package org.beatbench.signal.engine;

import org.jspecify.annotations.NullMarked;
