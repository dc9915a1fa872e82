/** Turns a reviewer's key press into changes of the log: an answer on one beat, on an episode or on many beats. */
@NullMarked
package org.beatbench.signal.study.changes;

import org.jspecify.annotations.NullMarked;
