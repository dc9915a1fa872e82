/** The panel of the selected beat, with its answer, tags and note. */
@NullMarked
package org.beatbench.app.review.beat;

import org.jspecify.annotations.NullMarked;
