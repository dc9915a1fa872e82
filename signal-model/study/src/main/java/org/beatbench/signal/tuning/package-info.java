/** What a change of threshold or setting does, worked out from stored scores, and settings saved as presets. */
@NullMarked
package org.beatbench.signal.tuning;

import org.jspecify.annotations.NullMarked;
