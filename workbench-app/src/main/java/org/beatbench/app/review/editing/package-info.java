/** Adding and moving beats, and marking spans. */
@NullMarked
package org.beatbench.app.review.editing;

import org.jspecify.annotations.NullMarked;
