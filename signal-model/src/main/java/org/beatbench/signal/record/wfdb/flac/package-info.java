/** Reads any stretch of a FLAC file, after RFC 9639. */
@NullMarked
package org.beatbench.signal.record.wfdb.flac;

import org.jspecify.annotations.NullMarked;
