/** What layers compute with: weights, shapes, quantisation ranges and the PyTorch engine. */
@NullMarked
package org.beatbench.training.network.tensors;

import org.jspecify.annotations.NullMarked;
