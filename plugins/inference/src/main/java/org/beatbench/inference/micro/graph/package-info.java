/** A model's operators and tensors, as the kernels see them. */
@NullMarked
package org.beatbench.inference.micro.graph;

import org.jspecify.annotations.NullMarked;
