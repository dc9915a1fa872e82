/** Finds the records that a path means, and the reader for each. */
@NullMarked
package org.beatbench.formats.opening;

import org.jspecify.annotations.NullMarked;
