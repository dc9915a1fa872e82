/** A reviewed record's summary in words, and its events with how their review stands. */
@NullMarked
package org.beatbench.signal.study.summary;

import org.jspecify.annotations.NullMarked;
