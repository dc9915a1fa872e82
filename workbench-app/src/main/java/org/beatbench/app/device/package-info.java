/** The lab's workspace for boards, live runs and alerts. */
@NullMarked
package org.beatbench.app.device;

import org.jspecify.annotations.NullMarked;
