/** The tachogram and the Poincaré plot. */
@NullMarked
package org.beatbench.app.review.timing;

import org.jspecify.annotations.NullMarked;
