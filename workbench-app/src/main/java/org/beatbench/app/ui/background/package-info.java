/** Runs work off the window's thread, with progress, cancellation and one failure handler. */
@NullMarked
package org.beatbench.app.ui.background;

import org.jspecify.annotations.NullMarked;
