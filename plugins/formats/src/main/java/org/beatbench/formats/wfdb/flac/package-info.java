/** Reads any stretch of a FLAC file, after RFC 9639. */
@NullMarked
package org.beatbench.formats.wfdb.flac;

import org.jspecify.annotations.NullMarked;
