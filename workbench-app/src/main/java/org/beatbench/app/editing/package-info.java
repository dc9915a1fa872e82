/** Correcting beats, one at a time or all that are listed, and marking spans. */
@NullMarked
package org.beatbench.app.editing;

import org.jspecify.annotations.NullMarked;
