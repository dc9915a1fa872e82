/** Matches the log to a record's beats, and weighs the answers that meet in one place. */
@NullMarked
package org.beatbench.signal.study.resolve;

import org.jspecify.annotations.NullMarked;
