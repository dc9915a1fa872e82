/** Versioned JSON files: the one place where they are read and written. */
@NullMarked
package org.beatbench.signal.files.json;

import org.jspecify.annotations.NullMarked;
