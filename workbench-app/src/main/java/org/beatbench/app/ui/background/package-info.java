/**
 * Runs work off the window's thread, with progress, cancellation and one failure handler, and queues keys behind it.
 */
@NullMarked
package org.beatbench.app.ui.background;

import org.jspecify.annotations.NullMarked;
