/** The queue of suspect beats, its filter and the figures before and after review. */
@NullMarked
package org.beatbench.app.review.queue;

import org.jspecify.annotations.NullMarked;
