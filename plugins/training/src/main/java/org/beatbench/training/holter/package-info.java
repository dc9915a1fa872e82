/** Training data for holter: variants of each record, and the draws of beats from them. */
@NullMarked
package org.beatbench.training.holter;

import org.jspecify.annotations.NullMarked;
