/** The beat finders: our own qrs, and Pan and Tompkins's as Rahman and Morshed 2025 run it. */
@NullMarked
package org.beatbench.detectors.qrs;

import org.jspecify.annotations.NullMarked;
