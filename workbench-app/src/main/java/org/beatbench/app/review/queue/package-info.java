/** The queue of suspect beats, their suggested causes and the refined figures. */
@NullMarked
package org.beatbench.app.review.queue;

import org.jspecify.annotations.NullMarked;
