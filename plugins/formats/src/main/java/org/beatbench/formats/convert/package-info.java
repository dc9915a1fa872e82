/** Writes a record in another format. */
@NullMarked
package org.beatbench.formats.convert;

import org.jspecify.annotations.NullMarked;
