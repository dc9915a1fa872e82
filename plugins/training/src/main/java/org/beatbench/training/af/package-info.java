/** The trainer of {@code af}, and the stretches of RR intervals that it learns from. */
@NullMarked
package org.beatbench.training.af;

import org.jspecify.annotations.NullMarked;
