/** Screening: where a lead can be read, and where the ventricles flutter or fibrillate. */
@NullMarked
package org.beatbench.detectors.screen;

import org.jspecify.annotations.NullMarked;
