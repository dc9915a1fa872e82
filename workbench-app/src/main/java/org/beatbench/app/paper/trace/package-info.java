/** Which part of a record is in view, its traces, and how they fit into rows. */
@NullMarked
package org.beatbench.app.paper.trace;

import org.jspecify.annotations.NullMarked;
