/**
 * The one resolver, which matches the log to a record's beats. Nothing else works out what the log means for a record.
 */
@NullMarked
package org.beatbench.signal.study.resolve;

import org.jspecify.annotations.NullMarked;
