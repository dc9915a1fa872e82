/** Comparing a detector with the reference: EC57 matching, outcomes and the figures made of them. */
@NullMarked
package org.beatbench.signal.scoring;

import org.jspecify.annotations.NullMarked;
