/** Training data for the beat classifier. */
@NullMarked
package org.beatbench.training.holter;

import org.jspecify.annotations.NullMarked;
