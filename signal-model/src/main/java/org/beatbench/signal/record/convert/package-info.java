/** Writes a record in another format. */
@NullMarked
package org.beatbench.signal.record.convert;

import org.jspecify.annotations.NullMarked;
