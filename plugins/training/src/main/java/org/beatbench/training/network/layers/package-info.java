/** The layers of convolutional, dense and recurrent networks. */
@NullMarked
package org.beatbench.training.network.layers;

import org.jspecify.annotations.NullMarked;
