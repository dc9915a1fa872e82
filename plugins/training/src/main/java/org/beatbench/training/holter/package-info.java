/** The trainer of {@code holter}, the variants of each record that it learns from, and its noise stress test. */
@NullMarked
package org.beatbench.training.holter;

import org.jspecify.annotations.NullMarked;
