/** The one resolver, which lays the log over a train of beats. Nothing else works out what the log means for a record. */
@NullMarked
package org.beatbench.signal.study.resolve;

import org.jspecify.annotations.NullMarked;
