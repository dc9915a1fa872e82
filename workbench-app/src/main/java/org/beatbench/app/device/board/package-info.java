/** The Board panel: the connection, the runs on it and their results. */
@NullMarked
package org.beatbench.app.device.board;

import org.jspecify.annotations.NullMarked;
