/** The records and beats that a model is trained on. */
@NullMarked
package org.beatbench.training.data;

import org.jspecify.annotations.NullMarked;
