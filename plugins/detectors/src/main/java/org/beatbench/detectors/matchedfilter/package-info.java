/** Beats classified by a network whose kernels start as the mean beat of each type. */
@NullMarked
package org.beatbench.detectors.matchedfilter;

import org.jspecify.annotations.NullMarked;
