/** The tiny transformer of Busia et al. 2024. */
@NullMarked
package org.beatbench.detectors.transformer;

import org.jspecify.annotations.NullMarked;
