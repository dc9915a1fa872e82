/** The commands that run a detector, score its results and keep its settings. */
@NullMarked
package org.beatbench.app.cli.detecting;

import org.jspecify.annotations.NullMarked;
