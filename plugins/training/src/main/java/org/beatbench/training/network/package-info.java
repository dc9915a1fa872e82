/** Networks described once, as layers that can both be trained in PyTorch and written as int8. */
@NullMarked
package org.beatbench.training.network;

import org.jspecify.annotations.NullMarked;
