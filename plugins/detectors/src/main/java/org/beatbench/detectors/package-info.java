/** Base classes, batching and small statistics that the built-in detectors share. */
@NullMarked
package org.beatbench.detectors;

import org.jspecify.annotations.NullMarked;
