/** The seeded generator of the synthetic sample records. */
@NullMarked
package org.beatbench.samples;

import org.jspecify.annotations.NullMarked;
