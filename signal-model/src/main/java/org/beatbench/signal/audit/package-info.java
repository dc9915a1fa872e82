/** What reviews mean for a detector's findings: the queue, suggested causes, corrected labels and refined figures. */
@NullMarked
package org.beatbench.signal.audit;

import org.jspecify.annotations.NullMarked;
