/** Holding the detector against a baseline, and finding where it fails. */
@NullMarked
package org.beatbench.app.tune.baseline;

import org.jspecify.annotations.NullMarked;
