/** Correcting beats, one at a time or all that are listed, and marking spans. */
@NullMarked
package org.beatbench.app.review.editing;

import org.jspecify.annotations.NullMarked;
