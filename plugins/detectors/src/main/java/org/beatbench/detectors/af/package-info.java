/** Detectors of atrial fibrillation from RR intervals: the three of Cinotti et al. 2025, and ours. */
@NullMarked
package org.beatbench.detectors.af;

import org.jspecify.annotations.NullMarked;
