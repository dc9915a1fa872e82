/** The window: its bars, its keys, and the frame that holds the paper and the workspaces. */
@NullMarked
package org.beatbench.app.shell;

import org.jspecify.annotations.NullMarked;
