/** Live runs in the window: the Live panel, the monitor, driving other firmware, and the inbox of alerts. */
@NullMarked
package org.beatbench.app.device.live;

import org.jspecify.annotations.NullMarked;
