/** Several classifiers side by side: what each gets right and costs on the same beats, and where two differ. */
@NullMarked
package org.beatbench.signal.tuning.models;

import org.jspecify.annotations.NullMarked;
