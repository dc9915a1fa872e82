/** Reviews as files that other people and programs can read: CSV both ways, and corrected WFDB annotations. */
@NullMarked
package org.beatbench.signal.exchange;

import org.jspecify.annotations.NullMarked;
