/** The PhysioNet databases that Beatbench knows, and their download. */
@NullMarked
package org.beatbench.samples.physionet;

import org.jspecify.annotations.NullMarked;
