/** Finds AF episodes, ectopic patterns and pauses in beat labels. */
@NullMarked
package org.beatbench.signal.findings.rhythm;

import org.jspecify.annotations.NullMarked;
