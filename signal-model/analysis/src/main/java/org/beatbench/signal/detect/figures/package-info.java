/** Figures that several detectors report in the same way. */
@NullMarked
package org.beatbench.signal.detect.figures;

import org.jspecify.annotations.NullMarked;
